import { GRANIT, change, previewStorage, rename, storageOf } from './support/changes.js';
import { MEMBER, STAFF, expect, test } from './support/fixtures.js';

test.use({ teams: 55 });

const undoButtons = (app) => app.page.getByRole('main').getByRole('button', { name: /^Undo/ });

/** All that the console keeps in IndexedDB. */
const database = (app) =>
  app.page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const opened = await result(indexedDB.open('team-console'));
    return (await result(opened.transaction('history').objectStore('history').getAll())).join('\n');
  });

test('every kind of write is an entry that can be searched, exported and cleared', async ({ app, page }) => {
  const secret = btoa('Server=db;Password=hunter2');
  await app.open('/teams/nordlicht-bau/edit');
  await app.fill({ Name: 'Nordlicht Hochbau', 'Connection string': secret });
  await app.button('Save').click();
  await expect(app.link('Edit')).toBeVisible();
  await expect(app.heading).toHaveText('Nordlicht Hochbau');
  await app.link('Team history').click();
  await expect(app.rows).toHaveText([/Nordlicht Bau.*Nordlicht Hochbau.*Succeeded.*connection string cannot be undone/]);
  await app.button('Delete').click();
  await app.confirmDelete('nordlicht-bau');
  await expect(app.heading).toHaveText('Teams');
  await app.link('Import').click();
  await app.upload('Name,Owner\nAlpha,staff@example.com\nBeta,staff@example.com');
  await app.button('Create 2 teams').click();
  await expect(app.status('Finished')).toBeVisible();

  await app.link('History').click();
  await page.reload();
  await expect(app.rows).toHaveText([/ImportAlpha, Beta2 teams.*2 of 2 done.*Creating a team cannot/, /Delete.*Total storage.*Deleting a team cannot/, /Edit/]);
  await expect(page.getByText('not the server’s audit log')).toBeVisible();
  await expect(undoButtons(app)).toHaveCount(1);
  const exported = await app.download('Export CSV');
  expect(exported).toContain('Name,Nordlicht Bau,Nordlicht Hochbau,Succeeded');
  for (const hidden of [secret, 'hunter2', STAFF]) expect(exported + (await database(app))).not.toContain(hidden);

  await app.fill({ 'Search history': 'beta' });
  await expect(app.rows).toHaveText([/Import/]);
  await app.button('Clear history…').click();
  await app.button('Clear history').click();
  await expect.poll(() => database(app)).toBe('');
});

test('an undo restores only what still holds our value, and is an entry itself', async ({ app, sandbox }) => {
  const before = await storageOf(sandbox);
  await app.open('/teams?q=granit');
  await previewStorage(app);
  await app.button('Change 3 teams').click();
  await app.button('Done').click();
  await sandbox.call('PUT', `/teams/${GRANIT[1]}`, { totalStorage: 42 });
  // Another team takes over the third one's slug, with the very value that we wrote.
  await sandbox.call('DELETE', `/teams/${(await sandbox.team(GRANIT[2])).id}`);
  await sandbox.create('Successor', { slug: GRANIT[2], totalStorage: 777 });

  await app.link('History').click();
  await undoButtons(app).click();
  await expect(change(app)).toHaveText([/Will change/, /Conflict.*Theirs: 42.*left as it is/, /Tragwerk.*Skipped/]);
  await app.button('Change 1 team').click();
  await app.button('Done').click();
  expect(await storageOf(sandbox)).toEqual([before[0], 42, 777]);
  await expect(app.rows).toHaveText([/UndoGranit.*3 teams1 of 3 done, 2 skipped/, /3 teams/]);
});

test('the notice after a save undoes it, also after a failed first try', async ({ app, sandbox }) => {
  await app.open('/teams/nordlicht-bau');
  await rename(app, 'Nordlicht Hochbau');
  const mend = await app.intercept('PUT', /teams/, (route) => route.fulfill({ status: 403 }));
  await app.button('Undo…').click();
  await app.button('Change 1 team').click();
  await expect(change(app)).toContainText('Failed');
  await mend();
  await app.loseAnswer('PUT', /teams/);
  await app.button('Retry failed').click();
  await expect(app.heading).toHaveText('Nordlicht Bau');
  expect((await sandbox.team('nordlicht-bau')).name).toBe('Nordlicht Bau');
});

test('a tab that closes during a write leaves it unknown, and tabs lose none of each other’s entries', async ({ app, page }) => {
  await app.open('/teams/nordlicht-bau/edit');
  const other = await app.newTab(`/teams/${GRANIT[0]}`);
  const slow = await app.hold('PUT', /teams/);
  await app.fill({ Name: 'Nordlicht Hochbau' });
  await app.button('Save').click();
  await slow.arrived;
  await rename(other, 'Granit und Partner');
  await page.close();
  await other.link('History').click();
  await expect(other.rows).toHaveText([/Granit und Partner.*Succeeded/, /Nordlicht Hochbau.*Unknown/]);
});

test('another user sees none of it', async ({ app, page }) => {
  await app.open('/teams/nordlicht-bau');
  await rename(app, 'Nordlicht Hochbau');
  for (const [token, landmark] of [[MEMBER, page.getByText('No entries')], [STAFF, app.row('Nordlicht Hochbau')]]) {
    await app.button('Sign out').click();
    await app.signIn(token);
    await app.link('History').click();
    await expect(landmark).toBeVisible();
  }
});

test.describe('where the server does not say who the user is', () => {
  test.use({ flags: ['--core-only'] });

  test('history lasts for the tab and the sign-in', async ({ app, page }) => {
    await app.open('/teams/nordlicht-bau');
    await rename(app, 'Nordlicht Hochbau');
    await app.link('History').click();
    await page.reload();
    await expect(app.rows).toHaveCount(1);
    await expect(page.getByText('lasts only for this tab')).toBeVisible();
    const databases = async () => (await page.evaluate(() => indexedDB.databases())).map(({ name }) => name);
    expect(await databases()).not.toContain('team-console');
    await app.button('Sign out').click();
    await expect.poll(app.stored).not.toContain('Hochbau');
    await expect.poll(databases).toEqual([]);
  });
});

for (const [state, type, method] of [['denied', 'IDBFactory', 'open'], ['full', 'IDBObjectStore', 'put']]) {
  test(`with storage ${state}, writes work and the page says that history is not kept`, async ({ app, page }) => {
    await page.addInitScript(([type, method]) => {
      window[type].prototype[method] = () => {
        throw new DOMException('No', 'QuotaExceededError');
      };
    }, [type, method]);
    await app.open('/teams/nordlicht-bau');
    await rename(app, 'Nordlicht Hochbau');
    await app.link('History').click();
    await expect(page.getByText('History is not kept')).toBeVisible();
    await expect(app.rows).toHaveCount(1);
  });
}

test('an unanswered create is unknown until its team is found', async ({ app, sandbox }) => {
  await app.open('/new');
  await app.intercept('POST', /teams/, (route) => route.abort());
  await app.fill({ Name: 'Late Bau', Owner: 'staff@example.com' });
  await app.button('Create team').click();
  const history = await app.newTab('/history');
  await expect(app.button('Look again')).toBeVisible();
  await expect(history.rows).toHaveText([/Late Bau.*Unknown/]);
  await sandbox.create('Late Bau');
  await app.button('Look again').click();
  await expect(history.rows).toHaveText([/Late Bau.*Succeeded/]);
});
