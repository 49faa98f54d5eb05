// Steps that the tests of editing many, history and undo share.
import { expect } from './fixtures.js';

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
  await expect(app.heading).toHaveText(name);
}
