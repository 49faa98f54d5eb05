// Steps that the tests of editing many, history and undo share.
import { expect } from './fixtures.js';
import { load } from './workbooks.js';

export const GRANIT = ['granit-architekten', 'granit-engineering', 'granit-tragwerk'];

export const storageOf = (sandbox, slugs = GRANIT) => Promise.all(slugs.map(async (slug) => (await sandbox.team(slug)).totalStorage));

export const change = (app, hasText) => app.dialog.locator('tbody tr').filter({ hasText });

/** Previews a new total storage for all teams in view. */
export async function previewStorage(app, value = '777') {
  await app.field('Select all').check();
  await app.button('Edit…').click();
  await app.field('Field').selectOption('Total storage');
  await app.field('New value').fill(value);
}

export async function rename(app, name) {
  await app.link('Edit').click();
  await app.fill({ Name: name });
  await app.button('Save').click();
  // The heading follows the read-back, a moment before the save is recorded and the form is left.
  await expect(app.link('Edit')).toBeVisible();
  await expect(app.heading).toHaveText(name);
}

export async function addFilter(app, field, value, comparison) {
  await app.button('Add filter…').click();
  await app.field('Field').selectOption({ label: field });
  if (comparison) await app.field('Comparison').selectOption(comparison);
  if (['Yes', 'No'].includes(value)) await app.field('Value').selectOption(value);
  else await app.fill({ Value: value });
  await app.button('Apply').click();
}

/** Gives the workbook with all fields of the three Granit teams. */
export async function exportGranit(app) {
  await app.open('/teams?q=granit');
  await expect(app.rows).toHaveCount(3);
  await app.button('Export all fields…').click();
  return load(await app.downloadBytes('Read 3 teams and export'));
}
