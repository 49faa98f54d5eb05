// Runs the wasm-bindgen tests beside a sandbox, in the browser that CHROMEDRIVER or GECKODRIVER names.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { startSandbox } from '../e2e/support/sandbox.js';

const sandbox = await startSandbox();
// The test runner serves the working folder, so the tests can fetch this.
mkdirSync('target', { recursive: true });
writeFileSync('target/sandbox-url.txt', sandbox.url);
const cargo = spawn('cargo', ['test', '--locked', '--target', 'wasm32-unknown-unknown', '--lib', '--test', 'released'], {
  stdio: 'inherit',
  env: { ...process.env, WASM_BINDGEN_TEST_TIMEOUT: '180' },
});
const [code] = await once(cargo, 'exit');
await sandbox.stop();
process.exit(code ?? 1);
