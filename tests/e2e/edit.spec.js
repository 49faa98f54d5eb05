import { Console, expect, test } from './support/fixtures.js';

const EDIT = '/teams/nordlicht-bau/edit';

async function rename(app, name, token) {
  await app.open(EDIT, token);
  await app.fill({ Name: name });
}

async function save(app) {
  await app.button('Save').click();
  await expect(app.status('Saved')).toBeVisible();
}

test('the form shows what will change, and saves it', async ({ app, page, sandbox }) => {
  await rename(app, 'Südlicht');
  await expect(app.field('Slug')).not.toBeEditable();
  await expect(app.field('Owner')).not.toBeEditable();
  await app.field('Status').selectOption('Disabled');
  await expect(app.fact('Name')).toHaveText('Nordlicht Bau → Südlicht');
  await expect(app.fact('Status')).toHaveText('Active → Disabled');
  await save(app);
  await expect(page).toHaveURL(`${app.url}/teams/nordlicht-bau`);
  await expect(app.heading).toHaveText('Südlicht');
  expect(app.sent('PUT').map(({ path }) => path)).toEqual(['/teams/nordlicht-bau']);
  expect(await sandbox.team('nordlicht-bau')).toMatchObject({ name: 'Südlicht', status: 'Disabled' });
  await app.link('Teams').click();
  await expect(app.row('Südlicht')).toContainText('Disabled');
});

test('two tabs that change different fields both stand', async ({ app, context, sandbox }) => {
  const earlier = new Console(await context.newPage(), app.url);
  await earlier.open(EDIT);
  await earlier.field('Public read').check();
  await app.page.goto(app.url + EDIT);
  await app.fill({ Name: 'First' });
  await save(app);
  await save(earlier);
  expect(await sandbox.team('nordlicht-bau')).toMatchObject({ name: 'First', public: { read: true, write: false } });
});

for (const [choice, name] of [['Keep mine', 'Second'], ['Take theirs', 'First']]) {
  test(`when both change the name, nothing is sent before "${choice}"`, async ({ app, sandbox }) => {
    await rename(app, 'Second');
    await app.field('Public read').check();
    await sandbox.call('PUT', '/teams/nordlicht-bau', { name: 'First' });
    await app.button('Save').click();
    await expect(app.fact('Yours')).toHaveText('Second');
    await expect(app.fact('Theirs')).toHaveText('First');
    await app.field('Name').press('Enter');
    await app.button(choice).click();
    expect(app.sent('PUT')).toEqual([]);
    await save(app);
    expect(await sandbox.team('nordlicht-bau')).toMatchObject({ name, public: { read: true } });
  });
}

test.describe('on a server whose PUT replaces and ignores the status', () => {
  test.use({ flags: ['--put-replaces', '--put-ignores-status'] });

  test('a rename leaves all else as it was', async ({ app, sandbox }) => {
    const before = await sandbox.team('nordlicht-bau');
    await rename(app, 'New');
    await save(app);
    expect(await sandbox.team('nordlicht-bau')).toEqual({ ...before, name: 'New', displayname: 'New (nordlicht-bau)' });
  });

  test('a field that was not taken is named, and no success is reported', async ({ app }) => {
    await rename(app, 'New');
    await app.field('Status').selectOption('Disabled');
    await app.button('Save').click();
    await expect(app.alert('did not take: Status.')).toBeVisible();
    await expect(app.heading).toHaveText('New');
    await expect(app.status('Saved')).toHaveCount(0);
  });
});

test('when the token expires, the typing is intact and is saved once', async ({ app, sandbox }) => {
  await sandbox.grant('short');
  await rename(app, 'Survivor', 'short');
  await sandbox.grant('short', 0);
  await app.button('Save').click();
  await expect(app.status('has expired')).toBeVisible();
  expect(await app.stored()).not.toContain('short');
  await app.signIn();
  await expect(app.field('Name')).toHaveValue('Survivor');
  await expect(app.alert()).toHaveCount(0);
  await save(app);
  expect([app.sent('PUT').length, (await sandbox.team('nordlicht-bau')).name]).toEqual([1, 'Survivor']);
});

test('a draft survives Back, a link and a reload, without the connection string', async ({ app, page, sandbox }) => {
  await app.open('/teams/nordlicht-bau');
  await app.link('Edit').click();
  await app.fill({ Name: 'Draft', 'Connection string': 'Server=x;Pwd=hush' });
  await page.goBack();
  await expect(page.getByText('Unsaved input')).toBeVisible();
  await page.goForward();
  await expect(app.field('Name')).toHaveValue('Draft');
  await app.link('Import').click();
  await page.goBack();
  await expect(app.field('Name')).toHaveValue('Draft');
  expect(await app.stored()).not.toContain('hush');

  await sandbox.call('PUT', '/teams/nordlicht-bau', { name: 'Meanwhile' });
  await page.reload();
  await expect(app.status('draft was restored')).toBeVisible();
  await app.button('Go on without it').click();
  await app.button('Save').click();
  await expect(app.fact('Theirs')).toHaveText('Meanwhile');
  await app.button('Discard draft').click();
  await expect(app.field('Name')).toHaveValue('Meanwhile');
});

test('closing the tab asks only with unsaved input', async ({ app, page }) => {
  const asked = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.dismiss()));
  await rename(app, 'Saved first');
  await save(app);
  await page.reload();
  await app.link('Edit').click();
  await app.field('Name').pressSequentially('!');
  expect(asked).toEqual([]);
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => asked).toEqual(['beforeunload']);
});

for (const status of [204, 504]) {
  test(`a PUT that took effect is a success after a ${status}`, async ({ app }) => {
    await rename(app, 'Arrived');
    await app.loseAnswer('PUT', /teams/, (route) => route.fulfill({ status }));
    await save(app);
    expect(app.sent('PUT')).toHaveLength(1);
  });
}

test('a PUT that failed is not repeated, and one that cannot be read back says so', async ({ app }) => {
  await rename(app, 'Lost');
  const mend = await app.intercept('PUT', /teams/, (route) => route.fulfill({ status: 500, json: { message: 'Disk full' } }));
  await app.button('Save').click();
  await expect(app.alert('Disk full')).toBeVisible();
  expect(app.sent('PUT')).toHaveLength(1);
  await mend();

  await app.loseAnswer('PUT', /teams/, async (route) => {
    await app.intercept('GET', /teams/, (read) => read.abort());
    await route.abort();
  });
  await app.button('Save').click();
  await expect(app.alert('could not be told')).toBeVisible();
  await expect(app.field('Name')).toHaveValue('Lost');
});

test('a new team at the same slug is not overwritten', async ({ app, sandbox }) => {
  await rename(app, 'For the old one');
  await sandbox.call('DELETE', `/teams/${(await sandbox.team('nordlicht-bau')).id}`);
  await sandbox.create('Successor', { slug: 'nordlicht-bau' });
  await app.button('Save').click();
  await expect(app.status('another team has taken its slug')).toBeVisible();
  await expect(app.status('was not saved')).toContainText('For the old one');
  await expect(app.button('Save')).toHaveCount(0);
  expect(app.sent('PUT')).toEqual([]);
});

test('a failure after leaving the page is reported with a way back', async ({ app }) => {
  await rename(app, 'Refused');
  await app.intercept('PUT', /teams/, (route) => route.fulfill({ status: 400, body: 'Not today' }));
  const put = await app.hold('PUT', /teams/);
  await app.button('Save').click();
  await put.arrived;
  await app.link('Import').click();
  put.release();
  await app.alert('Not today').getByRole('link', { name: 'Open' }).click();
  await expect(app.field('Name')).toHaveValue('Refused');
});
