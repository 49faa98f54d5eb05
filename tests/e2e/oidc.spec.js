import { expect } from './support/fixtures.js';
import { test, toProvider } from './support/provider.js';

test('the code flow ends on the page that was asked for, and sign-out ends the session', async ({ app, page, grants }) => {
  const addresses = [];
  page.on('request', (request) => addresses.push(request.url()));
  await toProvider(app, '/teams/nordlicht-bau/settings?settingName=A%2520B');
  await app.link('Allow').click();
  await expect(app.heading).toHaveText('Nordlicht Bau');
  await expect(page).toHaveURL(`${app.url}/teams/nordlicht-bau/settings?settingName=A%2520B`);
  expect(addresses.join()).toContain('code_challenge_method=S256');
  expect(app.requests.at(-1).headers.authorization).toBe(`BimPlus ${grants[0].token}`);

  await app.button('Sign out').click();
  await app.button('End session').click();
  await app.button('Continue with single sign-on').click();
  await expect(app.link('Allow')).toBeVisible();
  expect(addresses.join()).not.toMatch(new RegExp(`${grants[0].token}|id_token`));
});

test('a refused consent is explained', async ({ app, page }) => {
  await toProvider(app, '/overview');
  await app.link('Deny').click();
  await expect(app.alert('consent was refused')).toBeVisible();
  await expect(page).toHaveURL(`${app.url}/overview`);
});

for (const [parameter, message] of [['state', 'its state differs'], ['iss', 'another issuer']]) {
  test(`an answer with a wrong ${parameter} is not redeemed`, async ({ app, page, grants }) => {
    await toProvider(app);
    let location = `${page.url()}?allow`;
    while (!location.startsWith(app.url)) location = (await page.request.get(location, { maxRedirects: 0 })).headers().location;
    const answer = new URL(location);
    answer.searchParams.set(parameter, 'forged');
    await page.goto(answer.href);
    await expect(app.alert(message)).toBeVisible();
    expect([grants, page.url().includes('code=')]).toEqual([[], false]);
  });
}

test('a provider that names another issuer is not used', async ({ app, page }) => {
  await page.route('**/openid-configuration', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, json: { ...(await response.json()), issuer: 'http://127.0.0.1:1' } });
  });
  await page.goto(app.url);
  await app.button('Continue with single sign-on').click();
  await expect(app.alert('another issuer')).toBeVisible();
});

test('a draft survives the trip to the provider', async ({ app, sandbox, grants }) => {
  await toProvider(app, '/teams/nordlicht-bau/edit');
  await app.link('Allow').click();
  await app.fill({ Name: 'Typed before' });
  await sandbox.grant(grants[0].token, 0);
  await app.page.route('**/token', (route) => route.fulfill({ status: 400, json: { error: 'invalid_grant' } }), { times: 1 });
  await app.button('Save').click();
  await app.button('Continue with single sign-on').click();
  await expect(app.field('Name')).toHaveValue('Typed before');
});

test.describe('with short-lived tokens', () => {
  test.use({ tokenSeconds: 4 });

  test('the token is renewed again and again without disturbing the page', async ({ app, sandbox, grants }) => {
    await toProvider(app, '/teams/nordlicht-bau/edit');
    await app.link('Allow').click();
    await app.fill({ Name: 'Renewed' });
    await expect.poll(() => grants.filter((grant) => grant.type === 'refresh_token').length).toBeGreaterThan(1);
    await expect(app.field('Name')).toBeFocused();
    await sandbox.grant(grants[0].token, 0);
    await app.button('Save').click();
    await expect(app.status('Saved “Renewed”')).toBeVisible();
  });
});
