import { expect, test } from './support/fixtures.js';

const PART = '**/assets/pages-*.wasm';

function watchPart(page) {
  const asked = [];
  page.on('request', (request) => /pages-\w+\.wasm/.test(request.url()) && asked.push(request.url()));
  return asked;
}

test('the first view needs no other part, and the rest follows its first rows unasked', async ({ app, page }) => {
  const asked = watchPart(page);
  await app.open('/teams');
  await expect.poll(() => asked.length).toBe(1);

  const list = await app.hold('GET', /^\/teams$/);
  await page.reload();
  await expect(app.status('Loading')).toBeVisible();
  expect(asked).toHaveLength(1);
  list.release();
  await expect(app.rows).toHaveCount(18);
  await expect.poll(() => asked.length).toBe(2);
});

test('a link to a team asks for the team and its parts at once, and needs no other', async ({ app, page }) => {
  await app.open('/teams');
  await page.route(PART, () => {});
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/assets/console-*.wasm', async (route) => released.then(() => route.fallback()));
  const early = [/v2\/teams\/nordlicht-bau$/, /assets\/team-\w+\.wasm/, /assets\/pages_team_shared/].map((url) => page.waitForRequest(url));
  await page.goto(`${app.url}/teams/nordlicht-bau`, { waitUntil: 'commit' });
  await Promise.all(early);
  release();
  await expect(app.button('Copy summary')).toBeEnabled();
  expect(app.sent('GET', /^\/teams\/nordlicht-bau$/)).toHaveLength(1);
});

test('what a link to a team has read reaches the overview, whose part comes later', async ({ app, page, sandbox }) => {
  await app.open('/overview?q=nordlicht-bau&show=public-write');
  await expect(app.status('0 of 1 team · read at')).toBeVisible();
  await sandbox.call('PUT', '/teams/nordlicht-bau', { public: { read: true, write: true } });
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(PART, async (route) => released.then(() => route.fallback()));
  await page.goto(`${app.url}/teams/nordlicht-bau`);
  await expect(app.button('Copy summary')).toBeEnabled();
  await app.hold('GET', /^\/teams\/nordlicht-bau$/);
  release();
  await app.link('Overview').click();
  await page.getByRole('button', { name: /^Public write/ }).click();
  await expect(app.row('Nordlicht Bau')).toContainText('Yes');
});

test('another deep link asks for its part before the main module has arrived', async ({ app, page }) => {
  const asked = watchPart(page);
  await page.route('**/assets/console-*.wasm', () => {});
  await page.goto(`${app.url}/overview`, { waitUntil: 'commit' });
  await expect.poll(() => asked.length).toBe(1);
});

for (const [fault, answer] of Object.entries({
  gone: (route) => route.fulfill({ status: 404 }),
  'answered with the page': (route) => route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }),
})) {
  test(`a part that is ${fault} leaves the list working, and then offers a reload with drafts kept`, async ({ app, page }) => {
    await app.open('/new');
    await app.fill({ Name: 'Before the deployment' });
    await page.route(PART, answer);
    const failed = page.waitForResponse(PART);
    await page.goto(`${app.url}/teams`);
    await failed;
    await app.fill({ 'Search teams': 'granit' });
    await expect(app.rows).toHaveCount(1);

    await app.link('New team').click();
    await expect(page.getByText('your drafts are kept')).toBeVisible();
    await page.unroute(PART);
    await app.link('Reload').click();
    await expect(app.field('Name')).toHaveValue('Before the deployment');
  });
}

test('a prefetch that failed is tried again when the part is needed', async ({ app, page }) => {
  await page.route(PART, (route) => route.abort(), { times: 1 });
  const failed = page.waitForEvent('console', (message) => message.text().includes('Failed to fetch'));
  await app.open('/teams');
  await failed;
  await app.link('History').click();
  await expect(app.heading).toHaveText('History');
});

for (const hasMovedOn of [false, true]) {
  test(`a page that arrives late ${hasMovedOn ? 'leaves the focus where the user has put it' : 'takes the focus'}`, async ({ app, page }) => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route(PART, (route) => released.then(() => route.fallback()));
    await app.open('/teams');
    await app.link('History').click();
    await expect(page.getByText('Loading…')).toBeAttached();
    if (hasMovedOn) await app.link('Import').focus();
    release();
    await expect(app.heading).toHaveText('History');
    await expect(hasMovedOn ? app.link('Import') : app.heading).toBeFocused();
  });
}

test('the palette takes every key while its results are on their way', async ({ app, page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(PART, (route) => released.then(() => route.fallback()));
  await app.open('/teams');
  await expect(app.rows).toHaveCount(18);
  await page.keyboard.press('Control+k');
  await page.keyboard.type('ostby');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(app.dialog.getByRole('combobox')).toHaveValue('ostby');
  await expect(app.dialog.getByRole('option')).toHaveCount(0);
  release();
  // The first result is Østby Bau, and the second opens the text as a slug.
  await expect(page).toHaveURL(/teams\/ostby$/);
});

test('an open dialog does not block the offer to reload', async ({ app, page }) => {
  await page.route(PART, (route) => route.fulfill({ status: 404 }));
  await app.open('/teams');
  await expect(app.rows).toHaveCount(18);
  await page.keyboard.press('Control+k');
  await expect(app.link('Reload')).toBeVisible();
  await page.unroute(PART);
  await app.link('Reload').click();
  await expect(app.rows).toHaveCount(18);
});

test('a part that never comes ends in the offer to reload', async ({ app, page }) => {
  await page.clock.install();
  await page.route(PART, () => {});
  await app.open('/teams');
  await app.link('Import').click();
  await expect(page.getByText('Loading…')).toBeAttached();
  await page.clock.fastForward(31_000);
  await expect(app.link('Reload')).toBeVisible();
});

test('the sign-in form is asked for at once when signed out, and is no part of a signed-in start', async ({ app, page }) => {
  const asked = [];
  page.on('request', (request) => /sign_in-\w+\.wasm/.test(request.url()) && asked.push(request.url()));
  await page.route('**/assets/console-*.wasm', () => {}, { times: 1 });
  await page.goto(app.url, { waitUntil: 'commit' });
  await expect.poll(() => asked.length).toBe(1);

  await app.open('/teams');
  await page.route('**/assets/sign_in-*.wasm', () => {});
  await page.reload();
  await expect(app.rows).toHaveCount(18);
});
