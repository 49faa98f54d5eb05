// A short tour of the release build in the browsers that Playwright cannot drive here:  node tests/tour.js firefox|webkit
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';
import { STAFF, startSandbox } from './e2e/support/sandbox.js';

const ENTER = '\uE007';
const miniBrowser = () =>
  readdirSync('/usr/lib').flatMap((folder) => ['4.1', '4.0'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`)).find(existsSync);

const BROWSERS = {
  firefox: (port) => ({ command: ['geckodriver', `--port=${port}`], options: { 'moz:firefoxOptions': { args: ['-headless'] } } }),
  webkit: (port) => ({
    command: ['xvfb-run', '--auto-servernum', 'WebKitWebDriver', `--port=${port}`],
    options: { 'webkitgtk:browserOptions': { binary: process.env.MINIBROWSER ?? miniBrowser(), args: ['--automation'] } },
  }),
};

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const eventually = (attempt) => expect(attempt).toPass({ timeout: 30_000, intervals: [50, 200] });

async function tour(send, sandbox) {
  const find = async (value) => `/element/${Object.values(await send('POST', '/element', { using: 'xpath', value }))[0]}`;
  const click = (path) => eventually(async () => send('POST', `${await find(path)}/click`, {}));
  const type = (path, text) => eventually(async () => send('POST', `${await find(path)}/value`, { text }));
  const see = (path) => eventually(() => find(path));
  const field = (label) => `//*[@id=//label[.='${label}']/@for]`;

  await send('POST', '/url', { url: `${sandbox.url}/teams` });
  await type(field('Access token'), STAFF + ENTER);
  await see('//tbody[count(tr)=18]');
  await type(field('Search teams'), 'brueckenschlag');
  await see('//tbody[count(tr)=1]');
  await click("//a[.='Brückenschlag Architekten']");
  await see("//dd[.='Premium']");

  await click("//a[.='Edit']");
  await type(field('Name'), ` Nord${ENTER}`);
  await see("//*[@role='status'][contains(., 'Saved')]");
  assert.equal((await sandbox.team('bruckenschlag-architekten')).name, 'Brückenschlag Architekten Nord');

  await click("//button[.='Delete']");
  await type('//dialog//input', `bruckenschlag-architekten${ENTER}`);
  await see("//*[@role='status'][contains(., 'Deleted')]");
  assert.equal(await sandbox.team('bruckenschlag-architekten'), null);

  await click("//a[.='Import']");
  await see(field('Excel or CSV file'));
  const drop = (bytes) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], 'orders.xlsx'));
    dispatchEvent(Object.defineProperty(new Event('drop'), 'dataTransfer', { value: dataTransfer }));
  };
  await send('POST', '/execute/sync', { script: `(${drop})(...arguments)`, args: [[...readFileSync('tests/fixtures/orders.xlsx')]] });
  await see("//td[.='Hafen Planung']");
}

const port = await freePort();
const { command: [program, ...args], options } = BROWSERS[process.argv[2]](port);
const sandbox = await startSandbox({ environments: [{ name: 'Sandbox', apiBase: '/v2' }] });
// Its own process group, so that the browser and the virtual screen end with it.
const driver = spawn(program, args, { stdio: 'ignore', detached: true });

async function call(method, path, body) {
  const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, headers: { 'Content-Type': 'application/json' }, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${JSON.stringify(body)}: ${value.error} ${value.message}`);
  return value;
}

try {
  await eventually(() => call('GET', '/status'));
  const { sessionId, capabilities } = await call('POST', '/session', { capabilities: { alwaysMatch: options } });
  const send = (method, path, body) => call(method, `/session/${sessionId}${path}`, body);
  await tour(send, sandbox).finally(() => send('DELETE', ''));
  console.log(`The tour passed in ${capabilities.browserName} ${capabilities.browserVersion}`);
} finally {
  process.kill(-driver.pid);
  await sandbox.stop();
}
