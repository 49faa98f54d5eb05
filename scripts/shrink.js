// Minifies the scripts and styles in a folder, and writes a Brotli and a gzip copy beside each asset.
// Trunk's own minifier cannot read wasm-bindgen's output, and would unquote <base href>, which hosts edit.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';

const folder = process.argv[2];
for (const name of readdirSync(folder).filter((name) => /\.(wasm|js|css)$/.test(name))) {
  const file = join(folder, name);
  if (!name.endsWith('.wasm')) {
    const loader = name.endsWith('.css') ? 'css' : 'js';
    writeFileSync(file, transformSync(readFileSync(file), { loader, format: 'esm', minify: true }).code);
  }
  const content = readFileSync(file);
  writeFileSync(`${file}.br`, brotliCompressSync(content));
  writeFileSync(`${file}.gz`, gzipSync(content, { level: 9 }));
}
