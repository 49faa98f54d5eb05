// Fails when what the first view or a link to a team downloads, under Brotli, has grown past its budget.
import { readdirSync, readFileSync } from 'node:fs';
import { brotliCompressSync } from 'node:zlib';

const FIRST_VIEW_BYTES = 275_000;
const LINK_TO_TEAM_BYTES = 341_000;

const page = readFileSync('dist/index.html', 'utf8');
const isLinked = ([name]) => new RegExp(`(href|src)="[^"]*${name.replace('.br', '')}"`).test(page);
const sized = (name) => [name, readFileSync(`dist/assets/${name}`).length];
const assets = readdirSync('dist/assets').filter((name) => name.endsWith('.br')).map(sized);
const firstView = [...assets.filter(isLinked), ...['index.html', 'icon.svg'].map((name) => [name, brotliCompressSync(readFileSync(`dist/${name}`)).length])];
const forTeam = assets.filter(([name]) => name.includes('team'));
const print = (name, bytes) => console.log(String(bytes).padStart(8), name);

/** `added` is what comes to `earlier`, and must hold a module: else the files have not been recognised. */
function isWithin(budget, purpose, added, earlier = []) {
  for (const [name, bytes] of added) print(name, bytes);
  const total = [...earlier, ...added].reduce((sum, [, bytes]) => sum + bytes, 0);
  print(`for ${purpose}, of a budget of ${budget}\n`, total);
  return total <= budget && added.some(([name]) => name.endsWith('.wasm.br'));
}

const verdicts = [isWithin(FIRST_VIEW_BYTES, 'the first view', firstView), isWithin(LINK_TO_TEAM_BYTES, 'a link to a team', forTeam, firstView)];
for (const [name, bytes] of assets.filter((asset) => !isLinked(asset) && !forTeam.includes(asset))) print(`${name}, later`, bytes);
process.exit(verdicts.includes(false) ? 1 : 0);
