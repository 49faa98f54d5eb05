import { expect, MEMBER, test } from './support/fixtures.js';

const HOUR = 3_600_000;
const tile = (app, label) => app.page.getByRole('button', { name: new RegExp(`^${label} [\\d,]+$`) });
const settingsRead = (app) => app.sent('GET', /accountsettings/).map(({ path }) => path.split('/')[3]);
const databases = (page) => page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name));

async function readSome(app, teams) {
  await app.intercept('GET', /accountsettings/, (route) => settingsRead(app).length <= teams && route.fallback());
  await app.button('Read 135 teams').click();
  await expect(app.page.getByText(`${teams} of 135 read`)).toBeVisible();
  await expect(app.page.getByText('Time left')).toBeVisible();
  await app.page.goto('about:blank');
  await app.page.unrouteAll({ behavior: 'ignoreErrors' });
}

test.describe('with more than 100 teams', () => {
  test.use({ teams: 150 });

  test('readings outlast a reload and reach a new tab, with their age, for seven days', async ({ app, page }) => {
    await app.open('/overview');
    await app.button('Read 135 teams').click();
    await expect(app.status('read at')).toBeVisible();
    const over = await tile(app, 'Over quota').textContent();
    const tab = await app.newTab('/overview');
    await expect(tile(tab, 'Over quota')).toHaveText(over);
    await expect(tab.rows.first()).toContainText('Just now');
    expect(settingsRead(tab)).toEqual([]);

    await page.clock.setSystemTime(Date.now() + 50 * HOUR);
    await page.reload();
    await expect(app.rows.first()).toContainText('2 days ago');
    await expect(app.button('Read 135 teams')).toBeVisible();
    expect(settingsRead(app)).toHaveLength(135);
    await page.clock.setSystemTime(Date.now() + 170 * HOUR);
    await page.reload();
    await expect(app.button('Read 135 teams')).toBeVisible();
    await expect(tile(app, 'Unknown')).toHaveText('Unknown 135');
    await tab.page.reload();
    await expect(tab.button('Read 135 teams')).toBeVisible();
  });

  test('reading resumes with the unread teams, and then takes the oldest', async ({ app, page }) => {
    await app.open('/overview');
    await readSome(app, 12);
    const earlier = settingsRead(app).slice(0, 12);
    app.requests.length = 0;
    await page.goto(`${app.url}/overview`);
    await expect(app.button('Read 123 teams')).toBeVisible();
    await app.button('Read again').click();
    await expect(app.button('Read 135 teams')).toBeVisible();
    await expect(tile(app, 'Unknown')).toHaveText('Unknown 123');
    await app.button('Read 135 teams').click();
    await expect(app.status('read at')).toBeVisible();
    expect(Math.min(...earlier.map((id) => settingsRead(app).indexOf(id)))).toBeGreaterThanOrEqual(120);
  });

  test.describe('and no rate-limit headers', () => {
    test.use({ flags: ['--no-rate-headers'] });

    test('two tabs read each team once, and count against one allowance', async ({ app }) => {
      // Half of the hour's allowance is gone, so that the cost is worth stating. No console has run that could store over it.
      await app.page.goto(`${app.url}/icon.svg`);
      await app.page.evaluate(() => localStorage.setItem('team-console:allowance:/v2', JSON.stringify({ version: 1, data: `5000 2500 ${Date.now()}` })));
      await app.open('/overview');
      await expect(app.status(/of the 2,4\d\d requests that are left/)).toBeVisible();
      const tabs = [app, await app.newTab('/overview')];
      const holds = await Promise.all(tabs.map((tab) => tab.hold('GET', /accountsettings/)));
      for (const tab of tabs) await tab.button('Read 135 teams').click();
      for (const hold of holds) hold.release();
      for (const tab of tabs) await expect(tab.status('read at')).toBeVisible();
      expect(tabs.flatMap(settingsRead)).toHaveLength(135);
      for (const tab of [...tabs, await app.newTab('/overview')]) {
        await tab.button('Read again').click();
        await expect(tab.status(/of the 2,2[0-2]\d requests that are left/)).toBeVisible();
      }
    });
  });

  test.describe('in the whole portal', () => {
    test.use({ environment: { administration: true }, flags: ['--used-space-in-bytes'] });

    test('counts show before any team is read, and settings with every limit are the only request', async ({ app, sandbox }) => {
      const listed = (await sandbox.allTeams()).find(({ name }) => name === 'Alpenglühn Architekten');
      await app.rewrite(/accountsettings/, (settings) => [...settings, { settingName: 'MaxStorage', value: '1' }]);
      await app.open('/overview?scope=all');
      await expect(app.row(listed.name).first().locator('td')).toContainText(['Active', new RegExp(`^${listed.countProjects}$`), new RegExp(`^${listed.countMembers}$`)]);
      expect(settingsRead(app)).toEqual([]);
      await app.button('Read 150 teams').click();
      await expect(tile(app, 'Over quota')).toHaveText('Over quota 150');
      expect(app.sent('GET', /^\/teams\/./).length).toBeLessThanOrEqual(8);
    });
  });
});

test('what is new since the reading before is marked, and can be filtered by', async ({ app, page, sandbox }) => {
  await app.open('/overview');
  await expect(app.status('read at')).toBeVisible();
  await expect(page.getByText('New since')).toHaveCount(0);
  await sandbox.call('PUT', '/teams/granit-tragwerk', { totalStorage: 1 });
  await app.button('Read again').click();
  await app.button('New since the last reading (1)').click();
  await page.reload();
  await expect(app.rows).toHaveText([/New since the last reading: Over quota.*Granit Tragwerk/]);
});

test('a write updates its team’s reading, even from a tab that never opened the overview', async ({ app }) => {
  await app.open('/overview');
  await expect(app.status('read at')).toBeVisible();
  await expect(app.row('Granit Tragwerk')).not.toContainText('Over');
  const tab = await app.newTab('/teams/granit-tragwerk/edit');
  await tab.fill({ 'Total storage': '1' });
  await tab.button('Save').click();
  await expect(app.row('Granit Tragwerk')).toContainText(/of 1\sMB.*Over/);
  expect(settingsRead(app)).toHaveLength(18);
});

test('another user sees none of the readings, and sign-out removes them', async ({ app, page, sandbox }) => {
  await sandbox.grant('short');
  await app.open('/overview', 'short');
  await expect(app.status('read at')).toBeVisible();
  await sandbox.grant('short', 0);
  const slow = await app.hold('GET', /accountsettings/);
  await page.reload();
  await app.signIn(MEMBER);
  await slow.arrived;
  await expect(tile(app, 'Unknown')).toHaveText('Unknown 3');
  expect(await databases(page)).toContain('team-console:readings:/v2');
  await app.button('Sign out').click();
  slow.release();
  await expect.poll(() => databases(page)).not.toContain('team-console:readings:/v2');
  app.requests.length = 0;
  await app.signIn();
  await expect.poll(() => settingsRead(app).length).toBe(18);
});

test.describe('with 25,000 teams', () => {
  test.use({ teams: 25_000, environment: { administration: true } });

  test('the list is sorted, searched and exported in steps, to the right result', async ({ app, sandbox }) => {
    const teams = await sandbox.allTeams();
    const last = await sandbox.create('Aaa Last Slug', { slug: 'zzzz' });
    await app.open('/teams?scope=all&sort=-slug');
    await expect(app.status('25,001 teams')).toBeVisible();
    await expect(app.rows.first()).toContainText(/Aaa Last Slug.*Online/);
    expect((await app.download('Export CSV')).trim().split('\r\n')).toHaveLength(25_002);
    await app.button('Status').click();
    await expect(app.status('25,001 teams')).toBeVisible();
    await expect(app.names.first()).toHaveText(last.name);
    await app.fill({ 'Search teams': teams[24_000].id.toUpperCase() });
    await expect(app.names).toHaveText([teams[24_000].name]);
  });
});
