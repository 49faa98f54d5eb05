const readAll = (app) => app.page.getByRole('status').filter({ hasText: app.words(['read at {time}', { time: '' }]) }).waitFor();

/** A laptop shows seven teams, and a smaller window the first. */
const teams = (app) => app.names.nth(app.isLaptop ? 6 : 0);

export default [
  { name: 'overview', at: '/overview', reach: readAll, shows: teams, inManual: 'overview.png' },
  { name: 'overview, unread', at: '/overview', teams: 780, shows: (app) => [app.button(['Read {n} teams', { n: 702 }]), ...(app.isLaptop ? [teams(app)] : [])] },
  { name: 'overview, reading', at: '/overview', before: (app) => app.hold('GET', /^\/teams\/(gra|h|j|k)/), shows: (app) => [teams(app), ...(app.isLaptop ? [app.button('Stop')] : [])] },
  {
    name: 'overview, filtered by a setting',
    at: '/overview?where=setting.CreateRevisions:is:true',
    reach: readAll,
    shows: (app) => [app.names.first(), app.page.getByRole('columnheader', { name: 'CreateRevisions' })],
  },
  {
    name: 'overview, a selection and an unread team in production',
    at: '/overview?where=account-type:is:Premium',
    environment: { name: 'Live', production: true },
    before: (app) => app.fail('GET', /^\/teams\/granit/, 403),
    async reach(app) {
      await readAll(app);
      await app.field('Select all').check();
      // Ticking may have scrolled, and the teams have to be on the first screen.
      if (!app.isShort) await app.heading.scrollIntoViewIfNeeded();
    },
    shows: (app) => [teams(app), app.button('Edit…')],
  },
  { name: 'overview, nothing matches', at: '/overview?where=account-type:is:Gold', teams: 3, reach: readAll, shows: (app) => app.text('No team matches') },
  { name: 'overview, owners', at: '/overview?owners=1', reach: readAll, shows: (app) => app.names.first() },
  {
    name: 'overview, many owners to look up',
    at: '/overview?owners=1',
    teams: 300,
    before: (app) => app.rewrite(/^\/teams$/, (all) => all.map((team) => ({ ...team, owner: team.id }))),
    shows: (app) => app.button(['Look up {n} owners', { n: 270 }]),
  },
  {
    name: 'overview, a filter with several values',
    at: '/overview',
    teams: 3,
    async reach(app) {
      await app.press('Add filter…');
      await app.field('Field').selectOption('data-storage');
      await app.field('Comparison').selectOption('in');
    },
    dialog: 'filter',
    shows: (app) => [app.field('Online'), app.button('Apply')],
  },
  { name: 'overview, adding a filter', at: '/overview', teams: 3, reach: (app) => app.press('Add filter…'), dialog: 'filter', shows: (app) => [app.field('Value'), app.button('Apply')] },
];
