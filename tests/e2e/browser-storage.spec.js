// How the console gets on with the browser's database.
import { rename } from './support/changes.js';
import { expect, test } from './support/fixtures.js';

const TEAM = '/teams/nordlicht-bau';

test('a transaction that another tab has stalled holds no save up, and no record is lost', async ({ app, context }) => {
  await app.open(TEAM);
  await rename(app, 'First');
  const stalled = await context.newPage();
  await stalled.goto(`${app.url}/icon.svg`);
  await stalled.evaluate(async () => {
    const opening = indexedDB.open('team-console');
    await new Promise((opened) => (opening.onsuccess = opened));
    const store = opening.result.transaction('history', 'readwrite').objectStore('history');
    const keepBusy = () => window.mayEnd || (store.get('').onsuccess = keepBusy);
    keepBusy();
  });
  await rename(app, 'Second');
  await app.link('History').click();
  await expect(app.status('History is not kept')).toBeVisible();
  await stalled.evaluate(() => (window.mayEnd = true));
  await app.link('Teams').click();
  await app.link('Second').click();
  await rename(app, 'Third');
  await app.link('History').click();
  await expect((await app.newTab('/history')).rows).toHaveText([/Third/, /Second/, /First/]);
});

test('a record is flushed to the disk before its request leaves', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.durabilities = [];
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (...entry) {
      if (this.name === 'history') window.durabilities.push(this.transaction.durability);
      return put.apply(this, entry);
    };
  });
  const { arrived } = await app.hold('PUT', /teams/);
  await app.open(`${TEAM}/edit`);
  await app.fill({ Name: 'Held' });
  await app.button('Save').click();
  await arrived;
  expect([...new Set(await page.evaluate(() => window.durabilities))]).toEqual(['strict']);
});
