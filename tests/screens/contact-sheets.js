// Clears the pictures before a run, and afterwards puts them side by side on sheets.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { OUTPUT, VIEWS } from './views.js';

const SHEET = { width: 1920, height: 1650 };
const WIDEST_PICTURE = 940;
const STYLE = `body { display: flex; flex-wrap: wrap; gap: 10px; margin: 10px; background: #888; font: bold 16px sans-serif }
  figure { margin: 0; overflow: hidden; white-space: nowrap } img { display: block; margin-top: 2px }`;

async function writeSheets(page, { name, viewport }) {
  const folder = `${OUTPUT}/${name}`;
  const pictures = existsSync(folder) ? readdirSync(folder).sort() : [];
  const columns = Math.round(SHEET.width / Math.min(viewport.width, WIDEST_PICTURE));
  const width = Math.floor((SHEET.width - 10) / columns) - 10;
  const perSheet = columns * Math.round(SHEET.height / ((width * viewport.height) / viewport.width + 30));
  const figure = (file) =>
    `<figure style="width: ${width}px">${file.replace('.png', '')}<img width="${width}" src="data:image/png;base64,${readFileSync(`${folder}/${file}`, 'base64')}"></figure>`;
  for (let first = 0; first < pictures.length; first += perSheet) {
    await page.setContent(`<style>${STYLE}</style>${pictures.slice(first, first + perSheet).map(figure).join('')}`);
    await page.screenshot({ path: `${OUTPUT}/${name}-${String(first / perSheet + 1).padStart(2, '0')}.png`, fullPage: true });
  }
}

export default function beforeRun(config) {
  rmSync(OUTPUT, { recursive: true, force: true });
  return async function afterRun() {
    const browser = await chromium.launch(config.projects[0].use.launchOptions);
    const newPage = () => browser.newPage({ viewport: { width: SHEET.width, height: 400 } });
    await Promise.all(VIEWS.map(async (view) => writeSheets(await newPage(), view)));
    await browser.close();
    console.log(`The contact sheets are in ${OUTPUT}/`);
  };
}
