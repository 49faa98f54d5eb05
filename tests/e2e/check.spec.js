import { expect, STAFF, STRANGER, test } from './support/fixtures.js';
import { startSandbox } from './support/sandbox.js';

const finding = (app, topic) => app.page.getByRole('listitem').filter({ has: app.page.getByRole('heading', { name: topic, exact: true }) });
const entry = async (app) => JSON.parse(await app.page.locator('pre').textContent());

async function readChecks(app) {
  await app.button('Run read-only checks').click();
  await expect(finding(app, 'Rights')).toBeVisible();
}

async function writeChecks(app) {
  await app.button('Run write checks…').click();
  await app.button('Run write checks', app.dialog).click();
  await expect(finding(app, 'A given slug')).toBeVisible();
  await expect(app.button('Run write checks…')).toBeEnabled();
}

const USUAL = {
  'Reachability and CORS': 'Fine',
  'Authorization scheme': 'accepted under BimPlus',
  'Optional calls': 'Fine',
  'List of all teams': 'One answer has all',
  'Shape of a team': 'Fine',
  'Storage unit': 'Unknown',
  'A slug that does not exist': 'Fine',
  'Request limit': '5,000 requests',
  Rights: 'belong to the team',
  'A given slug': 'Fine',
  'A taken slug': 'was refused',
  'PUT and what it leaves out': 'merges',
  'PUT and the status': 'Fine',
};

for (const [flags, unusual, settings] of [
  ['', {}, { putMerges: true, administration: true }],
  ['--core-only', { 'Optional calls': 'GET /user: 404', 'List of all teams': 'Unknown' }, { administration: false }],
  ['--put-replaces', { 'PUT and what it leaves out': 'replaces the record' }, { putMerges: false }],
  ['--put-ignores-status', { 'PUT and the status': 'status stayed' }],
  ['--ignore-slug', { 'A given slug': 'another slug', 'A taken slug': 'was accepted' }],
  ['--number-taken-slug', { 'A taken slug': 'was accepted' }],
  ['--forbid-unknown', { 'A slug that does not exist': 'HTTP 403' }],
  ['--rights-follow-caller', { Rights: 'follow the caller' }],
  ['--used-space-in-bytes', { 'Storage unit': 'in bytes, and a megabyte has 1,048,576' }],
  ['--no-rate-headers', { 'Request limit': 'missing' }],
  ['--list-cap 7', { 'List of all teams': 'comes in pages' }],
  ['--no-paging', { 'List of all teams': 'Unknown' }],
]) {
  test.describe(`against a sandbox with [${flags}]`, () => {
    test.use({ flags: flags.split(' ').filter(Boolean) });

    test('the check finds what differs, and leaves every team as it was', async ({ app, sandbox }) => {
      const before = await sandbox.call('GET', '/teams');
      await app.open('/check');
      await readChecks(app);
      expect(app.requests.filter((request) => request.method !== 'GET')).toEqual([]);
      await writeChecks(app);
      for (const [topic, words] of Object.entries({ ...USUAL, ...unusual })) await expect(finding(app, topic)).toContainText(words);
      expect(await entry(app)).toMatchObject({ apiBase: '/v2', ...settings });
      expect(await sandbox.call('GET', '/teams')).toEqual(before);
      const report = await app.download('Download report');
      expect(report).toContain('PUT and the status');
      for (const secret of [STAFF, 'example.com', 'RGF0YSBT', ...before.flatMap(({ id, slug, name, owner }) => [id, slug, name, owner])]) expect(report).not.toContain(secret);
    });
  });
}

test.describe('where only an admin may delete', () => {
  test.use({ flags: ['--separate-delete'] });

  test('the scratch team is named after a reload, and removed with the admin token', async ({ app, page, sandbox }) => {
    await app.open('/check');
    await writeChecks(app);
    await page.reload();
    await expect(app.status(/Console check \w+ .*could not be deleted/)).toBeVisible();
    await app.fill({ 'Admin token': 'sandbox-admin-token' });
    await app.button('Delete scratch teams').click();
    await expect.poll(sandbox.allTeams).toHaveLength(20);
    await expect.poll(app.stored).not.toMatch(/admin-token|Console check/);
  });
});

test('a create that the tab did not outlive is found and removed', async ({ app, page, sandbox }) => {
  await app.open('/check');
  await app.loseAnswer('POST', /teams/, () => {});
  await app.button('Run write checks…').click();
  await app.button('Run write checks', app.dialog).click();
  await expect.poll(sandbox.allTeams).toHaveLength(21);
  await page.reload();
  await expect(app.status('may have been created')).toBeVisible();
  await app.button('Delete scratch teams').click();
  await expect.poll(sandbox.allTeams).toHaveLength(20);
});

test('the scratch team can be given another owner, who is checked before anything is sent', async ({ app }) => {
  await app.open('/check');
  await app.button('Run write checks…').click();
  await expect(app.dialog).toContainText('only one team, ever');
  await app.fill({ 'Owner of the scratch team': 'nobody' });
  await app.button('Run write checks', app.dialog).click();
  await expect(app.field('Owner of the scratch team')).toHaveAttribute('aria-invalid', 'true');
  expect(app.sent('POST')).toEqual([]);
  await app.fill({ 'Owner of the scratch team': STRANGER });
  await app.button('Run write checks', app.dialog).click();
  await expect(finding(app, 'A given slug')).toBeVisible();
  expect([...new Set(app.sent('POST').map(({ body }) => JSON.parse(body).owner))]).toEqual([STRANGER]);
});

test.describe('where rights follow the caller', () => {
  test.use({ flags: ['--rights-follow-caller'] });

  test('the check suggests callerRights', async ({ app }) => {
    await app.open('/check');
    await readChecks(app);
    expect(await entry(app)).toMatchObject({ callerRights: true });
  });
});

test('write checks that are refused leave everything unknown', async ({ app }) => {
  await app.open('/check', 'sandbox-member-token');
  await writeChecks(app);
  await expect(app.alert('lacks the privilege')).toBeVisible();
  await expect(app.page.getByRole('listitem')).toHaveText(Array(4).fill(/Unknown/));
});

test.describe('in production', () => {
  test.use({ environment: { production: true } });

  test('the palette leads to the check, which offers no writes', async ({ app, page }) => {
    await app.open('/');
    await page.keyboard.press('Control+k');
    await app.dialog.getByRole('option', { name: 'Server check' }).click();
    await expect(page.getByText('not offered on production')).toBeVisible();
    await expect(app.button('Run write checks…')).toHaveCount(0);
  });
});

test.describe('where the scheme is another', () => {
  test.use({ flags: ['--scheme', 'Bearer'] });

  test('the check finds it with the token that sign-in refused', async ({ app, page }) => {
    await page.goto(`${app.url}/check`);
    await app.fill({ 'Access token': STAFF });
    await app.button('Sign in').click();
    await expect(app.alert('did not accept')).toBeVisible();
    await readChecks(app);
    await expect(finding(app, 'Authorization scheme')).toContainText('"authScheme": "Bearer"');
    expect(await entry(app)).toMatchObject({ authScheme: 'Bearer' });
  });
});

test('an unreachable server leads to the check, which tells missing CORS from silence', async ({ app, page }) => {
  const api = await startSandbox({ flags: ['--no-cors'] });
  const site = await startSandbox({ environments: [{ name: 'Far', apiBase: `${api.url}/v2` }] });
  try {
    // Playwright answers preflights and adds CORS headers itself while any route is set.
    await page.context().unrouteAll();
    await page.goto(site.url);
    await app.fill({ 'Access token': STAFF });
    await app.button('Sign in').click();
    await app.link('Check the server').click();
    await readChecks(app);
    await expect(finding(app, 'Reachability and CORS')).toContainText('does not allow this site’s origin');
  } finally {
    await api.stop();
  }
  await app.button('Run read-only checks').click();
  await expect(finding(app, 'Reachability and CORS')).toContainText('Nothing answered');
  await site.stop();
});
