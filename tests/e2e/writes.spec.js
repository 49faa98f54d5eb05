// What the console says of a write is true, whatever has happened to its request or its answer.
import { rename } from './support/changes.js';
import { STRANGER, expect, test } from './support/fixtures.js';
import { SIGN_IN_PAGE, delay, entryButton, expectFinished, undoLatest, updateFrom } from './support/jobs.js';

const TEAM = 'nordlicht-bau';

test('a gateway’s page in answer to a DELETE is no delete', async ({ app, sandbox }) => {
  await app.open(`/teams/${TEAM}`);
  await app.intercept('DELETE', /teams/, (route) => route.fulfill(SIGN_IN_PAGE));
  await app.button('Delete').click();
  await app.confirmDelete(TEAM);
  await expect(app.status('Something else answered')).toBeVisible();
  await expect(app.alert(/Something else answered.*web page.*The team is still there/)).toBeVisible();
  await expect(app.page.getByText(/\bDeleted\b/)).toHaveCount(0);
  expect(await sandbox.team(TEAM)).not.toBeNull();
});

test('a DELETE that is accepted but changes nothing is not called done', async ({ app }) => {
  await app.open(`/teams/${TEAM}`);
  await app.intercept('DELETE', /teams/, (route) => route.fulfill({ status: 200 }));
  await app.button('Delete').click();
  await app.confirmDelete(TEAM);
  await expect(app.alert('The server accepted the call. The team is still there.')).toBeVisible();
});

for (const [kind, answer] of [['a web page', SIGN_IN_PAGE], ['a redirect', { status: 302, headers: { Location: '/login' } }], ['plain text', { body: 'Please sign in' }]]) {
  test(`${kind} is named on reads and on a save`, async ({ app, page, sandbox }) => {
    await app.open(`/teams/${TEAM}/edit`);
    await app.intercept('PUT', /teams/, (route) => route.fulfill(answer));
    await app.fill({ Name: 'Lost' });
    await app.button('Save').click();
    await expect(app.alert(new RegExp(`Something else answered in the API’s place, with ${kind}.*does not show the change`))).toBeVisible();
    expect((await sandbox.team(TEAM)).name).toBe('Nordlicht Bau');
    await app.button('Cancel').click();

    await app.intercept('GET', /^\/teams/, (route) => route.fulfill(answer));
    for (const path of [`/teams/${TEAM}`, '/teams']) {
      await page.goto(app.url + path);
      await expect(app.alert(`with ${kind}`).first()).toBeVisible();
    }
  });
}

test('an old team is not taken for the second one whose POST was lost', async ({ app, page, sandbox }) => {
  await app.open('/new');
  const mend = await app.intercept('POST', /teams/, (route) => route.fulfill({ status: 502 }));
  await app.fill({ Name: 'Nordlicht Bau', Owner: 'staff@example.com' });
  await app.button('Create team').click();
  await app.button('Create a second one').click();
  await expect(app.button('Send again')).toBeVisible();
  await mend();
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await app.button('Send again').click();
  await expect(page).toHaveURL(/teams\/nordlicht-bau-\d$/);
  expect(await sandbox.named('Nordlicht Bau')).toHaveLength(2);
  await app.link('History').click();
  await expect(app.rows).toHaveText([/Create.*Succeeded/]);
});

test('a POST that the browser has resent finds its team behind the 400', async ({ app, sandbox }) => {
  await app.open('/new');
  await app.loseAnswer('POST', /teams/, (route) => route.fulfill({ status: 400, json: { message: 'The slug is taken' } }));
  await app.fill({ Name: 'Seeblick', Slug: 'seeblick', Owner: STRANGER });
  await app.button('Create team').click();
  await expect(app.status('Created “Seeblick”')).toBeVisible();
  expect(await sandbox.named('Seeblick')).toHaveLength(1);
});

test.describe('on a server that ignores the status', () => {
  test.use({ flags: ['--put-ignores-status'] });

  test('a retry keeps the rename in the history, and its undo', async ({ app, sandbox }) => {
    await app.open('/');
    await updateFrom(app, `Slug,Name,Status\n${TEAM},Renamed,Disabled`);
    await app.button('Change 1 team').click();
    await app.button('Retry failed').click();
    await expect.poll(() => app.sent('PUT').length).toBe(2);
    await expectFinished(app, '0 of 1 done, 1 failed');
    await undoLatest(app);
    await expect.poll(async () => (await sandbox.team(TEAM)).name).toBe('Nordlicht Bau');
  });
});

test.describe('a save that arrives late', () => {
  async function saveInDoubt(app, sandbox) {
    await app.open(`/teams/${TEAM}/edit`);
    const late = await delay(app, sandbox, 'PUT');
    await app.fill({ Name: 'Late' });
    await app.button('Save').click();
    await expect(app.alert('may yet arrive')).toBeVisible();
    return late;
  }

  async function expectOursAndUndoable(app, sandbox) {
    await app.link('History').click();
    await expect(app.rows).toHaveText([/Nordlicht Bau.*Late.*Succeeded/]);
    await undoLatest(app);
    await expect.poll(async () => (await sandbox.team(TEAM)).name).toBe('Nordlicht Bau');
  }

  test('is ours when it is saved again', async ({ app, sandbox }) => {
    await (await saveInDoubt(app, sandbox)).deliver();
    await app.button('Save').click();
    await expect(app.link('Edit')).toBeVisible();
    await expect(app.heading).toHaveText('Late');
    expect(app.sent('PUT')).toHaveLength(1);
    await expectOursAndUndoable(app, sandbox);
  });

  test('is settled by a read in another tab, and the form says so', async ({ app, sandbox }) => {
    await (await saveInDoubt(app, sandbox)).deliver();
    await app.newTab(`/teams/${TEAM}`);
    await expect(app.status('Saved “Late”')).toBeVisible();
    await expectOursAndUndoable(app, sandbox);
  });

  test('is settled after a reload', async ({ app, page, sandbox }) => {
    await (await saveInDoubt(app, sandbox)).deliver();
    page.on('dialog', (dialog) => dialog.accept());
    await page.reload();
    await expect(app.status('Saved “Late”')).toBeVisible();
    await expectOursAndUndoable(app, sandbox);
  });

  test('is unknown at first, and failed once it can no longer arrive', async ({ app, page, sandbox }) => {
    await page.clock.install();
    await saveInDoubt(app, sandbox);
    await app.link('History').click();
    await expect(app.rows).toHaveText([/Unknown/]);
    await app.link('Teams').click();
    await page.clock.fastForward(11 * 60_000);
    await app.link('History').click();
    await expect(app.rows).toHaveText([/Failed.*did not arrive/]);
    await expect(entryButton(app, 'Undo')).toHaveCount(0);
  });

  test('is ours in a job too', async ({ app, sandbox }) => {
    await app.open('/');
    await updateFrom(app, `Slug,Name\n${TEAM},Late`);
    const late = await delay(app, sandbox, 'PUT');
    await app.button('Change 1 team').click();
    await app.button('Stop').and(app.page.locator('.job:has-text("Paused") button')).click();
    await late.deliver();
    await app.button('Retry failed').click();
    await expectFinished(app, '1 of 1 done');
    await expectOursAndUndoable(app, sandbox);
  });
});

test('what the summary lists is saved, also when it takes back what a colleague has set too', async ({ app, page, sandbox }) => {
  await app.open(`/teams/${TEAM}/edit`);
  await app.field('Public write').check();
  await sandbox.call('PUT', `/teams/${TEAM}`, { public: { read: false, write: true } });
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await expect(page.getByText('Nothing yet.')).toBeVisible();
  await app.field('Public write').uncheck();
  await expect(app.fact('Public write')).toHaveText('Yes → No');
  await app.button('Save').click();
  await expect(app.status('Saved')).toBeVisible();
  expect((await sandbox.team(TEAM)).public.write).toBe(false);
});

test('a row with one team’s id and the slug of another that is in no list is left out', async ({ app, sandbox }) => {
  const [listed, unlisted] = [await sandbox.team(TEAM), await sandbox.create('Elsewhere', { owner: STRANGER })];
  await app.open('/');
  await updateFrom(app, `Id,Slug,Total storage\n${listed.id},${unlisted.slug},1\n${(await sandbox.team('keystone-precast')).id},keystone-precast,1`);
  await expect(app.row('The id and the slug belong to different teams')).toBeVisible();
  await app.button('Change 1 team').click();
  await expectFinished(app, '1 of 1 done');
  expect(app.sent('PUT').map(({ path }) => path)).toEqual(['/teams/keystone-precast']);
});

test('correcting the first of two namesakes gives the second no other team', async ({ app, sandbox }) => {
  const file = (storage) => `Name,Owner,Total storage\nSeeblick,mira.beispiel@example.com,${storage}\nSeeblick,jonas.beispiel@example.com,5`;
  await app.open('/import');
  await app.upload(file('much'));
  await app.button('Create 1 team').click();
  await expectFinished(app, '1 of 1 done');
  const other = await app.newTab('/import');
  await other.upload(file(5));
  await expect(other.rows).toHaveText([/Will be created/, /Already exists/]);
  await other.button('Create 1 team').click();
  await expectFinished(other, '1 of 1 done');
  const teams = await sandbox.named('Seeblick');
  expect([teams.length, new Set(teams.map((team) => team.ownerId)).size]).toEqual([2, 2]);
});

test.describe('with more teams than a preview reads by itself', () => {
  test.use({ teams: 133 });

  test('a list that is out of date leaves no team out', async ({ app, sandbox }) => {
    await app.open('/');
    await app.field('Select all').check();
    const stale = (await sandbox.call('GET', '/teams')).find((team) => team.dataStorageStatus === 'Offline');
    await sandbox.call('PUT', `/teams/${stale.slug}`, { dataStorageStatus: 'Online' });
    await app.button('Edit…').click();
    await app.field('Field').selectOption('Data storage');
    await app.field('New value').selectOption('Offline');
    await expect(app.dialog.getByText(/teams need no change/)).toBeVisible();
    await app.dialog.getByRole('button', { name: /^Change \d+ teams/ }).click();
    await expect(app.status('Finished')).toBeVisible();
    expect(new Set((await sandbox.call('GET', '/teams')).map((team) => team.dataStorageStatus))).toEqual(new Set(['Offline']));
  });
});

test('a user who could not be told at first is asked for again, and no entry is missing', async ({ app, page }) => {
  await app.open(`/teams/${TEAM}`);
  await rename(app, 'First');
  const mend = await app.intercept('GET', /^\/user$/, (route) => route.fulfill({ status: 503 }));
  await page.reload();
  await rename(app, 'Second');
  await mend();
  await app.link('History').click();
  await expect(app.rows).toHaveText([/Second/, /First/]);
  await expect((await app.newTab('/history')).rows).toHaveText([/Second/, /First/]);
});

test('a database that the browser has closed is opened again', async ({ app, page, context }) => {
  await app.open(`/teams/${TEAM}`);
  await rename(app, 'First');
  await (await context.newCDPSession(page)).send('Storage.clearDataForOrigin', { origin: app.url, storageTypes: 'indexeddb' });
  await rename(app, 'Second');
  const other = await app.newTab('/history');
  await expect(other.rows).toHaveText([/Second/]);
  await app.link('History').click();
  await app.button('Clear history…').click();
  await app.button('Clear history').click();
  await expect(other.page.getByText('No entries')).toBeVisible();
});

test.describe('where rights are the caller’s', () => {
  test.use({ environment: { callerRights: true } });

  test('project creation is in no form and no write', async ({ app }) => {
    await app.open(`/teams/${TEAM}`);
    await rename(app, 'Renamed');
    await app.link('Teams').click();
    await app.field('Select all').check();
    await app.button('Edit…').click();
    await expect(app.field('Field').locator('option')).toHaveText(['Account type', 'Total storage', 'Status', 'Data storage', 'Public read', 'Public write']);
    await app.button('Cancel').click();
    await app.link('New team').click();
    await app.fill({ Name: 'Seeblick', Owner: STRANGER });
    await expect(app.page.getByText('Members may create projects')).toHaveCount(0);
    await app.button('Create team').click();
    await expect(app.heading).toHaveText('Seeblick');
    expect([...app.sent('PUT'), ...app.sent('POST')].map(({ body }) => 'rights' in JSON.parse(body))).toEqual([false, false]);
  });
});
