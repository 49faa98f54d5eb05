// Runs the wasm-bindgen tests beside three sandboxes, in the browser that CHROMEDRIVER or GECKODRIVER names.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { startSandbox } from '../e2e/support/sandbox.js';

const sandboxes = { sample: await startSandbox(), empty: await startSandbox({ teams: 0 }), forbidding: await startSandbox({ flags: ['--forbid-unknown'] }) };
// The test runner serves the working folder, so the tests can fetch their addresses.
mkdirSync('target', { recursive: true });
for (const [name, { url }] of Object.entries(sandboxes)) writeFileSync(`target/sandbox-${name}.txt`, url);
const cargo = spawn('cargo', ['test', '--locked', '--target', 'wasm32-unknown-unknown', '--lib', '--test', 'released'], {
  stdio: 'inherit',
  env: { ...process.env, WASM_BINDGEN_TEST_TIMEOUT: '180' },
});
const [code] = await once(cargo, 'exit');
await Promise.all(Object.values(sandboxes).map((sandbox) => sandbox.stop()));
process.exit(code ?? 1);
