// Writes the compile-only test of a release's public Rust items, from rustdoc's JSON:
//   eval "$(scripts/setup)" && node tests/released/generate.js COMMIT
// It leaves out the checks that the files of other releases in this folder have already.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { checksOf } from './checks.js';

const WASM = 'wasm32-unknown-unknown';
const BROWSER_ONLY = '#[cfg(target_arch = "wasm32")] ';
/** A read guard could cross threads in ce69760, and no longer in e183c0a. A page has only one thread. */
const BROKEN = /::Ref<T>\) -> impl std::marker::(Send|Sync)/;
const commit = process.argv[2];
const [checkout, output, target] = [resolve('target/released'), `tests/released/api_${commit}.rs`, resolve('target/released-doc')];

function checksFor(platform) {
  const flags = ['--locked', '--lib', '--target-dir', target, ...(platform ? ['--target', platform] : [])];
  execFileSync('cargo', ['rustdoc', ...flags, '--', '-Zunstable-options', '--output-format=json'], {
    cwd: checkout,
    env: { ...process.env, RUSTC_BOOTSTRAP: 'team_console' },
    stdio: 'inherit',
  });
  return checksOf(JSON.parse(readFileSync(`${target}/${platform}/doc/team_console.json`, 'utf8')));
}

rmSync(checkout, { recursive: true, force: true });
mkdirSync(checkout, { recursive: true });
// -m gives the files today's time, so that Cargo does not take another commit's build for this one's.
execFileSync('tar', ['-xm', '-C', checkout], { input: execFileSync('git', ['archive', commit], { maxBuffer: 1e9 }) });

const everywhere = new Set(checksFor(''));
const lines = checksFor(WASM).map((check) => (everywhere.has(check) ? check : BROWSER_ONLY + check));
const others = readdirSync('tests/released').map((name) => `tests/released/${name}`).filter((file) => /api_\w+\.rs$/.test(file) && file !== output);
const known = new Set(others.flatMap((file) => readFileSync(file, 'utf8').split('\n')));
const added = lines.filter((line) => !known.has(line) && !BROKEN.test(line));
writeFileSync(output, [`// The public items of commit ${commit}. generate.js wrote this file; never edit it.`, ...added, ''].join('\n'));
console.log(`${output}: ${added.length} checks, and ${lines.length - added.length} that another release has`);
