// A job is all that was asked, and ends when the user ends it.
import { previewStorage } from './support/changes.js';
import { expect, test } from './support/fixtures.js';
import { acceptLeaving, entryButton, expectFinished, holdAfter } from './support/jobs.js';

const own = (sandbox) => sandbox.call('GET', '/teams');
const storages = async (sandbox) => Promise.all((await own(sandbox)).map(async ({ slug }) => (await sandbox.team(slug)).totalStorage));

/** Stops the job with the first four writes under way, and lets those end. */
async function stopAfterFour(app, method, confirm) {
  const slow = await app.hold(method, /teams/);
  await confirm();
  await expect.poll(() => app.sent(method).length).toBe(4);
  await app.button('Stop').click();
  slow.release();
  await expect(app.status('Stopped: 4 of 18 done')).toBeVisible();
  await slow.stop();
}

async function previewAll(app) {
  await app.open('/');
  await previewStorage(app);
}

test.describe('with more teams than are read unasked', () => {
  test.use({ teams: 116 });

  test('the button waits for the unread teams, and then every team and field is written or counted', async ({ app, page, sandbox }) => {
    const teams = await own(sandbox);
    const offline = teams.filter((team) => team.dataStorageStatus === 'Offline');
    await sandbox.call('PUT', `/teams/${offline[0].slug}`, { accountType: 'Campus' });
    await app.open('/');
    await app.field('Select all').check();
    await app.button('Edit…').click();
    await app.fill({ 'New value': 'Campus' });
    await app.button('Add another field').click();
    await app.field('Field').last().selectOption('Data storage');
    await app.field('New value').last().selectOption('Offline');
    const confirm = page.getByRole('button', { name: /^Change \d+ teams/ });
    await expect(confirm).toBeDisabled();
    await app.button(`Read ${teams.length} teams`).click();
    await app.button(`Change ${teams.length - 1} teams`).click();
    await expectFinished(app, `${teams.length - 1} of ${teams.length} done, 1 skipped`);
    const after = await Promise.all(teams.map(({ slug }) => sandbox.team(slug)));
    expect(new Set(after.map((team) => `${team.accountType} ${team.dataStorageStatus}`))).toEqual(new Set(['Campus Offline']));
  });
});

test('a team with one field in conflict gets the other, and is not counted as done', async ({ app, sandbox }) => {
  for (const name of ['Granit Nord', 'Granit Süd']) await sandbox.create(name);
  await app.open('/teams?q=granit');
  await previewStorage(app);
  await app.button('Add another field').click();
  await app.field('New value').last().fill('Campus');
  await expect(app.button('Change 3 teams')).toBeEnabled();
  await sandbox.call('PUT', '/teams/granit-tragwerk', { totalStorage: 42 });
  await app.button('Change 3 teams').click();
  await expectFinished(app, '2 of 3 done, 1 skipped');
  await expect(app.dialog.locator('tbody tr').filter({ hasText: 'granit-tragwerk' })).toHaveText([/Skipped.*changed to 42/, /Campus.*Changed/]);
  expect(await sandbox.team('granit-tragwerk')).toMatchObject({ totalStorage: 42, accountType: 'Campus' });
});

test('Continue shows a colleague’s value in a waiting team as a conflict, and leaves it', async ({ app, page, sandbox }) => {
  await previewAll(app);
  const { held, stop } = await holdAfter(app, 'PUT', 5);
  await app.button('Change 18 teams').click();
  await expect.poll(() => held.length).toBe(4);
  acceptLeaving(page);
  await page.goto(`${app.url}/history`);
  await stop();
  const sent = app.sent('PUT').map(({ path }) => path);
  const waiting = (await own(sandbox)).find(({ slug }) => !sent.includes(`/teams/${slug}`));
  await sandbox.call('PUT', `/teams/${waiting.slug}`, { totalStorage: 42 });
  await entryButton(app, 'Continue').click();
  await expect(app.status('Someone else has changed one of these fields too')).toBeVisible();
  await app.button('Change 12 teams').click();
  await expectFinished(app, '17 of 18 done, 1 skipped');
  expect((await sandbox.team(waiting.slug)).totalStorage).toBe(42);
});

test('an undo ends a stopped job, also in the tab that still shows it', async ({ app, sandbox }) => {
  const before = await storages(sandbox);
  await previewAll(app);
  await stopAfterFour(app, 'PUT', () => app.button('Change 18 teams').click());
  const other = await app.newTab('/history');
  await entryButton(other, 'Undo').click();
  await expect(other.status('This undo ends it')).toBeVisible();
  await other.button('Change 4 teams').click();
  await other.button('Done').click();
  await expect(other.rows).toHaveText([/Undo.*4 of 4 done/, /4 of 18 done, 14 skipped\s*Undone/]);
  await expect(entryButton(other, '(Continue|Retry)')).toHaveCount(0);
  await expectFinished(app, '4 of 18 done, 14 skipped');
  await expect(app.button('Resume')).toHaveCount(0);
  expect(await storages(sandbox)).toEqual(before);
});

for (const where of ['this', 'another']) {
  test(`an undo ends a job that is running in ${where} tab`, async ({ app, page, sandbox }) => {
    const before = await storages(sandbox);
    await previewAll(app);
    let sent = 0;
    const limited = { status: 429, headers: { 'Retry-After': '1800' } };
    const mend = await app.intercept('PUT', /teams/, (route) => (++sent <= 6 ? route.fallback() : route.fulfill(limited)));
    await app.button('Change 18 teams').click();
    await expect(app.status('Paused')).toBeVisible();
    await mend();
    await page.keyboard.press('Escape');
    const tab = where === 'this' ? app : await app.newTab('/');
    await tab.link('History').click();
    await entryButton(tab, 'Undo').click();
    await tab.button('Change 6 teams').click();
    await tab.button('Done').click();
    await expect(tab.rows.last()).toContainText(/6 of 18 done, 12 skipped\s*Undone/);
    await expect(page).not.toHaveTitle(/\/18/);
    expect(await storages(sandbox)).toEqual(before);
  });
}

test('an undo is refused if the job has written more since its preview', async ({ app }) => {
  await previewAll(app);
  await stopAfterFour(app, 'PUT', () => app.button('Change 18 teams').click());
  const other = await app.newTab('/history');
  await entryButton(other, 'Undo').click();
  await expect(other.button('Change 4 teams')).toBeEnabled();
  await app.button('Resume').click();
  await expectFinished(app, '18 of 18 done');
  await other.button('Change 4 teams').click();
  await expect(other.status('entry has changed since the preview')).toBeVisible();
  expect(other.sent('PUT')).toEqual([]);
});

test('a second action while a job runs is refused with the reason', async ({ app, page }) => {
  await previewAll(app);
  const slow = await app.hold('PUT', /teams/);
  await app.button('Change 18 teams').click();
  await slow.arrived;
  await page.keyboard.press('Escape');
  await app.button('Delete…').click();
  await expect(app.alert(/Delete 18 teams.* was not started, because this job was still running/)).toBeVisible();
  slow.release();
  await expectFinished(app, '18 of 18 done');
  expect(app.sent('DELETE')).toEqual([]);
});

test('a discard that can read only a part of its job says so, and works when it is tried again', async ({ app, page }) => {
  await page.addInitScript(() => {
    for (const call of ['put', 'getAllKeys']) {
      const real = IDBObjectStore.prototype[call];
      IDBObjectStore.prototype[call] = function (...given) {
        if (sessionStorage.failing?.includes(call)) throw new DOMException('The disk is busy', 'UnknownError');
        return real.apply(this, given);
      };
    }
  });
  const letFail = (calls) => page.evaluate((calls) => sessionStorage.setItem('failing', calls), calls);
  await previewAll(app);
  // The four results stay in the tab, and the rest of the job is only in the database.
  await stopAfterFour(app, 'PUT', async () => {
    await app.button('Change 18 teams').click();
    await expect.poll(() => app.sent('PUT').length).toBe(4);
    await letFail('put');
  });
  await page.goto(`${app.url}/history`);
  await entryButton(app, 'Continue').click();
  await expect(app.button('Change 14 teams')).toBeEnabled();
  await letFail('put getAllKeys');
  await app.button('Discard the rest').click();
  await expect(app.dialog.getByRole('alert').filter({ hasText: 'the history could not be read' })).toBeVisible();
  await letFail('');
  await app.button('Discard the rest').click();
  await expect(app.rows).toHaveText([/4 of 18 done, 14 skipped/]);
});

test('a discard that is refused after its dialog was closed says so', async ({ app, page }) => {
  await previewAll(app);
  await stopAfterFour(app, 'PUT', () => app.button('Change 18 teams').click());
  await page.goto(`${app.url}/history`);
  await entryButton(app, 'Continue').click();
  await expect(app.button('Change 14 teams')).toBeEnabled();
  // The job's lock is answered late, and as if another tab had it.
  await page.evaluate(() => {
    navigator.locks.request = (_name, _options, answer) => new Promise((resolve) => (window.refuseLock = () => resolve(answer(null))));
  });
  await app.button('Discard the rest').click();
  await page.waitForFunction(() => window.refuseLock);
  await page.keyboard.press('Escape');
  await expect(app.dialog).toHaveCount(0);
  await page.evaluate(() => void window.refuseLock());
  await expect(app.alert('This job is running in another tab')).toBeVisible();
});

test('teams whose delete was discarded in another tab stay in the list', async ({ app, page, sandbox }) => {
  await app.open('/');
  await app.field('Select all').check();
  await app.button('Delete…').click();
  await stopAfterFour(app, 'DELETE', () => app.confirmDelete('18'));
  // This tab hears of nothing more, as one that the browser has frozen.
  const other = await app.newTab('/icon.svg');
  await other.page.addInitScript(() => (BroadcastChannel.prototype.postMessage = ((post) => function (message) {
    if (this.name !== 'team-console:history') post.call(this, message);
  })(BroadcastChannel.prototype.postMessage)));
  await other.page.goto(`${app.url}/history`);
  await entryButton(other, 'Continue').click();
  await other.button('Discard the rest').click();
  await expect(other.rows).toHaveText([/4 of 18 done, 14 skipped/]);
  await app.button('Resume').click();
  await expectFinished(app, '4 of 18 done, 14 skipped');
  await app.button('Done').click();
  await expect(app.rows).toHaveCount(14);
  expect([(await own(sandbox)).length, app.sent('DELETE').length]).toEqual([14, 4]);
  await expect(page.getByText('Unfinished work')).toHaveCount(0);
});

test('a change away from Preparing says that it cannot be undone', async ({ app, page, sandbox }) => {
  await sandbox.call('PUT', '/teams/nordlicht-bau', { dataStorageStatus: 'Preparing' });
  await app.open('/teams?q=nordlicht-bau');
  await app.field('Select all').check();
  await app.button('Edit…').click();
  await app.field('Field').selectOption('Data storage');
  await expect(app.dialog.getByText('An undo cannot go back to “Preparing”.')).toBeVisible();
  await page.goto(`${app.url}/teams/nordlicht-bau/edit`);
  await app.field('Data storage').selectOption('Online');
  await expect(page.getByText('An undo cannot go back to “Preparing”.')).toBeVisible();
});
