import { Console, expect, MEMBER, STAFF, test } from './support/fixtures.js';
import { startSandbox } from './support/sandbox.js';

const noteSignInPage = () =>
  new MutationObserver(() => (window.sawSignIn ||= Boolean(document.querySelector('#field-token')))).observe(document, { subtree: true, childList: true });

test('a new tab gets the sign-in without showing the sign-in page, and none outlives the tabs', async ({ app, context, page }) => {
  await context.addInitScript(noteSignInPage);
  await app.open('/');
  const [opened] = await Promise.all([context.waitForEvent('page'), app.link('Granit Tragwerk').click({ modifiers: ['Control'] })]);
  for (const tab of [new Console(opened, app.url), await app.newTab('/teams/granit-tragwerk')]) {
    await expect(tab.slug).toHaveText('granit-tragwerk');
    expect(await tab.page.evaluate(() => window.sawSignIn)).toBe(false);
  }
  expect(JSON.stringify(await context.storageState({ indexedDB: true }))).not.toContain(STAFF);

  await Promise.all(context.pages().filter((other) => other !== page).map((other) => other.close()));
  await page.goto('about:blank');
  await expect((await app.newTab('/teams')).field('Access token')).toBeVisible();
});

test('with no other tab open, start-up waits for no timer', async ({ app, page }) => {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.goto(app.url);
  await expect(app.field('Access token')).toBeVisible();
});

test('a sign-in reaches the tabs that wait, and a sign-out reaches all and keeps their drafts', async ({ app }) => {
  const waiting = await app.newTab('/teams/nordlicht-bau/edit');
  await expect(waiting.field('Access token')).toBeVisible();
  await app.open('/');
  await waiting.fill({ Name: 'Kept', 'Connection string': 'Pwd=hush' });

  await app.button('Sign out').click();
  await expect(waiting.field('Access token')).toBeVisible();
  expect(await waiting.stored()).not.toMatch(/sandbox-staff|reached-teams/);
  await waiting.signIn(MEMBER);
  await expect(waiting.field('Name')).toHaveValue('Kept');
  await expect(waiting.field('Connection string')).toHaveValue('');
  await expect(app.rows).toHaveCount(3);
});

test('a tab whose token has expired takes over the next user’s sign-in, without the last one’s teams', async ({ app, sandbox }) => {
  await sandbox.grant('short');
  await app.open('/', 'short');
  const other = await app.newTab('/');
  await expect(other.rows).toHaveCount(18);
  await sandbox.grant('short', 0);
  await app.page.reload();
  await app.signIn(MEMBER);
  await expect(other.rows).toHaveCount(3);
  await expect(other.page.getByRole('banner')).toContainText('Sample Member');
});

test('a tab that was at another site during the sign-out does not send its token again', async ({ app, page }) => {
  await app.open('/');
  const other = await app.newTab('/');
  await expect(other.rows).toHaveCount(18);
  await page.goto('about:blank');
  await other.button('Sign out').click();
  const before = app.requests.length;
  await page.goBack();
  await expect(app.field('Access token')).toBeVisible();
  expect([app.requests.length, (await app.stored()).includes(STAFF)]).toEqual([before, false]);
});

test('a new tab starts in the environment used last, and a sign-in never reaches another API', async ({ page }) => {
  const live = await startSandbox({ teams: 3 });
  const host = await startSandbox({ environments: [{ name: 'Test', apiBase: '/v2' }, { name: 'Live', apiBase: `${live.url}/v2`, production: true }] });
  try {
    const onTest = new Console(page, host.url);
    await page.goto(host.url);
    await expect(onTest.field('Access token')).toBeVisible();
    const onLive = await onTest.newTab('/');
    await onLive.field('Environment').selectOption('Live');
    await onLive.signIn();
    await expect((await onLive.newTab('/')).rows).toHaveCount(3);

    await page.reload();
    await onTest.field('Access token').click();
    await expect(onTest.field('Environment')).toHaveValue('Test');
    await expect((await onTest.newTab('/')).field('Environment')).toHaveValue('Test');
    expect(onTest.requests).toEqual([]);
  } finally {
    await Promise.all([live.stop(), host.stop()]);
  }
});

for (const [missing, remove] of Object.entries({
  broadcast: () => delete window.BroadcastChannel,
  locks: () => delete Navigator.prototype.locks,
  'local storage': () => Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError'); } }),
})) {
  test(`without ${missing}, each tab works alone`, async ({ app, context, page }) => {
    await context.addInitScript(remove);
    await app.open('/');
    const other = await app.newTab('/');
    await other.signIn(MEMBER);
    await other.button('Sign out').click();
    await page.reload();
    await expect(app.rows).toHaveCount(18);
  });
}
