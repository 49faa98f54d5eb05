import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, STRANGER, test } from './support/fixtures.js';
import { load, valuesOf, workbookOf } from './support/workbooks.js';

test.use({ teams: 60 });

const fixture = (name) => readFileSync(`tests/fixtures/${name}`);

test('a workbook is known by its content, in a worker that loads only then', async ({ app, page, sandbox }) => {
  const loaded = [];
  page.context().on('request', (request) => request.url().includes('workbook') && loaded.push(request.url()));
  await app.open('/import');
  await app.upload(`Name,Owner\nPlain,${STRANGER}`);
  await expect(app.button('Create 1 team')).toBeVisible();
  expect(loaded).toEqual([]);
  await app.upload(await workbookOf([['Name', 'Owner', 'Total storage'], ['007', STRANGER, { formula: '2*1000', result: 2000 }]]), 'misnamed.csv');
  await expect(app.row('007')).toBeVisible();
  await app.button('Create 1 team').click();
  await expect(app.status('Finished')).toBeVisible();
  expect(await sandbox.team('007')).toMatchObject({ name: '007', totalStorage: 2000 });
  expect(loaded).not.toEqual([]);
  await expect.poll(() => page.workers()).toEqual([]);
});

for (const format of ['xlsx', 'xls', 'ods']) {
  test(`sheets, hidden rows and faulty cells of an ${format} are named`, async ({ app }) => {
    await app.open('/import');
    await app.upload(fixture(`orders.${format}`));
    await expect(app.field('Sheet')).toHaveValue('Orders');
    await expect(app.row('Dated')).toContainText('Sheet “Orders”, cell D8 (Total storage): The spreadsheet has turned this into a date');
    await expect(app.row('Hidden Works')).toContainText('Row 6 is hidden');
    await app.field('Include hidden rows').check();
    await expect(app.row('Hidden Works')).toContainText('cell B6 (Owner): No user has this address');
    await app.field('Sheet').selectOption('Cover');
    await expect(app.status('No header names')).toBeVisible();
    await app.field('Sheet').selectOption('Draft (hidden)');
    await expect(app.rows).toHaveText([/Drafted/]);
  });
}

test('a file can be dropped on the page', async ({ app, page }) => {
  await app.open('/import');
  await expect(app.field('Excel or CSV file')).toBeVisible();
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const data = new DataTransfer();
    data.items.add(new File([new Uint8Array(bytes)], 'dropped.ods'));
    return data;
  }, [...fixture('orders.ods')]);
  await app.heading.dispatchEvent('drop', { dataTransfer });
  await expect(app.row('Hafen Planung')).toBeVisible();
});

test('the code page is named, and the names follow the choice', async ({ app }) => {
  await app.open('/import');
  await app.upload(Buffer.from(`Name;Owner\rM\x9fller;${STRANGER}\r`, 'latin1'));
  await expect(app.status('was read as Mac Roman')).toBeVisible();
  await expect(app.rows).toHaveText([/Müller/]);
  await app.field('Code page').focus();
  await app.field('Code page').selectOption('windows-1250');
  await expect(app.rows).toHaveText([/Mźller/]);
  await expect(app.field('Code page')).toBeFocused();
  await app.upload(`Name;Owner\nMüller;${STRANGER}`);
  await expect(app.rows).toHaveText([/Müller/]);
  await expect(app.field('Code page')).toHaveCount(0);
});

test('a locked, damaged or absurd workbook is refused, and the page goes on working', async ({ app }) => {
  await app.open('/import');
  const good = await workbookOf([['Name', 'Owner'], ['Good', STRANGER]]);
  const withSheet = (xml) => zipSync({ ...unzipSync(good), 'xl/worksheets/sheet1.xml': xml }, { level: 1 });
  for (const [file, cause] of [
    [fixture('password.xlsx'), 'has a password'],
    [good.subarray(0, 2000), 'damaged or cut off'],
    [withSheet(new Uint8Array(101_000_000)), 'too large'],
    [withSheet(strToU8('<worksheet><sheetData><row><c t="s"><v>99</v></c></row></sheetData></worksheet>')), 'damaged or cut off'],
    [await workbookOf([['Name', 'Owner'], ...Array.from({ length: 5001 }, (_, n) => [`T${n}`, STRANGER])]), 'more than 5,000 rows'],
  ]) {
    await app.upload(file);
    await expect(app.alert(cause)).toBeVisible();
  }
  await app.upload(good);
  await expect(app.row('Good')).toContainText('Will be created');
});

test.describe('with a worker that never answers', () => {
  test.beforeEach(async ({ app, context, page }) => {
    await context.route(/workbook-worker/, (route) => route.fulfill({ contentType: 'text/javascript', body: 'onmessage = () => [0, 0.5].forEach((share) => postMessage(share))' }));
    await page.clock.install();
    await app.open('/import');
  });

  test('reading shows progress, can be cancelled, and is given up in time', async ({ app, page }) => {
    await app.upload(fixture('orders.xlsx'));
    await app.button('Cancel').click();
    await expect.poll(() => page.workers()).toEqual([]);
    await app.upload(fixture('orders.xlsx'));
    await expect(page.getByRole('progressbar')).toHaveAttribute('value', '50');
    await page.clock.fastForward(15_000);
    await expect(app.alert('longer than 15 seconds')).toBeVisible();
    await expect.poll(() => page.workers()).toEqual([]);
  });

  test('an export goes on across pages until it is cancelled', async ({ app }) => {
    await app.button('Download Excel template').click();
    await app.link('Teams').click();
    await expect(app.button('Export CSV')).toBeDisabled();
    await app.button('Cancel').click();
    expect(await app.download('Export CSV')).toContain('Nordlicht');
  });
});

test('a worker that cannot be loaded is reported, and tried again', async ({ app, context }) => {
  await app.open('/import');
  for (const part of [/workbook-worker/, /workbook-\w+\.wasm/]) {
    await context.route(part, (route) => route.abort());
    await app.upload(fixture('orders.xlsx'));
    await expect(app.alert('could not be loaded')).toBeVisible();
    await context.unroute(part);
    await app.upload(fixture('orders.xlsx'));
    await expect(app.row('Hafen Planung')).toBeVisible();
  }
});

test('the list’s workbook keeps text as text, and is ready to work in', async ({ app, sandbox }) => {
  const names = ['=1+1', '3-4', '007', 'A rather long name for a building company'];
  for (const [n, name] of names.entries()) await sandbox.create(name, { slug: `typed-${n}` });
  await app.open('/teams?q=typed&sort=slug');
  await expect(app.rows).toHaveCount(4);
  const [sheet, hidden] = (await load(await app.downloadBytes('Export Excel'))).worksheets;
  expect(valuesOf(sheet).map(([name]) => name)).toEqual(['Name', ...names]);
  expect([sheet.views[0].state, sheet.autoFilter, sheet.getCell('A2').numFmt, hidden.state]).toEqual(['frozen', 'A1:K5', '@', 'hidden']);
  expect(sheet.getColumn(1).width).toBeGreaterThan(30);
  expect(sheet.getCell('C2').dataValidation.formulae).toEqual(['"Active,Disabled"']);
  expect(app.sent('GET', /^\/teams\//)).toEqual([]);
});

test('every other export has typed numbers and dates, and the template imports', async ({ app }) => {
  const exported = async () => valuesOf((await load(await app.downloadBytes('Export Excel'))).worksheets[0]);
  await app.open('/teams/nordlicht-bau/settings');
  await expect(app.row('MaxTeamMembers')).toBeVisible();
  expect((await exported()).flat()).toEqual(expect.arrayContaining([25, expect.any(Date)]));
  await app.link('Overview').click();
  await expect(app.status('read at')).toBeVisible();
  expect((await exported())[1][7]).toEqual(expect.any(Number));
  await app.link('Import').click();
  const template = await load(await app.downloadBytes('Download Excel template'));
  await app.upload(await template.xlsx.writeBuffer());
  await expect(app.row('Example team')).toContainText('cell B2 (Owner): No user');
  template.worksheets[0].getCell('B2').value = STRANGER;
  await app.upload(await template.xlsx.writeBuffer());
  await app.button('Create 1 team').click();
  await expect(app.status('Finished')).toBeVisible();
  expect((await exported())[1]).toEqual(expect.arrayContaining([2, 'Created']));
  await app.link('History').click();
  await expect(app.row('Import')).toBeVisible();
  expect((await exported())[1].slice(0, 2)).toEqual([expect.any(Date), 'Import']);
});

test('all fields are exported after a question, without the connection string', async ({ app }) => {
  await app.open('/teams?q=granit');
  await expect(app.rows).toHaveCount(3);
  await app.button('Export all fields…').click();
  await expect(app.dialog).toContainText('each team is read first');
  expect(app.sent('GET', /^\/teams\//)).toEqual([]);
  const mend = await app.intercept('GET', /granit-tragwerk$/, (route) => route.fulfill({ status: 400 }));
  await app.button('Read 3 teams and export').click();
  await expect(app.button('Export what was read')).toBeVisible();
  await mend();
  const bytes = await app.downloadBytes('Retry failed');
  const [header, ...rows] = valuesOf((await load(bytes)).worksheets[0]);
  expect(header.slice(8)).toEqual(['Account type', 'Total storage (MB)', 'Public read', 'Public write', 'Members may create projects', 'Owner’s name', 'Owner’s address', 'Owner’s company']);
  expect(rows.map((row) => typeof row[9])).toEqual(['number', 'number', 'number']);
  expect(Buffer.concat(Object.values(unzipSync(bytes))).toString()).not.toMatch(/RGF0YSBT|made-up|Password/);
});
