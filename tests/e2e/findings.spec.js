import { change } from './support/changes.js';
import { clipboardOf, WITH_CLIPBOARD } from './support/clipboard.js';
import { expect, test } from './support/fixtures.js';

test.use(WITH_CLIPBOARD);

const findings = (app) => app.page.getByRole('region', { name: 'Findings' }).getByRole('listitem');
const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
const withProjects = (app, slug, ...days) => app.rewrite(new RegExp(`^/${slug}/projects`), () => days.map((ago) => ({ name: `P${ago}`, changed: inDays(-ago) })));

async function copySummary(app) {
  await app.button('Copy summary').click();
  await expect(app.status('Copied.')).toBeVisible();
  return clipboardOf(app);
}

test('a team says what is wrong with it, and the summary has the same for a ticket', async ({ app, sandbox }) => {
  const { id, storageStats, teamWorksConnection } = await sandbox.team('nordlicht-bau');
  const projects = storageStats.numberOfProjects;
  await sandbox.call('PUT', '/teams/nordlicht-bau', { dataStorageStatus: 'Offline', public: { read: true, write: true } });
  await app.rewrite(/accountsettings/, () => [
    { settingName: 'MaxProjects', value: String(projects) },
    { settingName: 'MaxStorage', value: '900000' },
    { settingName: 'ClashDetection', value: 'true', expirationDate: inDays(-3) },
    { settingName: 'CreateRevisions', value: 'true', expirationDate: inDays(10) },
  ]);
  await withProjects(app, 'nordlicht-bau', 400, 12);
  await app.open('/teams/nordlicht-bau');
  const full = `${projects} of ${projects} projects: no further one can be created.`;
  await expect(findings(app)).toContainText(['database is offline', full, 'ClashDetection expired on', 'CreateRevisions expires on', 'Public write is on']);
  await expect(app.page.locator('.marks').first()).not.toContainText('Active');
  await expect(app.fact('Last activity')).toContainText(/1[1-3] days ago/);

  await app.button('Reveal').click();
  const summary = await copySummary(app);
  for (const part of ['Nordlicht Bau (nordlicht-bau)', `- ${full}`, id, 'Sample Staff (staff@example.com), Sandbox Portal', `Projects: ${projects} of ${projects}`, 'Environment: Sandbox', `${app.url}/teams/nordlicht-bau`]) {
    expect(summary).toContain(part);
  }
  expect(summary).toMatch(new RegExp(`Last read: .*${new Date().getFullYear()}`));
  for (const secret of [teamWorksConnection, 'db.example.test', 'Password']) expect(summary).not.toContain(secret);
});

test('a new team is healthy in one line, and has a summary at once', async ({ app }) => {
  await app.open('/new');
  await app.fill({ Name: 'Seeblick Bau', Owner: 'mira.muster@example.com' });
  await app.button('Create team').click();
  await expect(findings(app)).toHaveText([/The team is active, its database is online/]);
  const summary = await copySummary(app);
  expect(summary).toContain('mira.muster@example.com');
  expect(summary).toContain('Last activity: No projects');
});

test('settings that are late or refused never pass for healthy', async ({ app, sandbox }) => {
  await sandbox.create('Seeblick');
  await app.intercept('GET', /accountsettings/, (route) => route.fulfill({ status: 403 }));
  const held = await app.hold('GET', /accountsettings/);
  await app.open('/teams/seeblick');
  await expect(app.fact('Account type')).toBeVisible();
  await expect(findings(app)).toHaveCount(0);
  await expect(app.button('Copy summary')).toBeDisabled();
  held.release();
  await expect(findings(app)).toContainText(['Nothing is wrong in what could be read', 'account settings could not be read']);
  await expect(app.page.locator('.tiles')).toContainText('0, limit not known');
});

test('a delete and a disable point out the teams that are still in use', async ({ app }) => {
  await withProjects(app, 'nordlicht-bau', 200);
  await withProjects(app, 'juniper-bau', 500, 30);
  await app.intercept('GET', /^\/ostby-bau\/projects/, (route) => route.fulfill({ status: 403 }));
  await app.open('/teams?q=bau');
  await expect(app.rows).toHaveCount(3);
  await app.field('Select all').check();
  await app.button('Delete…').click();
  await expect(app.fact('Last activity')).toContainText(/days ago; not known for one team/);
  await expect(app.status('“Juniper Bau” has worked within the last 90 days')).toBeVisible();
  await expect(change(app, 'Nordlicht Bau')).toContainText(/(199|200|201) days ago/);

  await app.button('Disable instead…').click();
  await expect(change(app, 'Juniper Bau')).toContainText(/Last activity: .*(29|30|31) days ago/);
  await expect(change(app, 'Østby Bau')).toContainText('Last activity: Not known');
  await expect(app.status('“Juniper Bau” has worked within the last 90 days')).toBeVisible();
});

test.describe('with more than 100 teams', () => {
  test.use({ teams: 130 });

  test('a disable reads no projects, and says so', async ({ app }) => {
    await app.open('/teams?status=Active');
    await expect(app.rows.first()).toBeVisible();
    await app.field('Select all').check();
    await app.button('Disable…').click();
    await expect(app.status('only where up to 100 teams')).toBeVisible();
    expect(app.sent('GET', /projects/)).toEqual([]);
  });
});

test.describe('with only the six calls', () => {
  test.use({ flags: ['--core-only'] });

  test('the summary and the delete say what cannot be known', async ({ app, sandbox }) => {
    await app.open('/teams/nordlicht-bau');
    const summary = await copySummary(app);
    expect(summary).toContain(`Owner: This server cannot look users up. [${(await sandbox.team('nordlicht-bau')).owner}]`);
    expect(summary).toContain('Last activity: Not known: the server does not list the projects.');
    await app.button('Delete').click();
    await expect(app.dialog).toContainText('the server does not list the projects');
  });
});
