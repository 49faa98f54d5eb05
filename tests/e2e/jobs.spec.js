// A job outlasts a reload, an outage and the night. Each kind of job is tried with the first two.
import { previewStorage } from './support/changes.js';
import { MEMBER, expect, test } from './support/fixtures.js';
import { SIGN_IN_PAGE, acceptLeaving, entryButton, expectFinished, holdAfter, outage, undoLatest, updateFrom } from './support/jobs.js';

const TEAMS = 18;
const own = (sandbox) => sandbox.call('GET', '/teams');
const storages = async (sandbox) => Promise.all((await own(sandbox)).map(async ({ slug }) => (await sandbox.team(slug)).totalStorage));
const count777 = async (sandbox) => (await storages(sandbox)).filter((total) => total === 777).length;
const change = (app, teams) => app.button(`Change ${teams} teams`).click();

async function editAll(app) {
  await app.open('/');
  await previewStorage(app);
}

/** `preview` leads up to `confirm`, which is given how many teams are left. `done` counts them on the server. */
const KINDS = {
  'a bulk change': { method: 'PUT', preview: editAll, confirm: change, done: count777 },
  'an update from a file': {
    method: 'PUT',
    async preview(app, sandbox) {
      await app.open('/');
      await updateFrom(app, ['Slug,Total storage', ...(await own(sandbox)).map(({ slug }) => `${slug},777`)].join('\n'));
    },
    confirm: change,
    done: count777,
  },
  'an undo': {
    method: 'PUT',
    async preview(app) {
      await editAll(app);
      await change(app, TEAMS);
      await app.button('Done').click();
      await app.link('History').click();
      await entryButton(app, 'Undo').click();
      app.requests.length = 0;
    },
    confirm: change,
    done: async (sandbox) => TEAMS - (await count777(sandbox)),
  },
  'an import': {
    method: 'POST',
    async preview(app) {
      await app.open('/import');
      await app.upload(['Name,Owner', ...Array.from({ length: TEAMS }, (_, n) => `Order ${n},staff@example.com`)].join('\n'));
    },
    confirm: (app, teams) => app.button(`Create ${teams} teams`).click(),
    done: async (sandbox) => (await sandbox.allTeams()).filter(({ name }) => name.startsWith('Order')).length,
  },
  'a delete': {
    method: 'DELETE',
    async preview(app) {
      await app.open('/');
      await app.field('Select all').check();
      await app.button('Delete…').click();
    },
    confirm: (app, teams) => app.confirmDelete(String(teams)),
    done: async (sandbox) => TEAMS - (await own(sandbox)).length,
  },
};

/** Leaves a job with five items done and four under way. */
async function interrupt(app, sandbox, { method, preview, confirm }) {
  await preview(app, sandbox);
  const { held, stop } = await holdAfter(app, method, 5);
  await confirm(app, TEAMS);
  await expect.poll(() => held.length).toBe(4);
  acceptLeaving(app.page);
  return { held, stop };
}

for (const [name, kind] of Object.entries(KINDS)) {
  test(`${name} is continued after a reload, in the same entry`, async ({ app, page, sandbox }) => {
    const { held, stop } = await interrupt(app, sandbox, kind);
    await page.goto(`${app.url}/teams`);
    await stop();
    // One of those under way has arrived.
    await sandbox.call(kind.method, held[0].url().split('/v2')[1], held[0].postDataJSON() ?? undefined);
    await expect(app.status(/Unfinished work is waiting.*5 of 18 done/)).toBeVisible();
    await app.link('Review').click();
    await expect(app.rows.first()).toContainText(/6 of 18 done.*Unfinished/);
    const entries = await app.rows.count();
    await entryButton(app, 'Continue').click();
    await expect(page.getByText(/begun .*6 of 18 done/)).toBeVisible();
    expect(app.sent(kind.method)).toHaveLength(9);

    await kind.confirm(app, 12);
    await expectFinished(app, '18 of 18 done');
    expect([await kind.done(sandbox), app.sent(kind.method).length]).toEqual([TEAMS, 9 + 12]);
    await page.goto(`${app.url}/history`);
    await expect(app.rows).toHaveCount(entries);
    await expect(app.rows.first()).toContainText('18 of 18 done');
    await expect(entryButton(app, 'Continue')).toHaveCount(0);
  });

  test(`${name} waits out an outage, and loses no item`, async ({ app, page, sandbox }) => {
    await kind.preview(app, sandbox);
    const first = await app.hold(kind.method, /teams/);
    await kind.confirm(app, TEAMS);
    await first.arrived;
    const down = await outage(app, (route) => route.fulfill(kind.method === 'DELETE' ? SIGN_IN_PAGE : { status: 503 }));
    first.release();
    await expect(app.status(/Paused; it goes on by itself.*(503|web page)/)).toBeVisible();
    await expect(page.getByText('Next try at')).toBeVisible();
    const sent = app.requests.length;
    await expect.poll(() => app.requests.length).toBeGreaterThan(sent + 1);
    await down.end();
    await expectFinished(app, '18 of 18 done');
    expect(await kind.done(sandbox)).toBe(TEAMS);
  });
}

test('one undo covers a job that was continued, and a colleague’s change is previewed first', async ({ app, page, sandbox }) => {
  const before = await storages(sandbox);
  const { stop } = await interrupt(app, sandbox, KINDS['an update from a file']);
  await page.goto(`${app.url}/history`);
  await stop();
  const last = (await own(sandbox)).at(-1);
  await sandbox.call('PUT', `/teams/${last.slug}`, { totalStorage: 777 });
  await entryButton(app, 'Continue').click();
  await change(app, 12);
  await expectFinished(app, '17 of 18 done, 1 skipped');
  await app.button('Done').click();
  await undoLatest(app, 'Change 17 teams');
  await expectFinished(app, '17 of 17 done');
  expect(await storages(sandbox)).toEqual([...before.slice(0, -1), 777]);
});

test('the rest can be exported and discarded', async ({ app, page, sandbox }) => {
  await interrupt(app, sandbox, KINDS['a bulk change']);
  await page.goto(`${app.url}/history`);
  await entryButton(app, 'Continue').click();
  const lines = (await app.download('Export the rest as CSV')).trim().split('\r\n');
  expect([lines[0], lines.length]).toEqual(['Name,Slug,Total storage,Id', 1 + 13]);
  await app.button('Discard the rest').click();
  await expect(app.rows).toHaveText([/5 of 18 done, 9 skipped, 4 unknown/]);
  await expect(entryButton(app, 'Continue')).toHaveCount(0);
  expect(await count777(sandbox)).toBe(5);
});

test('one tab runs a job; another shows it, and offers to continue once the first has closed', async ({ app, page, sandbox }) => {
  await interrupt(app, sandbox, KINDS['a bulk change']);
  await expect(page).toHaveTitle(/^5\/18 · Teams/);
  await expect(page.getByText('Time left')).toBeVisible();
  const other = await app.newTab('/');
  await expect(other.status(/Running in another tab.*5 of 18 done/)).toBeVisible();
  await other.link('History').click();
  await expect(other.rows).toHaveText([/5 of 18 done.*Running/]);
  await expect(entryButton(other, 'Continue')).toHaveCount(0);
  // Closing a page lets the writes that the test holds through. Leaving it first drops them.
  await page.goto('about:blank');
  await page.close();
  await entryButton(other, 'Continue').click();
  await change(other, 13);
  await expectFinished(other, '18 of 18 done');
  await expect(other.page).toHaveTitle(/^History/);
});

test('another user never sees a plan, and its owner does after a new sign-in', async ({ app, page, sandbox }) => {
  await interrupt(app, sandbox, KINDS['a bulk change']);
  await page.reload();
  await app.button('Sign out').click();
  await app.signIn(MEMBER);
  await app.link('History').click();
  await expect(page.getByText('No entries')).toBeVisible();
  await app.link('Teams').click();
  await expect(app.status('Unfinished work')).toHaveCount(0);
  await app.button('Sign out').click();
  await app.signIn();
  await expect(app.status('Unfinished work is waiting')).toBeVisible();
});

test('someone else who signs in after an expiry cannot resume the job', async ({ app, page, sandbox }) => {
  await sandbox.grant('short');
  await app.open('/', 'short');
  await previewStorage(app);
  await expect(app.button('Change 18 teams')).toBeEnabled();
  await sandbox.grant('short', 0);
  await change(app, TEAMS);
  await app.signIn(MEMBER);
  await expect(page.getByRole('banner')).toContainText('Sample Member');
  await expect(app.rows).toHaveCount(3);
  await expect(page.getByRole('button', { name: /Resume|Bulk action/ })).toHaveCount(0);
});

test.describe('where only an admin token may delete', () => {
  test.use({ flags: ['--separate-delete'] });

  test('a continued delete asks for that token anew', async ({ app, page, sandbox }) => {
    const asAdmin = async () => (await app.fill({ 'Admin token': 'sandbox-admin-token' }), page.keyboard.press('Enter'));
    await KINDS['a delete'].preview(app);
    await app.confirmDelete('18');
    await expect(app.field('Admin token')).toBeVisible();
    const { held, stop } = await holdAfter(app, 'DELETE', 5);
    await asAdmin();
    await expect.poll(() => held.length).toBe(4);
    acceptLeaving(page);
    await page.goto(`${app.url}/history`);
    await stop();
    await entryButton(app, 'Continue').click();
    await app.confirmDelete('13');
    await asAdmin();
    await expectFinished(app, '18 of 18 done');
    expect(await own(sandbox)).toEqual([]);
  });
});

test('a delete that is confirmed offline is not tried until the browser is online', async ({ app, context }) => {
  await KINDS['a delete'].preview(app);
  await expect(app.dialog.getByRole('textbox').first()).toBeVisible();
  await context.setOffline(true);
  await app.confirmDelete('18');
  await expect(app.status('you are offline')).toBeVisible();
  expect(app.sent('DELETE')).toEqual([]);
  await context.setOffline(false);
  await expectFinished(app, '18 of 18 done');
});

test('one team that always fails is failed, and holds up no other', async ({ app }) => {
  await editAll(app);
  await app.intercept('PUT', /alpengluhn/, (route) => route.fulfill({ status: 500 }));
  await change(app, TEAMS);
  await expectFinished(app, '17 of 18 done, 1 failed');
  expect(app.sent('PUT', /alpengluhn/)).toHaveLength(4);
});

test('a pause for the request limit has ended when the laptop wakes', async ({ app, page }) => {
  await page.clock.install();
  await editAll(app);
  const mend = await app.intercept('PUT', /teams/, (route) => route.fulfill({ status: 429, headers: { 'Retry-After': '1800' } }));
  await change(app, TEAMS);
  await expect(app.status('Paused')).toBeVisible();
  await mend();
  // The clock jumps, and no timer has run meanwhile.
  await page.clock.setSystemTime(Date.now() + 2 * 3_600_000);
  await expectFinished(app, '18 of 18 done');
});

test('a wake lock is held for as long as the job runs', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.wakeLocks = 0;
    navigator.wakeLock.request = async () => (window.wakeLocks++, { release: () => window.wakeLocks-- });
  });
  await editAll(app);
  const slow = await app.hold('PUT', /teams/);
  await change(app, TEAMS);
  await expect.poll(() => page.evaluate(() => window.wakeLocks)).toBe(1);
  slow.release();
  await expect.poll(() => page.evaluate(() => window.wakeLocks)).toBe(0);
});

test('the overview’s reading waits out an outage too', async ({ app }) => {
  await app.open('/');
  await expect(app.rows).toHaveCount(TEAMS);
  const down = await outage(app);
  await app.link('Overview').click();
  await expect(app.status('Paused; it goes on by itself')).toBeVisible();
  await down.end();
  await expect(app.status('read at')).toBeVisible();
  await expect(app.button('Unknown 0')).toBeVisible();
});

test.describe('where the server does not say who the user is', () => {
  test.use({ flags: ['--core-only'] });

  test('the preview says that the job will not outlast the tab', async ({ app }) => {
    await editAll(app);
    await expect(app.status('will not outlast the tab')).toBeVisible();
    await change(app, TEAMS);
    await expectFinished(app, '18 of 18 done');
  });
});
