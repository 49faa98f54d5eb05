// A signed-in page on a site of its own, with an API that has this many teams.
import { gzipSync } from 'node:zlib';
import { signIn } from './browser.js';
import { host } from './host.js';

const WORDS = ['Nordlicht', 'Brücken', 'Harbour', 'Granit', 'Émile', 'Lindwurm', 'Keystone', 'Østby', 'Meridian'];
export const [FIRST, LAST, NEEDLE] = ['Aaa First', 'Zzz Last', 'Mq Needle'];

export const guid = (n) => `${((n * 2654435761) >>> 0).toString(16).padStart(8, '0')}-0000-4000-8000-${String(n).padStart(12, '0')}`;

function teamsApi(count) {
  const teams = Array.from({ length: count }, (_, n) => {
    const name = { 7: FIRST, 11: LAST, 13: NEEDLE }[n] ?? `${WORDS[n % 9]} ${WORDS[(n * 7) % 8]} Bau ${(n * 7919) % count}`;
    return {
      id: guid(n), slug: `team-${n}`, name, displayname: `${name} (team-${n})`, owner: guid(n + count),
      status: n % 17 ? 'Active' : 'Disabled', dataStorageStatus: 'Online', ismyteam: n === 0,
      teamWorksConnection: btoa(`Data Source=db.example.test;Initial Catalog=team-${n};Connect Timeout=10`),
      rights: { projectCreate: n % 2 === 0 },
    };
  });
  const list = gzipSync(JSON.stringify(teams));
  return (request, response) => {
    const path = request.url.split('?')[0];
    const json = { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' };
    if (path === '/v2/teams') return response.writeHead(200, { ...json, 'Content-Encoding': 'gzip' }).end(list);
    if (path.endsWith('/accountsettings')) return response.writeHead(200, json).end('[]');
    const team = teams.find((t) => path === `/v2/teams/${t.slug}` || path === `/v2/teams/${t.id}`);
    setTimeout(() => (team ? response.writeHead(200, json).end(JSON.stringify(team)) : response.writeHead(404).end()), 40);
  };
}

// Runs in the page. painted() resolves once the first match of `selector` holds `text` and that frame is drawn.
function probe([first, last]) {
  window.painted = (selector, text) =>
    new Promise((done) => {
      const holds = () => [...document.querySelectorAll(selector)].slice(0, 1).some((n) => n.textContent.includes(text));
      const observer = new MutationObserver(() => {
        if (!holds()) return;
        observer.disconnect();
        window.firstInPage ??= performance.now();
        requestAnimationFrame(() => setTimeout(() => done(performance.now())));
      });
      observer.observe(document, { subtree: true, childList: true, characterData: true });
    });
  // Chromium leaves WebAssembly memory out of measureUserAgentSpecificMemory, so each memory is noted as it is made.
  window.memories = new Set();
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...args) => {
    const made = await instantiate(...args);
    for (const item of Object.values(made.instance.exports)) if (item instanceof WebAssembly.Memory) window.memories.add(item);
    return made;
  };
  window.firstRows = location.pathname.startsWith('/teams/') ? window.painted('h1', last) : window.painted('tbody a', first);
  for (const type of ['keydown', 'click']) addEventListener(type, () => (window.lastInput = performance.now()), true);
}

export async function signedIn(browser, dist, count, work) {
  const site = await host(dist, teamsApi(count));
  const context = await browser.newContext({ viewport: { width: 1366, height: 900 }, locale: 'en-GB' });
  const page = await context.newPage();
  await page.addInitScript(probe, [FIRST, LAST]);
  await page.goto(`${site.url}/teams`);
  await signIn(page);
  await page.getByRole('link', { name: FIRST }).waitFor();
  const load = async (path = '/teams') => (await page.goto(site.url + path), page.evaluate(() => window.firstRows));
  const figures = await work({ page, site, load });
  await context.close();
  site.close();
  return figures;
}
