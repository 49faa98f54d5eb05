import { addFilter } from './support/changes.js';
import { expect, STAFF, test } from './support/fixtures.js';

const options = (app) => app.dialog.getByRole('option');

async function jumpTo(app, text) {
  await app.page.getByRole('button', { name: 'Jump to…' }).click();
  await app.dialog.getByRole('combobox').fill(text);
}

test('the palette and the list find the same team by name, slug, id or address', async ({ app, page, sandbox }) => {
  const { id, owner } = await sandbox.team('bruckenschlag-architekten');
  const { email } = await sandbox.call('GET', `/users/${owner}`);
  await app.open('/history');
  for (const search of [`Customer <${email}>`, 'bruecken', 'bruckenschlag\u2011architekten', id]) {
    await jumpTo(app, search);
    await expect(options(app).filter({ hasText: 'bruckenschlag-architekten' }).first()).toContainText('Brückenschlag Architekten');
    await page.keyboard.press('Escape');
    await page.goto(`${app.url}/teams?q=${encodeURIComponent(search)}`);
    await expect(app.names).toHaveText(['Brückenschlag Architekten']);
  }
});

test('near matches are links outside the table, so no selection reaches them', async ({ app, page }) => {
  await app.open('/teams');
  const near = page.getByRole('group', { name: 'Near matches' }).getByRole('link');
  for (const search of ['Nordlciht Bau', 'Nordlicht Bau GmbH']) {
    await app.field('Search teams').fill(search);
    await expect(near).toHaveText(['Nordlicht Bau']);
  }
  await app.field('Select all').click();
  await expect(app.rows).toHaveCount(0);
  await expect(app.button('Delete…')).toHaveCount(0);
  await jumpTo(app, 'Nordlciht Bau');
  await options(app).filter({ hasText: 'Near match' }).click();
  await expect(app.heading).toHaveText('Nordlicht Bau');
});

test('a mistyped slug that is opened leads on to its near matches', async ({ app, page }) => {
  await app.open('/teams?q=nordlciht-bau');
  await page.getByRole('link', { name: /^Open .*nordlciht-bau/ }).click();
  await expect(app.alert('not found')).toBeVisible();
  await page.getByRole('group', { name: 'Near matches' }).getByRole('link').click();
  await expect(app.heading).toHaveText('Nordlicht Bau');
});

test('an address that no listed team has can be looked up', async ({ app }) => {
  await app.open('/teams?q=mira.muster@example.com');
  await app.button('Look up “mira.muster@example.com”').click();
  await app.button('Show 1 team').click();
  await expect(app.names).toHaveText(['Meridian Architekten']);
});

test('a token with invisible characters signs in', async ({ app }) => {
  await app.open('/teams', `\u2068${STAFF.replace('staff', 'sta\u00adff')}\u2069`);
  await expect(app.rows).toHaveCount(18);
});

test('a saved filter counts its days from the day on which it is opened, and another takes several values', async ({ app, page }) => {
  const inDays = (days) => new Date(Date.now() + days * 86_400_000);
  await app.rewrite(/accountsettings/, () => [{ settingName: 'ClashDetection', value: 'true', expirationDate: inDays(20).toISOString() }]);
  await app.open('/overview');
  await addFilter(app, 'ClashDetection: expires', '14', 'within the next days');
  await expect(app.status('0 of 18 teams · read at')).toBeVisible();
  await page.clock.setFixedTime(inDays(10));
  await page.reload();
  await expect(app.status('18 of 18 teams')).toBeVisible();

  await app.button('Add filter…').click();
  await app.field('Field').selectOption('Data storage');
  await app.field('Comparison').selectOption('is any of');
  await app.field('Online').uncheck();
  for (const state of ['Offline', 'Preparing']) await app.field(state).check();
  await app.button('Apply').click();
  await expect(app.rows).toHaveCount(2);
  await expect(page.locator('.chip')).toHaveText(['ClashDetection: expires within the next 14 days', 'Data storage is any of Offline, Preparing']);
});

test.describe('with the list of all teams', () => {
  test.use({ environment: { administration: true } });

  test('a search in vain offers the whole portal, which then stays the scope', async ({ app, page }) => {
    await app.open('/teams?q=meridian');
    await app.link('Whole portal').click();
    await app.link('Meridian Architekten').click();
    await page.reload();
    await app.link('Overview').click();
    await expect(app.rows).toHaveCount(20);
    await app.field('Scope').selectOption('My memberships');
    await app.link('Teams').click();
    await expect(app.rows).toHaveCount(18);
  });
});

test.describe('with only the six calls', () => {
  test.use({ flags: ['--core-only'] });

  test('a search for an address says why it finds nothing', async ({ app, page }) => {
    await app.open('/teams?q=staff@example.com');
    await expect(page.getByText('This server cannot look addresses up')).toBeVisible();
  });
});
