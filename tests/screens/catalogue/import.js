import { ORDERS } from '../../e2e/support/workbooks.js';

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
    shows: (app) => app.button(['Change {n} teams', { n: 2 }]),
    inManual: 'update.png',
  },
];
