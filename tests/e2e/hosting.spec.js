import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCloudflare, startNetlify } from '../hosts/hosts.js';
import { rename } from './support/changes.js';
import { Console, expect, STAFF, test } from './support/fixtures.js';
import { startNginx, startPlainHost } from './support/hosts.js';
import { scratchFolder, startSandbox } from './support/sandbox.js';

test.describe.configure({ mode: 'default' });

let folder, release;
const policy = readFileSync('deploy/_headers', 'utf8').match(/Content-Security-Policy: (.*)/)[1];

test.beforeAll(() => {
  folder = scratchFolder();
  const archive = execFileSync('scripts/package', [folder], { encoding: 'utf8', stdio: 'pipe' }).trim();
  execFileSync('tar', ['-xzf', archive, '-C', folder]);
  release = archive.replace('.tar.gz', '');
});

test.afterAll(() => rmSync(folder, { recursive: true }));

/** Puts the site below a new web root, with the API on another origin. */
function deploy(base, sandbox) {
  const root = join(folder, `root-${test.info().testId}`);
  cpSync(join(release, 'site'), join(root, base), { recursive: true });
  writeFileSync(join(root, base, 'config.json'), JSON.stringify({ environments: [{ name: 'Hosted', apiBase: `${sandbox.url}/v2` }] }));
  return root;
}

async function walk(page, url) {
  const app = new Console(page, url);
  await app.open('/teams/nordlicht-bau/settings?settingName=MaxProjects');
  await page.reload();
  await expect(app.rows).toHaveCount(2);
  await app.link('Teams').click();
  await expect(app.link('Granit Tragwerk')).toBeVisible();
  expect(await app.download('Export Excel')).toMatch(/^PK/);
  await app.link('Granit Tragwerk').click();
  await expect(page).toHaveURL((shown) => shown.href.split('?')[0] === `${url}/teams/granit-tragwerk`);
  await app.field('Language').selectOption('Deutsch');
  await expect(app.link('Bearbeiten')).toBeVisible();
}

test('the unpacked release runs with no Rust, under the hosted policy', async ({ page }) => {
  const tried = await startSandbox({ command: join(release, 'try'), env: { PATH: '/bin' } });
  try {
    await walk(page, tried.url);
    expect((await fetch(`${tried.url}/teams`)).headers.get('content-security-policy')).toBe(policy);
    expect(policy).toMatch(/^default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self';.*frame-ancestors 'none'$/);
  } finally {
    await tried.stop();
  }
});

test('the hosted site is set up for Bimplus and holds no sandbox token', () => {
  const files = readdirSync(join(release, 'site'), { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  expect(files.filter((file) => readFileSync(join(file.parentPath, file.name)).includes(STAFF))).toEqual([]);
  expect(files.map((file) => file.name)).toEqual(expect.arrayContaining(['404.html', '_headers', '_redirects']));
  expect(readFileSync(join(release, 'site/config.json'), 'utf8')).toContain('api.bimplus.net');
});

for (const base of ['/', '/portal/admin/']) {
  test(`nginx serves the console at ${base}`, async ({ page, sandbox }) => {
    const root = deploy(base, sandbox);
    const nginx = await startNginx({ configuration: join(release, 'deploy/nginx.conf'), folder, root, base, apiOrigin: sandbox.url });
    try {
      await walk(page, nginx.url + base.slice(0, -1));
      const get = (path, encoding = 'identity') => fetch(nginx.url + base + path, { headers: { 'Accept-Encoding': encoding } });
      const headersOf = (response) => Object.fromEntries(response.headers);
      const secure = {
        'content-security-policy': policy.replace("connect-src 'self'", `$& ${sandbox.url}`),
        'x-content-type-options': 'nosniff',
        'referrer-policy': 'no-referrer',
      };
      for (const [path, type] of [['', 'text/html'], ['teams/a.b%2Fc/edit', 'text/html'], ['config.json', 'application/json']]) {
        expect(headersOf(await get(path)), path).toMatchObject({ ...secure, 'content-type': type, 'cache-control': 'no-cache' });
      }
      for (const [ending, type] of [['.wasm', 'application/wasm'], ['.js', 'text/javascript'], ['.css', 'text/css']]) {
        const name = readdirSync(join(root, base, 'assets')).find((name) => name.endsWith(ending));
        for (const encoding of ['br', 'gzip', 'identity']) {
          const response = await get(`assets/${name}`, encoding);
          expect(headersOf(response)).toMatchObject({ ...secure, 'content-type': type, 'cache-control': expect.stringContaining('immutable') });
          expect(response.headers.get('content-encoding') ?? 'identity').toBe(encoding);
          expect(Buffer.from(await response.arrayBuffer()).equals(readFileSync(join(root, base, 'assets', name)))).toBe(true);
        }
      }
      const gone = await get('assets/old-0123456789abcdef.js');
      expect([gone.status, gone.headers.get('cache-control')]).toEqual([404, null]);
    } finally {
      await nginx.stop();
    }
  });

  test(`a host with only 404.html serves the console at ${base}`, async ({ page, sandbox }) => {
    const root = deploy(base, sandbox);
    for (const path of ['/earlier/', base]) execFileSync(join(release, 'deploy/set-base'), [join(root, base), path]);
    const host = await startPlainHost(root, base);
    try {
      await walk(page, host.url + base.slice(0, -1));
    } finally {
      host.stop();
    }
  });

  for (const [name, start] of Object.entries({ Netlify: startNetlify, 'Cloudflare Pages': startCloudflare })) {
    test(`${name} serves the console at ${base}, and nothing else under its policy`, async ({ page, sandbox }) => {
      const root = deploy(base, sandbox);
      for (const path of ['/earlier/', base]) execFileSync(join(release, 'deploy/set-base'), [join(root, base), path]);
      for (const file of ['_headers', '_redirects']) renameSync(join(root, base, file), join(root, file));
      writeFileSync(join(root, '_headers'), readFileSync(join(root, '_headers'), 'utf8').replace("connect-src 'self'", `$& ${sandbox.url}`));
      writeFileSync(join(root, 'portal.txt'), 'The rest of the portal');
      const host = await start(root, folder);
      try {
        const get = async (path) => {
          const { status, headers } = await fetch(host.url + path, { redirect: 'manual' });
          return { status, isKept: /immutable/.test(headers.get('cache-control')), hasPolicy: headers.has('content-security-policy') };
        };
        for (const route of ['', 'teams', 'teams/a.b/edit', 'new', 'overview', 'import', 'history', 'check', 'config.json']) {
          expect(await get(base + route), route).toEqual({ status: 200, isKept: false, hasPolicy: true });
        }
        for (const asset of readdirSync(join(root, base, 'assets')).filter((file) => !/\.(br|gz)$/.test(file))) {
          expect(await get(`${base}assets/${asset}`), asset).toEqual({ status: 200, isKept: true, hasPolicy: true });
        }
        expect(await get(`${base}assets/old-0123456789abcdef.js`)).toMatchObject({ status: 404, isKept: false });
        expect(await get('/portal.txt')).toMatchObject({ status: 200, hasPolicy: base === '/' });
        await walk(page, host.url + base.slice(0, -1));
        expect(host.complaints).toEqual([]);
      } finally {
        await host.stop();
      }
    });
  }
}

test.describe('with an API that sends no CORS headers', () => {
  test.use({ flags: ['--no-cors', '--list-cap', '7'] });

  test('nginx proxies it under the console’s origin', async ({ page, sandbox }) => {
    const [base, deployed] = ['/portal/', join(release, 'deploy')];
    const root = deploy(base, sandbox);
    writeFileSync(join(root, base, 'config.json'), JSON.stringify({ environments: [{ name: 'Proxied', apiBase: '/v2', administration: true }] }));
    const nginx = await startNginx({ configuration: `${deployed}/nginx.conf`, proxy: `${deployed}/nginx-proxy.conf`, folder, root, base, apiOrigin: sandbox.url });
    try {
      const app = new Console(page, `${nginx.url}/portal`);
      await app.open('/teams?scope=all');
      await expect(app.rows).toHaveCount(20);
      await app.link('Nordlicht Bau').click();
      await rename(app, 'Proxied Bau');
      expect(await sandbox.team('nordlicht-bau')).toMatchObject({ name: 'Proxied Bau' });
    } finally {
      await nginx.stop();
    }
  });
});
