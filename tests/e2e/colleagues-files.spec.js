// Sheets that somebody else laid out, pasted text, and workbooks that are applied more than once.
import { readFileSync } from 'node:fs';
import { exportGranit, GRANIT, change, previewStorage, storageOf } from './support/changes.js';
import { expect, STRANGER, test } from './support/fixtures.js';
import { entryButton, expectFinished, updateFrom } from './support/jobs.js';
import { bytesOf, load } from './support/workbooks.js';

test.use({ teams: 60 });

const use = (app, header) => app.field(`Use “${header}” as`);
const overrule = (app) => app.page.getByRole('checkbox', { name: /^Overrule/ });

async function exportStorage(app) {
  const workbook = await exportGranit(app);
  return { workbook, storage: (line) => workbook.worksheets[0].getCell(`J${line}`) };
}

test('unknown headers are assigned by hand, and remembered until they are reset', async ({ app, page, sandbox }) => {
  const file = (name) => `Aufträge\nKunde;Kontakt;Größe\n${name};${STRANGER};900`;
  await app.open('/import');
  await app.upload(file('Seeblick'));
  await expect(app.status('Choose which ones they are')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(page.getByRole('listitem').filter({ hasText: 'Kunde' })).toContainText('Seeblick');
  await use(app, 'Größe').selectOption('Name');
  await use(app, 'Kunde').selectOption('Name');
  await expect(use(app, 'Größe')).toHaveValue('name');
  await use(app, 'Kontakt').selectOption('Owner');
  await use(app, 'Größe').selectOption('Total storage');
  await app.button('Create 1 team').click();
  await expectFinished(app, '1 of 1 done');
  expect(await sandbox.team('seeblick')).toMatchObject({ owner: STRANGER, totalStorage: 900 });

  await page.reload();
  await app.upload(file('Bergblick'));
  await expect(app.row('Bergblick')).toContainText('Will be created');
  await expect(page.getByText('Assigned as you did for an earlier file')).toBeVisible();
  await app.button('Reset columns').click();
  await expect(app.rows).toHaveCount(0);
  await app.upload(file('Bergblick'));
  await expect(use(app, 'Kunde')).toHaveValue('none');
});

test('a file without a header loses no row, and any row can be the header', async ({ app }) => {
  await app.open('/import');
  await app.upload(`Seeblick,${STRANGER}\nBergblick,${STRANGER}`);
  await use(app, 'Column A').selectOption('Name');
  await use(app, 'Column B').selectOption('Owner');
  await expect(app.button('Create 2 teams')).toBeEnabled();

  await app.upload(`Team,Owner\nOrdered by,Mira\nName,Besitzer\nSeeblick,${STRANGER}`);
  await expect(app.row('Ordered by')).toContainText('Invalid');
  await app.field('Header row').selectOption('3');
  await expect(app.rows).toHaveText([/Seeblick.*Will be created/]);
});

test('merged cells reach every team in the page’s own reader', async ({ app }) => {
  await app.open('/import');
  await app.upload(readFileSync('tests/fixtures/merged.xlsx'));
  await expect(app.status('Line 4 is a merged heading')).toBeVisible();
  await expect(app.rows).toHaveText([/Nordwinda@example/, /Ostwinda@example/, /Westwindb@example/]);
});

test('pasted cells keep their quotation marks', async ({ app, sandbox }) => {
  await app.open('/import');
  await app.fill({ 'Or paste cells, with their header': `Name\tOwner\n"Nordwind" Bau GmbH\tSample Staff <staff@example.com>;` });
  await app.button('Preview').click();
  await app.button('Create 1 team').click();
  await expectFinished(app, '1 of 1 done');
  expect((await sandbox.team('nordwind-bau-gmbh')).name).toBe('"Nordwind" Bau GmbH');
});

test('the search and the form read copied addresses, and ignore invisible characters', async ({ app, sandbox }) => {
  await app.open('/');
  await app.fill({ 'Search teams': '\u200bGranit Trag\u00adwerk' });
  await expect(app.names).toHaveText(['Granit Tragwerk']);
  await app.fill({ 'Search teams': 'jonas.beispiel@example.com' });
  await expect(app.row('Jonas Beispiel').first()).toBeVisible();
  const owned = await app.names.allTextContents();
  await app.fill({ 'Search teams': 'nothing has this' });
  await expect(app.names).toHaveCount(0);
  await app.fill({ 'Search teams': '"Beispiel, J." <\u2068jonas.beispiel@example.com\u2069>;' });
  await expect(app.names).toHaveText(owned);

  await app.link('New team').click();
  await app.fill({ Name: '\u200b', Owner: 'Jonas Beispiel (jonas.beispiel@example.com)' });
  await app.button('Create team').click();
  await expect(app.alert('Enter a name')).toBeVisible();
  await app.fill({ Name: '\u200bKran 👷\u200d♀\ufe0f' });
  await app.button('Create team').click();
  await expect(app.heading).toContainText('Kran');
  expect((await sandbox.team('kran')).name).toBe('Kran 👷\u200d♀\ufe0f');
});

test('a workbook is applied again as it is edited, and leaves a colleague’s change alone', async ({ app, page, sandbox }) => {
  const before = await storageOf(sandbox);
  const { workbook, storage } = await exportStorage(app);
  async function apply(teams, setsBack) {
    await page.reload();
    await updateFrom(app, await bytesOf(workbook));
    if (setsBack) await page.getByRole('checkbox', { name: /^Set back/ }).check();
    await expect(app.rows).toHaveText(Array(teams).fill(/Will change/));
    await app.button(`Change ${teams} ${teams === 1 ? 'team' : 'teams'}`).click();
    await expectFinished(app, `${teams} of ${teams} done`);
  }
  storage(2).value = storage(3).value = 9000;
  await apply(2);
  await sandbox.call('PUT', `/teams/${GRANIT[1]}`, { totalStorage: 42 });
  storage(2).value = 9001;
  await apply(1);
  storage(2).value = before[0];
  storage(4).value = null;
  await apply(1, true);
  await expect(app.status(/One cell was emptied, which changes nothing: Total storage of .*Tragwerk.* in line 4/)).toBeVisible();
  expect(await storageOf(sandbox)).toEqual([before[0], 42, before[2]]);
});

test('a workbook of an earlier release can be applied and set back', async ({ app, sandbox }) => {
  const workbook = await load(readFileSync('tests/fixtures/e183c0a/export.xlsx'));
  const [sheet, exported] = workbook.worksheets;
  const name = sheet.getCell('A2').value;
  const team = await sandbox.create(name, { slug: 'from-then' });
  exported.getCell('C1').value = `${app.url}/v2`;
  exported.getCell('A3').value = sheet.getCell('F2').value = team.id;
  await app.open('/');
  for (const value of ['Renamed', name]) {
    sheet.getCell('A2').value = value;
    await updateFrom(app, await bytesOf(workbook));
    if (value === name) await app.page.getByRole('checkbox', { name: /^Set back/ }).check();
    await app.button('Change 1 team').click();
    await expect.poll(async () => (await sandbox.team('from-then')).name).toBe(value);
    await expectFinished(app, '1 of 1 done');
  }
});

test('an update’s conflicts are overruled one by one or all at once, but not a later change', async ({ app, sandbox }) => {
  const before = await storageOf(sandbox);
  const { workbook, storage } = await exportStorage(app);
  for (const [position, slug] of GRANIT.entries()) {
    storage(position + 2).value = 777;
    await sandbox.call('PUT', `/teams/${slug}`, { totalStorage: 42 });
  }
  await updateFrom(app, await bytesOf(workbook));
  await expect(overrule(app)).toHaveCount(3);
  await expect(app.rows.first()).toContainText(`Exported: ${before[0]}. Theirs: 42. Mine: 777.`);
  await expect(app.button('Change 0 teams')).toBeDisabled();
  // With the clock stopped, the rows go on holding still after the tick, as they do for a moment in real time.
  await app.page.clock.install();
  await app.page.clock.pauseAt(Date.now() + 5000);
  await overrule(app).first().check();
  await expect(app.button('Change 1 team')).toBeEnabled();
  await expect(overrule(app).first()).toBeFocused();
  await app.button('Overrule all').click();
  await expect(overrule(app).last()).toBeChecked();
  await overrule(app).last().uncheck();
  await app.page.clock.resume();
  await sandbox.call('PUT', `/teams/${GRANIT[1]}`, { totalStorage: 43 });
  await app.button('Change 2 teams').click();
  await expect(app.status('Finished: 1 of 3 done, 2 skipped')).toBeVisible();
  expect(await storageOf(sandbox)).toEqual([777, 43, 42]);
});

test('an undo’s conflict can be overruled, and that undone to the colleague’s value', async ({ app, sandbox }) => {
  const before = await storageOf(sandbox);
  await app.open('/teams?q=granit');
  await previewStorage(app);
  await app.button('Change 3 teams').click();
  await app.button('Done').click();
  await sandbox.call('PUT', `/teams/${GRANIT[1]}`, { totalStorage: 42 });
  await app.link('History').click();
  await entryButton(app, 'Undo').click();
  await expect(change(app)).toHaveText([/Will change/, /Conflict/, /Will change/]);
  await overrule(app).check();
  await app.button('Change 3 teams').click();
  await app.button('Done').click();
  expect(await storageOf(sandbox)).toEqual(before);

  await expect(app.rows).toHaveCount(2);
  await entryButton(app, 'Undo: Undo').click();
  await expect(app.button('Change 3 teams')).toBeEnabled();
  await expect(overrule(app)).toHaveCount(0);
  await app.button('Change 3 teams').click();
  await app.button('Done').click();
  expect(await storageOf(sandbox)).toEqual([777, 42, 777]);
});

test('a second copy of an export sets nothing back unless that is ticked', async ({ app, page, sandbox }) => {
  const before = await storageOf(sandbox);
  const { workbook, storage } = await exportStorage(app);
  storage(2).value = 111;
  await updateFrom(app, await bytesOf(workbook));
  await app.button('Change 1 team').click();
  await expectFinished(app, '1 of 1 done');

  [storage(2).value, storage(3).value] = [before[0], 222];
  await app.upload(await bytesOf(workbook));
  await expect(app.field('Set-backs')).toContainText(/Granit Architekten.*Left as it is/);
  await expect(page.getByRole('checkbox', { name: /^Set back/ })).not.toBeChecked();
  await app.button('Change 1 team').click();
  await expect.poll(() => storageOf(sandbox)).toEqual([111, 222, before[2]]);
  await expectFinished(app, '1 of 1 done');
});

test('two names that differ only in Cyrillic letters are two teams', async ({ app, sandbox }) => {
  await sandbox.create('Башня BIM', { slug: 'bim' });
  await app.open('/import');
  await app.upload('Name,Owner\nМост BIM,staff@example.com');
  await expect(app.rows).toHaveText([/Will be created.*belongs to “.?Башня BIM/]);
  await app.button('Create 1 team').click();
  await expectFinished(app, '1 of 1 done');
  await app.upload('Name,Owner\nМост BIM,staff@example.com\nБашня BIM,staff@example.com');
  await expect(app.rows).toHaveText([/Already exists/, /Already exists/]);
});

test('under a row of headings, the lower row is the header, and E-mail is taken for the owner', async ({ app }) => {
  await app.open('/import');
  await app.upload('Team;Owner;\nName;E-mail;Slug\nSeeblick Bau;staff@example.com;seeblick');
  await expect(app.rows).toHaveText([/Seeblick Bau.*seeblick.*Will be created/]);
  await expect(app.field('Use “E-mail” as')).toHaveValue('owner');
});
