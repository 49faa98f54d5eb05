import { previewStorage, storageOf } from './support/changes.js';
import { expect, test } from './support/fixtures.js';
import { entryButton } from './support/jobs.js';
import { load, valuesOf } from './support/workbooks.js';

test.use({ timezoneId: 'Asia/Kolkata' });

const BAU = ['juniper-bau', 'nordlicht-bau', 'ostby-bau'];

/** The rows of an exported workbook, each by its headers. */
async function exported(app, button) {
  const [headers, ...rows] = valuesOf((await load(await app.downloadBytes(button))).worksheets[0]);
  return rows.map((row) => Object.fromEntries(headers.map((header, column) => [header, row[column]])));
}

async function changeAll(app, count) {
  await app.open('/teams?q=bau');
  await expect(app.rows).toHaveCount(count);
  await previewStorage(app);
  await app.fill({ Note: 'SUP-41' });
  await app.button(`Change ${count} teams`).click();
  await app.button('Done').click();
  await app.link('History').click();
}

test('a search for one team shows, exports and undoes only its rows, and says so', async ({ app, sandbox }) => {
  await sandbox.create('Nordlicht Bau 2');
  const [before] = await storageOf(sandbox, ['nordlicht-bau']);
  const began = Date.now() - 1000;
  await changeAll(app, 4);
  await app.field('Search history').fill('nordlicht-bau');
  await expect(app.status('Only the rows of these teams are shown and exported')).toHaveText(/: Nordlicht Bau$/);
  const rows = await exported(app, 'Export Excel');
  expect(Object.keys(rows[0]).join()).toBe('When,Action,Team,Slug,Id,Field,Before,After,Result,Reason,Note,User,Environment,Sent at,Owner’s address,Lost');
  expect(rows).toMatchObject([{ Slug: 'nordlicht-bau', Note: 'SUP-41', User: 'Sample Staff (staff@example.com)', Environment: 'Sandbox' }]);
  expect(rows[0]['Sent at']).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\+05:30$/);
  expect([began, Date.parse(rows[0]['Sent at']), Date.now()].toSorted((a, b) => a - b)[1]).toBe(Date.parse(rows[0]['Sent at']));

  await entryButton(app, 'Undo').click();
  await expect(app.status('This undo covers only Nordlicht Bau. The rest of the entry’s 4 teams stay')).toBeVisible();
  await app.button('Cover the whole entry').click();
  await expect(app.status('This undo covers the whole entry, with its 4 teams')).toBeVisible();
  await app.button('Cancel').click();
  await entryButton(app, 'Undo').click();
  await app.button('Change 1 team').click();
  await expect(app.rows).toHaveText([/Undo/, /Undone/]);
  expect(await storageOf(sandbox, BAU)).toEqual([777, before, 777]);
  await app.field('Search history').fill('');
  await expect(app.rows.last()).toContainText('Undone for one team');
});

test('a team’s own tab exports its rows, and days narrow the history by the user’s calendar', async ({ app, page }) => {
  // In India, this is already the next day.
  const day = new Date().toISOString().slice(0, 10);
  const nextDay = new Date(Date.parse(day) + 86_400_000).toISOString().slice(0, 10);
  await page.clock.setFixedTime(`${day}T20:00:00Z`);
  await changeAll(app, 3);
  await app.fill({ To: day });
  await expect(page.getByText('Nothing matches')).toBeVisible();
  await app.fill({ From: nextDay, To: nextDay });
  await expect(app.rows).toHaveCount(1);

  await page.goto(`${app.url}/teams/ostby-bau/history`);
  expect(await exported(app, 'Export Excel')).toMatchObject([{ Slug: 'ostby-bau', 'Sent at': `${nextDay}T01:30:00+05:30` }]);
});

test('the preview of a delete is exported, and its entry keeps whom it concerned and what was lost', async ({ app, sandbox }) => {
  const { owner, storageStats } = await sandbox.team('juniper-bau');
  const { email } = await sandbox.call('GET', `/users/${owner}`);
  await app.open('/teams?q=bau');
  await expect(app.rows).toHaveCount(3);
  await app.field('Select all').check();
  await app.button('Delete…').click();
  await app.fill({ Note: 'SUP-9' });
  const preview = await exported(app, 'Export the preview as Excel');
  expect(preview.map((row) => row.Slug)).toEqual(BAU);
  expect(preview[0]).toMatchObject({ Projects: storageStats.numberOfProjects, 'Last activity': expect.stringContaining('days ago'), Note: 'SUP-9', 'Owner’s address': email });
  expect(app.sent('DELETE')).toEqual([]);

  await app.confirmDelete('3');
  await app.button('Done').click();
  await app.page.goto(`${app.url}/history?q=${email}`);
  const [row] = await exported(app, 'Export Excel');
  expect(row).toMatchObject({ Slug: 'juniper-bau', 'Owner’s address': email });
  expect(row.Lost).toMatch(new RegExp(`^Projects: ${storageStats.numberOfProjects}; Members: ${storageStats.numberOfMembers}; Storage: .*B; Last activity: \\d{4}-`));
});

for (const [button, name] of [['Export the preview as Excel', 'preview.xlsx'], ['Export the preview as CSV', 'preview.csv']]) {
  for (const locale of ['en-GB', 'de-DE']) {
    test(`${name}, exported in ${locale}, is applied through the import and changes nothing else`, async ({ app, page, sandbox }) => {
      await app.open('/teams?q=bau');
      await expect(app.rows).toHaveCount(3);
      const isGerman = locale === 'de-DE';
      if (isGerman) await app.field('Language').selectOption('de');
      const words = (english, german) => (isGerman ? german : english);
      await app.field(words('Select all', 'Alle auswählen')).check();
      await app.button(words('Edit…', 'Bearbeiten …')).click();
      await app.field(words('Field', 'Feld')).selectOption('total-storage');
      await app.field(words('New value', 'Neuer Wert')).fill('777');
      const file = await app.downloadBytes(words(button, name.endsWith('csv') ? 'Vorschau als CSV exportieren' : 'Vorschau als Excel exportieren'));
      await page.keyboard.press('Escape');
      if (isGerman) await app.field('Sprache').selectOption('en');
      expect(app.sent('PUT')).toEqual([]);

      await sandbox.call('PUT', '/teams/juniper-bau', { name: 'Renamed since' });
      await sandbox.call('PUT', '/teams/ostby-bau', { totalStorage: 123 });
      await app.link('Import').click();
      await app.field('Update existing teams').check();
      await app.upload(file, name);
      // Only a workbook knows the values that the preview started from.
      const isWorkbook = name.endsWith('xlsx');
      await app.button(`Change ${isWorkbook ? 2 : 3} teams`).click();
      await expect(app.status('Finished')).toBeVisible();
      expect(await storageOf(sandbox, BAU)).toEqual([777, 777, isWorkbook ? 123 : 777]);
      expect((await sandbox.team('juniper-bau')).name).toBe('Renamed since');
    });
  }
}
