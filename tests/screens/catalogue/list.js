import { createLongNames, THREE_TEAMS } from './samples.js';

const firstStatus = (app) => app.rows.first().getByText(/^(Active|Aktiv|Disabled|Deaktiviert)$/);

async function findMany(app) {
  await app.press('Find many…');
  await app.fill({ 'Slugs, ids or e-mail addresses': 'Hello Support, please disable nordlicht-bau and no-such-team.\nKind regards, Mira <mira.muster@example.com>' });
}

const showButton = (app) => app.dialog.locator('[type=submit]:not([aria-disabled])');

async function openMenu(app, name) {
  if (!app.isLaptop) await app.press('Filters');
  await app.page.locator('summary', { hasText: app.words(name) }).click();
}

export default [
  {
    name: 'list',
    at: '/teams',
    reach: (app) => app.rows.first().getByText(/Muster|Beispiel|Sample|Exemple|Ejemplo|Voorbeeld/).waitFor(),
    shows: (app) => [app.names.first(), firstStatus(app)],
    inManual: 'list.png',
  },
  { name: 'list, loading', at: '/teams', before: (app) => app.hold('GET', /^\/teams$/), shows: (app) => app.page.getByRole('main').locator('.count') },
  { name: 'list, empty', at: '/teams', teams: 0, shows: (app) => app.text('No teams yet') },
  { name: 'list, failed', at: '/teams', before: (app) => app.fail('GET', /^\/teams$/, 400), shows: (app) => app.problem },
  { name: 'list, nothing matches', at: '/teams?q=nothing-like-it', shows: (app) => app.text('No team matches') },
  {
    name: 'list, near matches and the whole portal',
    at: '/teams?q=Nordlciht+Bau+GmbH',
    environment: { administration: true },
    shows: (app) => (app.isShort ? app.text('No team matches') : [app.link('Whole portal'), app.link('Nordlicht Bau')]),
  },
  { name: 'list, an address that nobody listed has', at: '/teams?q=mira.muster@example.com', shows: (app) => (app.isShort ? app.text('No team matches') : app.button(['Look up “{text}”', { text: 'mira.muster@example.com' }])) },
  { name: 'list, owners', at: '/teams?owners=1', reach: (app) => app.rows.first().getByText('@example.com').waitFor(), shows: (app) => app.names.first() },
  { name: 'list, owners on a server with six calls', at: '/teams?owners=1', flags: ['--core-only'], shows: (app) => app.text('This server cannot look users up, so owners are known only by their ids.') },
  {
    name: 'addresses',
    at: THREE_TEAMS,
    before: async (app) => app.fail('GET', new RegExp((await app.sandbox.team('juniper-bau')).owner), 404),
    reach: (app) => app.actOnAll('Copy addresses'),
    dialog: 'addresses',
    shows: (app) => [app.text('Juniper Bau'), app.button('Copy')],
  },
  {
    name: 'list, long names in production',
    at: '/teams?q=Arbeitsgemeinschaft',
    environment: { name: 'Live', production: true },
    before: createLongNames,
    shows: (app) => [firstStatus(app), app.text('Production: changes affect real customers')],
  },
  { name: 'list, selection', at: THREE_TEAMS, reach: (app) => app.field(['Select {name}', { name: 'Juniper Bau' }]).check(), shows: (app) => [app.button('Edit…'), app.button('Delete…')] },
  { name: 'list, views', at: '/teams', reach: (app) => openMenu(app, 'Views'), shows: (app) => app.text('A view keeps the search, filters, order and columns.') },
  { name: 'find many', at: '/teams', reach: findMany, dialog: 'find', shows: showButton },
  {
    name: 'found teams',
    at: '/teams',
    async reach(app) {
      await findMany(app);
      await showButton(app).click();
    },
    shows: (app) => [app.text('no-such-team'), ...(app.isShort ? [] : [app.names.first()])],
  },
  {
    name: 'export of all fields',
    at: THREE_TEAMS,
    async reach(app) {
      await app.names.first().waitFor();
      await app.press('Export all fields…');
    },
    dialog: 'export',
    shows: (app) => app.button(['Read {n} teams and export', { n: 3 }]),
  },
];
