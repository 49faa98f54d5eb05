import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { Console, expect, test } from './support/fixtures.js';
import { scratchFolder, startSandbox } from './support/sandbox.js';

const TEAM = 'nordlicht-bau';

/** The API on another origin, which answers with this `Cache-Control`. */
async function startGateway(target, cacheControl) {
  const server = createServer((request, response) => {
    const added = { 'access-control-allow-methods': 'GET, POST, PUT, DELETE', 'access-control-allow-headers': 'authorization, content-type', 'cache-control': cacheControl };
    const relay = (answer) => answer.pipe(response.writeHead(answer.statusCode, { ...answer.headers, ...added, etag: '"1"' }));
    request.pipe(forward(target + request.url, { method: request.method, headers: request.headers }, relay));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => (server.closeAllConnections(), server.close()) };
}

function filesWith(folder, text) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map((file) => join(file.parentPath, file.name)).filter((path) => readFileSync(path).includes(text));
}

for (const cacheControl of ['no-cache', 'max-age=600', 'max-age=0, stale-while-revalidate=600']) {
  test(`with “${cacheControl}” on another origin, reads are fresh and no answer reaches the disk`, async ({ launchOptions, sandbox }) => {
    const gateway = await startGateway(sandbox.url, cacheControl);
    const site = await startSandbox({ teams: 0, environments: [{ name: 'Far', apiBase: `${gateway.url}/v2` }] });
    // The usual context has no profile, and its routing switches the cache off.
    const profile = scratchFolder();
    const context = await chromium.launchPersistentContext(profile, launchOptions);
    const app = new Console(await context.newPage(), site.url);
    await app.open(`/teams/${TEAM}/edit`);
    await app.fill({ Name: 'Far' });
    await sandbox.call('PUT', `/teams/${TEAM}`, { totalStorage: 42 });
    await app.button('Save').click();
    await expect(app.link('Edit')).toBeVisible();
    await expect(app.heading).toHaveText('Far');
    await app.button('Sign out').click();
    await Promise.all([context.close(), site.stop(), gateway.stop()]);

    const { totalStorage, teamWorksConnection } = await sandbox.team(TEAM);
    expect(totalStorage).toBe(42);
    // The site's own files show that the cache was on, and can be searched.
    expect(filesWith(profile, '--row-height')).not.toEqual([]);
    expect(filesWith(profile, teamWorksConnection)).toEqual([]);
    rmSync(profile, { recursive: true });
  });
}
