import { GRANIT, change, previewStorage, storageOf } from './support/changes.js';
import { expect, test } from './support/fixtures.js';
import { undoLatest } from './support/jobs.js';

test.use({ teams: 55 });

test('the preview shows before and after, counts what is met, and writes nothing', async ({ app, sandbox }) => {
  for (const [position, totalStorage] of [5, 777, 9].entries()) await sandbox.call('PUT', `/teams/${GRANIT[position]}`, { totalStorage });
  await app.open('/teams?q=granit');
  await previewStorage(app, 'much');
  await expect(app.dialog.getByText('whole number')).toBeVisible();
  await expect(app.button('Change 0 teams')).toBeDisabled();
  await app.field('New value').fill('777');
  await expect(change(app)).toHaveText([/Architekten.*5.*777.*Will change/, /Tragwerk.*9.*777.*Will change/]);
  await expect(app.dialog).toContainText('One team needs no change');
  await expect(app.dialog).not.toContainText('requests');
  expect(app.sent('PUT')).toEqual([]);

  const spent = () => app.requests.filter(({ path }) => path.startsWith('/teams/')).length;
  const before = spent();
  await app.button('Change 2 teams').dblclick();
  await expect(app.status('Finished: 2 of 3 done, 1 skipped')).toBeVisible();
  expect([await storageOf(sandbox), app.sent('PUT').length, spent() - before]).toEqual([[777, 777, 777], 2, 6]);
});

test('a team that has changed since the preview is skipped and named', async ({ app, sandbox }) => {
  await app.open('/teams?q=granit');
  await previewStorage(app);
  await expect(app.button('Change 3 teams')).toBeEnabled();
  await sandbox.call('PUT', `/teams/${GRANIT[1]}`, { totalStorage: 42 });
  await app.button('Change 3 teams').click();
  await expect(app.status('Finished')).toBeVisible();
  await expect(change(app, 'Engineering')).toContainText(/Skipped.*has since been changed to 42/);
  expect(await storageOf(sandbox)).toEqual([777, 42, 777]);
});

for (const [how, status] of [['refused', 403], ['failed', 400]]) {
  test(`a ${how} team is retried alone`, async ({ app, sandbox }) => {
    await app.open('/teams?q=granit');
    const mend = await app.intercept('PUT', GRANIT[2], (route) => route.fulfill({ status }));
    await previewStorage(app);
    await app.button('Change 3 teams').click();
    await expect(app.status('Finished: 2 of 3 done, 1 failed')).toBeVisible();
    await mend();
    await app.button('Retry failed').click();
    await expect(app.status('Finished: 3 of 3 done')).toBeVisible();
    expect([await storageOf(sandbox), app.sent('PUT').length]).toEqual([[777, 777, 777], 4]);
  });
}

test('a lost answer is settled by reading, not by writing again', async ({ app, sandbox }) => {
  await app.open('/teams?q=granit');
  await app.loseAnswer('PUT', GRANIT[0]);
  await previewStorage(app);
  await app.button('Change 3 teams').click();
  await expect(app.status('Finished: 3 of 3 done')).toBeVisible();
  expect([await storageOf(sandbox), app.sent('PUT').length]).toEqual([[777, 777, 777], 3]);
});

test.describe('in production, on a server whose PUT replaces', () => {
  test.use({ flags: ['--put-replaces'], environment: { production: true } });

  test('the overview edits with the warnings, and other fields survive the change and its undo', async ({ app, sandbox }) => {
    const teams = () => Promise.all(GRANIT.map(sandbox.team));
    for (const team of await teams()) await sandbox.call('PUT', `/teams/${team.slug}`, { ...team, public: { read: false, write: false } });
    const before = await teams();
    await app.open('/overview?q=granit');
    await expect(app.status('read at')).toBeVisible();
    await app.field('Select all').check();
    await app.button('Edit…').click();
    await app.field('Field').selectOption('Public read');
    await app.field('New value').check();
    await expect(app.dialog).toContainText(/Production.*Every registered/s);
    await app.button('Change 3 teams').click();
    await app.button('Done').click();
    expect(await teams()).toEqual(before.map((team) => ({ ...team, public: { read: true, write: false } })));

    await app.link('History').click();
    await app.page.getByRole('button', { name: /^Undo/ }).click();
    await app.button('Change 3 teams').click();
    await app.button('Done').click();
    expect(await teams()).toEqual(before);
  });
});

test.describe('with the administration calls', () => {
  test.use({ environment: { administration: true } });

  test('a change of status needs a reason', async ({ app }) => {
    await app.open('/teams?q=granit');
    await app.field('Select all').check();
    await app.button('Edit…').click();
    await app.field('Field').selectOption('Status');
    await app.field('New value').selectOption('Disabled');
    await app.button('Change 3 teams').click();
    await expect(app.field('Note')).toHaveAttribute('aria-invalid', 'true');
    await app.fill({ Note: 'Unpaid' });
    await app.button('Change 3 teams').click();
    await expect(app.status('Finished: 3 of 3 done')).toBeVisible();
    expect(app.sent('PUT', 'administration').map(({ body }) => JSON.parse(body).reason)).toEqual(['Unpaid', 'Unpaid', 'Unpaid']);
  });
});

test.describe('with 5,000 teams', () => {
  test.use({ teams: 5000, flags: ['--rate-limit', '300'] });

  test('the cost is stated first, few rows are drawn, and the work pauses within the allowance', async ({ app, page }) => {
    const refusals = [];
    page.on('response', (response) => response.status() === 429 && refusals.push(response.url()));
    await app.open('/');
    await expect(app.rows.first()).toBeVisible();
    await previewStorage(app);
    await expect(app.dialog).toContainText(/This takes about [\d,]+ (requests|of the)/);
    expect(app.sent('GET', /^\/teams\//)).toEqual([]);
    await app.field('Field').selectOption('Status');
    await app.field('New value').selectOption('Disabled');
    await app.dialog.getByRole('button', { name: /^Change 4,\d{3} teams/ }).click();
    await expect(app.status('Paused')).toBeVisible();
    expect(await change(app).count()).toBeLessThan(60);
    await app.button('Stop').click();
    await expect(app.status('Stopped')).toBeVisible();
    expect(refusals).toEqual([]);
  });
});

test('several fields change in one write for each team, and one undo restores them all', async ({ app, sandbox }) => {
  const state = () => Promise.all(GRANIT.map(async (slug) => (({ totalStorage, accountType, public: { read } }) => [totalStorage, accountType, read])(await sandbox.team(slug))));
  const before = await state();
  await app.open('/teams?q=granit');
  await expect(app.rows).toHaveCount(3);
  await previewStorage(app, 'much');
  for (let added = 0; added < 3; added++) await app.button('Add another field').click();
  await expect(app.field('Field').nth(1).locator('option', { hasText: 'Total storage' })).toHaveCount(0);
  await app.field('New value').nth(1).fill('Campus');
  await app.field('Field').nth(3).selectOption('Public read');
  await app.field('New value').nth(3).check();
  await app.button('Leave “Status” as it is').click();
  await expect(app.alert('Enter a whole number')).toBeVisible();
  await expect(app.button('Change 0 teams')).toBeDisabled();

  await app.field('New value').first().fill('777');
  await expect(app.dialog.locator('tbody tr')).toHaveCount(9);
  await app.button('Change 3 teams').click();
  await app.button('Done').click();
  expect(await state()).toEqual(GRANIT.map(() => [777, 'Campus', true]));
  expect(app.sent('PUT')).toHaveLength(3);
  await undoLatest(app, 'Change 3 teams');
  await app.button('Done').click();
  expect(await state()).toEqual(before);
});
