import { previewStorage, storageOf } from './support/changes.js';
import { expect, MEMBER, test } from './support/fixtures.js';
import { outage } from './support/jobs.js';

// The staff user is no member of these two.
const OUTSIDE = ['meridian-architekten', 'copperleaf-infrastructure'];
const ENTRIES = 'Slugs, ids or e-mail addresses';
const lookUps = (app) => app.sent('GET', /^\/teams\/./).length;

async function paste(app, text) {
  await app.button('Find many…').click();
  await app.field(ENTRIES).fill(text);
}

test('slugs, ids and links give exactly their teams, which are changed, exported and surveyed like any others', async ({ app, page, sandbox }) => {
  await app.open('/teams?q=zzz');
  await app.intercept('GET', /teams\/secret$/, (route) => route.fulfill({ status: 403 }));
  const { id } = await sandbox.team(OUTSIDE[0]);
  await paste(app, `nordlicht-bau, ${id.toUpperCase()};\n${app.url}/teams/${OUTSIDE[1]}/settings\tNordlicht-Bau\t<b>\tgone, secret`);
  await expect(app.dialog).toContainText('Not found: b, gone');
  await app.button('Show 3 teams').click();

  const names = ['Copperleaf Infrastructure', 'Meridian Architekten', 'Nordlicht Bau'];
  await expect(app.names).toHaveText(names);
  await expect(app.status('Not found: b, gone')).toContainText('may not read these, or they do not exist: secret');
  expect(app.sent('GET', /teams\/nordlicht-bau$/)).toHaveLength(1);
  expect((await app.download('Export CSV')).trim().split('\r\n')).toHaveLength(4);
  await previewStorage(app);
  await app.button('Change 3 teams').click();
  await app.button('Done').click();
  expect(await storageOf(sandbox, [...OUTSIDE, 'nordlicht-bau'])).toEqual([777, 777, 777]);

  await app.link('Overview').click();
  await expect(app.status('3 of 3 teams · read at')).toBeVisible();
  await page.reload();
  await expect(app.names).toHaveText(names);
  await app.button('Cover every team').click();
  await expect(app.rows).toHaveCount(18);
});

test('the found teams outlast a reload, follow a delete, and end with the sign-in', async ({ app, page, sandbox }) => {
  await app.open('/');
  await paste(app, `${OUTSIDE.join(' ')}\ngone`);
  await app.button('Show 2 teams').click();
  await expect(app.rows).toHaveCount(2);
  await sandbox.call('PUT', `/teams/${OUTSIDE[0]}`, { name: 'Renamed' });
  const held = await app.hold('GET', /^\/teams\/./);
  await page.reload();
  await expect(app.names).toHaveText(['Copperleaf Infrastructure', 'Meridian Architekten']);
  await expect(app.status('Not found: gone')).toBeVisible();
  held.release();
  await expect(app.names).toHaveText(['Copperleaf Infrastructure', 'Renamed']);

  await app.field('Select Renamed').check();
  await app.button('Delete…').click();
  await app.confirmDelete(OUTSIDE[0]);
  await expect(app.names).toHaveText(['Copperleaf Infrastructure']);
  await app.link('Teams').click();
  await expect(app.rows).toHaveCount(18);
  await app.field('Scope').selectOption('Found teams');
  await expect(app.rows).toHaveCount(1);
  await app.button('Sign out').click();
  await expect(app.field('Access token')).toBeVisible();
  expect(await app.stored()).not.toContain('copperleaf');
});

test('a ticket gives its entries and no others, each can be unticked, and the text outlasts the dialog', async ({ app, sandbox }) => {
  for (const name of ['Support', 'Seeblick']) await sandbox.create(name);
  await app.open('/');
  const ticket = `Hello Support, please disable juniper-bau and nord-bau (staff@example.com).\nSee [Seeblick|https://filter.example/?url=${encodeURIComponent(`${app.url}/teams/${OUTSIDE[0]}`)}]`;
  await paste(app, ticket);
  await expect(app.dialog.locator('tbody tr')).toHaveText([/juniper-bau.*Juniper Bau/, /nord-bau.*No team/, /staff@example.com.*Nordlicht Bau/, /Meridian Architekten/]);
  await app.dialog.getByRole('checkbox', { name: 'staff@example.com' }).uncheck();
  await app.button('Cancel').click();
  await app.link('History').click();
  await app.link('Teams').click();
  await app.button('Find many…').click();
  await expect(app.field(ENTRIES)).toHaveValue(ticket);
  await app.button('Show 2 teams').click();
  await app.page.reload();
  await app.button('Refresh').click();
  await expect(app.names).toHaveText(['Juniper Bau', 'Meridian Architekten']);
});

for (const place of ['Teams', 'Overview']) {
  test(`a view of found teams that is saved under ${place} keeps its own`, async ({ app, page }) => {
    const openViews = () => page.locator('summary', { hasText: 'Views' }).click();
    async function find(text) {
      await app.link('Teams').click();
      await paste(app, text);
      await app.button('Show 2 teams').click();
      if (place === 'Overview') await app.link(place).click();
      await expect(app.heading).toHaveText(place);
    }
    await app.open('/');
    await find(OUTSIDE.join(' '));
    await openViews();
    await app.fill({ 'Save this view as': 'First ticket' });
    await app.button('Add view').click();
    await find('juniper-bau ostby-bau');
    await openViews();
    await app.button('First ticket').click();
    await expect(app.names).toHaveText(['Copperleaf Infrastructure', 'Meridian Architekten']);
  });
}

test('a single slug leads straight to its team', async ({ app }) => {
  await app.open('/');
  await paste(app, OUTSIDE[0]);
  await app.button('Show 1 team').click();
  await expect(app.heading).toHaveText('Meridian Architekten');
});

test('more than 100 look-ups wait for the user, also after a reload, and more than 1,000 entries are refused', async ({ app, page }) => {
  const unknown = (count) => Array.from({ length: count }, (_, n) => `none-${n}`).join('\n');
  await app.open('/');
  await paste(app, unknown(1001));
  await expect(app.alert('These are 1,001 entries')).toBeVisible();
  await app.field(ENTRIES).fill(`nordlicht-bau ${OUTSIDE[0]} ${unknown(100)}`);
  await expect(app.status('101 entries are in none of your lists')).toBeVisible();
  await expect(app.button('Show 1 team')).toBeDisabled();
  expect(lookUps(app)).toBe(0);
  await app.button('Look up 101 entries').click();
  await app.button('Show 2 teams').click();
  await expect(app.rows).toHaveCount(2);
  await page.reload();
  await expect(app.status('as they were found at')).toBeVisible();
  await expect(app.rows).toHaveCount(2);
  expect(lookUps(app)).toBe(101);
});

test('an outage pauses the look-up, and never reads as "not found"', async ({ app }) => {
  await app.open('/');
  await expect(app.rows).toHaveCount(18);
  const down = await outage(app);
  await paste(app, OUTSIDE.join('\n'));
  await expect(app.status('Paused')).toBeVisible();
  await expect(app.dialog).not.toContainText('Not found');
  await down.end();
  await expect(app.button('Show 2 teams')).toBeEnabled();
});

test.describe('an address', () => {
  const ADDRESS = 'mira.muster@example.com';

  for (const administration of [false, true]) {
    test.describe(administration ? 'with the list of all teams' : 'without it', () => {
      test.use({ environment: { administration } });

      test("finds the person's own teams and those of their record, and says what may be missing", async ({ app, sandbox }) => {
        const { id } = await sandbox.call('GET', `/users/exist?email=${ADDRESS}`);
        const { teams } = await sandbox.call('GET', `/users/${id}`);
        const joined = teams.filter((team) => team.owner !== id);
        expect(joined.length).toBeGreaterThan(0);
        // The record lacks the team that she owns, so only the list of all teams can show it.
        await app.rewrite(new RegExp(`users/${id}`), (user) => ({ ...user, teams: joined }));
        await app.open('/');
        await paste(app, `Muster, Mira <${ADDRESS}>; nobody@example.com`);
        await expect(app.status('2 entries')).toBeVisible();
        await expect(app.dialog.getByRole('button', { name: `Show ${Number(administration)} team` })).toBeVisible();
        await app.field('Also the teams that these people have only joined').check();
        await app.button(`Show ${joined.length + Number(administration)} teams`).click();
        await expect(app.row(`Member: ${ADDRESS}`)).toHaveCount(joined.length);
        await expect(app.row(`Owned by ${ADDRESS}`)).toHaveText(administration ? [/Meridian Architekten/] : []);
        await expect(app.status('No user was found for: nobody@example.com')).toBeVisible();
        await expect(app.status('may be incomplete').filter({ hasText: 'teams that a person owns' })).toHaveCount(Number(!administration));
      });
    });
  }

  test("gives only the member's own view, where the record has no teams", async ({ app }) => {
    await app.open('/', MEMBER);
    await paste(app, 'staff@example.com');
    await app.field('Also the teams that these people have only joined').check();
    await app.button('Show 1 team').click();
    await expect(app.row('Owned by staff@example.com')).toContainText('Nordlicht Bau');
    await expect(app.status('which teams the person is only a member of')).toBeVisible();
  });

  test.describe('with only the six calls', () => {
    test.use({ flags: ['--core-only'] });

    test('cannot be looked up, while slugs can', async ({ app }) => {
      await app.open('/');
      await paste(app, `${ADDRESS} ${OUTSIDE.join(' ')}`);
      await expect(app.status('Addresses cannot be looked up on this server')).toContainText(ADDRESS);
      await expect(app.button('Show 2 teams')).toBeEnabled();
    });
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 } });

  test('finding and every export can be reached', async ({ app }) => {
    await app.open('/');
    await expect(app.rows).toHaveCount(18);
    for (const name of ['Find many…', 'Refresh', 'Export CSV', 'Export Excel', 'Export all fields…']) {
      await app.button(name).scrollIntoViewIfNeeded();
      await expect(app.button(name)).toBeInViewport({ ratio: 0.95 });
    }
  });
});
