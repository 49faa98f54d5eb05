import { APPLICATION_ID, Console, expect, STAFF, test } from './support/fixtures.js';
import { startSandbox } from './support/sandbox.js';

test('a pasted token is forgiven, checked, and kept in session storage alone', async ({ app, page }) => {
  await page.goto(`${app.url}/teams/nordlicht-bau/settings?settingName=MaxProjects`);
  await app.fill({ 'Access token': 'wrong' });
  await app.button('Sign in').click();
  await expect(app.alert('did not accept')).toBeVisible();
  expect(await app.stored()).not.toContain('wrong');

  await app.signIn(` "BimPlus ${STAFF}" `);
  await expect(app.rows).toHaveCount(2);
  await expect(page.getByRole('banner')).toContainText('Sample Staff');
  expect(app.requests.at(-1).headers).toMatchObject({ authorization: `BimPlus ${STAFF}`, 'content-type': 'application/json' });
  const [session, ...elsewhere] = JSON.parse(await app.stored());
  expect(JSON.stringify(session)).toContain(STAFF);
  expect(JSON.stringify([elsewhere, page.url(), await page.content()])).not.toContain(STAFF);
  await page.reload();
  await expect(app.heading).toHaveText('Nordlicht Bau');
});

test('sign-out clears all that was loaded', async ({ app, page }) => {
  await app.open('/teams/granit-tragwerk');
  await expect(app.fact('Account type')).toBeVisible();
  await app.link('Teams').click();
  await expect(app.row('Granit')).toContainText('Beispiel');
  await app.button('Sign out').click();
  await expect(app.field('Access token')).toHaveValue('');
  expect((await app.stored()) + (await page.content())).not.toMatch(/granit|sandbox-staff/i);
  await app.signIn('sandbox-member-token');
  await expect(app.rows).toHaveCount(3);
  await expect(page.getByText('Granit')).toHaveCount(0);
});

for (const [answer, fault] of [
  [{ status: 404 }, 'could not be loaded'],
  [{ body: '{ "environments": [' }, 'not valid JSON'],
  [{ json: { environments: [{ name: 'A' }] } }, '“apiBase” is missing'],
]) {
  test(`a bad config.json gives a page that says: ${fault}`, async ({ app, page }) => {
    await page.route('**/config.json', (route) => route.fulfill(answer));
    await page.goto(app.url);
    await expect(app.alert(fault)).toContainText('config.json');
  });
}

test('a password is not offered without an application id', async ({ app, page }) => {
  await page.goto(app.url);
  await expect(app.field('Access token')).toBeVisible();
  await expect(app.field('Password')).toHaveCount(0);
});

test.describe('with an application id', () => {
  test.use({ environment: { applicationId: APPLICATION_ID } });

  test('e-mail and password sign in, and sign-out revokes the token', async ({ app, page, sandbox }) => {
    await page.goto(app.url);
    await app.fill({ 'E-mail': 'staff@example.com', Password: 'wrong' });
    await app.button('Continue with e-mail').click();
    await expect(app.alert('password is wrong')).toBeVisible();
    await app.fill({ Password: 'sandbox' });
    await app.field('Password').press('Enter');
    await expect(app.link('Nordlicht Bau')).toBeVisible();

    const token = app.sent('GET')[0].headers.authorization.split(' ')[1];
    expect(await sandbox.call('GET', '/user', undefined, token)).not.toBeNull();
    await app.button('Sign out').click();
    await expect.poll(() => sandbox.call('GET', '/user', undefined, token)).toBeNull();
  });

  test('the id that the server gave this browser goes back with the next sign-in', async ({ app, page }) => {
    const given = [];
    await page.goto(app.url);
    for (let round = 0; round < 2; round++) {
      await app.fill({ 'E-mail': 'staff@example.com', Password: 'sandbox' });
      const [answer] = await Promise.all([page.waitForResponse((response) => response.request().method() === 'POST'), app.field('Password').press('Enter')]);
      given.push((await answer.json()).client_id);
      await app.button('Sign out').click();
    }
    expect(app.sent('POST').map(({ body }) => JSON.parse(body).client_id)).toEqual([undefined, given[0]]);
  });
});

test('each environment has its own token and drafts, and production is marked', async ({ page }) => {
  const live = await startSandbox({ teams: 3 });
  const environments = [{ name: 'Test', apiBase: '/v2' }, { name: 'Live', apiBase: `${live.url}/v2`, production: true }];
  const host = await startSandbox({ environments });
  try {
    await live.grant('live-token');
    const pairs = new Set();
    page.on('request', (request) => {
      const { authorization } = request.headers();
      if (authorization) pairs.add(`${new URL(request.url()).origin} ${authorization}`);
    });
    const app = new Console(page, host.url);
    await app.open(`/new?apiBase=${live.url}/v2&environment=Live`);
    await app.fill({ Name: 'Only for Test' });
    await expect(page.getByText('Production:')).toHaveCount(0);

    await app.field('Environment').selectOption('Live');
    await expect(page.getByRole('banner')).toContainText('Production: changes affect real customers');
    await app.signIn('live-token');
    await expect(app.field('Name')).toHaveValue('');
    await page.reload();
    await app.link('Teams').click();
    await expect(app.rows).toHaveCount(3);

    await app.field('Environment').selectOption('Test');
    await expect(app.rows).toHaveCount(18);
    await app.link('New team').click();
    await expect(app.field('Name')).toHaveValue('Only for Test');
    expect([...pairs]).toEqual([`${host.url} BimPlus ${STAFF}`, `${live.url} BimPlus live-token`]);
  } finally {
    await Promise.all([live.stop(), host.stop()]);
  }
});

test('a reload asks for the list before the module has loaded, and only once', async ({ app, page }) => {
  await app.open('/teams');
  const lists = () => app.sent('GET', /^\/teams$/).length;
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/*.wasm', (route) => released.then(() => route.continue()));
  await page.reload({ waitUntil: 'commit' });
  await expect.poll(lists).toBe(2);
  release();
  await expect(app.rows).toHaveCount(18);

  await app.button('Sign out').click();
  await page.reload();
  await expect(app.field('Access token')).toBeVisible();
  expect(lists()).toBe(2);
});

test('a token that expired before a reload asks for sign-in', async ({ app, page, sandbox }) => {
  await sandbox.grant('short');
  await app.open('/teams?q=granit', 'short');
  await sandbox.grant('short', 0);
  await page.reload();
  await expect(app.status('has expired')).toBeVisible();
  await app.signIn();
  await expect(app.names).toHaveText(['Granit Tragwerk']);
});
