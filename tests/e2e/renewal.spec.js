import { previewStorage } from './support/changes.js';
import { expect } from './support/fixtures.js';
import { entryButton, expectFinished } from './support/jobs.js';
import { test, toProvider } from './support/provider.js';

const renewals = (grants) => grants.filter((grant) => grant.type === 'refresh_token');
const isKnown = async (provider, refresh_token) => {
  const body = new URLSearchParams({ client_id: 'console', grant_type: 'refresh_token', refresh_token });
  return (await fetch(`${provider.issuer}/token`, { method: 'POST', body })).ok;
};

async function signIn(app, path = '/teams/nordlicht-bau/edit') {
  await toProvider(app, path);
  await app.link('Allow').click();
  await expect(app.page.getByRole('banner')).toContainText('Sample Staff');
  // The tests revoke the token next, which must not hit the page's own first read.
  await expect(path === '/teams' ? app.rows.first() : app.field('Name')).toBeVisible();
}

async function rename(app, name) {
  await app.fill({ Name: name });
  await app.button('Save').click();
}

async function holdRenewal(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/token', (route) => released.then(() => route.continue()).catch(() => {}));
  return { release, arrived: page.waitForRequest('**/token') };
}

test.describe('with short-lived tokens', () => {
  test.use({ tokenSeconds: 3 });

  test('duplicated and new tabs never use a refresh token twice', async ({ app, context, provider, grants }) => {
    const sent = [];
    context.on('request', (request) => request.url().endsWith('/token') && sent.push(request.postDataJSON().refresh_token));
    await signIn(app);
    const [twin] = [await app.duplicate(), await app.newTab('/')];
    await expect.poll(() => renewals(grants).length).toBeGreaterThan(3);
    await rename(twin, 'Shared');
    await expect(twin.status('Saved “Shared”')).toBeVisible();
    expect([provider.refusals, new Set(sent).size]).toEqual([[], sent.length]);
  });
});

test('a frozen tab catches up instead of sending its old refresh token', async ({ app, context, page, provider, sandbox, grants }) => {
  await signIn(app);
  const twin = await app.duplicate();
  await twin.fill({ Name: 'Thawed' });
  const devtools = await context.newCDPSession(twin.page);
  await devtools.send('Page.setWebLifecycleState', { state: 'frozen' });
  await sandbox.grant(grants[0].token, 0);
  await app.field('Public read').check();
  await app.button('Save').click();
  await expect(app.status('Saved')).toBeVisible();
  await page.close();

  await devtools.send('Page.setWebLifecycleState', { state: 'active' });
  await twin.field('Name').press('Enter');
  await expect.poll(async () => (await sandbox.team('nordlicht-bau')).name).toBe('Thawed');
  expect([provider.refusals, renewals(grants).length]).toEqual([[], 1]);
});

test('a tab that missed a renewal whose tab has closed asks for sign-in, and does not end the grant', async ({ app, page, provider, sandbox, grants }) => {
  await signIn(app);
  const twin = await app.duplicate();
  await expect(twin.field('Name')).toBeVisible();
  await page.goto('about:blank');
  await sandbox.grant(grants[0].token, 0);
  await rename(twin, 'Elsewhere');
  await expect(twin.status('Saved')).toBeVisible();
  await twin.page.close();
  await page.goBack();
  await expect(app.status('has expired')).toBeVisible();
  expect([provider.refusals, await isKnown(provider, grants[1].refresh)]).toEqual([[], true]);
});

test('after sleep, the token is renewed before the save is sent', async ({ app, page, sandbox, grants }) => {
  await page.clock.install();
  await signIn(app);
  await app.fill({ Name: 'Awake' });
  await page.clock.pauseAt(Date.now() + 30_000);
  await page.clock.setSystemTime(Date.now() + 3_600_000);
  await sandbox.grant(grants[0].token, 0);
  const before = app.requests.length;
  await app.field('Name').press('Enter');
  await expect(app.status('Saved “Awake”')).toBeVisible();
  expect(new Set(app.requests.slice(before).map(({ headers }) => headers.authorization))).toEqual(new Set([`BimPlus ${grants[1].token}`]));
});

test('a tab that returns renews at once', async ({ app, page, grants }) => {
  await page.clock.install();
  await signIn(app);
  await page.clock.pauseAt(Date.now() + 30_000);
  await page.clock.setSystemTime(Date.now() + 3_600_000);
  await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  await expect.poll(() => renewals(grants)).toHaveLength(1);
});

test('a job carries on by itself after a 401, with one renewal', async ({ app, sandbox, grants }) => {
  await signIn(app, '/teams');
  await expect(app.rows).toHaveCount(18);
  await app.field('Select all').check();
  await app.button('Delete…').click();
  await sandbox.grant(grants[0].token, 0);
  await app.confirmDelete('18');
  await expect(app.status('Finished: 18 of 18 done')).toBeVisible();
  expect(renewals(grants)).toHaveLength(1);
});

test('a provider that is briefly away signs no one out', async ({ app, page, sandbox, grants }) => {
  await signIn(app);
  const faults = [(route) => route.abort(), (route) => route.fulfill({ status: 400, json: { error: 'temporarily_unavailable' } })];
  await page.route('**/token', (route) => (faults.shift() ?? (() => route.continue()))(route));
  await sandbox.grant(grants[0].token, 0);
  await rename(app, 'Patient');
  await expect(app.status('Saved “Patient”')).toBeVisible();
  expect([faults.length, app.sent('PUT').length]).toEqual([0, 1]);
});

test('a provider that stays away fails the save, and keeps the sign-in and the input', async ({ app, page, sandbox, grants }) => {
  await page.clock.install();
  await signIn(app);
  await page.route('**/token', (route) => route.abort());
  await sandbox.grant(grants[0].token, 0);
  await rename(app, 'Later');
  await expect.poll(async () => (await page.clock.fastForward(5_000), app.alert('could not be confirmed or renewed').count())).toBe(1);
  await page.unroute('**/token');
  await app.button('Save').click();
  await expect(app.status('Saved “Later”')).toBeVisible();
});

test.describe('with a refresh token that runs out first', () => {
  test.use({ refreshSeconds: 4 });

  test('it is renewed in time', async ({ app, grants }) => {
    await signIn(app);
    await expect.poll(() => renewals(grants).length).toBeGreaterThan(0);
  });
});

test('a renewal that ends after a switch of environment is kept', async ({ app, page, provider, sandbox, grants }) => {
  await page.route('**/config.json', async (route) => {
    const { environments } = await (await route.fetch()).json();
    await route.fulfill({ json: { environments: [...environments, { name: 'Other', apiBase: '/other' }] } });
  });
  await signIn(app, '/teams');
  const renewal = await holdRenewal(page);
  await sandbox.grant(grants[0].token, 0);
  await app.button('Refresh').click();
  await renewal.arrived;
  await app.field('Environment').selectOption('Other');
  renewal.release();
  await expect.poll(async () => grants.length === 2 && (await app.stored()).includes(grants[1].refresh)).toBe(true);
  await app.field('Environment').selectOption('Sandbox');
  await expect(app.rows).toHaveCount(18);
  expect([provider.refusals, grants.length]).toEqual([[], 2]);
});

test('sign-out revokes the refresh token before the provider asks', async ({ app, provider, grants }) => {
  await signIn(app);
  await app.button('Sign out').click();
  await expect(app.button('End session')).toBeVisible();
  expect(await isKnown(provider, grants[0].refresh)).toBe(false);
});

test('a renewal that ends after a sign-out signs no one in', async ({ app, page, provider, sandbox, grants }) => {
  await signIn(app, '/teams');
  const other = await app.newTab('/nowhere');
  await expect(other.page.getByRole('banner')).toContainText('Sample Staff');
  // A read of the other tab's must not meet the expiry first, or that tab would renew.
  await other.page.waitForLoadState('networkidle');
  let answer;
  await page.route('**/token', async (route) => (answer = { route, response: await route.fetch() }));
  await sandbox.grant(grants[0].token, 0);
  await app.button('Refresh').click();
  await expect.poll(() => answer).toBeDefined();
  await other.button('Sign out').click();
  await expect(other.button('End session')).toBeVisible();
  await expect(app.field('Access token')).toBeVisible();
  const revoked = page.waitForResponse('**/revocation');
  await answer.route.fulfill({ response: answer.response });
  await revoked;
  expect([(await app.stored()).includes(grants[1].token), await isKnown(provider, grants[1].refresh)]).toEqual([false, false]);
});

test('a save whose PUT meets a 401 reads and merges again after the renewal', async ({ app, page, sandbox, grants }) => {
  await signIn(app);
  const [put, renewal] = [await app.hold('PUT', /teams/), await holdRenewal(page)];
  await rename(app, 'Renewed');
  await put.arrived;
  await sandbox.grant(grants[0].token, 0);
  put.release();
  await renewal.arrived;
  await sandbox.call('PUT', '/teams/nordlicht-bau', { totalStorage: 42 });
  renewal.release();
  await expect(app.status('Saved “Renewed”')).toBeVisible();
  expect(await sandbox.team('nordlicht-bau')).toMatchObject({ name: 'Renewed', totalStorage: 42 });
});

test('a sign-out says so when the refresh token could not be revoked', async ({ app, page }) => {
  await signIn(app, '/teams');
  await page.route('**/revocation', (route) => route.fulfill({ status: 500, headers: { 'Access-Control-Allow-Origin': '*' } }));
  await app.button('Sign out').click();
  await app.button('End session').click();
  await expect(app.alert('The refresh token could not be revoked')).toBeVisible();
});

test('a login page that has timed out is put into words', async ({ app, page }) => {
  const asking = page.waitForRequest(/state=/);
  await toProvider(app);
  const state = new URL((await asking).url()).searchParams.get('state');
  await page.goto(`${app.url}/?state=${state}&error=temporarily_unavailable&error_description=authentication_expired`);
  await expect(app.alert('open for too long')).toBeVisible();
});

test('a job is continued after a new sign-in through the provider', async ({ app, page, sandbox, grants }) => {
  await signIn(app, '/teams');
  await previewStorage(app);
  let written = 0;
  await page.route('**/token', (route) => route.fulfill({ status: 400, json: { error: 'invalid_grant' }, headers: { 'Access-Control-Allow-Origin': '*' } }), { times: 1 });
  await app.intercept('PUT', /teams/, async (route) => (++written === 6 && (await sandbox.grant(grants[0].token, 0)), route.fallback()));
  await app.button('Change 18 teams').click();
  await app.button('Continue with single sign-on').click();
  await app.link('Review').click();
  await entryButton(app, 'Continue').click();
  await app.dialog.getByRole('button', { name: /^Change \d+ teams/ }).click();
  await expectFinished(app, '18 of 18 done');
});

test('a gateway’s redirect or refusal at the token endpoint is an outage, and the refresh token is kept', async ({ app, page, sandbox, grants }) => {
  await signIn(app);
  const faults = [{ status: 302, headers: { location: '/login' } }, { status: 403, body: '<title>Blocked</title>' }];
  await page.route('**/token', (route) => (faults.length ? route.fulfill(faults.shift()) : route.continue()));
  await sandbox.grant(grants[0].token, 0);
  await rename(app, 'Patient');
  await expect(app.status('Saved “Patient”')).toBeVisible();
  expect([faults.length, renewals(grants).length]).toEqual([0, 1]);
});
