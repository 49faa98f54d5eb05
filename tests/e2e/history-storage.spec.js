// The history's database when it is full, damaged or crowded, and what an earlier release has left in it.
import { readFileSync } from 'node:fs';
import { previewStorage } from './support/changes.js';
import { expect, test } from './support/fixtures.js';
import { entryButton, expectFinished } from './support/jobs.js';
import { restore } from './support/stored.js';

/** Runs `edit` on the history's object store, with all that is in it. */
const editDatabase = (page, edit, argument) =>
  page.evaluate(`(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await result(indexedDB.open('team-console'))).transaction('history', 'readwrite').objectStore('history');
    const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
    const outcome = (${edit})(store, keys.map((key, place) => [key, values[place]]), ${JSON.stringify(argument)});
    await new Promise((resolve) => (store.transaction.oncomplete = resolve));
    return outcome;
  })()`);

async function changeAll(app, value) {
  await previewStorage(app, value);
  await app.button('Change 18 teams').click();
  await expectFinished(app, '18 of 18 done');
  await app.button('Done').click();
}

test('a full storage is pointed out before a job is confirmed', async ({ app, page, context }) => {
  await app.open('/');
  const devtools = await context.newCDPSession(page);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin: app.url, quotaSize: 1 });
  await previewStorage(app);
  await expect(app.status('will not outlast the tab')).toBeVisible();
  await app.button('Change 18 teams').click();
  await expectFinished(app, '18 of 18 done');
});

test('damaged records are named, and the others can be undone', async ({ app, page }) => {
  await app.open('/');
  await changeAll(app);
  await editDatabase(page, (store, all) => all.filter(([, json]) => json.includes('777')).slice(3, 5).forEach(([key, json]) => store.put(json.slice(0, 50), key)));
  await page.goto(`${app.url}/history`);
  await expect(app.status('2 stored records are damaged')).toBeVisible();
  await expect(app.rows).toHaveText([/16 of 18 done, 2 unknown.*2 of its records are damaged or missing/]);
  await expect(app.rows).not.toContainText('Unfinished');
  await entryButton(app, 'Undo').click();
  await expect(app.button('Change 16 teams')).toBeEnabled();
});

test('a job reads no write in doubt but those of its own teams', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.valuesRead = 0;
    const getAll = IDBObjectStore.prototype.getAll;
    IDBObjectStore.prototype.getAll = function (...query) {
      const request = getAll.apply(this, query);
      request.addEventListener('success', () => (window.valuesRead += request.result.length));
      return request;
    };
  });
  await app.open('/');
  await changeAll(app);
  await editDatabase(page, (store, [[key]]) => {
    for (let n = 0; n < 3000; n++) {
      const entry = `0${Date.now()}-${n}`;
      const fields = [{ field: 'name', before: 'A', after: 'B', outcome: 'in-doubt' }];
      const record = { version: 2, entry, teamId: `t${n}`, slug: `t${n}`, name: 'A', fields, ending: 'unknown', triedAt: Date.now() };
      store.put(JSON.stringify(record), `${key.split(' ').slice(0, 2).join(' ')}\n${entry}\n000000`);
    }
  });
  await page.reload();
  await expect.poll(() => editDatabase(page, (_, all) => all.filter(([key]) => key.includes(' doubts ')).length)).toBe(3000);
  await page.reload();
  await changeAll(app, '778');
  expect(await page.evaluate(() => window.valuesRead)).toBeLessThan(100);
});

test.describe('with the jobs that 4260484 has left', () => {
  const RELEASE = 'tests/fixtures/4260484-jobs';
  const STORED = JSON.parse(readFileSync(`${RELEASE}/browser.json`, 'utf8'));
  const button = (app, row, start) => app.row(row).getByRole('button', { name: new RegExp(`^${start}`) });
  const orders = async (sandbox) => (await sandbox.allTeams()).map(({ name }) => name).filter((name) => name.startsWith('Order'));

  test.use({ database: `${RELEASE}/sandbox.sqlite` });
  test.beforeEach(async ({ app, page }) => {
    await restore(app, STORED);
    await page.goto(`${app.url}/history`);
    await expect(app.rows).toHaveText([/1 of 3 done, 2 unknown/, /3 of 8 done, 4 unknown/, /4 of 11 done, 3 unknown/, /1 of 2 done, 1 failed/]);
  });

  test('the change is continued and then undone whole', async ({ app, sandbox }) => {
    await button(app, '11 teams', 'Continue').click();
    await app.button('Change 7 teams').click();
    await expectFinished(app, '11 of 11 done');
    await app.button('Done').click();
    await button(app, '11 teams', 'Undo').click();
    await app.button('Change 11 teams').click();
    await expectFinished(app, '11 of 11 done');
    expect((await sandbox.team('granit-tragwerk')).totalStorage).toBe(2000);
  });

  test('the delete and the import are continued', async ({ app, sandbox }) => {
    await button(app, '3 teams', 'Continue').click();
    await app.confirmDelete('2');
    await expectFinished(app, '3 of 3 done');
    await app.button('Done').click();
    await button(app, '8 teams', 'Continue').click();
    await app.button('Create 5 teams').click();
    await expectFinished(app, '8 of 8 done');
    expect(await orders(sandbox)).toHaveLength(5);
  });

  test('a failure keeps its words, and is retried', async ({ app, page, sandbox }) => {
    await button(app, '2 teams', 'Details').click();
    await expect(app.dialog.getByText('It said: “Not for this team”')).toBeVisible();
    await page.keyboard.press('Escape');
    await button(app, '2 teams', 'Retry').click();
    await app.button('Change 1 team').click();
    await expectFinished(app, '2 of 2 done');
    expect((await sandbox.team('granit-tragwerk')).accountType).toBe('Campus');
  });

  test('a tab of that release that writes its old records again, or clears them, damages nothing', async ({ app, page }) => {
    await button(app, '11 teams', 'Continue').click();
    await app.button('Change 7 teams').click();
    await expectFinished(app, '11 of 11 done');
    const older = STORED.databases['team-console'].entries;
    await editDatabase(page, (store, _, older) => Object.entries(older).forEach(([key, json]) => store.put(json, key)), older);
    await page.reload();
    await expect(app.row('11 teams')).toContainText('11 of 11 done');
    const shelves = [...new Set(Object.keys(older).map((key) => key.split('\n')[0]))];
    await editDatabase(page, (store, _, shelves) => shelves.forEach((shelf) => store.delete(IDBKeyRange.bound(`${shelf}\n`, `${shelf}\n\uffff`))), shelves);
    await page.reload();
    await expect(app.rows).toHaveCount(4);
  });

  test('clearing the history says which jobs would go', async ({ app }) => {
    await app.button('Clear history…').click();
    await expect(app.dialog.getByText(/3 unfinished jobs go with it.*Import: 3 of 8 done/)).toBeVisible();
  });
});
