// What commit e183c0a has stored opens whole. The sandbox runs on the database that it left.
import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { APPLICATION_ID, expect, test } from './support/fixtures.js';
import { test as withProvider } from './support/provider.js';
import { RELEASE, STORED, dataOf, formats, restore } from './support/stored.js';
import { bytesOf, load } from './support/workbooks.js';

test.use({ database: `${RELEASE}/sandbox.sqlite` });

test('the sandbox’s database keeps its teams, members, projects and settings', async ({ sandbox }) => {
  const team = await sandbox.team('nordlicht-bau');
  expect(team).toMatchObject({ name: 'Nordlicht Hochbau', accountType: 'Premium', status: 'Active' });
  expect(await sandbox.allTeams()).toHaveLength(13);
  expect(await sandbox.call('GET', '/nordlicht-bau/members')).toHaveLength(team.storageStats.numberOfMembers);
  expect(await sandbox.call('GET', '/nordlicht-bau/projects')).toHaveLength(team.storageStats.numberOfProjects);
  expect(await sandbox.call('GET', `/administration/teams/${team.id}/accountsettings`)).toHaveLength(6);
});

test('the history lists every entry, and each change can be undone', async ({ app, sandbox }) => {
  await restore(app, { databases: STORED.databases });
  await app.open('/history');
  await expect(app.rows).toHaveText([
    /Server check/,
    /Edit.*Keystone Precast → Keystone Elements/,
    /DeleteSeeblick Bau.*Total storage \(MB\) 500.*Succeeded/,
    /CreateSeeblick Bau.*Succeeded/,
    /EditGranit Tragwerk, Kranich Tragwerk2 teams.*777.*2 of 2 done/,
    /Edit.*Nordlicht Bau → Nordlicht Hochbau.*Succeeded/,
  ]);
  await app.button('Undo: Edit, 2 teams').click();
  await app.button('Change 2 teams').click();
  await app.button('Done').click();
  const records = Object.values(STORED.databases['team-console'].entries).map((json) => JSON.parse(json));
  const changed = records.filter(({ fields }) => fields[0]?.after === '777');
  expect(changed).toHaveLength(2);
  for (const { slug, fields } of changed) expect((await sandbox.team(slug)).totalStorage).toBe(Number(fields[0].before));

  await app.button('Undo: Edit, Keystone Precast').click();
  await app.button('Change 1 team').click();
  await expect.poll(async () => (await sandbox.team('keystone-precast')).name).toBe('Keystone Precast');
});

test('the readings fill the overview without a request', async ({ app }) => {
  await restore(app, { databases: STORED.databases });
  await app.open('/overview');
  await expect(app.status('read at')).toBeVisible();
  await expect(app.row('Granit Tragwerk')).toContainText(/of 20.*of 10.*of 777\sMB.*Just now/);
  expect(app.sent('GET', /accountsettings/)).toEqual([]);
});

test('what those readings lack counts as unread, until a filter has the teams read again', async ({ app, page }) => {
  await restore(app, { databases: STORED.databases });
  await app.open('/overview');
  const publicWrite = page.getByRole('button', { name: /^Public write [\d–]/ });
  await expect(publicWrite).toHaveText('Public write –');
  const held = await app.hold('GET', /^\/teams\/./);
  await publicWrite.click();
  await expect(app.status('teams are not read yet')).toBeVisible();
  held.release();
  await expect(publicWrite).toHaveText(/^Public write \d+\s*$/);
  await expect(app.status('not read yet')).toHaveCount(0);
});

test('an exported workbook gives just the cell that was edited', async ({ app, sandbox }) => {
  // It names the sandbox's port, which differs in each run.
  const parts = unzipSync(readFileSync(`${RELEASE}/export.xlsx`));
  for (const [name, bytes] of Object.entries(parts)) parts[name] = Buffer.from(Buffer.from(bytes).toString().replace(/http:\/\/127\.0\.0\.1:\d+/, app.url));
  const workbook = await load(Buffer.from(zipSync(parts)));
  workbook.worksheets[0].getCell('A2').value = 'Granit Neubau';
  await sandbox.call('PUT', '/teams/kranich-tragwerk', { totalStorage: 42 });

  await app.open('/import');
  await app.field('Update existing teams').check();
  await app.upload(await bytesOf(workbook), 'export.xlsx');
  await expect(app.rows).toHaveText([/granit-tragwerkNameGranit TragwerkGranit NeubauWill change/]);
});

test('the list returns to its place', async ({ app, page }) => {
  const [place] = dataOf(STORED.session, 'places');
  await page.setViewportSize({ width: 1366, height: 360 });
  await restore(app, { session: formats(STORED.session, 'credentials', 'places') });
  await page.addInitScript((entry) => history.replaceState(entry, ''), place.entry);
  await page.goto(`${app.url}/teams`);
  await expect(app.link('Tidewater Infrastructure')).toBeFocused();
  await expect(page.locator('main .scroller')).toHaveJSProperty('scrollTop', place.offsets[2][1]);
});

test('the note for the early request has the list read before the module arrives', async ({ app, page }) => {
  await restore(app, { session: formats(STORED.session, 'credentials', 'head-start') });
  await page.route('**/assets/console-*.wasm', () => {});
  await page.goto(`${app.url}/teams`, { waitUntil: 'commit' });
  await expect.poll(() => app.sent('GET').map(({ path, headers }) => [path, headers.authorization])).toEqual([['/teams', 'BimPlus sandbox-staff-token']]);
});

test('the mark of a sign-out ends a sign-in from before it, and no later one', async ({ app, page }) => {
  await restore(app, { session: formats(STORED.session, 'credentials'), local: formats(STORED.local, 'sign-in-marks') });
  await page.goto(`${app.url}/teams`);
  await expect(app.heading).toHaveText('Teams');
  await page.evaluate((began) => {
    const stored = JSON.parse(sessionStorage['team-console:credentials:/v2']);
    stored.data.edition.began = began;
    sessionStorage['team-console:credentials:/v2'] = JSON.stringify(stored);
  }, dataOf(STORED.local, 'sign-in-marks').signedOut);
  await page.reload();
  await expect(app.heading).toHaveText('Sign in');
});

test('a scratch team that was left behind can still be deleted', async ({ app, sandbox }) => {
  const [{ name, slug }] = dataOf(STORED.local, 'scratch-teams');
  await restore(app, { local: formats(STORED.local, 'scratch-teams') });
  await app.open('/check');
  await expect(app.status(slug)).toContainText(name);
  await app.button('Delete scratch teams').click();
  await expect.poll(() => sandbox.team(slug)).toBeNull();
});

test.describe('with no rate headers', () => {
  test.use({ flags: ['--no-rate-headers'] });

  test('the allowance goes on from its remainder', async ({ app, page }) => {
    const [, remainder] = dataOf(STORED.local, 'allowance').split(' ').map(Number);
    await restore(app, { local: formats(STORED.local, 'allowance') });
    await app.open('/teams');
    await expect(app.rows.first()).toBeVisible();
    const [, left] = dataOf(await page.evaluate(() => ({ ...localStorage })), 'allowance').split(' ').map(Number);
    expect(left).toBeLessThan(remainder);
    expect(left).toBeGreaterThanOrEqual(remainder - app.requests.length);
  });
});

test.describe('with two environments', () => {
  test.use({ environments: { all: [{ name: 'First', apiBase: '/first' }, { name: 'Second', apiBase: '/v2', applicationId: APPLICATION_ID }] } });

  test('the tab keeps its environment, and a password sign-in sends the browser’s id', async ({ app, page }) => {
    await restore(app, { session: formats(STORED.session, 'environment'), local: formats(STORED.local, 'client-id') });
    await page.goto(app.url);
    await app.fill({ 'E-mail': 'staff@example.com', Password: 'sandbox' });
    await app.button('Continue with e-mail').click();
    await expect(app.heading).toHaveText('Teams');
    expect(JSON.parse(app.sent('POST')[0].body).client_id).toBe(dataOf(STORED.local, 'client-id'));
  });

  test('a new tab starts in the environment that was used last', async ({ app, page }) => {
    await page.goto(app.url);
    await expect(app.field('Environment')).toHaveValue('First');
    await expect.poll(() => page.evaluate(async () => (await navigator.locks.query()).held.map(({ name }) => name))).toContain('team-console:tab');
    // The first tab notes its own environment whenever it gets the focus, so the value is stored as the new one starts.
    await page.context().addInitScript((local) => location.host && Object.assign(localStorage, local), formats(STORED.local, 'last-environment'));
    await expect((await app.newTab('/')).field('Environment')).toHaveValue('Second');
  });
});

test.describe('where the server does not say who the user is', () => {
  test.use({ flags: ['--core-only'] });

  test('the tab’s own history opens', async ({ app, page }) => {
    await restore(app, { session: STORED.sessionOfUnknownUser });
    await page.goto(`${app.url}/history`);
    await expect(app.rows).toHaveText([/Nordlicht Bau → Nordlicht Hochbau.*Succeeded/]);
  });
});

withProvider('a sign-in that was begun ends on the page where it began', async ({ app, page, provider }) => {
  const { state, nonce, verifier } = dataOf(STORED.session, 'sign-in-attempt');
  await restore(app, { session: formats(STORED.session, 'sign-in-attempt') });
  const challenge = Buffer.from(await crypto.subtle.digest('SHA-256', Buffer.from(verifier))).toString('base64url');
  const query = { client_id: 'console', response_type: 'code', scope: 'openid', redirect_uri: `${app.url}/`, state, nonce, code_challenge: challenge, code_challenge_method: 'S256' };
  await page.goto(`${provider.issuer}/auth?${new URLSearchParams(query)}`);
  await app.link('Allow').click();
  await expect(app.names).toHaveText(['Granit Tragwerk']);
});
