import { TEAM } from './samples.js';

const EDIT = `${TEAM}/edit`;

async function saveName(app, name) {
  await app.fill({ Name: name });
  await app.field('Name').press('Enter');
}

async function create(app, name) {
  await app.fill({ Owner: 'staff@example.com' });
  await saveName(app, name);
}

export default [
  { name: 'new team', at: '/new', shows: (app) => app.field('Name') },
  {
    name: 'new team, invalid',
    at: '/new',
    async reach(app) {
      await app.fill({ Name: 'Seeblick Holzbau', Owner: 'nobody' });
      await app.press('Create team');
    },
    shows: (app) => [app.field('Owner'), app.problem],
    takesFocus: true,
  },
  { name: 'new team, exists already', at: '/new', reach: (app) => create(app, 'Nordlicht Bau'), shows: (app) => [app.problem, app.button('Create a second one')], takesFocus: true },
  {
    name: 'new team, no answer',
    at: '/new',
    before: (app) => app.fail('POST', /teams/, 504),
    reach: (app) => create(app, 'Seeblick Holzbau'),
    shows: (app) => [app.problem, app.button('Send again')],
    takesFocus: true,
  },
  {
    name: 'edit, with changes',
    at: EDIT,
    async reach(app) {
      await app.field('Public write').check();
      await app.fill({ 'Account type': 'Premuim', 'Total storage': '8000' });
      await app.button('Save').focus();
    },
    shows: (app) => app.button('Save'),
  },
  { name: 'edit, an endless name', at: EDIT, reach: (app) => saveName(app, 'x'.repeat(100_000)), shows: (app) => [app.field('Name'), app.problem], takesFocus: true },
  { name: 'edit, refused', at: EDIT, before: (app) => app.fail('PUT', /teams/, 403), reach: (app) => saveName(app, 'Nordlicht Hochbau'), shows: (app) => app.problem, takesFocus: true },
  {
    name: 'edit, conflict',
    at: EDIT,
    async reach(app) {
      await app.field('Name').waitFor();
      await app.sandbox.call('PUT', TEAM, { name: 'Nordlicht Tiefbau' });
      await saveName(app, 'Nordlicht Hochbau');
    },
    shows: (app) => app.problem,
    takesFocus: true,
  },
  { name: 'edit, saved', at: TEAM, from: EDIT, reach: (app) => saveName(app, 'Nordlicht Hochbau'), shows: (app) => [app.heading, app.button('Undo…')] },
  {
    name: 'edit, below an earlier notice',
    at: EDIT,
    async reach(app) {
      await saveName(app, 'Nordlicht Hochbau');
      await app.link('Edit').click();
      await app.button('Save').focus();
    },
    shows: (app) => [app.button('Save'), app.button('Cancel'), app.button('Dismiss')],
  },
];
