// How long a job waits, whatever the browser's clock does.
import { previewStorage } from './support/changes.js';
import { expect, test } from './support/fixtures.js';
import { acceptLeaving, delay, entryButton, expectFinished, holdAfter, outage } from './support/jobs.js';

const [MINUTE, DAY] = [60_000, 86_400_000];
const now = (page) => page.evaluate(() => Date.now());

async function previewAll(app) {
  await app.open('/');
  await previewStorage(app);
  await expect(app.button('Change 18 teams')).toBeEnabled();
}

const WAITS = {
  'a 503 that asks for ten minutes': () => ({ status: 503, headers: { 'Retry-After': '600' } }),
  'a 429 with a date, on a clock that is twelve minutes fast': () => ({
    status: 429,
    headers: { Date: new Date().toUTCString(), 'Retry-After': new Date(Date.now() + 10 * MINUTE).toUTCString() },
  }),
};

for (const [name, answer] of Object.entries(WAITS)) {
  test(`${name} is waited out`, async ({ app, page }) => {
    await page.clock.install({ time: Date.now() + 12 * MINUTE });
    await previewAll(app);
    const down = await outage(app, (route) => route.fulfill(answer()));
    await app.button('Change 18 teams').click();
    await expect(app.status('Paused')).toBeVisible();
    await expect(app.dialog.getByRole('row').filter({ hasText: 'Not started' })).toHaveCount(18);
    await down.end();
    const sent = app.requests.length;
    await page.clock.runFor(9 * MINUTE);
    await expect(app.status('Paused')).toBeVisible();
    expect(app.requests).toHaveLength(sent);
    await page.clock.fastForward(2 * MINUTE);
    await expectFinished(app, '18 of 18 done');
  });
}

test('a pause ends in time although the clock is set back a day', async ({ app, page }) => {
  await page.clock.install();
  await previewAll(app);
  const down = await outage(app, (route) => route.fulfill({ status: 429, headers: { 'Retry-After': '120' } }));
  await app.button('Change 18 teams').click();
  await expect(app.status('Paused')).toBeVisible();
  await down.end();
  await page.clock.setSystemTime((await now(page)) - DAY);
  await page.clock.runFor(2 * MINUTE);
  await expectFinished(app, '18 of 18 done');
});

test('a write that arrives after the clock has jumped a day ahead is in the undo', async ({ app, page, sandbox }) => {
  await page.clock.install();
  for (const name of ['Granit Nord', 'Granit Süd']) await sandbox.create(name);
  await app.open('/teams?q=granit');
  await previewStorage(app);
  acceptLeaving(page);
  const { held, stop } = await holdAfter(app, 'PUT', 2);
  const late = await delay(app, sandbox, 'PUT');
  await app.button('Change 3 teams').click();
  await expect.poll(() => held.length).toBe(1);
  await expect(app.dialog).toContainText('2 of 3 done');
  await page.reload();
  await stop();
  await page.clock.setSystemTime((await now(page)) + DAY);
  await page.goto(`${app.url}/history`);
  await expect(app.rows).toHaveText([/2 of 3 done, 1 failed/]);
  await late.deliver();
  await entryButton(app, 'Undo').click();
  await app.button('Change 3 teams').click();
  await app.button('Done').click();
  await expect(app.rows).toHaveText([/Undo.*3 of 3 done/, /3 of 3 done\s*Undone/]);
});

test.describe('near the hour’s limit', () => {
  test.use({ teams: 100, flags: ['--rate-limit', '380'] });

  test('a job leaves the reserve to the user for the whole hour', async ({ app, page }) => {
    await page.clock.install();
    await app.open('/');
    await previewStorage(app);
    await page.getByRole('button', { name: /^Change \d+ teams/ }).click();
    await expect(app.status('Paused to stay within')).toBeVisible();
    const sent = app.requests.length;
    for (let round = 0; round < 10; round++) await page.clock.fastForward(5 * MINUTE);
    await page.keyboard.press('Escape');
    await app.names.first().click();
    await app.link('Edit').click();
    await app.fill({ Name: 'Still possible' });
    await app.button('Save').click();
    await expect(app.status('Saved')).toBeVisible();
    expect(app.requests.slice(sent).filter(({ method }) => method === 'PUT')).toHaveLength(1);
  });
});
