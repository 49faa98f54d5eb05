import { GRANIT } from './support/changes.js';
import { expect, test } from './support/fixtures.js';

test.use({ teams: 150 });

const lost = (app, term) => app.dialog.locator(`dt:text-is("${term}") + dd`);

test("a delete names one team's owner and contents, warns of a paid account, and can disable instead", async ({ app, sandbox }) => {
  const { storageStats } = await sandbox.team('nordlicht-bau');
  await app.open('/teams/nordlicht-bau');
  await app.button('Delete').click();
  await expect(lost(app, 'Owner')).toHaveText('Sample Staff (staff@example.com)');
  await expect(lost(app, 'Account type')).toHaveText('Premium');
  await expect(lost(app, 'Projects')).toHaveText(String(storageStats.numberOfProjects));
  await expect(lost(app, 'Storage')).toHaveText(/^[\d.]+\s[MG]B$/);
  await expect(app.status('“Nordlicht Bau” is not on a free account')).toBeVisible();
  await app.button('Disable instead…').click();
  await app.button('Disable team').click();
  await expect(app.status('Disabled “Nordlicht Bau”')).toBeVisible();
  expect((await sandbox.team('nordlicht-bau')).status).toBe('Disabled');
  expect(app.sent('DELETE')).toEqual([]);
});

test('for several teams it sums what could be read, and says what could not', async ({ app, sandbox }) => {
  const read = await Promise.all(GRANIT.slice(1).map(sandbox.team));
  await app.open('/teams?q=granit');
  await app.intercept('GET', GRANIT[0], (route) => route.fulfill({ status: 403 }));
  for (const name of ['Architekten', 'Engineering', 'Tragwerk']) await app.field(`Select Granit ${name}`).check();
  await app.button('Delete…').click();
  await expect(lost(app, 'Members')).toHaveText(`${read[0].storageStats.numberOfMembers + read[1].storageStats.numberOfMembers}; not known for one team`);
});

test('more than 100 teams are read only when the user agrees', async ({ app }) => {
  await app.open('/');
  await expect(app.status('135 teams')).toBeVisible();
  await app.field('Select all').check();
  await app.button('Delete…').click();
  await expect(lost(app, 'Projects')).toHaveText('not known');
  expect(app.sent('GET', /^\/teams\/./)).toEqual([]);
  await app.button('Read 135 teams').click();
  await expect(lost(app, 'Account type')).toHaveText('Free (45), Premium (90)');
  await expect(app.status('90 teams are not on a free account')).toBeVisible();
});
