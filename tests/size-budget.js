// Fails when what a first visit downloads, under Brotli, has grown past its budget.
import { readdirSync, readFileSync } from 'node:fs';
import { brotliCompressSync } from 'node:zlib';

const BUDGET_BYTES = 261_000;

const assets = readdirSync('dist/assets').filter((name) => name.endsWith('.br'));
const sizes = [
  ...assets.map((name) => [name, readFileSync(`dist/assets/${name}`).length]),
  ...['index.html', 'icon.svg'].map((name) => [name, brotliCompressSync(readFileSync(`dist/${name}`)).length]),
];
for (const [name, bytes] of sizes) console.log(String(bytes).padStart(8), name);
const total = sizes.reduce((sum, [, bytes]) => sum + bytes, 0);
console.log(String(total).padStart(8), `in all, of a budget of ${BUDGET_BYTES}`);
process.exit(total <= BUDGET_BYTES && assets.some((name) => name.endsWith('.wasm.br')) ? 0 : 1);
