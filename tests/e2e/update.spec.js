import { exportGranit, GRANIT, storageOf } from './support/changes.js';
import { Console, expect, STRANGER, test } from './support/fixtures.js';
import { updateFrom } from './support/jobs.js';
import { startSandbox } from './support/sandbox.js';
import { bytesOf } from './support/workbooks.js';

test.use({ teams: 60 });

for (const flags of [[], ['--put-replaces', '--core-only']]) {
  test.describe(`against a sandbox with [${flags}]`, () => {
    test.use({ flags });

    test('a round trip applies only what the user changed, and can be undone', async ({ app, sandbox }) => {
      const teams = () => Promise.all(GRANIT.map(sandbox.team));
      const workbook = await exportGranit(app);
      const [sheet] = workbook.worksheets;
      sheet.getCell('J2').value = 9000;
      sheet.getCell('A3').value = 'Mine';
      const [first, second, third] = await teams();
      for (const team of [first, second, third]) await sandbox.call('PUT', `/teams/${team.slug}`, { ...team, name: `Theirs ${team.slug}` });
      const before = await teams();

      await updateFrom(app, await bytesOf(workbook));
      await expect(app.status('Only the cells that you changed')).toBeVisible();
      await expect(app.rows).toHaveText([/Total storage.*9000Will change/, /Name.*MineConflict.*Theirs granit-engineering/]);
      expect(app.sent('PUT')).toEqual([]);
      await app.button('Change 1 team').click();
      await expect(app.status('Finished: 1 of 2 done, 1 skipped')).toBeVisible();
      expect(await teams()).toEqual([{ ...before[0], totalStorage: 9000, storageStats: expect.anything() }, before[1], before[2]]);

      await app.link('History').click();
      await app.row('Update from a file').getByRole('button', { name: /^Undo/ }).click();
      await app.button('Change 1 team').click();
      await expect.poll(teams).toEqual(before);
    });
  });
}

test('a CSV is matched by id or slug, and each row that cannot be applied is reported', async ({ app, sandbox }) => {
  const outside = await sandbox.create('Outside', { owner: STRANGER });
  const [first, second] = await Promise.all(GRANIT.map(sandbox.team));
  await app.open('/');
  await updateFrom(
    app,
    `Id;Slug;Owner;Total storage;Public read
${first.id.toUpperCase()};;;701;
;outside;${STRANGER};702;
;no-such-team;;703;
${second.id};;;704;
;${second.slug};;705;
;nordlicht-bau;mira.beispiel@example.com;706;
;${GRANIT[2]};;;`,
  );
  await expect(app.status('every difference from today’s values')).toBeVisible();
  await expect(app.rows).toHaveText([/^4.*No such team/, /^5.*also stands in line 6/, /^6.*also stands in line 5/, /^7.*another owner/, /701Will change/, /702Will change/]);
  await app.button('Change 2 teams').click();
  await expect(app.status('Finished: 2 of 2 done')).toBeVisible();
  expect(await storageOf(sandbox, [first.slug, outside.slug, second.slug])).toEqual([701, 702, second.totalStorage]);
  expect((await sandbox.team(first.slug)).public).toEqual(first.public);
});

test('the mode can be chosen after the file, and a CSV export changes nothing', async ({ app }) => {
  await app.open('/teams');
  await expect(app.rows).toHaveCount(54);
  const csv = await app.download('Export CSV');
  await app.link('Import').click();
  await expect(app.field('Create new teams')).toBeChecked();
  await app.upload(csv);
  await expect(app.status('0 new, 54 existing')).toBeVisible();
  await app.field('Update existing teams').check();
  await expect(app.status('54 teams need no change')).toBeVisible();
  await expect(app.button('Change 0 teams')).toBeDisabled();
});

test('many teams outside the lists are looked up only once the user agrees', async ({ app }) => {
  await app.open('/');
  await updateFrom(app, `Slug,Status\n${Array.from({ length: 101 }, (_, n) => `ghost-${n},Active`).join('\n')}`);
  await expect(app.status('101 teams are in none of your lists')).toBeVisible();
  expect(app.sent('GET', /ghost/)).toEqual([]);
  await app.button('Read 101 teams').click();
  await expect(app.page.getByText('101 rows are left out')).toBeVisible();
});

test('a workbook from another environment is refused', async ({ app, context }) => {
  const file = await bytesOf(await exportGranit(app));
  const other = await startSandbox();
  try {
    const elsewhere = new Console(await context.newPage(), other.url);
    await elsewhere.open('/');
    await updateFrom(elsewhere, file);
    await expect(elsewhere.alert('exported from another environment: Sandbox')).toBeVisible();
  } finally {
    await other.stop();
  }
});
