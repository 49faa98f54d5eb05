import { expect, STRANGER, test } from './support/fixtures.js';

const ASSUMED = 'so MB is assumed';

test.describe('with putMerges', () => {
  test.use({ environment: { putMerges: true } });

  test('a save sends its change and the documented example, and spares a colleague’s save', async ({ app, sandbox }) => {
    await app.open('/teams/nordlicht-bau/edit');
    await app.fill({ Name: 'Renamed' });
    const slow = await app.hold('PUT', /teams/);
    await app.button('Save').click();
    await slow.arrived;
    await sandbox.call('PUT', '/teams/nordlicht-bau', { accountType: 'Theirs' });
    slow.release();
    await expect(app.status('Saved')).toBeVisible();
    expect(Object.keys(JSON.parse(app.sent('PUT')[0].body))).toEqual(['name', 'totalStorage', 'status']);
    expect(await sandbox.team('nordlicht-bau')).toMatchObject({ name: 'Renamed', accountType: 'Theirs' });
  });
});

test.describe('where the server picks its own slugs', () => {
  test.use({ flags: ['--ignore-slug'] });

  test('the import stops, says so, and goes on only when told', async ({ app }) => {
    await app.open('/import');
    await app.upload(`Name,Slug,Owner\n${Array.from({ length: 12 }, (_, n) => `Order ${n},mine-${n},${STRANGER}`).join('\n')}`);
    await app.button('Create 12 teams').click();
    await expect(app.alert(/in place of “mine-\d”/)).toBeVisible();
    await expect(app.status('Stopped: 4 of 12')).toBeVisible();
    await app.button('Resume').click();
    await expect(app.status('Finished: 12 of 12')).toBeVisible();
  });
});

for (const [name, use, notes] of [
  ['nothing states the unit', {}, 1],
  ['config.json states it', { environment: { storageUnit: 'MB' } }, 0],
  ['the server states both usages', { flags: ['--used-space-in-bytes'] }, 0],
]) {
  test.describe(`where ${name}`, () => {
    test.use(use);

    test('a verdict on storage says whether its unit is assumed', async ({ app, page, sandbox }) => {
      const { storageStats: stats } = await sandbox.team('nordlicht-bau');
      await app.open('/teams/nordlicht-bau');
      const share = Math.floor(((stats.usedSpaceMB ?? stats.usedSpace) * 1000) / stats.totalSpace);
      await expect(page.getByRole('meter', { name: 'Storage' })).toHaveAttribute('value', String(Math.min(share, 1000)));
      await expect(page.getByTitle(ASSUMED)).toHaveCount(notes);
      await app.link('Overview').click();
      await expect(app.status('read at')).toBeVisible();
      await expect(app.row('Nordlicht Bau').getByTitle(ASSUMED)).toHaveCount(notes);
    });
  });
}

test('Preparing is shown, but offered nowhere', async ({ app, page }) => {
  const options = (label) => app.field(label).getByRole('option');
  await app.open('/teams?q=sonnenhof');
  await expect(app.row('Preparing')).toBeVisible();
  await app.field('Select all').check();
  await app.button('Edit…').click();
  await app.field('Field').selectOption('Data storage');
  await expect(options('New value')).toHaveText(['Online', 'Offline']);
  await page.goto(`${app.url}/teams/nordlicht-bau/edit`);
  await expect(options('Data storage')).toHaveText(['Online', 'Offline']);
  await app.link('Import').click();
  await app.upload(`Name,Owner,Data storage\nFresh,${STRANGER},Preparing`);
  await app.button('Create 1 team').click();
  await expect(app.status('Finished')).toBeVisible();
  expect(app.sent('POST')[0].body).not.toContain('Preparing');
});

for (const [flags, count, doubt] of [
  ['--first-page 1', 20],
  ['--list-cap 7', 20],
  ['--list-cap 19', 20],
  ['--list-cap 10 --first-page 1', 20],
  ['--list-cap 19 --first-page 1', 20],
  ['--list-cap 7 --no-paging', 7, 'may be incomplete'],
]) {
  test.describe(`against a sandbox with [${flags}]`, () => {
    test.use({ flags: flags.split(' '), environment: { administration: true } });

    test('the list of all teams is read whole, or says that it may not be', async ({ app }) => {
      await app.open('/teams?scope=all');
      await expect(app.rows).toHaveCount(count);
      await expect(app.status('incomplete')).toHaveText(doubt ? [new RegExp(doubt)] : []);
    });
  });
}

test.describe('with a capped list', () => {
  test.use({ flags: ['--list-cap', '7'], environment: { administration: true } });

  test('a page that fails never leaves a part standing as the whole', async ({ app }) => {
    await app.intercept('GET', /^\/administration\/teams$/, (route) => (route.request().headers().pageindex === '2' ? route.fulfill({ status: 500 }) : route.fallback()));
    await app.open('/teams?scope=all');
    await expect(app.alert('HTTP 500')).toBeVisible();
    await expect(app.rows).toHaveCount(0);
  });
});
