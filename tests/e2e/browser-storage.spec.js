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
  await expect(app.rows).toHaveText([/Second/, /First/]);
  await expect(app.status('History is not kept')).toHaveCount(0);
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

test('the browser is asked to keep the history once, at a quiet moment, and its prompt is explained', async ({ app, page }) => {
  await page.clock.install();
  await page.addInitScript(() => {
    navigator.storage.persist = () => {
      localStorage.asked = Number(localStorage.asked ?? 0) + 1;
      return new Promise((answer) => (window.answer = answer));
    };
  });
  const asked = () => page.evaluate(() => localStorage.asked);
  const { arrived, release } = await app.hold('PUT', /teams/);
  await app.open(`${TEAM}/edit`);
  await app.fill({ Name: 'First' });
  await app.button('Save').click();
  await arrived;
  await page.clock.runFor(5000);
  expect(await asked()).toBeUndefined();
  release();
  await expect(app.status('Your browser asks whether this site may keep data')).toBeVisible();
  await page.evaluate(() => window.answer(false));
  await expect(app.status('Your browser asks')).toHaveCount(0);

  await page.reload();
  await rename(app, 'Second');
  await page.clock.runFor(5000);
  expect(await asked()).toBe('1');
});
