import { LONG_NAME, TEAM } from './samples.js';

const firstFinding = (app) => app.page.getByRole('region', { name: app.words('Findings') }).getByRole('listitem').first();

export default [
  {
    name: 'team',
    at: TEAM,
    reach: (app) => app.page.getByRole('meter').first().waitFor(),
    shows: (app) => [app.heading, app.link('Edit'), ...(app.isShort ? [] : [firstFinding(app)])],
  },
  {
    name: 'team, in trouble',
    at: '/teams/ostby-bau',
    before: (app) =>
      app.rewrite(/accountsettings/, () => [
        { settingName: 'MaxProjects', value: '1' },
        { settingName: 'ClashDetection', value: 'true', expirationDate: '2020-03-31T00:00:00' },
      ]),
    shows: (app) => [app.text('The team’s database is offline.'), app.button('Copy summary')],
    inManual: 'team.png',
  },
  {
    name: 'team, settings refused',
    at: TEAM,
    before: (app) => app.fail('GET', /accountsettings/, 403),
    shows: (app) => (app.isShort ? firstFinding(app) : app.text('The limits and features in the account settings could not be read.')),
  },
  { name: 'team, loading', at: TEAM, before: (app) => app.hold('GET', /nordlicht/), shows: (app) => app.heading },
  {
    name: 'team, from an earlier read',
    at: TEAM,
    from: '/overview?q=nordlicht-bau',
    async reach(app) {
      await app.page.getByRole('meter').first().waitFor();
      await app.hold('GET', /^\/teams\/nordlicht-bau$/);
      await app.link('Nordlicht Bau').click();
    },
    shows: (app) => [app.heading, app.page.locator('.age')],
  },
  {
    name: 'team, replaced, with a draft for the old one',
    at: TEAM,
    from: `${TEAM}/edit`,
    async reach(app) {
      await app.field('Name').fill('Nordlicht Hochbau');
      const { id, owner } = await app.sandbox.team('nordlicht-bau');
      await app.sandbox.call('DELETE', `/teams/${id}`);
      await app.sandbox.call('POST', '/teams', { name: 'Seeblick Bau', slug: 'nordlicht-bau', owner, totalStorage: 500 });
      await app.page.goto(app.url + TEAM);
    },
    shows: (app) => [app.button('Discard draft'), app.heading, app.page.locator('main .notice').first()],
  },
  { name: 'team, missing', at: '/teams/no-such-team', shows: (app) => app.problem },
  {
    name: 'team, mistyped',
    at: '/teams/nordlciht-bau',
    reach: async (app) => {
      await app.link('Back to list').click();
      await app.names.first().waitFor();
      await app.page.goBack();
    },
    shows: (app) => [app.problem, app.link('Nordlicht Bau')],
  },
  {
    name: 'team, long name on a server with six calls',
    at: '/teams/long',
    flags: ['--core-only'],
    before: ({ sandbox }) => sandbox.call('POST', '/teams', { name: LONG_NAME, slug: 'long', owner: 'a3c1e7d2-4b6f-fe19-0a20-91d5c0f7b344', totalStorage: 500 }),
    reach: (app) => app.text('This server cannot look users up.').waitFor(),
    shows: (app) => app.heading,
  },
  { name: 'team, connection string', at: TEAM, reach: (app) => app.press('Reveal', 'Show password', 'Mask password'), shows: (app) => app.button('Show password') },
  { name: 'account settings', at: `${TEAM}/settings`, shows: (app) => app.rows.first().getByText('MaxProjects') },
  { name: 'members', at: `${TEAM}/members`, shows: (app) => app.rows.first().locator('bdi').first() },
  { name: 'members, refused', at: `${TEAM}/members`, before: (app) => app.fail('GET', /members/, 403), shows: (app) => app.problem },
  { name: 'projects', at: `${TEAM}/projects`, shows: (app) => app.text('School') },
  { name: 'team history, empty', at: `${TEAM}/history`, shows: (app) => (app.isShort ? app.text(/audit log/) : app.text('No entries')) },
];
