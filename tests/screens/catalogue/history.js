import { expect } from '../../e2e/support/fixtures.js';
import { holdAfter } from '../../e2e/support/jobs.js';
import { THREE_TEAMS } from './samples.js';

const at = '/history';
const from = THREE_TEAMS;
const entryButton = (app, english) => app.rows.locator('button', { hasText: app.words(english) }).first();

/** Reloads the page when one of three teams has been changed. */
async function interruptJob(app) {
  const { stop } = await holdAfter(app, 'PUT', 1);
  await app.previewStorage();
  await app.press(['Change {n} teams', { n: 3 }]);
  await expect(app.text(['{done} of {total} done', { done: 1, total: 3 }])).toBeVisible();
  await app.page.reload();
  await stop();
}

export default [
  { name: 'history', at, from, reach: (app) => app.changeStorage(3), shows: (app) => [entryButton(app, 'Details'), entryButton(app, 'Undo…')] },
  { name: 'history, out of reach', at, before: (app) => app.intercept('GET', /^\/user$/, (route) => route.fulfill({ status: 429, headers: { 'Retry-After': '1800' } })), shows: (app) => app.problem },
  {
    name: 'history, nothing matches',
    at,
    from,
    async reach(app) {
      await app.changeStorage(3);
      await app.fill({ 'Search history': 'nothing like it' });
    },
    shows: (app) => app.text('Nothing matches'),
  },
  {
    name: 'history, details',
    at,
    from,
    async reach(app) {
      await app.changeStorage(3);
      await entryButton(app, 'Details').click();
    },
    dialog: 'entry',
    shows: (app) => [app.text('Juniper Bau'), app.text('8000'), app.text('Succeeded')],
  },
  {
    name: 'undo, with a conflict',
    at,
    from,
    async reach(app) {
      await app.changeStorage(3);
      await app.sandbox.call('PUT', '/teams/ostby-bau', { totalStorage: 42 });
      await entryButton(app, 'Undo…').click();
    },
    dialog: 'bulk',
    shows: (app) => [app.button('Overrule all'), app.button(['Change {n} teams', { n: 2 }])],
  },
  { name: 'unfinished work', at: THREE_TEAMS, reach: interruptJob, shows: (app) => app.link('Review') },
  {
    name: 'continuing a job',
    at,
    from,
    async reach(app) {
      await interruptJob(app);
      await app.link('Review').click();
      await entryButton(app, 'Continue…').click();
    },
    dialog: 'bulk',
    shows: (app) => app.button(['Change {n} teams', { n: 2 }]),
  },
  { name: 'clearing the history', at, reach: (app) => app.press('Clear history…'), dialog: 'clear', shows: (app) => app.button('Clear history') },
];
