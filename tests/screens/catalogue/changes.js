import { holdAfter } from '../../e2e/support/jobs.js';
import { createLongNames, THREE_TEAMS, TEAM } from './samples.js';

const CHANGE = ['Change {n} teams', { n: 3 }];
const dialog = 'bulk';

async function change(app) {
  await app.previewStorage();
  await app.press(CHANGE);
}

async function deleteTeam(app) {
  await app.press('Delete');
  await app.dialog.getByRole('textbox').first().fill('nordlicht-bau');
}

export default [
  {
    name: 'edit many',
    at: THREE_TEAMS,
    reach: (app) => app.previewStorage(),
    dialog,
    shows: (app) => [app.field('New value'), app.button(CHANGE), ...(app.isLaptop ? [app.text('ostby-bau')] : [])],
    inManual: 'changes.png',
  },
  {
    name: 'edit many, an unusual account type',
    at: THREE_TEAMS,
    async reach(app) {
      await app.actOnAll('Edit…');
      await app.fill({ 'New value': 'Premuim' });
    },
    dialog,
    shows: (app) => [app.text(['“{name}” is not one of the usual account types. Check the spelling.', { name: 'Premuim' }]), app.button(CHANGE)],
  },
  { name: 'edit many, more than are read unasked', at: '/teams', teams: 300, reach: (app) => app.previewStorage(), dialog, shows: (app) => app.button(['Read {n} teams', { n: 270 }]) },
  {
    name: 'edit many, one team is gone',
    at: THREE_TEAMS,
    before: (app) => app.fail('GET', /ostby/, 404),
    reach: (app) => app.previewStorage(),
    dialog,
    shows: (app) => app.button(['Change {n} teams', { n: 2 }]),
  },
  { name: 'job, running', at: THREE_TEAMS, before: (app) => holdAfter(app, 'PUT', 1), reach: change, dialog, shows: (app) => [app.text(['{done} of {total} done', { done: 1, total: 3 }]), app.button('Stop')] },
  {
    name: 'job, running, and a second action refused',
    at: THREE_TEAMS,
    before: (app) => holdAfter(app, 'PUT', 1),
    async reach(app) {
      await change(app);
      await app.page.keyboard.press('Escape');
      await app.press('Delete…');
    },
    dialog,
    shows: (app) => [app.problem, app.button('Stop')],
  },
  { name: 'job, paused', at: THREE_TEAMS, before: (app) => app.fail('PUT', /teams/, 429), reach: change, dialog, shows: (app) => [app.text(/^Paus/), app.button('Stop')] },
  { name: 'job, failed', at: THREE_TEAMS, before: (app) => app.fail('PUT', /ostby/, 403), reach: change, dialog, shows: (app) => [app.problem, app.button('Retry failed')] },
  { name: 'job, finished', at: THREE_TEAMS, reach: change, dialog, shows: (app) => app.button('Done') },
  {
    name: 'disable, long names in production',
    at: '/teams?q=Arbeitsgemeinschaft',
    environment: { name: 'Live', production: true },
    before: createLongNames,
    reach: (app) => app.actOnAll('Disable…'),
    dialog,
    shows: (app) => app.button(['Disable {n} teams', { n: 2 }]),
  },
  {
    name: 'disable, without the required note',
    at: TEAM,
    environment: { requireNote: true },
    reach: (app) => app.press('Disable…', 'Disable team'),
    dialog,
    shows: (app) => [app.field('Note'), app.problem],
    takesFocus: true,
  },
  { name: 'delete', at: TEAM, reach: deleteTeam, dialog, shows: (app) => [app.dialog.getByRole('textbox').first(), app.button('Delete team')] },
  { name: 'delete many', at: THREE_TEAMS, reach: (app) => app.actOnAll('Delete…'), dialog, shows: (app) => app.button(['Delete {n} teams', { n: 3 }]) },
  {
    name: 'delete, needs an admin token',
    at: TEAM,
    flags: ['--separate-delete'],
    async reach(app) {
      await deleteTeam(app);
      await app.press('Delete team');
    },
    dialog,
    shows: (app) => app.field('Admin token'),
  },
];
