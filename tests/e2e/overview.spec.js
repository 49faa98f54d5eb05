import { expect, test } from './support/fixtures.js';

const tile = (app, label) => app.page.getByRole('button', { name: new RegExp(`^${label} [\\d,]+$`) });
const reads = (app) => app.sent('GET', /^\/teams\/.|accountsettings/).length;

test('a small portal is read by itself, and the counts match the server', async ({ app, page, sandbox }) => {
  const [over, soon] = [[], []];
  for (const { slug, id, name } of await sandbox.call('GET', '/teams')) {
    const { storageStats: stats } = await sandbox.team(slug);
    const settings = await sandbox.call('GET', `/administration/teams/${id}/accountsettings`);
    const days = (setting) => (setting.expirationDate ? (Date.parse(`${setting.expirationDate}Z`) - Date.now()) / 864e5 : Infinity);
    const limit = (key) => Number(settings.find((setting) => setting.settingName === key && days(setting) > 0).value);
    if (stats.usedSpace > stats.totalSpace || stats.numberOfProjects > limit('MaxProjects') || stats.numberOfMembers > limit('MaxTeamMembers')) over.push(name);
    if (settings.some((setting) => setting.value === 'true' && days(setting) > 0 && days(setting) < 30)) soon.push(name);
  }
  expect(Math.min(over.length, soon.length)).toBeGreaterThan(0);

  await app.open('/overview');
  await expect(app.status('read at')).toBeVisible();
  expect(reads(app)).toBe(36);
  await expect(page.locator('.chart').getByRole('button')).toHaveCount(12);
  for (const [label, names] of [['Over quota', over], ['Expiring in 30 days', soon]]) {
    await expect(tile(app, label)).toHaveText(`${label} ${names.length}`);
    await tile(app, label).click();
    await expect(app.names).toHaveText(names.sort((a, b) => a.localeCompare(b, 'en')));
  }

  await tile(app, 'Expiring in 30 days').click();
  await app.field('Setting').selectOption('MaxTeamGuests');
  await expect(app.rows).toHaveCount(3);
  await app.button('Name').click();
  const csv = await app.download('Export CSV');
  expect(csv.trim().split('\r\n').map((line) => line.split(',')[0])).toEqual(['Name', ...(await app.names.allTextContents())]);
  expect(csv).toContain('Projects: used,Projects: limit');
  await app.link('Nordlicht Bau').click();
  await expect(app.heading).toHaveText('Nordlicht Bau');
});

test('a team that could not be read is unknown, never fine', async ({ app, sandbox }) => {
  const mend = await app.intercept('GET', (await sandbox.team('nordlicht-bau')).id, (route) => route.fulfill({ status: 403 }));
  await app.open('/overview');
  await expect(app.status('17 of 18 read, 1 could not be read')).toBeVisible();
  await expect(tile(app, 'Unknown')).toHaveText('Unknown 1');
  await expect(app.row('Nordlicht Bau')).toContainText(/Unknown.*privilege/);
  await mend();
  await app.button('Retry failed').click();
  await expect(tile(app, 'Unknown')).toHaveText('Unknown 0');
});

test('a 429 pauses the reading, which then goes on by itself', async ({ app, page }) => {
  await page.clock.install();
  const mend = await app.intercept('GET', /accountsettings/, (route) => route.fulfill({ status: 429, headers: { 'Retry-After': '120' } }));
  await app.open('/overview');
  await expect(app.status('Paused')).toBeVisible();
  await expect.poll(() => reads(app)).toBe(8);
  await mend();
  await page.clock.fastForward(121_000);
  await expect(tile(app, 'Unknown')).toHaveText('Unknown 0');
});

test.describe('with a small allowance', () => {
  test.use({ teams: 110, flags: ['--rate-limit', '200'] });

  test('reading pauses while some is left for ordinary work', async ({ app, sandbox }) => {
    // Colleagues have used most of the hour's allowance.
    for (let used = 0; used < 140; used++) await sandbox.call('GET', '/user');
    await app.open('/overview');
    await expect(app.status('Paused')).toBeVisible();
    await app.names.first().click();
    await expect(app.fact('Account type')).toBeVisible();
  });
});

test.describe('with more than 100 teams', () => {
  test.use({ teams: 150 });

  test('it asks, and can be stopped and resumed', async ({ app }) => {
    await app.open('/overview');
    await expect(app.button('Read 135 teams')).toBeVisible();
    expect(reads(app)).toBe(0);
    const slow = await app.hold('GET', /accountsettings/);
    await app.button('Read 135 teams').click();
    await app.button('Stop').click();
    slow.release();
    await expect(app.status('Stopped: 4 of 135 read')).toBeVisible();
    await expect(tile(app, 'Unknown')).toHaveText('Unknown 131');
    await slow.stop();
    await app.button('Resume').click();
    await expect(tile(app, 'Unknown')).toHaveText('Unknown 0');
    expect(reads(app)).toBe(270);
  });
});

test.describe('where reading takes much of the allowance', () => {
  test.use({ teams: 150, flags: ['--rate-limit', '2000'] });

  test('it states the cost, and can be limited to the list’s filter', async ({ app }) => {
    await app.open('/teams?q=granit');
    await expect(app.rows).toHaveCount(8);
    await app.link('Overview').click();
    await expect(app.status('This takes about 270 of the')).toBeVisible();
    await app.link('Limit to the list’s filter (8)').click();
    await expect(app.status('8 of 8 teams · read at')).toBeVisible();
    expect(reads(app)).toBe(16);
  });
});
