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

async function previewRest(app) {
  await interruptJob(app);
  await app.link('Review').click();
  await entryButton(app, 'Continue…').click();
}

export default [
  { name: 'history', at, from, reach: (app) => app.changeStorage(3), shows: (app) => (app.isShort ? app.rows.getByText('Juniper Bau') : [entryButton(app, 'Details'), entryButton(app, 'Undo…')]) },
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
    name: 'history, narrowed to a team',
    at,
    from,
    async reach(app) {
      await app.changeStorage(3);
      await app.fill({ 'Search history': 'ostby-bau' });
    },
    shows: (app) => [app.text(['Only the rows of these teams are shown and exported: {names}', { names: '' }]), app.button('Export CSV')],
    inManual: 'history.png',
  },
  {
    name: 'undo, for one team of three',
    at,
    from,
    async reach(app) {
      await app.changeStorage(3);
      await app.fill({ 'Search history': 'ostby-bau' });
      await app.text(['{shown} of {n} teams', { shown: 1, n: 3 }]).waitFor();
      await entryButton(app, 'Undo…').click();
    },
    dialog: 'bulk',
    shows: (app) => [app.button('Cover the whole entry'), app.button(['Change {n} team', { n: 1 }])],
  },
  {
    name: 'history, details of a delete with a long note',
    at,
    from: '/teams/ostby-bau',
    async reach(app) {
      await app.press('Delete');
      await app.fill({ Note: 'The customer has asked for this in writing. '.repeat(11) });
      await app.dialog.getByRole('textbox').first().fill('ostby-bau');
      await app.press('Delete team', 'Dismiss');
      await app.link('History').click();
      await entryButton(app, 'Details').click();
    },
    dialog: 'entry',
    shows: (app) => app.text(/^The customer has asked/),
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
    reach: previewRest,
    dialog: 'bulk',
    shows: (app) => app.button(['Change {n} teams', { n: 2 }]),
  },
  {
    name: 'discarding a job, refused',
    at,
    from,
    async reach(app) {
      await previewRest(app);
      await expect(app.button(['Change {n} teams', { n: 2 }])).toBeEnabled();
      await app.page.evaluate(() => void (navigator.locks.request = async (_name, _options, answer) => answer(null)));
      await app.press('Discard the rest');
    },
    dialog: 'bulk',
    shows: (app) => app.dialog.getByRole('alert').filter({ hasText: app.words('This job is running in another tab.') }),
    takesFocus: true,
  },
  {
    name: 'history, with an undone and a failed job',
    at,
    from,
    async reach(app) {
      const mend = await app.fail('PUT', /ostby/, 422);
      await app.changeStorage(3);
      await entryButton(app, 'Undo…').click();
      await app.press(['Change {n} teams', { n: 2 }], 'Done');
      await app.page.goto(app.url + from);
      await app.previewStorage();
      await app.press(['Change {n} teams', { n: 3 }], 'Done');
      await app.link('History').click();
      await mend();
      if (app.isShort) await entryButton(app, 'Retry…').scrollIntoViewIfNeeded();
    },
    shows: (app) => [entryButton(app, 'Retry…'), ...(app.isLaptop ? [app.text('Undone')] : [])],
  },
  {
    name: 'clearing the history',
    at,
    from,
    async reach(app) {
      await interruptJob(app);
      await app.link('Review').click();
      await app.press('Clear history…');
    },
    dialog: 'clear',
    shows: (app) => [app.text(/unfinished job|unvollendeter Auftrag/), app.button('Clear history')],
  },
];
