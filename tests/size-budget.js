// Fails when what the first view downloads, under Brotli, has grown past its budget.
import { readdirSync, readFileSync } from 'node:fs';
import { brotliCompressSync } from 'node:zlib';

const BUDGET_BYTES = 270_000;

const page = readFileSync('dist/index.html', 'utf8');
const isLinked = (name) => new RegExp(`(href|src)="[^"]*${name}"`).test(page);
const assets = readdirSync('dist/assets').filter((name) => name.endsWith('.br'));
const sized = (name) => [name, readFileSync(`dist/assets/${name}`).length];
const firstView = [
  ...assets.filter((name) => isLinked(name.replace('.br', ''))).map(sized),
  ...['index.html', 'icon.svg'].map((name) => [name, brotliCompressSync(readFileSync(`dist/${name}`)).length]),
];
const print = (name, bytes) => console.log(String(bytes).padStart(8), name);

for (const [name, bytes] of firstView) print(name, bytes);
const total = firstView.reduce((sum, [, bytes]) => sum + bytes, 0);
print(`for the first view, of a budget of ${BUDGET_BYTES}`, total);
for (const [name, bytes] of assets.filter((name) => !isLinked(name.replace('.br', ''))).map(sized)) print(`${name}, later`, bytes);
process.exit(total <= BUDGET_BYTES && firstView.some(([name]) => name.endsWith('.wasm.br')) ? 0 : 1);
