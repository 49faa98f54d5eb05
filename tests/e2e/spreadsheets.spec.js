import { expect, STRANGER, test } from './support/fixtures.js';
import { ORDERS } from './support/workbooks.js';

const orders = (count) => `Name,Owner\n${Array.from({ length: count }, (_, n) => `Order ${n},${STRANGER}`).join('\n')}`;
const imported = async (sandbox) => (await sandbox.allTeams()).filter((team) => team.name.startsWith('Order')).map((team) => team.name);

test('an export holds the selection, runs no formula and has no secret', async ({ app, sandbox }) => {
  for (const name of ['=1+1', '+1', '-1', '@a', '\tTab']) await sandbox.create(name, { slug: `risky-${name.charCodeAt(0)}` });
  await app.open('/teams?q=risky&sort=slug');
  await expect(app.rows).toHaveCount(5);
  const csv = await app.download('Export CSV');
  expect(csv.split('\r\n').map((line) => line.split(',')[0])).toEqual(['\ufeffName', '"\'\tTab"', "'+1", "'-1", "'=1+1", "'@a", '']);
  expect(csv).not.toMatch(/RGF0YSBT|made-up/);
  await app.field('Select @a').check();
  expect((await app.download('Export CSV')).trim().split('\r\n')).toHaveLength(2);
});

test.describe('in German settings', () => {
  test.use({ locale: 'de-DE' });

  test('the filtered settings are exported with semicolons', async ({ app, page }) => {
    await page.goto(`${app.url}/teams/nordlicht-bau/settings?settingName=MaxTeamMembers`);
    await app.fill({ Zugriffstoken: 'sandbox-staff-token' });
    await app.button('Anmelden').click();
    await expect(app.rows).toHaveCount(1);
    expect(await app.download('CSV exportieren')).toMatch(/^\ufeffTeam;Kurzname;.*\r\nNordlicht Bau;nordlicht-bau;MaxTeamMembers;25;Nie;Nein;[-\w]+\r\n$/);
  });
});

test('an export imports with the same values', async ({ app, sandbox }) => {
  const teams = [await sandbox.create('Müller; "Bau", 北京', { slug: 'trip-1' }), await sandbox.create('Two\nlines', { slug: 'trip-2' })];
  await app.open('/teams?q=trip');
  await expect(app.rows).toHaveCount(2);
  const csv = await app.download('Export CSV');
  for (const { id } of teams) await sandbox.call('DELETE', `/teams/${id}`);
  await app.link('Import').click();
  await app.upload(csv);
  await app.button('Create 2 teams').click();
  await expect(app.status('Finished: 2 of 2 done')).toBeVisible();
  for (const { name, slug, owner } of teams) expect(await sandbox.team(slug)).toMatchObject({ name, owner });
});

test('the preview tells each row’s fate before anything is sent', async ({ app, sandbox }) => {
  const [mira] = await sandbox.call('GET', '/users/exist?email=mira.beispiel@example.com').then(Object.values);
  await app.open('/import');
  await app.upload(`${ORDERS}seeblick holzbau;${mira}\nGhost;ghost@example.com\nGranit Tragwerk;staff@example.com`);
  await expect(app.button('Create 3 teams')).toBeVisible();
  await expect(app.rows).toHaveText([
    /^2.*seeblick-holzbauWill be created.*Total storage \(MB\): 2000/,
    /^3.*Will be created/,
    /^4.*Already exists/,
    /^5.*InvalidColumn B \(Owner\).*Column C \(Total storage\)/,
    /^6.*Duplicate of line 2/,
    /^7.*No user has this address/,
    /^8.*granit-tragwerk-[0-9a-f]{8}Will be created/,
  ]);
  await expect(app.status('Columns not used: E (Notes)')).toBeVisible();
  await app.field('Only problems').check();
  await expect(app.rows).toHaveCount(3);
  expect(app.sent('POST')).toEqual([]);

  await app.button('Create 3 teams').click();
  await expect(app.status('Finished: 3 of 3 done')).toBeVisible();
  expect(await sandbox.team('seeblick-holzbau')).toMatchObject({ owner: mira, totalStorage: 2000, public: { read: true } });
  expect(await app.download('Download results')).toContain('2,Seeblick Holzbau,mira.beispiel@example.com,seeblick-holzbau,Created,');
});

test('a listed team is recognised by name and owner, whatever its slug', async ({ app, sandbox }) => {
  await sandbox.create('Grown Apart', { slug: 'older-name' });
  await app.open('/');
  await app.link('Import').click();
  await app.upload('Name,Owner\nGROWN APART,staff@example.com');
  await expect(app.row('GROWN APART')).toContainText('older-nameAlready exists');
});

test('pasted cells and the template are read, and a workbook is recognised', async ({ app }) => {
  await app.open('/import');
  await app.fill({ 'Or paste cells, with their header': `Besitzer\tName\n${STRANGER}\tPasted` });
  await app.button('Preview').click();
  await expect(app.row('Pasted')).toContainText('Will be created');
  await app.upload((await app.download('Download template')).replace('owner@', 'staff@'));
  await expect(app.row('Example team')).toContainText('Will be created');
  await app.upload('PK\x03\x04', 'orders.xlsx');
  await expect(app.alert('Save it as CSV')).toBeVisible();
  await expect(app.rows).toHaveCount(0);
  await app.upload(Buffer.alloc(5_000_001, 'a'));
  await expect(app.alert('larger than 5 MB')).toBeVisible();
});

test('importing again after a reload midway creates nothing twice', async ({ app, page, sandbox }) => {
  await app.open('/import');
  await app.upload(`${orders(9)}\n北京,${STRANGER}`);
  const mend = await app.loseAnswer('POST', /teams/, () => {});
  await app.button('Create 10 teams').click();
  await expect.poll(() => imported(sandbox)).toHaveLength(4);
  await page.reload();
  await mend();
  await app.upload(`${orders(9)}\n北京,${STRANGER}`);
  await app.button('Create 6 teams').click();
  await expect(app.status('Finished: 6 of 6 done')).toBeVisible();

  // Signing out forgets all that this browser knew of the first two runs.
  await app.button('Sign out').click();
  await app.signIn();
  await app.upload(`${orders(9)}\n北京,${STRANGER}`);
  await expect(app.status('0 new, 10 existing')).toBeVisible();
  expect([app.sent('POST').length, (await sandbox.allTeams()).length]).toEqual([10, 30]);
});

test('lost answers and an expired token midway create nothing twice', async ({ app, sandbox }) => {
  await sandbox.grant('short');
  await app.open('/import', 'short');
  await app.upload(orders(12));
  await app.intercept('POST', /teams/, async (route) => {
    const response = await route.fetch();
    if (app.sent('POST').length > 5) await sandbox.grant('short', 0);
    await route.fulfill(response.ok() ? { status: 504 } : { response });
  });
  await app.button('Create 12 teams').click();
  await app.signIn();
  await app.button('Resume').click();
  await expect(app.status('Finished')).toBeVisible();
  const names = await imported(sandbox);
  expect([names.length, new Set(names).size]).toEqual([12, 12]);
});

test('a row with an unknown outcome is looked up before it is sent again', async ({ app, sandbox }) => {
  await app.open('/import');
  await app.upload(orders(1));
  await app.intercept('POST', /teams/, (route) => route.abort());
  await app.button('Create 1 team').click();
  await expect(app.status('Paused')).toBeVisible();
  await app.button('Stop').click();
  await expect(app.row('Order 0')).toContainText('Unknown');
  const sent = app.sent('POST').length;
  await sandbox.create('Order 0', { owner: STRANGER });
  await app.button('Retry failed').click();
  await expect(app.row('Order 0')).toContainText('Created');
  expect(app.sent('POST')).toHaveLength(sent);
});

test('a file of 5,000 rows is previewed without spending the allowance, and can be stopped', async ({ app, sandbox }) => {
  await app.open('/import');
  await app.upload(orders(5000));
  await expect(app.button('Create 5,000 teams')).toBeVisible();
  expect(app.requests.length).toBeLessThan(10);
  const slow = await app.hold('POST', /teams/);
  await app.button('Create 5,000 teams').click();
  await expect.poll(() => app.sent('POST').length).toBe(4);
  await app.button('Stop').click();
  slow.release();
  await expect(app.status('Stopped: 4 of 5,000 done')).toBeVisible();
  expect(await imported(sandbox)).toHaveLength(4);
});
