// Walks through every page and dialog, and calls `look` at each.
import { addFilter } from './changes.js';
import { expect } from './fixtures.js';
import { ORDERS } from './workbooks.js';

export async function tour(app, sandbox, look) {
  const { page } = app;
  const at = async (name, landmark) => {
    await expect(landmark.first()).toBeVisible();
    await look(name);
  };

  await page.goto(app.url);
  await at('sign-in', app.field('Access token'));
  await app.signIn();
  await app.field('Select Alpenglühn Engineering').check();
  await app.field('Select Brückenschlag Architekten').check();
  await at('list', app.row('Beispiel'));
  if (await app.button('Filters').isVisible()) for (const name of ['Account', 'Filters']) await app.button(name).click();
  await page.getByText('Views', { exact: true }).click();
  await at('views', app.field('Save this view as'));
  await app.button('Edit…').focus();
  await page.keyboard.press('Enter');
  await app.field('Field').selectOption('Total storage');
  await app.fill({ 'New value': '8000' });
  await app.button('Add another field').click();
  await at('edit-many', app.button('Change 2 teams'));
  await app.button('Change 2 teams').click();
  await app.button('Done').click();
  await app.button('Delete…').focus();
  await page.keyboard.press('Enter');
  await at('bulk', app.dialog);
  await app.confirmDelete('2');
  await at('bulk-done', app.button('Done'));
  await app.button('Done').click();
  await app.button('Find many…').click();
  await app.fill({ 'Slugs, ids or e-mail addresses': 'nordlicht-bau\nmira.muster@example.com\nnowhere' });
  await at('find', app.status('Not found'));
  await app.dialog.getByRole('button', { name: /^Show/ }).click();
  await at('found', app.row('Owned by'));
  await app.link('Teams').click();
  await app.field('Search teams').fill('nothing-like-it');
  await at('list-empty', page.getByText('No team matches'));
  await page.keyboard.press('Control+k');
  await page.keyboard.type('nord');
  await at('palette', app.dialog.getByRole('option', { name: /Nordlicht Bau/ }));
  await page.keyboard.press('Enter');

  await app.button('Reveal').click();
  await at('team', page.getByRole('meter'));
  await page.keyboard.press('?');
  await at('keys', app.dialog);
  await page.keyboard.press('Escape');
  for (const [tab, text] of [['Account settings', 'MaxProjects'], ['Members', 'Sample Staff'], ['Projects', 'School']]) {
    await app.link(tab).click();
    await at(tab.toLowerCase().replace(' ', '-'), app.row(text));
  }
  await app.button('Delete').click();
  await at('delete', app.dialog);
  await app.button('Cancel').click();
  await app.link('Edit').click();
  await app.fill({ Name: 'Nordlicht Hochbau' });
  await app.field('Public read').check();
  await at('edit', page.getByText('Every registered'));
  await sandbox.call('PUT', '/teams/nordlicht-bau', { name: 'Nordlicht Tiefbau' });
  await app.button('Save').click();
  await at('conflict', app.button('Keep mine'));
  await app.button('Take theirs').click();
  await sandbox.call('PUT', '/teams/nordlicht-bau', { name: 'Nordlicht Bau' });
  await app.button('Save').click();
  await at('saved', app.status('Saved'));
  await app.button('Dismiss').click();

  await app.link('Teams').click();
  await app.link('New team').click();
  await app.fill({ Name: 'Seeblick Holzbau', Owner: 'nobody' });
  await app.button('Create team').click();
  await at('new', app.alert('neither'));
  await app.button('Cancel').click();
  await app.link('Overview').click();
  await at('overview', app.status('read at'));
  await addFilter(app, 'Account type', 'Premium');
  await at('overview-filtered', app.row('Premium'));
  await app.button('Add filter…').click();
  await at('filter', app.button('Apply'));
  await app.button('Cancel').click();
  await app.link('Import').click();
  await at('import', app.field('Excel or CSV file'));
  await app.upload(ORDERS);
  await at('import-preview', app.button('Create 2 teams'));
  await app.button('Create 2 teams').click();
  await at('import-done', app.status('Finished'));
  await app.field('Update existing teams').check();
  await app.upload(Buffer.from('Slug;Name;Public read\nnordlicht-bau;Nordlicht S\xfcd;no\ngranit-tragwerk;;yes\nnirgends;;no', 'latin1'));
  await at('update', app.button('Change 2 teams'));
  await app.link('History').click();
  await at('history', app.row('Import'));
  await app.button('Details').first().click();
  await at('history-entry', app.dialog);
  await page.goto(`${app.url}/check`);
  await app.button('Run read-only checks').click();
  await at('check', app.button('Download report'));
  await page.goto(`${app.url}/teams/no-such-team`);
  await at('team-missing', app.alert('not found'));
  await page.goto(`${app.url}/nowhere`);
  await at('not-found', page.getByText('Page not found'));
}
