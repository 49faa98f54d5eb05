import { expect, MEMBER } from '../../e2e/support/fixtures.js';

export default [
  { name: 'sign-in', at: '/teams', isSignedOut: true, shows: (app) => app.field('E-mail') },
  {
    name: 'sign-in, refused',
    at: '/teams',
    isSignedOut: true,
    async reach(app) {
      await app.fill({ 'Access token': 'wrong' });
      await app.press('Sign in');
    },
    shows: (app) => app.problem,
    takesFocus: true,
  },
  {
    name: 'sign-in, expired',
    at: '/teams',
    token: 'expired',
    shows: (app) => app.text('Your sign-in has expired. Sign in again to carry on where you were; your input is kept.'),
  },
  {
    name: 'not set up',
    at: '/teams',
    environment: { apiBase: 'nowhere' },
    hasNoEnvironment: true,
    shows: (app) => app.problem,
  },
  {
    name: 'could not start',
    at: '/teams',
    before: (app) => app.page.route('**/*.wasm', (route) => route.abort()),
    hasNoEnvironment: true,
    shows: (app) => app.page.getByRole('link', { name: 'Reload' }),
  },
  { name: 'a link to another environment', at: '/teams/nordlicht-bau?env=Stage', shows: (app) => app.button(['Switch to {name}', { name: 'Stage' }]) },
  { name: 'a link to an unknown environment', at: '/teams/nordlicht-bau?env=Elsewhere', shows: (app) => app.text('Elsewhere') },
  { name: 'page not found', at: '/nowhere', shows: (app) => app.link('Back to list') },
  {
    name: 'palette',
    at: '/teams',
    token: MEMBER,
    async reach(app) {
      await app.page.getByRole('button', { name: app.words('Jump to…') }).click();
      await app.field('Name, slug, id, address or action').fill('nord');
    },
    dialog: 'palette',
    shows: (app) => app.page.getByRole('option', { name: /Nordlicht Bau/ }),
  },
  {
    name: 'palette, loading',
    at: '/teams',
    token: MEMBER,
    before: (app) => app.page.route('**/assets/pages-*.wasm', () => {}),
    async reach(app) {
      await app.page.getByRole('button', { name: app.words('Jump to…') }).click();
      await app.page.keyboard.type('nord');
    },
    dialog: 'palette',
    shows: (app) => [app.field('Name, slug, id, address or action'), app.page.locator('#palette .skeleton')],
  },
  {
    name: 'keys',
    at: '/teams',
    async reach(app) {
      await expect(app.names.first()).toBeVisible();
      await app.page.keyboard.press('?');
    },
    dialog: 'keys',
    shows: (app) => app.text('Keyboard shortcuts'),
  },
];
