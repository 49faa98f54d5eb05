import { expect } from '../../e2e/support/fixtures.js';
import { ORDERS, bytesOf, load } from '../../e2e/support/workbooks.js';
import { THREE_TEAMS } from './samples.js';

const CREATE = ['Create {n} teams', { n: 2 }];

export default [
  { name: 'import', at: '/import', shows: (app) => app.field('Excel or CSV file') },
  { name: 'import, refused', at: '/import', reach: (app) => app.upload('<!doctype html><html><table>'), shows: (app) => app.problem, takesFocus: true },
  {
    name: 'import, unknown columns',
    at: '/import',
    reach: (app) => app.upload('Kunde;Kontakt\nSeeblick Holzbau;mira.beispiel@example.com'),
    shows: (app) => app.text('No header names the columns Name and Owner. Choose which ones they are.'),
  },
  { name: 'import, preview', at: '/import', reach: (app) => app.upload(ORDERS), shows: (app) => [app.button(CREATE), app.rows.first().getByText('Seeblick Holzbau')] },
  {
    name: 'import, finished',
    at: '/import',
    async reach(app) {
      await app.upload(ORDERS);
      await app.press(CREATE);
    },
    shows: (app) => app.text(['Finished: {summary}.', { summary: app.words(['{done} of {total} done', { done: 2, total: 2 }]) }]),
  },
  {
    name: 'update from a file',
    at: '/import',
    async reach(app) {
      await app.field('Update existing teams').check();
      await app.upload('Slug;Name;Public read\nnordlicht-bau;Nordlicht Süd;no\ngranit-tragwerk;;yes\nnirgends;;no');
    },
    shows: (app) => [
      app.text('One row is left out'),
      ...(app.isLaptop ? [app.page.locator('.changes').getByText('Nordlicht Süd'), app.button(['Change {n} teams', { n: 2 }])] : []),
    ],
    inManual: 'update.png',
  },
  {
    name: 'update from a second copy of an export',
    at: '/import',
    from: THREE_TEAMS,
    async reach(app) {
      await expect(app.names).toHaveCount(3);
      const workbook = await load(await app.downloadBytes('Export Excel'));
      const [first, second] = ['A2', 'A3'].map((cell) => workbook.worksheets[0].getCell(cell));
      const name = first.value;
      await app.link('Import').click();
      await app.field('Update existing teams').check();
      first.value = 'First copy';
      await app.upload(await bytesOf(workbook));
      await app.press(['Change {n} team', { n: 1 }]);
      await expect(app.text('Changed')).toBeVisible();
      [first.value, second.value] = [name, 'Second copy'];
      await app.upload(await bytesOf(workbook));
    },
    shows: (app) => [app.text('One cell would set a change back'), ...(app.isLaptop ? [app.text('Set back')] : [])],
  },
];
