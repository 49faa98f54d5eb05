// What a screen says is true, and is said to a support person. tests/screens checks that it can be seen.
import { change, GRANIT, previewStorage } from './support/changes.js';
import { APPLICATION_ID, expect, STRANGER, test } from './support/fixtures.js';
import { entryButton, expectFinished } from './support/jobs.js';

const TEAM = '/teams/nordlicht-bau';

test.use({ teams: 60 });

test('an earlier success is gone when a save is refused', async ({ app }) => {
  await app.open(`${TEAM}/edit`);
  await app.fill({ Name: 'First' });
  await app.button('Save').click();
  await app.link('Edit').click();
  await app.intercept('PUT', /teams/, (route) => route.fulfill({ status: 403 }));
  await app.fill({ Name: 'Second' });
  await app.button('Save').click();
  await expect(app.alert('Sign in as portal staff, or ask whoever runs this console')).toBeFocused();
  expect(await app.status('Saved').count()).toBe(0);
});

test('a conflict shows the value that would be saved', async ({ app, sandbox }) => {
  await app.open(`${TEAM}/edit`);
  await app.fill({ Name: 'Mine' });
  await sandbox.call('PUT', TEAM, { name: 'Theirs' });
  await app.button('Save').click();
  await expect(app.fact('Yours')).toHaveText('Mine');
  await app.fill({ Name: 'Mine, and theirs' });
  await expect(app.fact('Yours')).toHaveText('Mine, and theirs');
  await app.button('Keep mine').click();
  await app.button('Save').click();
  await expect(app.link('Edit')).toBeVisible();
  await expect(app.heading).toHaveText('Mine, and theirs');
});

test('reading for a preview cannot be taken for the change’s result, and states no small cost', async ({ app, sandbox }) => {
  await app.open('/teams?q=granit');
  await expect(app.rows).toHaveCount(3);
  await sandbox.call('DELETE', `/teams/${(await sandbox.team(GRANIT[0])).id}`);
  await previewStorage(app);
  await expect(app.status('2 of 3 read, 1 could not be read.')).toBeVisible();
  await expect(app.dialog).not.toContainText(/Finished|done|request/);
});

test('an undo’s only conflict is announced, and counted in the job and the history', async ({ app, sandbox }) => {
  await app.open('/teams?q=granit');
  await previewStorage(app);
  await app.button('Change 3 teams').click();
  await app.button('Done').click();
  await sandbox.call('PUT', `/teams/${GRANIT[2]}`, { totalStorage: 42 });
  await app.link('History').click();
  await entryButton(app, 'Undo').click();
  await expect(app.status('Someone else has changed one of these fields too.')).toBeVisible();
  await app.button('Change 2 teams').click();
  await expectFinished(app, '2 of 3 done, 1 skipped');
  await app.button('Done').click();
  await expect(app.rows.first()).toContainText('2 of 3 done, 1 skipped');
  await entryButton(app, 'Details').click();
  await expect(change(app, GRANIT[2])).toContainText('has since been changed to 42');
});

test('the usual account types are offered, and any other is pointed out', async ({ app }) => {
  await app.open('/teams?q=granit');
  await app.field('Select all').check();
  await app.button('Edit…').click();
  await app.fill({ 'New value': 'Premuim' });
  await expect(app.status('“Premuim” is not one of the usual account types')).toBeVisible();
  await app.button('Premium').click();
  await expect(app.field('New value')).toHaveValue('Premium');
  await expect(app.status('usual account types')).toHaveCount(0);
  await app.button('Cancel').click();
  await app.link('Import').click();
  await app.upload(`Name;Owner;Account type\nSeeblick;${STRANGER};Fre`);
  await expect(app.status('“Fre” is not one of the usual account types')).toBeVisible();
});

test('stepping through a column’s uses leaves the other columns alone', async ({ app, page }) => {
  const file = `Name;Owner;Notes\nSeeblick;${STRANGER};seeblick-1`;
  await app.open('/import');
  await app.upload(file);
  await app.field('Use “Notes” as').focus();
  await page.keyboard.press('ArrowDown');
  await expect(app.status('Columns A (Name) and C (Notes) mean the same')).toBeVisible();
  await page.keyboard.press('ArrowDown');
  await expect(app.status('Columns B (Owner) and C (Notes) mean the same')).toBeVisible();
  await app.upload(file);
  await expect(app.field('Use “Notes” as')).toHaveValue('none');
  await app.field('Use “Notes” as').focus();
  for (const use of ['name', 'owner', 'slug']) {
    await page.keyboard.press('ArrowDown');
    await expect(app.field('Use “Notes” as')).toHaveValue(use);
  }
  await expect(app.rows).toHaveText([/Seeblick.*seeblick-1.*Will be created/]);
});

test('settings are found in any case and several at once, and offline no excluded row stays', async ({ app, context }) => {
  await app.open(`${TEAM}/settings`);
  await app.fill({ 'Another setting name': 'maxteammembers, clash detection' });
  await app.button('Add to filter').click();
  await expect(app.rows).toHaveText([/MaxTeamMembers/, /ClashDetection/]);
  await context.setOffline(true);
  await app.field('ClashDetection').uncheck();
  await expect(app.alert('offline')).toBeVisible();
  await expect(app.rows).toHaveText([/MaxTeamMembers/]);
  await app.field('MaxProjects').check();
  await app.field('MaxTeamMembers').uncheck();
  await expect(app.rows).toHaveCount(0);
  await expect(app.page.getByText('No settings')).toHaveCount(0);
});

test('a sign-out during a save is not called an expiry', async ({ app }) => {
  const { arrived, release } = await app.hold('PUT', /teams/);
  await app.open(`${TEAM}/edit`);
  await app.fill({ Name: 'Late' });
  await app.button('Save').click();
  await arrived;
  await app.button('Sign out').click();
  release();
  await expect(app.alert('You have signed out.')).toBeVisible();
  await expect(app.page.getByText('expired')).toHaveCount(0);
});

for (const [flags, byAddress, byId] of [
  [[], 'No user has this address', 'There is no such user'],
  [['--core-only'], 'This server cannot look users up', 'This server cannot look users up'],
]) {
  test.describe(`with the flags [${flags}]`, () => {
    test.use({ flags });

    test(`an unknown owner reads “${byAddress}”`, async ({ app }) => {
      await app.open('/new');
      await app.fill({ Owner: 'nobody@example.com' });
      await expect(app.status(byAddress)).toBeVisible();
      await app.fill({ Owner: STRANGER });
      await expect(app.status(`${byId}. The GUID will be used as it is.`)).toBeVisible();
    });
  });
}

test.describe('with sign-in by password', () => {
  test.use({ environment: { applicationId: APPLICATION_ID } });

  test('Sign in takes the e-mail address and the password where no token is typed', async ({ app, page }) => {
    await page.goto(app.url);
    await app.fill({ 'E-mail': 'staff@example.com', Password: 'sandbox' });
    await app.button('Sign in').click();
    await expect(app.heading).toHaveText('Teams');
  });
});

test('a month’s bar filters the overview by that month', async ({ app, page }) => {
  await app.open('/overview');
  await expect(app.status('read at')).toBeVisible();
  const bar = page.getByRole('button', { name: /^\w+ \d{4}: [1-9]/ }).first();
  const [, month, teams] = (await bar.getAttribute('aria-label')).match(/(.*): (\d+)/);
  await bar.click();
  await expect(app.rows).toHaveCount(Number(teams));
  expect(Number(teams)).toBeLessThan(54);
  await page.reload();
  await expect(app.rows).toHaveText(Array(Number(teams)).fill(new RegExp(`${month.slice(0, 3)}\\w* ${month.slice(-4)}`)));
  await app.button(`Remove the filter “Expires in ${month}”`).click();
  await expect(app.rows).toHaveCount(54);
});

test.describe('with more teams than are read unasked', () => {
  test.use({ teams: 120 });

  test('the overview counts nothing before a read, marks a partial count, and reads a single team unasked', async ({ app, page, sandbox }) => {
    const overQuota = page.getByRole('button', { name: /^Over quota/ });
    await app.open('/overview');
    await expect(app.button('Read 108 teams')).toBeVisible();
    await expect(overQuota).toHaveText('Over quota –');
    await expect(page.getByRole('main')).not.toContainText(/Read again|Time left|request/);
    const { release } = await app.hold('GET', /^\/teams\/zinnober-bau$/);
    await app.button('Read 108 teams').click();
    await expect(overQuota).toHaveText(/^Over quota \d+ of 107 read$/);
    release();
    await expect(overQuota).toHaveText(/^Over quota \d+\s*$/);
    await sandbox.create('Seeblick');
    await page.reload();
    await expect(app.status(/109 of 109 teams · read at/)).toBeVisible();
  });
});

test('the export of all fields of one team asks no question', async ({ app }) => {
  await app.open('/teams?q=nordlicht-bau');
  await expect(app.rows).toHaveCount(1);
  expect((await app.downloadBytes('Export all fields…')).subarray(0, 2).toString()).toBe('PK');
});
