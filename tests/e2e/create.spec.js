import { expect, STRANGER, test } from './support/fixtures.js';

async function prepare(app, more) {
  await app.open('/new');
  await app.fill({ Name: 'Seeblick Bau', Owner: STRANGER, ...more });
}

test('every writable field reaches the server, and the slug is left to it', async ({ app, page, sandbox }) => {
  await prepare(app, { Owner: `{${STRANGER.replaceAll('-', '').toUpperCase()}}`, 'Account type': 'Premium', 'Connection string': 'Server=x;Pwd=y' });
  await expect(page.getByText('probably seeblick-bau')).toBeVisible();
  await expect(app.field('Total storage')).toHaveAccessibleDescription(/^In MB/);
  await app.field('Public read').check();
  await expect(app.field('Public read')).toHaveAccessibleDescription(/Every registered Bimplus user/);
  await app.field('Data storage').selectOption('Offline');
  await app.button('Create team').click();

  await expect(page).toHaveURL(`${app.url}/teams/seeblick-bau`);
  const expected = {
    name: 'Seeblick Bau', owner: STRANGER, totalStorage: 500, accountType: 'Premium', dataStorageStatus: 'Offline',
    public: { read: true, write: false }, rights: { projectCreate: true }, teamWorksConnection: btoa('Server=x;Pwd=y'),
  };
  expect(app.sent('POST').map(({ body }) => JSON.parse(body))).toEqual([expected]);
  expect(await sandbox.team('seeblick-bau')).toMatchObject(expected);
  await page.goto(`${app.url}/teams`);
  await expect(app.link('Seeblick Bau')).toBeVisible();
});

test('a team of the user’s own joins the list', async ({ app }) => {
  await prepare(app, { Owner: 'staff@example.com' });
  await app.button('Create team').click();
  await expect(app.heading).toHaveText('Seeblick Bau');
  await app.link('Teams').click();
  await expect(app.row('Seeblick Bau')).toContainText('Own team');
});

test('a double click and a held Enter send one POST', async ({ app, page, sandbox }) => {
  await prepare(app);
  const post = await app.hold('POST', /teams/);
  await app.button('Create team').dblclick();
  await post.arrived;
  await app.field('Name').focus();
  for (let repeat = 0; repeat < 20; repeat++) await page.keyboard.down('Enter');
  post.release();
  await expect(app.heading).toHaveText('Seeblick Bau');
  await page.keyboard.down('Enter');
  expect([app.sent('POST').length, (await sandbox.named('Seeblick Bau')).length]).toEqual([1, 1]);
});

for (const [fault, lose] of [
  ['a 504', undefined],
  ['a dropped connection', (route) => route.abort('connectionreset')],
  ['an unreadable 201', (route) => route.fulfill({ status: 201, body: '<html>' })],
]) {
  test(`after ${fault} the created team is found`, async ({ app, sandbox }) => {
    await prepare(app);
    await app.loseAnswer('POST', /teams/, lose);
    await app.button('Create team').click();
    await expect(app.heading).toHaveText('Seeblick Bau');
    expect([app.sent('POST').length, (await sandbox.named('Seeblick Bau')).length]).toEqual([1, 1]);
  });
}

test('after a time-out the created team is found', async ({ app, page, sandbox }) => {
  await page.clock.install();
  await prepare(app);
  await app.loseAnswer('POST', /teams/, () => {});
  await app.button('Create team').click();
  await expect.poll(() => sandbox.named('Seeblick Bau')).toHaveLength(1);
  await page.clock.fastForward(61_000);
  await expect(app.heading).toHaveText('Seeblick Bau');
  expect(app.sent('POST')).toHaveLength(1);
});

test('someone else’s namesake is not mistaken for the created team', async ({ app, page }) => {
  await prepare(app, { Name: 'Nordlicht Bau' });
  await app.loseAnswer('POST', /teams/);
  await app.button('Create team').click();
  await expect(page).toHaveURL(`${app.url}/teams/nordlicht-bau-2`);
});

test('where the outcome cannot be told, sending again is a choice, also after a reload', async ({ app, page, sandbox }) => {
  await prepare(app);
  const mend = await app.intercept('POST', /teams/, (route) => route.fulfill({ status: 502 }));
  await app.button('Create team').click();
  await expect(app.alert('has not turned up')).toBeVisible();
  await mend();
  await app.field('Name').press('Enter');
  await page.reload();
  await expect(app.button('Create team')).toBeDisabled();
  await app.button('Look again').click();
  await expect(app.alert('still not to be found')).toBeVisible();
  expect(app.sent('POST')).toHaveLength(1);
  await app.button('Send again').click();
  await expect(app.heading).toHaveText('Seeblick Bau');
  expect(await sandbox.named('Seeblick Bau')).toHaveLength(1);
});

test('a reload during the POST does not lead to a second team', async ({ app, page, sandbox }) => {
  await prepare(app);
  await app.loseAnswer('POST', /teams/, () => {});
  await app.button('Create team').click();
  await expect.poll(() => sandbox.named('Seeblick Bau')).toHaveLength(1);
  await page.reload();
  await app.button('Send again').click();
  await expect(app.heading).toHaveText('Seeblick Bau');
  expect(app.sent('POST')).toHaveLength(1);
});

test('the same name for the same owner asks first', async ({ app, sandbox }) => {
  await sandbox.create('Seeblick Bau', { owner: STRANGER });
  await prepare(app);
  await app.button('Create team').click();
  await expect(app.alert('already has a team')).toBeVisible();
  expect(app.sent('POST')).toEqual([]);
  await app.button('Create a second one').click();
  await expect(app.slug).toHaveText('seeblick-bau-2');
});

test('after a reload, Send again asks for the connection string, which was not stored', async ({ app, page, sandbox }) => {
  const CONNECTION = 'Server=own;Pwd=x';
  page.on('dialog', (dialog) => dialog.accept());
  await app.open('/new');
  await app.fill({ Name: 'Own Database', Owner: 'staff@example.com', 'Connection string': CONNECTION });
  const mend = await app.intercept('POST', /teams/, (route) => route.fulfill({ status: 504 }));
  await app.button('Create team').click();
  await expect(app.button('Send again')).toBeVisible();
  await mend();
  await page.reload();
  await app.button('Send again').click();
  await expect(page.getByText('Enter the connection string again').first()).toBeVisible();
  expect(app.sent('POST')).toHaveLength(1);
  await app.fill({ 'Connection string': CONNECTION });
  await app.button('Send again').click();
  await expect(app.heading).toHaveText('Own Database');
  expect((await sandbox.team('own-database')).teamWorksConnection).toBe(btoa(CONNECTION));
});

test('a restored draft asks for its connection string too, unless the user goes on without it', async ({ app, page }) => {
  page.on('dialog', (dialog) => dialog.accept());
  await app.open('/new');
  await app.fill({ Name: 'Own Database', Owner: 'staff@example.com', 'Connection string': 'Server=own' });
  await page.reload();
  await app.button('Create team').click();
  await expect(page.getByText('Enter the connection string again').first()).toBeVisible();
  await app.button('Go on without it').click();
  await app.button('Create team').click();
  await expect(app.heading).toHaveText('Own Database');
});

test.describe('where the server makes each slug itself', () => {
  test.use({ flags: ['--ignore-slug'] });

  test('another slug than the chosen one is pointed out, in the history too', async ({ app }) => {
    await app.open('/new');
    await app.fill({ Name: 'Seeblick Bau', Slug: 'chosen', Owner: 'staff@example.com' });
    await app.button('Create team').click();
    await expect(app.alert(/gave it the slug “.?seeblick-bau.?” in place of “.?chosen/)).toBeVisible();
    await app.link('History').click();
    await expect(app.rows).toHaveText([/the server gave it the slug/]);
  });
});
