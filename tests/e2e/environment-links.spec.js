import { clipboardOf, WITH_CLIPBOARD } from './support/clipboard.js';
import { Console, expect, test as base } from './support/fixtures.js';
import { startSandbox } from './support/sandbox.js';

const LIVE = 'Live & Kunden';
const ENV = `env=${encodeURIComponent(LIVE)}`;

/** Both environments have a team `nordlicht-bau`. The user is signed in to both, and is on Test. */
const test = base.extend({
  app: async ({ page }, use) => {
    const live = await startSandbox({ teams: 3 });
    await live.call('PUT', '/teams/nordlicht-bau', { name: 'The real customer' });
    const host = await startSandbox({ environments: [{ name: 'Test', apiBase: '/v2' }, { name: LIVE, apiBase: `${live.url}/v2` }] });
    const app = new Console(page, host.url);
    await page.goto(host.url);
    for (const name of [LIVE, 'Test']) {
      await app.field('Environment').selectOption(name);
      await app.signIn();
    }
    await expect(app.rows).toHaveCount(18);
    await use(app);
    await Promise.all([live.stop(), host.stop()]);
  },
});

test.use(WITH_CLIPBOARD);

test('the address, each link and the summary name the environment in use', async ({ app, page }) => {
  await app.field('Search teams').fill('nordlicht');
  await expect(page).toHaveURL(/\?env=Test&q=nordlicht$/);
  await app.field('Environment').selectOption(LIVE);
  await expect(page).toHaveURL(`${app.url}/?${ENV}&q=nordlicht`);
  await expect(app.link('The real customer')).toHaveAttribute('href', `teams/nordlicht-bau?${ENV}`);
  await app.link('The real customer').click();
  await app.button('Copy summary').click();
  await expect(app.status('Copied.')).toBeVisible();
  expect(await clipboardOf(app)).toContain(`${app.url}/teams/nordlicht-bau?${ENV}`);
});

for (const [path, heading] of [['/teams/nordlicht-bau/settings', 'The real customer'], ['/teams', 'Teams']]) {
  test(`a link to ${path} of another environment reads nothing until the user switches`, async ({ app, page }) => {
    await page.goto(`${app.url}/icon.svg`);
    app.requests.length = 0;
    await page.goto(`${app.url}${path}?${ENV}`);
    await expect(app.status(`This link belongs to ${LIVE}, and you are in Test`)).toBeVisible();
    await page.reload();
    await expect(app.field('Environment')).toHaveValue('Test');
    await expect(app.button(`Switch to ${LIVE}`)).toBeVisible();
    expect(app.requests).toEqual([]);
    await app.button(`Switch to ${LIVE}`).click();
    await expect(app.heading).toHaveText(heading);
    await expect(page).toHaveURL(`${app.url}${path}?${ENV}`);
    await expect(app.rows.first()).toBeVisible();
  });
}

test('a link without an environment opens here, and Back after a switch does not show the same slug there', async ({ app, page }) => {
  await page.goto(`${app.url}/teams/nordlicht-bau`);
  await expect(app.heading).toHaveText('Nordlicht Bau');
  await expect(page).toHaveURL(/nordlicht-bau\?env=Test$/);
  await app.field('Environment').selectOption(LIVE);
  await expect(app.rows).toHaveCount(3);
  await page.goBack();
  await expect(app.button('Switch to Test')).toBeVisible();
  await app.link(`Stay in ${LIVE}`).click();
  await expect(app.rows).toHaveCount(3);
});

test('an unknown environment is named as text, and Find many does not follow a link to another', async ({ app, page }) => {
  await page.goto(`${app.url}/teams/nordlicht-bau?env=%3Cb%3EGone`);
  await expect(app.status('belongs to “<b>Gone”, which this console does not have')).toBeVisible();
  await expect(page.getByRole('button', { name: /^Switch to/ })).toHaveCount(0);
  await app.link('Teams').click();
  await app.button('Find many…').click();
  await app.fill({ 'Slugs, ids or e-mail addresses': `${app.url}/teams/nordlicht-bau?${ENV}\n${app.url}/teams/juniper-bau?env=Test` });
  await expect(app.status('These links belong to another environment')).toContainText('nordlicht-bau');
  await expect(app.button('Show 1 team')).toBeEnabled();
});
