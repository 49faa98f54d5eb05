import { expect, test } from './support/fixtures.js';

test.use({ teams: 55 });

const named = (app) => app.dialog.locator('tbody td:first-child');

for (const order of ['filter, then select', 'select, then filter']) {
  test(`only the teams that the dialog names go: ${order}`, async ({ app, sandbox }) => {
    await app.open('/');
    await expect(app.rows).toHaveCount(50);
    const steps = [() => app.fill({ 'Search teams': 'granit' }), () => app.field('Select all').check()];
    for (const step of order.startsWith('filter') ? steps : steps.reverse()) await step();
    await app.button('Delete…').click();
    await expect(named(app)).toContainText(['Granit Architekten', 'Granit Engineering', 'Granit Tragwerk']);
    await expect(named(app)).toHaveCount(3);
    await app.confirmDelete('3');
    await expect(app.status('Finished: 3 of 3 done')).toBeVisible();
    const left = await sandbox.allTeams();
    expect([left.length, left.filter((team) => team.name.startsWith('Granit'))]).toEqual([52, []]);
  });
}

test('a job runs a few at a time, stops, resumes and retries what failed', async ({ app, sandbox }) => {
  const { id } = await sandbox.team('nordlicht-bau');
  await app.open('/');
  const mend = await app.intercept('DELETE', id, (route) => route.fulfill({ status: 400, body: 'In use' }));
  const slow = await app.hold('DELETE', /teams/);
  await app.field('Select all').check();
  await app.button('Delete…').click();
  await app.confirmDelete('50');
  await expect.poll(() => app.sent('DELETE').length).toBe(4);
  await app.button('Stop').click();
  slow.release();
  await expect(app.status('Stopped: 4 of 50 done')).toBeVisible();
  expect(await sandbox.allTeams()).toHaveLength(51);

  await app.button('Resume').click();
  await expect(app.status('Finished: 49 of 50 done, 1 failed')).toBeVisible();
  await expect(app.dialog.getByRole('row', { name: 'nordlicht-bau' })).toContainText('In use');
  await mend();
  await app.button('Retry failed').click();
  await expect(app.status('Finished: 50 of 50 done')).toBeVisible();
  expect(app.sent('DELETE')).toHaveLength(51);
});

test('a job goes on behind a closed dialog and reports wherever the user is', async ({ app, page, sandbox }) => {
  await app.open('/teams?status=Disabled');
  const slow = await app.hold('PUT', /teams/);
  await app.field('Select all').check();
  await app.button('Enable…').click();
  await app.button('Enable 4 teams').click();
  await page.keyboard.press('Escape');
  await app.link('Import').click();
  await expect(app.button('Bulk action: 0 of 4 done')).toBeVisible();
  slow.release();
  await expect(app.status('Enable 4 teams: 4 of 4 done')).toBeVisible();
  expect((await sandbox.allTeams()).filter((team) => team.status !== 'Active')).toEqual([]);
});

test.describe('on a server that ignores the status', () => {
  test.use({ flags: ['--put-ignores-status'] });

  test('no success is reported', async ({ app }) => {
    await app.open('/teams?q=granit');
    await app.field('Select all').check();
    await app.button('Disable…').click();
    await app.button('Disable 3 teams').click();
    await expect(app.status('0 of 3 done, 3 failed')).toBeVisible();
    await expect(app.alert('did not change the status')).toBeVisible();
  });
});
