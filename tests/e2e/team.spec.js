import { expect, STRANGER, test } from './support/fixtures.js';

test('a team shows its fields, its owner and its usage against the settings in force', async ({ app, page, context, sandbox }) => {
  const team = await sandbox.team('nordlicht-bau');
  await app.open('/');
  await app.link('Nordlicht Bau').click();
  await expect(app.fact('Owner')).toHaveText('Sample Staff (staff@example.com), Sandbox Portal');
  await expect(app.fact('Account type')).toHaveText('Premium');
  await expect(app.fact('May view members')).toHaveText('Yes');
  await expect(page.getByText(`${team.storageStats.numberOfProjects} of 10`, { exact: true })).toBeVisible();
  await expect(page.getByRole('meter')).toHaveCount(3);

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.button('Copy team id').click();
  await expect(app.status('Copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(team.id);
});

test('the connection string enters the page only step by step', async ({ app, page, sandbox }) => {
  const encoded = (await sandbox.team('nordlicht-bau')).teamWorksConnection;
  const everything = async () => (await page.content()) + (await app.stored());
  await app.open('/teams/nordlicht-bau');
  await expect(app.button('Reveal')).toBeVisible();
  expect(await everything()).not.toMatch(/db\.example/);
  expect(await everything()).not.toContain(encoded);
  await app.button('Reveal').click();
  await expect(app.fact('Connection string')).toContainText('User ID=team;Password=••••••••');
  expect(await everything()).not.toContain('made-up');
  await app.button('Show password').click();
  await expect(app.fact('Connection string')).toContainText('Password=made-up-nordlicht-bau');
  await app.button('Hide').click();
  await expect(app.fact('Connection string')).toHaveText('Reveal');
});

test('a team outside the list opens by slug or id and stays within reach', async ({ app, sandbox }) => {
  const team = await sandbox.create('Elsewhere', { owner: STRANGER });
  await app.open('/');
  await app.fill({ 'Search teams': 'elsewhere' });
  await app.link('Open “elsewhere” as a slug or id').click();
  await expect(app.heading).toHaveText('Elsewhere');
  await app.page.goto(`${app.url}/teams/${team.id.toUpperCase()}/members`);
  await expect(app.row('Owner')).toContainText(STRANGER);
  await app.link('Teams').click();
  await sandbox.call('DELETE', `/teams/${team.id}`);
  await app.link('Elsewhere').click();
  await expect(app.alert('not found')).toBeVisible();
  await app.link('Teams').click();
  await expect(app.rows).toHaveCount(18);
  await expect(app.link('Elsewhere')).toHaveCount(0);
});

test('the settings filter lives in the URL and goes to the server', async ({ app, page, sandbox }) => {
  const { id } = await sandbox.team('nordlicht-bau');
  await app.open('/teams/nordlicht-bau');
  await app.link('Account settings').click();
  await expect(app.rows).toHaveCount(6);
  await expect(app.row('MaxTeamMembers')).toContainText('25Never');
  await expect(app.row('ClashDetection')).toContainText('On');
  await expect(app.row('Expired')).toContainText('MaxProjects100');
  await expect(app.row('Soon')).toContainText('CreateRevisions');

  await app.field('MaxProjects').check();
  await app.fill({ 'Another setting name': 'a%20b&c' });
  await app.button('Add to filter').click();
  const query = '?settingName=MaxProjects&settingName=a%2520b%26c';
  await expect(page).toHaveURL(`${app.url}/teams/nordlicht-bau/settings${query}`);
  await page.reload();
  await expect(app.field('a%20b&c')).toBeChecked();
  await expect(app.rows).toHaveCount(2);
  expect(app.sent('GET', /accountsettings/).at(-1).path).toBe(`/administration/teams/${id}/accountsettings${query}`);
});

for (const timezoneId of ['Pacific/Honolulu', 'Pacific/Kiritimati']) {
  test.describe(timezoneId, () => {
    test.use({ timezoneId });

    test('a date without a zone is the same day', async ({ app }) => {
      await app.rewrite(/accountsettings/, () => [{ id: 'odd', settingName: 'New', value: 'true', expirationDate: '2016-11-04T00:00:00' }]);
      await app.open('/teams/nordlicht-bau/settings');
      await expect(app.row('New')).toContainText('Expired 4 Nov 2016');
      await expect(app.field('New')).toBeVisible();
    });
  });
}

test('members and projects are listed', async ({ app, sandbox }) => {
  await app.open('/teams/nordlicht-bau/members');
  await expect(app.row('Sample Staff')).toContainText('Owner');
  await expect(app.rows).toHaveCount((await sandbox.call('GET', '/nordlicht-bau/members')).length);
  await app.link('Projects').click();
  await expect(app.row('School')).toContainText('MB');
  await expect(app.row('School')).toContainText('–');
  await expect(app.row('Footbridge')).not.toContainText('–');
});

test('the shape of the SDK reads and saves', async ({ app, page }) => {
  await app.rewrite(/^\/teams\/nordlicht-bau$/, ({ id, slug, name, owner }) => ({
    id, slug, name, owner, status: 'Active', dataStorageStatus: 'Migrating', whiteList: false, rights: null,
    displayname: 'Nordlicht Bau GmbH, Mira', storageStats: { usedSpaceMB: 12.5, numberOfMembers: 1.0 },
  }));
  await app.open('/teams/nordlicht-bau');
  await expect(app.fact('Data storage')).toHaveText('Migrating');
  await expect(page.getByText('12.5 MB, no limit stated')).toBeVisible();
  await app.link('Edit').click();
  await expect(app.field('Data storage')).toHaveValue('Migrating');
  await app.fill({ Name: 'Renamed' });
  await app.button('Save').click();
  await expect(app.status('Saved')).toBeVisible();
  expect(JSON.parse(app.sent('PUT')[0].body)).toMatchObject({ dataStorageStatus: 'Migrating', whiteList: false });
});

for (const slug of ['50%', 'a%20b', 'ü', 'a+b', 'a/b', 'a?b', 'a#b']) {
  test(`the slug ${slug} opens, reloads and saves as the same team`, async ({ app, page, sandbox }) => {
    // The sandbox refuses such slugs, so its first team is passed off under this one.
    const alias = (team) => (team.slug === 'nordlicht-bau' ? { ...team, slug } : team);
    await app.rewrite(/^\/teams$/, (teams) => teams.map(alias));
    await page.route(`${app.url}/v2/teams/${encodeURIComponent(slug)}`, async (route) => {
      const response = await route.fetch({ url: `${app.url}/v2/teams/nordlicht-bau` });
      await route.fulfill(route.request().method() === 'GET' ? { json: alias(await response.json()) } : { response });
    });
    await app.open('/');
    await app.link('Nordlicht Bau').click();
    await expect(app.slug).toHaveText(slug);
    await app.link('Edit').click();
    await page.reload();
    await app.fill({ Name: 'Renamed' });
    await app.button('Save').click();
    await expect(page).toHaveURL(`${app.url}/teams/${encodeURIComponent(slug)}`);
    expect((await sandbox.team('nordlicht-bau')).name).toBe('Renamed');
  });
}

test.describe('on a server with only the six calls', () => {
  test.use({ flags: ['--core-only'], environment: { administration: true } });

  test('everything else works and each missing part says why', async ({ app, page, sandbox }) => {
    await app.open('/teams?scope=all');
    await expect(app.status('Showing your own teams')).toBeVisible();
    await app.link('Nordlicht Bau').click();
    await expect(app.fact('Owner')).toContainText('cannot look users up');
    await app.link('Members').click();
    await expect(app.alert('does not offer that call')).toBeVisible();
    await app.button('Disable…').click();
    await app.button('Disable team').click();
    await expect(app.status('Disabled “Nordlicht Bau”')).toBeVisible();

    await page.goto(`${app.url}/new`);
    await app.fill({ Name: 'Plain', Owner: STRANGER });
    await expect(app.status('The GUID will be used as it is')).toBeVisible();
    await app.button('Create team').click();
    await expect(app.heading).toHaveText('Plain');
    expect((await sandbox.team('plain')).owner).toBe(STRANGER);
  });
});
