import { once } from 'node:events';
import { createServer } from 'node:http';
import { Console, expect, STAFF, test } from './support/fixtures.js';
import { startSandbox } from './support/sandbox.js';

const LIST = /^\/teams$/;

async function refresh(app) {
  await app.open('/');
  await expect(app.rows).toHaveCount(18);
  return () => app.button('Refresh').click();
}

test('a late answer for one team never lands under another', async ({ app, page }) => {
  await app.open('/');
  const slow = await app.hold('GET', /granit-tragwerk/);
  await app.link('Granit Tragwerk').click();
  await expect(app.heading).toHaveText('Granit Tragwerk');
  await slow.arrived;
  const aborted = page.waitForEvent('requestfailed', (request) => request.url().includes('granit'));
  await page.goBack();
  await app.link('Nordlicht Bau').click();
  slow.release();
  await aborted;
  await expect(app.slug).toHaveText('nordlicht-bau');
  await expect(page.getByRole('main')).not.toContainText(/granit/i);
});

test('leaving during a slow load, save or delete, 50 times, still reports each write', async ({ app, page, sandbox }) => {
  test.slow();
  await app.open('/');
  for (let round = 0; round < 50; round++) {
    const { name, slug } = await sandbox.create(`A ${round}`);
    await app.button('Refresh').click();
    const method = ['GET', 'PUT', 'DELETE'][round % 3];
    const slow = await app.hold(method, /^\/teams\/./);
    await app.row(slug).getByRole('link', { name, exact: true }).click();
    if (method === 'PUT') {
      await app.link('Edit').click();
      await app.fill({ Name: `B ${round}` });
      await app.button('Save').click();
    } else if (method === 'DELETE') {
      await app.button('Delete').click();
      await app.confirmDelete(slug);
    }
    await slow.arrived;
    await page.evaluate((steps) => history.go(steps), method === 'PUT' ? -2 : -1);
    await expect(app.heading).toHaveText('Teams');
    slow.release();
    if (method !== 'GET') await expect(app.status(method === 'PUT' ? `Saved “B ${round}”` : `Deleted “${name}”`)).toBeVisible();
    await slow.stop();
  }
});

test('a read is tried again, and a failed refresh keeps the data as stale', async ({ app }) => {
  const again = await refresh(app);
  const before = app.sent('GET', LIST).length;
  const mend = await app.intercept('GET', LIST, (route) => route.fulfill({ status: 503, body: '<b>Down</b>' }));
  await again();
  await expect(app.alert('stale')).toContainText('<b>Down</b>');
  await expect(app.rows).toHaveCount(18);
  expect(app.sent('GET', LIST).length - before).toBe(3);
  await mend();
  await app.button('Try again').click();
  await expect(app.alert()).toHaveCount(0);
});

test('Retry-After is honoured', async ({ app }) => {
  const again = await refresh(app);
  const times = [];
  await app.intercept('GET', LIST, (route) => {
    times.push(Date.now());
    return route.fulfill({ status: 429, headers: { 'Retry-After': times.length === 1 ? '2' : '600' } });
  });
  await again();
  await expect(app.alert('about 10 minutes')).toBeVisible();
  expect(times).toHaveLength(2);
  expect(times[1] - times[0]).toBeGreaterThan(1900);
});

test('a silent server times out', async ({ app, page }) => {
  await page.clock.install();
  const again = await refresh(app);
  await app.intercept('GET', LIST, () => {});
  await again();
  await expect.poll(async () => (await page.clock.fastForward(16_000), app.alert('took too long').count())).toBe(1);
});

test('offline is named as the cause', async ({ app, context }) => {
  const again = await refresh(app);
  await context.setOffline(true);
  await again();
  await expect(app.alert('You are offline')).toBeVisible();
});

async function withApi(page, answer, check) {
  const api = createServer(answer).listen(0, '127.0.0.1');
  await once(api, 'listening');
  const host = await startSandbox({ environments: [{ name: 'Odd', apiBase: `http://127.0.0.1:${api.address().port}/v2` }] });
  try {
    const app = new Console(page, host.url);
    await page.goto(app.url);
    await app.fill({ 'Access token': STAFF });
    await app.button('Sign in').click();
    await check(app);
  } finally {
    api.closeAllConnections();
    api.close();
    await host.stop();
  }
}

test('a server that does not allow the origin is named as a likely cause', ({ page }) =>
  withApi(page, (_, response) => response.end('[]'), (app) => expect(app.alert('CORS')).toBeVisible()));

test('an answer that never ends is refused at 64 MB', ({ page }) => {
  const megabyte = Buffer.alloc(1 << 20, ' ');
  const flood = (request, response) => {
    response.writeHead(200, { 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': 'authorization, content-type' });
    if (request.method === 'OPTIONS') return response.end();
    for (let sent = 0; sent < 70; sent++) response.write(megabyte);
  };
  return withApi(page, flood, (app) => expect(app.alert('larger than 64 MB')).toBeVisible());
});

test('an absurdly deep answer is refused', async ({ app }) => {
  const again = await refresh(app);
  await app.intercept('GET', LIST, (route) => route.fulfill({ body: '['.repeat(200_000) + ']'.repeat(200_000) }));
  await again();
  await expect(app.alert('nested too deeply')).toBeVisible();
});

test('an unreadable row is reported, and markup in a name stays text', async ({ app, page }) => {
  const name = '<img src=x onerror=alert(1)>';
  await app.rewrite(LIST, (teams) => [null, { ...teams[0], name }, { id: 7, status: 'Odd', future: {} }]);
  await app.open('/');
  await expect(app.alert('One row')).toBeVisible();
  await expect(app.names).toHaveText(['7', name]);
  await expect(page.locator('img')).toHaveCount(0);
});

for (const [state, sabotage] of Object.entries({
  denied: () => ['sessionStorage', 'localStorage'].forEach((area) => Object.defineProperty(window, area, { get() { throw new DOMException('', 'SecurityError'); } })),
  full: () => (Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }),
  rubbish: () => {
    for (const key of ['credentials:/v2', 'environment', 'preferences']) sessionStorage[`team-console:${key}`] = localStorage[`team-console:${key}`] = '{"version":1,"da';
    for (const key of ['drafts:/v2', 'reached-teams:/v2']) sessionStorage[`team-console:${key}`] = '{"version":1,"data":[7,{"id":null}]}';
  },
})) {
  test(`the console works when storage is ${state}`, async ({ app, page }) => {
    await page.addInitScript(sabotage);
    await app.open('/teams/nordlicht-bau/edit');
    await app.fill({ Name: 'From memory' });
    await app.link('Teams').click();
    await page.getByText('Columns', { exact: true }).click();
    await app.field('Id').check();
    await expect(app.button('Id')).toBeVisible();
    await page.goBack();
    await app.button('Save').click();
    await expect(app.link('Edit')).toBeVisible();
    await expect(app.heading).toHaveText('From memory');
  });
}

for (const [what, files] of [['the WebAssembly', '**/*.wasm'], ['every asset of a cached page', '**/assets/*']]) {
  test(`when ${what} is gone, the page says so and offers a way on`, async ({ app, page }) => {
    await page.route(files, (route) => route.fulfill({ status: 404 }));
    await page.goto(`${app.url}/teams`);
    await expect(page.getByText('The console could not start')).toBeVisible();
    await page.unroute(files);
    await app.link('Reload').click();
    await expect(app.field('Access token')).toBeVisible();
    await expect(page.getByText('The console could not start')).toBeHidden();
  });
}

test('a panic shows a way on, and the draft is kept', async ({ app, page, faults }) => {
  await app.open('/new');
  await app.fill({ Name: 'Before the panic' });
  await page.evaluate(() => (document.createElement = () => { throw new Error('broken on purpose'); }));
  await app.link('Teams').click();
  await app.link('Reload').click();
  expect(faults.splice(0).join()).toContain('panicked');
  await app.link('New team').click();
  await expect(app.field('Name')).toHaveValue('Before the panic');
});
