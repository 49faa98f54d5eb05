// Trunk's last hook in a release build. Trunk has no step between Cargo and wasm-bindgen, so this takes Cargo's module,
// splits it into its parts, and puts those in the place of the whole. Then it minifies and compresses every asset.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { buildSync, transformSync } from 'esbuild';

const site = process.env.TRUNK_STAGING_DIR ?? '';
const assets = join(site, 'assets');
const compiled = join(process.env.CARGO_TARGET_DIR ?? 'target', 'wasm32-unknown-unknown/release');
const scratch = mkdtempSync(join(tmpdir(), 'team-console-'));

// Tuned for the compressed size: similar functions stay apart, and next to each other. The lowest addresses are the
// far end of the stack, which is never reached.
const OPTIMISATIONS = `-Oz --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext --enable-reference-types
  --enable-multivalue --enable-mutable-globals --remove-exports=*ntounderlying* --remove-unused-module-elements
  --skip-pass=merge-similar-functions --one-caller-inline-max-function-size=20 --low-memory-unused
  --flatten --rereloop -Oz --reorder-functions-by-name --strip-debug --strip-producers`.split(/\s+/);

/** @type {(program: string, ...args: string[]) => void} */
const run = (program, ...args) => void execFileSync(program, args, { stdio: ['ignore', 'ignore', 'inherit'] });

/**
 * Adds a file to the site under a name that changes with its content, so that it can be cached for ever.
 * @param {string} name
 * @param {Buffer | string} content
 */
function publish(name, content) {
  const hash = createHash('sha256').update(content).digest('hex').slice(0, 16);
  const published = name.replace(/\.\w+$/, `-${hash}$&`);
  writeFileSync(join(assets, published), content);
  return published;
}

/** @param {string} file */
function optimised(file) {
  run('wasm-opt', file, '-o', file, ...OPTIMISATIONS);
  return readFileSync(file);
}

/**
 * A chunk is named after the parts that share it, which is how public/boot.js finds all that a part needs.
 * @param {string} file
 * @param {string} loader The splitter's script, which names those parts in a comment above each chunk.
 */
function nameOfPart(file, loader) {
  if (file.startsWith('split_')) return file.replace('split_', '');
  const users = loader.match(new RegExp(`/\\* ([\\w, ]+) \\*/\\s*const __${file.replace('.wasm', '')} `))?.[1];
  if (!users) throw new Error(`The splitter's script does not say which parts share ${file}`);
  return `${users.split(', ').sort().join('_')}_shared.wasm`;
}

/**
 * wasm-bindgen ends each import's name in a hash, and those take 5 kB even under Brotli. This gives a function that
 * puts numbers of the same length in their place, the same ones in the module and in its script.
 * @param {string} script
 * @returns {(text: string) => string}
 */
function importRenamer(script) {
  const hashedName = /(__wbg_\w+_)[0-9a-f]{16}/g;
  const names = [...new Set(script.match(hashedName))];
  return (text) =>
    text.replace(hashedName, (name, start) => {
      const namesakes = names.filter((other) => other.slice(0, -16) === start);
      if (!namesakes.includes(name)) throw new Error(`The module imports ${name}, which its script lacks`);
      return start + String(namesakes.indexOf(name)).padStart(16, '0');
    });
}

/** Gives the published names of the main module, its script and the parts that a page needs. */
function splitConsole() {
  run('wasm-split-cli', join(compiled, 'team-console.wasm'), scratch, '--out-name', 'console');
  const partFiles = readdirSync(scratch).filter((name) => name.endsWith('.wasm') && name !== 'console.wasm');
  const flags = ['--target=web', '--keep-lld-exports', '--no-demangle', '--no-typescript', '--omit-default-module-path'];
  run('wasm-bindgen', ...flags, '--out-name=console', `--out-dir=${scratch}`, join(scratch, 'console.wasm'));

  const entryPoints = [join(scratch, 'console.js')];
  // wasm-bindgen names the splitter's script once for each part.
  const logOverride = /** @type {const} */ ({ 'duplicate-object-key': 'silent' });
  let script = buildSync({ entryPoints, bundle: true, format: 'esm', write: false, logOverride }).outputFiles[0].text;
  const loader = readFileSync(join(scratch, '__wasm_split.js'), 'utf8');
  const parts = partFiles.map((name) => {
    const part = publish(nameOfPart(name, loader), optimised(join(scratch, name)));
    if (!script.includes(`./${name}`)) throw new Error(`The splitter's script does not load ${name}`);
    script = script.replace(`./${name}`, `./${part}`);
    return part;
  });
  const renamed = importRenamer(script);
  // Latin-1 turns each byte into one letter and back.
  const main = renamed(optimised(join(scratch, 'console_bg.wasm')).toString('latin1'));
  const module = publish('console.wasm', Buffer.from(main, 'latin1'));
  return { module, script: publish('console.js', renamed(script)), parts };
}

/** @param {ReturnType<typeof splitConsole>} built */
function replaceWholeModule({ module, script, parts }) {
  const file = join(site, 'index.html');
  let page = readFileSync(file, 'utf8');
  for (const whole of readdirSync(assets).filter((name) => name.startsWith('team-console'))) {
    page = page.replace(whole, whole.endsWith('.wasm') ? module : script);
    rmSync(join(assets, whole));
  }
  writeFileSync(file, page.replace('name="parts" content=""', `name="parts" content="${parts.join(' ')}"`));
}

/** Trunk gives a worker's files no hash. */
function publishWorker() {
  const take = (/** @type {string} */ name, /** @type {Buffer | string} */ content) => {
    rmSync(join(assets, name));
    return publish(name.replace(/^team-|_bg/g, ''), content);
  };
  let script = readFileSync(join(assets, 'workbook-worker.js'), 'utf8');
  for (const name of ['team-workbook.js', 'team-workbook_bg.wasm']) {
    const file = join(assets, name);
    script = script.replace(name, take(name, name.endsWith('.wasm') ? optimised(file) : readFileSync(file)));
  }
  const page = join(site, 'index.html');
  writeFileSync(page, readFileSync(page, 'utf8').replace('workbook-worker.js', take('workbook-worker.js', script)));
}

// Trunk's own minifier cannot read wasm-bindgen's output, and would unquote <base href>, which hosts edit.
function compressAssets() {
  for (const file of readdirSync(assets).map((name) => join(assets, name))) {
    let content = readFileSync(file);
    if (extname(file) !== '.wasm') {
      const loader = extname(file) === '.css' ? 'css' : 'js';
      content = Buffer.from(transformSync(content, { loader, minify: true }).code);
    }
    writeFileSync(file, content);
    writeFileSync(`${file}.br`, brotliCompressSync(content));
    writeFileSync(`${file}.gz`, gzipSync(content, { level: 9 }));
  }
}

try {
  replaceWholeModule(splitConsole());
  publishWorker();
  compressAssets();
} finally {
  rmSync(scratch, { recursive: true });
}
