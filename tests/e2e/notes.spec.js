import { previewStorage } from './support/changes.js';
import { expect, test } from './support/fixtures.js';
import { entryButton } from './support/jobs.js';

const writes = (app) => app.requests.filter(({ method }) => method !== 'GET');
const NEW_TEAM = 'Name,Owner\nSeeblick Holzbau,staff@example.com\n';

test.describe('where a note is required', () => {
  test.use({ environment: { requireNote: true } });

  /** Presses `button` without a note, which sends nothing, and then with one. */
  async function confirmWith(app, button, note) {
    const sent = writes(app).length;
    await app.button(button).click();
    await expect(app.alert('Enter a note')).toBeVisible();
    await expect(app.field('Note')).toBeFocused();
    expect(writes(app)).toHaveLength(sent);
    await app.fill({ Note: note });
    await app.button(button).click();
  }

  test('no kind of write leaves without one, and each entry shows its own', async ({ app }) => {
    await app.open('/new');
    await app.fill({ Name: 'Seeblick Bau', Owner: 'staff@example.com' });
    await confirmWith(app, 'Create team', 'T-create');
    await app.link('Edit').click();
    await app.fill({ 'Total storage': '900' });
    await confirmWith(app, 'Save', 'T-save');
    await app.button('Disable…').click();
    await confirmWith(app, 'Disable team', 'T-disable');
    await expect(app.dialog).toBeHidden();
    await app.link('History').click();
    await entryButton(app, 'Undo').first().click();
    await confirmWith(app, 'Change 1 team', 'T-undo');
    await expect(app.dialog).toBeHidden();
    await app.link('Import').click();
    await app.upload(NEW_TEAM);
    await confirmWith(app, 'Create 1 team', 'T-import');
    await expect(app.status('Finished: 1 of 1 done')).toBeVisible();
    await app.field('Update existing teams').check();
    await app.upload('Slug,Account type\nseeblick-bau,Premium\n');
    await confirmWith(app, 'Change 1 team', 'T-update');
    await expect(app.status('Finished: 1 of 1 done')).toBeVisible();
    await app.page.goto(`${app.url}/teams/seeblick-bau`);
    await app.button('Delete').click();
    await app.dialog.getByRole('textbox').first().fill('seeblick-bau');
    await confirmWith(app, 'Delete team', 'T-delete');
    await expect(app.heading).toHaveText('Teams');

    await app.link('History').click();
    await expect(app.rows).toHaveText(['delete', 'update', 'import', 'undo', 'disable', 'save', 'create'].map((kind) => new RegExp(`Note T-${kind}`)));
  });
});

test('a note has up to 500 characters, outlasts a reload in a draft, and stays text in the page and in exports', async ({ app, page }) => {
  const note = '=HYPERLINK("x") <img src=x> {n}';
  await app.open('/teams/nordlicht-bau/edit');
  await app.fill({ 'Total storage': '900', Note: 'x'.repeat(501) });
  await app.button('Save').click();
  await expect(app.alert('This has 501 characters')).toBeVisible();
  await app.fill({ Note: note });
  page.once('dialog', (prompt) => prompt.accept());
  await page.reload();
  await app.button('Save').click();
  await expect(app.link('Edit')).toBeVisible();
  expect(writes(app).map(({ body }) => body).join()).not.toContain('HYPERLINK');

  await page.goto(`${app.url}/history?q=hyperlink`);
  await expect(app.rows).toContainText([note]);
  expect(await app.download('Export CSV')).toContain(`"'=HYPERLINK(""x"") <img src=x> {n}"`);
});

test('a note goes along to Disable instead', async ({ app }) => {
  await app.open('/teams/nordlicht-bau');
  await app.button('Delete').click();
  await app.fill({ Note: 'SUP-7' });
  await app.button('Disable instead…').click();
  await expect(app.button('Disable team')).toBeVisible();
  await expect(app.field('Note')).toHaveValue('SUP-7');
});

test('an entry names its failed teams, and their retry starts from its note', async ({ app }) => {
  const mend = await app.intercept('PUT', /ostby/, (route) => route.fulfill({ status: 400 }));
  await app.open('/teams?q=bau');
  await expect(app.rows).toHaveCount(3);
  await previewStorage(app);
  await app.fill({ Note: 'SUP-1' });
  await app.button('Change 3 teams').click();
  await app.button('Done').click();
  await app.link('History').click();
  await expect(app.rows).toHaveText([/Juniper Bau, Nordlicht Bau, Østby Bau.*Failed: Østby Bau/]);
  await app.button('Details').click();
  await app.field('Only problems').check();
  await expect(app.dialog.locator('tbody tr')).toHaveText([/Østby Bau/]);
  await app.button('Close').click();

  await mend();
  await entryButton(app, 'Retry').click();
  await expect(app.field('Note')).toHaveValue('SUP-1');
  await app.fill({ Note: 'SUP-2' });
  await app.button('Change 1 team').click();
  await app.button('Done').click();
  await app.field('Search history').fill('SUP-2');
  await expect(app.rows).toHaveText([/^(?!.*Juniper).*Østby Bau.*1 of 3 teams.*SUP-2/]);
});
