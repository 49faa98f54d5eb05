// Each flag of the sandbox stands for a server that the console may meet first. The same work is done on each.
import { execFileSync } from 'node:child_process';
import { GRANIT, previewStorage, rename, storageOf } from './support/changes.js';
import { expect, STRANGER, test } from './support/fixtures.js';

const ADMINISTRATION = { administration: true };

/** Flags, and what differs from the usual result. */
const SERVERS = {
  '--core-only': {},
  '--put-replaces': {},
  '--put-ignores-status': { keepsStatus: true },
  '--separate-delete': { needsAdmin: true },
  '--ignore-slug': { slug: 'seeblick-bau' },
  '--number-taken-slug': {},
  '--forbid-unknown': {},
  '--rights-follow-caller': {},
  '--used-space-in-bytes': {},
  '--scheme Bearer': { environment: { authScheme: 'Bearer' } },
  '--no-cors': {},
  '--no-rate-headers': {},
  '--rate-limit 300': {},
  '--list-cap 7': { environment: ADMINISTRATION },
  '--list-cap 7 --first-page 1': { environment: ADMINISTRATION },
  '--list-cap 7 --no-paging': { environment: ADMINISTRATION },
  '--put-replaces --forbid-unknown --separate-delete --core-only': { needsAdmin: true },
};
const NO_HABITS = ['--port', '--data', '--teams', '--site', '--config', '--help', '--version'];

test('the table has every flag', () => {
  const flags = execFileSync(process.env.SANDBOX, ['--help'], { encoding: 'utf8' }).match(/--[a-z-]+/g);
  const known = [...NO_HABITS, ...Object.keys(SERVERS).flatMap((flags) => flags.split(' '))];
  expect(flags.length).toBeGreaterThan(NO_HABITS.length);
  expect(flags.filter((flag) => !known.includes(flag))).toEqual([]);
});

async function create(app, sandbox, { slug = 'seeblick' }) {
  await app.open('/new');
  await app.fill({ Name: 'Seeblick Bau', Owner: STRANGER, Slug: 'seeblick' });
  await app.button('Create team').click();
  await expect(app.page).toHaveURL(`${app.url}/teams/${slug}`);
  expect(await sandbox.team(slug)).toMatchObject({ name: 'Seeblick Bau', owner: STRANGER });
  return slug;
}

async function save(app, sandbox, slug) {
  const before = await sandbox.team(slug);
  await rename(app, 'Seeblick Hochbau');
  await expect(app.status('Saved')).toBeVisible();
  expect(await sandbox.team(slug)).toEqual({ ...before, name: 'Seeblick Hochbau', displayname: expect.any(String) });
  expect(JSON.parse(app.sent('PUT')[0].body).rights).toBeUndefined();
}

async function disable(app, sandbox, slug, { keepsStatus, environment }) {
  await app.button('Disable…').click();
  if (environment?.administration) await app.fill({ Note: 'Unpaid' });
  await app.button('Disable team').click();
  if (keepsStatus) {
    await expect(app.dialog).toContainText('did not change the status');
    await app.page.keyboard.press('Escape');
  } else {
    await expect(app.status('Disabled “Seeblick Hochbau”')).toBeVisible();
  }
  expect((await sandbox.team(slug)).status).toBe(keepsStatus ? 'Active' : 'Disabled');
}

async function remove(app, sandbox, slug, { needsAdmin }) {
  await app.button('Delete').click();
  await app.confirmDelete(slug);
  if (needsAdmin) {
    await app.fill({ 'Admin token': 'sandbox-admin-token' });
    await app.dialog.getByRole('button', { name: /^Delete/ }).click();
  }
  await expect(app.status('Deleted “Seeblick Hochbau”')).toBeVisible();
  expect(await sandbox.team(slug)).toBeNull();
}

async function findAndEditMany(app, sandbox) {
  const slugs = [...GRANIT, 'meridian-architekten'];
  const rest = () => Promise.all(slugs.map(async (slug) => ({ ...(await sandbox.team(slug)), totalStorage: 0, storageStats: 0 })));
  const before = await rest();
  await app.button('Find many…').click();
  await app.fill({ 'Slugs, ids or e-mail addresses': `${slugs.join(' ')}\nnowhere` });
  await expect(app.dialog).toContainText('Not found: nowhere');
  await app.button('Show 4 teams').click();
  await expect(app.rows).toHaveCount(4);
  await previewStorage(app);
  await app.button('Change 4 teams').click();
  await expect(app.status('Finished: 4 of 4 done')).toBeVisible();
  await app.button('Done').click();
  expect([await storageOf(sandbox, slugs), await rest()]).toEqual([[777, 777, 777, 777], before]);
}

async function importTwice(app, sandbox) {
  const file = `Name,Owner\nAlpha,${STRANGER}\nBeta,${STRANGER}`;
  await app.link('Import').click();
  await app.upload(file);
  await app.button('Create 2 teams').click();
  await expect(app.status('Finished: 2 of 2 done')).toBeVisible();
  expect([await sandbox.team('alpha'), await sandbox.team('beta')]).toMatchObject([{ name: 'Alpha' }, { name: 'Beta' }]);
  await app.page.reload();
  await app.upload(file);
  await expect(app.row('Already exists')).toHaveCount(2);
  expect(app.sent('POST')).toHaveLength(3);
}

for (const [flags, server] of Object.entries(SERVERS)) {
  test.describe(`with ${flags}`, () => {
    test.use({ teams: 55, flags: flags.split(' '), environment: server.environment ?? {} });

    test('create, save, delete, Find many, edit many and import are right, or refused in true words', async ({ app, sandbox }) => {
      const slug = await create(app, sandbox, server);
      await save(app, sandbox, slug);
      await disable(app, sandbox, slug, server);
      await remove(app, sandbox, slug, server);
      await findAndEditMany(app, sandbox);
      await importTwice(app, sandbox);
    });
  });
}
