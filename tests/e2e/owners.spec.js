import { clipboardOf, WITH_CLIPBOARD } from './support/clipboard.js';
import { expect, test } from './support/fixtures.js';

test.use(WITH_CLIPBOARD);

const lookUps = (app) => app.sent('GET', /^\/users\/[0-9a-f]/).length;
const linesOf = (csv) => csv.trim().split('\r\n');

async function showOwners(app) {
  await app.page.locator('summary', { hasText: 'Columns' }).click();
  await app.field('Owner’s name, address and company').check();
  await app.page.keyboard.press('Escape');
}

/** Gives each team an owner of its own, whom the server knows. */
async function withAnOwnerEach(app) {
  const owner = (n) => `00000000-0000-4000-8000-${String(n).padStart(12, '0')}`;
  await app.rewrite(/^\/teams$/, (teams) => teams.map((team, n) => ({ ...team, owner: owner(n) })));
  await app.intercept('GET', /^\/users\/00000000/, (route) => {
    const id = route.request().url().split('/').at(-1);
    return route.fulfill({ json: { id, fullname: 'Owner', email: `${id}@example.com` } });
  });
}

test('the list and the overview show and export every owner, who is remembered', async ({ app, page }) => {
  await app.open('/teams');
  await expect(app.rows).toHaveCount(18);
  // The column Owner has its names, so nothing is left for a job to look up.
  await expect(app.rows.filter({ hasText: /[0-9a-f]{8}-[0-9a-f]{4}/ })).toHaveCount(0);
  await showOwners(app);
  await expect(app.rows.filter({ hasText: '@example.com' })).toHaveCount(18);
  const [header, ...rows] = linesOf(await app.download('Export CSV'));
  expect(header).toMatch(/Id,Owner’s details,Own team,Owner’s name,Owner’s address,Owner’s company$/);
  expect(rows.find((row) => row.startsWith('Nordlicht Bau'))).toMatch(/,Sample Staff,staff@example.com,Sandbox Portal$/);

  await app.link('Overview').click();
  await expect(app.status('read at')).toBeVisible();
  const before = lookUps(app);
  await page.reload();
  await expect(app.rows.filter({ hasText: '@example.com' })).toHaveCount(18);
  // The one is for the user, to learn whether the server has the call.
  expect(lookUps(app) - before).toBe(1);
  await expect(app.button('Export CSV')).toBeEnabled();
  expect(linesOf(await app.download('Export CSV')).filter((row) => row.includes('@example.com'))).toHaveLength(18);

  await app.button('Sign out').click();
  await expect(app.field('Access token')).toBeVisible();
  expect(await app.stored()).not.toContain('@example.com');
});

test('Copy addresses gives each address once, and names the teams that it cannot reach', async ({ app, sandbox }) => {
  await sandbox.create('Zweiter Bau');
  const { owner } = await sandbox.team('juniper-bau');
  await app.intercept('GET', new RegExp(`users/${owner}`), (route) => route.fulfill({ status: 404 }));
  const other = await sandbox.call('GET', `/users/${(await sandbox.team('ostby-bau')).owner}`);
  await app.open('/teams?q=bau');
  await expect(app.rows).toHaveCount(4);
  await app.field('Select all').check();
  await app.button('Copy addresses').click();
  await expect(app.status('Copied 2 addresses')).toBeVisible();
  await expect(app.status('No address is known for: Juniper Bau')).toBeVisible();
  expect(await clipboardOf(app)).toBe(`staff@example.com; ${other.email}`);
});

test.describe('with more than 100 owners', () => {
  test.use({ teams: 200, environments: { all: [{ name: 'Sandbox', apiBase: '/v2' }, { name: 'Stage', apiBase: '/stage' }] } });

  test('an export says how many it lacks, and the look-up asks first and can be stopped', async ({ app }) => {
    await withAnOwnerEach(app);
    await app.open('/overview?owners=1');
    await expect(app.status('The owners of 180 teams are not known')).toBeVisible();
    await app.download('Export CSV');
    await expect(app.alert('The export lacks the owners’ details of 180 teams')).toBeVisible();

    const held = await app.hold('GET', /^\/users\/00000000/);
    await app.button('Look up 180 owners').click();
    await held.arrived;
    await app.button('Stop').click();
    held.release();
    await expect(app.status(/The owners of 17\d teams are not known/)).toBeVisible();
    await app.button('Resume').click();
    await expect(app.button('Stop')).toBeHidden();
    expect(linesOf(await app.download('Export CSV')).filter((row) => row.includes('@example.com'))).toHaveLength(180);
    expect(app.sent('GET', /^\/users\/00000000/)).toHaveLength(180);
  });

  test('owners that come into view are remembered without a job, also past a change of environment', async ({ app, page }) => {
    await withAnOwnerEach(app);
    await app.open('/teams?owners=1');
    await expect(app.button(/^Look up \d+ owners/)).toBeVisible();
    await page.locator('main .scroller').evaluate((list) => (list.scrollTop = list.scrollHeight));
    const lastRow = page.locator('main tr[aria-rowindex="181"]');
    await expect(lastRow).toContainText('@example.com');
    const [address] = (await lastRow.innerText()).match(/[\w-]+@example\.com/);
    await expect.poll(() => app.stored()).toContain(address);

    await app.field('Environment').selectOption('Stage');
    await expect(app.field('Access token')).toBeVisible();
    expect(await app.stored()).toContain(address);
  });
});

test.describe('with only the six calls', () => {
  test.use({ flags: ['--core-only'] });

  test('the columns, the export and Copy addresses say that owners cannot be looked up', async ({ app }) => {
    await app.open('/teams?owners=1');
    await expect(app.status('This server cannot look users up')).toBeVisible();
    await app.download('Export CSV');
    await expect(app.alert('of 18 teams. This server cannot look users up')).toBeVisible();
    await app.field('Select all').check();
    await app.button('Copy addresses').click();
    await expect(app.dialog).toContainText('This server cannot look users up');
    await expect(app.button('Copy')).toBeDisabled();
    expect(lookUps(app)).toBe(0);
  });
});
