import { addFilter } from './support/changes.js';
import { expect, test } from './support/fixtures.js';
import { updateFrom } from './support/jobs.js';

const chip = (app, words) => app.button(`Remove the filter “${words}”`);
const publicWrite = (app) => app.page.getByRole('button', { name: /^Public write \d/ });

async function namesWhere(sandbox, matches) {
  const teams = await Promise.all((await sandbox.call('GET', '/teams')).map(({ slug }) => sandbox.team(slug)));
  const names = teams.filter(matches).map(({ name }) => name);
  expect(names.length).toBeGreaterThan(0);
  return names.sort((a, b) => a.localeCompare(b, 'en'));
}

test('filters combine, get a column, stand in the URL, and are saved as a view', async ({ app, page, sandbox }) => {
  const free = await namesWhere(sandbox, (team) => team.accountType === 'Free');
  const freeAndLarge = await namesWhere(sandbox, (team) => team.accountType === 'Free' && team.totalStorage >= 10_000);
  expect(freeAndLarge.length).toBeLessThan(free.length);
  await app.open('/overview');
  await addFilter(app, 'Account type', 'free');
  await expect(app.names).toHaveText(free);
  await addFilter(app, 'Total storage', 'lots', 'is at least');
  await expect(app.alert('Enter a whole number')).toBeVisible();
  await app.fill({ Value: '10.000' });
  await app.button('Apply').click();
  await expect(app.names).toHaveText(freeAndLarge);
  await expect(page.locator('th')).toContainText(['Name', 'Account type', 'Total storage', 'Last read']);
  await expect(app.rows.first()).toContainText('Free');
  expect((await app.download('Export CSV')).split('\r\n').slice(0, 2)).toEqual([expect.stringMatching(/,Account type,Total storage,Owner’s name,/), expect.stringMatching(/,Free,\d+,/)]);

  await page.getByText('Views').click();
  await app.fill({ 'Save this view as': 'Large and free' });
  await app.button('Add view').click();
  await page.reload();
  await expect(app.names).toHaveText(freeAndLarge);
  await chip(app, 'Total storage is at least 10,000 MB').click();
  await expect(app.names).toHaveText(free);
  await page.getByText('Views').click();
  await app.button('Large and free').click();
  await expect(app.names).toHaveText(freeAndLarge);
});

test("a setting's value and its expiry filter too", async ({ app, sandbox }) => {
  const settings = new Map();
  for (const { id } of await sandbox.call('GET', '/teams')) settings.set(id, await sandbox.call('GET', `/administration/teams/${id}/accountsettings`));
  const clash = (team) => settings.get(team.id).find(({ settingName }) => settingName === 'ClashDetection');
  const day = (ahead) => new Date(Date.now() + ahead * 864e5).toISOString().slice(0, 10);
  const isOn = (team) => clash(team).value === 'true' && (clash(team).expirationDate ?? '9999') > day(-1);
  await app.open('/overview');
  await addFilter(app, 'ClashDetection', 'Yes');
  await expect(app.names).toHaveText(await namesWhere(sandbox, isOn));
  await addFilter(app, 'ClashDetection: expires', day(20));
  await expect(app.names).toHaveText(await namesWhere(sandbox, (team) => isOn(team) && (clash(team).expirationDate ?? '9999') < day(21)));
});

test('teams that everyone can write to are a finding, which follows the change that mends it', async ({ app }) => {
  await app.open('/overview');
  await expect(publicWrite(app)).toHaveText('Public write 1');
  await publicWrite(app).click();
  await expect(app.names).toHaveText(['Lindwurm Planung']);
  await app.field('Select all').check();
  await app.button('Edit…').click();
  await app.field('Field').selectOption('Public write');
  await app.button('Change 1 team').click();
  await expect(publicWrite(app)).toHaveText('Public write 0');
});

test("a filtered overview's workbook comes back without reverting a colleague", async ({ app, sandbox }) => {
  await app.open('/overview?show=public-write');
  await expect(app.status('1 of 18 teams · read at')).toBeVisible();
  const workbook = await app.downloadBytes('Export Excel');
  await sandbox.call('PUT', '/teams/lindwurm-planung', { public: { read: false, write: false } });
  await updateFrom(app, workbook);
  await expect(app.button('Change 0 teams')).toBeDisabled();
});

test('a filter in the URL that means nothing is pointed out', async ({ app }) => {
  await app.open('/overview?where=colour:is:red');
  await expect(app.status('cannot be read, so it is left out: colour:is:red')).toBeVisible();
  await app.button('Remove it').click();
  await expect(app.status('cannot be read')).toHaveCount(0);
});

test.describe('with more teams than are read unasked', () => {
  test.use({ teams: 150 });

  test('unread teams are counted apart, and never pass for no match', async ({ app, sandbox }) => {
    await app.open('/overview');
    await addFilter(app, 'Public write', 'Yes');
    await expect(app.status('135 teams are not read yet')).toBeVisible();
    await expect(app.page.getByText('No match is known yet')).toBeVisible();
    await app.intercept('GET', /teams\/nordlicht-bau$/, (route) => route.fulfill({ status: 403 }));
    await app.button('Read 135 teams').click();
    await expect(app.status('One team is not read yet')).toBeVisible();
    await expect(app.names).toHaveText(await namesWhere(sandbox, (team) => team.public.write));
    await app.button('Show these teams').click();
    await expect(app.names).toHaveText(['Nordlicht Bau']);
  });
});
