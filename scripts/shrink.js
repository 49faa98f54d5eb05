// Minifies the scripts and styles in a folder, and writes a Brotli and a gzip copy beside each asset.
// Trunk's own minifier cannot read wasm-bindgen's output, and would unquote <base href>, which hosts edit.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';

/** @type {Map<string, string>} */
const plainNames = new Map();

/**
 * wasm-bindgen ends each import's name in 16 random digits, which do not compress, in both the module and its script.
 * This numbers them instead. The length stays, so the module needs no re-encoding.
 * @param {Buffer} content
 */
function withPlainNames(content) {
  const renamed = content.toString('latin1').replace(/(__wbg_\w+?_)[0-9a-f]{16}/g, (name, stem) => {
    const namesakes = [...plainNames.values()].filter((other) => other.slice(0, -16) === stem).length;
    if (!plainNames.has(name)) plainNames.set(name, stem + String(namesakes).padStart(16, '0'));
    return plainNames.get(name) ?? name;
  });
  return Buffer.from(renamed, 'latin1');
}

const folder = process.argv[2];
for (const name of readdirSync(folder).filter((name) => /\.(wasm|js|css)$/.test(name))) {
  const file = join(folder, name);
  let content = withPlainNames(readFileSync(file));
  if (!name.endsWith('.wasm')) {
    const loader = name.endsWith('.css') ? 'css' : 'js';
    content = Buffer.from(transformSync(content, { loader, format: 'esm', minify: true }).code);
  }
  writeFileSync(file, content);
  writeFileSync(`${file}.br`, brotliCompressSync(content));
  writeFileSync(`${file}.gz`, gzipSync(content, { level: 9 }));
}
