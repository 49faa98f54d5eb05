// What one view has learned of a team, all views show.
import { addFilter, change, previewStorage, rename } from './support/changes.js';
import { expect, STRANGER, test } from './support/fixtures.js';

const remove = async (sandbox, slug) => sandbox.call('DELETE', `/teams/${(await sandbox.team(slug)).id}`);
const reads = (app, slug) => app.sent('GET', new RegExp(`^/teams/${slug}$`)).length;

async function draftName(app, name) {
  await app.open('/teams/nordlicht-bau/edit');
  await app.fill({ Name: name });
  await app.link('Teams').first().click();
  await expect(app.rows).toHaveCount(18);
}

test('the overview shows what a preview has read, also after a reload', async ({ app, page, sandbox }) => {
  await app.open('/overview');
  await addFilter(app, 'Public write', 'Yes');
  await expect(app.names).toHaveText(['Lindwurm Planung']);
  await sandbox.call('PUT', '/teams/lindwurm-planung', { public: { read: false, write: false } });
  await previewStorage(app);
  await expect(change(app)).toContainText('Will change');
  await app.button('Cancel').click();
  await expect(app.names).toHaveCount(0);
  await page.reload();
  await expect(page.getByRole('button', { name: /^Public write \d/ })).toHaveText(/^Public write 0\s*$/);
  expect(app.sent('GET', /accountsettings/)).toHaveLength(18);
});

test('a known team opens at once, with its age until the fresh read arrives', async ({ app, page, sandbox }) => {
  await app.open('/overview');
  await expect(app.status('read at')).toBeVisible();
  await sandbox.call('PUT', '/teams/nordlicht-bau', { accountType: 'Campus' });
  const team = await app.hold('GET', /^\/teams\/nordlicht-bau$/);
  await app.hold('GET', /accountsettings/);
  await app.link('Nordlicht Bau').click();
  await expect(app.fact('Account type')).toHaveText('Premium');
  await expect(page.getByRole('meter', { name: 'Projects' })).toBeVisible();
  await expect(app.fact('Connection string')).toHaveText('…');
  await expect(page.getByText('Last read: Just now')).toBeVisible();
  team.release();
  await expect(app.fact('Account type')).toHaveText('Campus');
  await expect(page.getByText('Last read')).toHaveCount(0);
  await expect(app.button('Reveal')).toBeVisible();
});

test('two views that want the same team at the same time make one request', async ({ app }) => {
  await app.open('/teams?q=nordlicht-bau');
  const slow = await app.hold('GET', /^\/teams\/nordlicht-bau$/);
  await app.link('Nordlicht Bau').click();
  await app.button('Delete').click();
  await expect(app.dialog).toContainText('…');
  slow.release();
  await expect(app.dialog).toContainText('Premium');
  expect(reads(app, 'nordlicht-bau')).toBe(1);
});

test('a list that was asked for before a save does not take the save back', async ({ app, sandbox }) => {
  await app.open('/teams?q=nordlicht');
  await expect(app.link('Nordlicht Bau')).toBeVisible();
  // The answer is from before the save. Its other names show when it has been taken in.
  const early = (await sandbox.call('GET', '/teams')).map((team) => ({ ...team, name: team.name.replace('Granit', 'Nordlicht Granit') }));
  await app.intercept('GET', /^\/teams$/, (route) => route.fulfill({ json: early }));
  const { release } = await app.hold('GET', /^\/teams$/);
  await app.button('Refresh').click();
  await app.link('Nordlicht Bau').click();
  await rename(app, 'Nordlicht Hochbau');
  await app.link('Teams').first().click();
  release();
  await expect(app.link('Nordlicht Granit Tragwerk')).toBeVisible();
  await expect(app.link('Nordlicht Hochbau')).toBeVisible();
});

test('a slug that has changed hands shows one team, says so, and keeps the old draft out of it', async ({ app, sandbox }) => {
  await draftName(app, 'For the old team');
  await remove(sandbox, 'nordlicht-bau');
  await sandbox.create('Successor', { slug: 'nordlicht-bau', accountType: 'Campus' });
  await app.link('Nordlicht Bau').click();
  await expect(app.status('“Nordlicht Bau” has been deleted, and another team has taken its slug')).toBeVisible();
  await expect(app.heading).toHaveText('Successor');
  await expect(app.fact('Account type')).toHaveText('Campus');
  await expect(app.status('is gone')).toContainText('Name: For the old team');
  await app.link('Edit').click();
  await expect(app.field('Name')).toHaveValue('Successor');
  await app.link('Teams').first().click();
  await expect(app.link('Successor')).toBeVisible();
  await expect(app.link('Nordlicht Bau')).toHaveCount(0);
});

test('a team that a colleague has deleted leaves the list, and its draft can be read and dropped', async ({ app, page, sandbox }) => {
  await draftName(app, 'Too late');
  await remove(sandbox, 'nordlicht-bau');
  await app.link('Nordlicht Bau').click();
  await expect(app.status('“Nordlicht Bau” is gone')).toContainText('Name: Too late');
  await expect(app.link('Edit')).toHaveCount(0);
  const list = await app.hold('GET', /^\/teams$/);
  await app.link('Teams').first().click();
  await expect(app.rows).toHaveCount(17);
  list.release();
  await page.reload();
  await expect(app.status('in none of your lists, and may be gone')).toContainText('Name: Too late');
  await app.button('Discard draft').click();
  await expect(app.status('Too late')).toHaveCount(0);
  expect(await app.stored()).not.toContain('Too late');
});

test('another tab follows a rename and a delete, and never hears the connection string', async ({ app }) => {
  await app.open('/teams/nordlicht-bau');
  const other = await app.newTab('/history');
  await other.link('Teams').first().click();
  await expect(other.rows).toHaveCount(18);
  await other.page.evaluate(() => {
    window.heard = [];
    window.channel = new BroadcastChannel('team-console:teams');
    window.channel.onmessage = ({ data }) => window.heard.push(data);
  });
  await rename(app, 'Nordlicht Hochbau');
  await expect(other.link('Nordlicht Hochbau')).toBeVisible();
  await app.button('Delete').click();
  await app.confirmDelete('nordlicht-bau');
  await expect(other.rows).toHaveCount(17);
  expect(other.sent('GET', /^\/teams\//)).toEqual([]);
  const heard = await other.page.evaluate(() => window.heard.join());
  expect(heard).toContain('Nordlicht Hochbau');
  expect(heard).not.toMatch(/teamWorksConnection/i);
});

test('a 403 after a lost DELETE is not taken for the team’s absence', async ({ app, sandbox }) => {
  await app.open('/teams/nordlicht-bau');
  await app.intercept('DELETE', /teams/, async (route) => {
    await app.intercept('GET', /^\/teams\/nordlicht-bau$/, (read) => read.fulfill({ status: 403 }));
    await route.fulfill({ status: 504 });
  });
  await app.button('Delete').click();
  await app.confirmDelete('nordlicht-bau');
  await expect(app.dialog).toContainText('It could not be told whether this took effect');
  await expect(app.status('Deleted')).toHaveCount(0);
  expect(await sandbox.team('nordlicht-bau')).not.toBeNull();
});

test.describe('where an unknown slug gets a 403', () => {
  test.use({ flags: ['--forbid-unknown'] });

  test('the console learns that with one request', async ({ app }) => {
    await app.open('/import');
    await app.upload(`Name,Owner\n${['A', 'B', 'C', 'D', 'E'].map((name) => `Order ${name},${STRANGER}`).join('\n')}`);
    await app.button('Create 5 teams').click();
    await expect(app.status('Finished: 5 of 5 done')).toBeVisible();
    expect(app.sent('GET', /no-team-has-this-slug/)).toHaveLength(1);
  });
});

test('a save sends the rights only if the user has changed them', async ({ app }) => {
  await app.open('/teams/nordlicht-bau');
  await rename(app, 'Nordlicht Hochbau');
  await app.link('Edit').click();
  await app.field('Members may create projects').uncheck();
  await app.button('Save').click();
  await expect(app.fact('Members may create projects')).toHaveText('No');
  expect(app.sent('PUT').map(({ body }) => JSON.parse(body).rights?.projectCreate)).toEqual([undefined, false]);
});

test.describe('where a PUT resets the rights', () => {
  test.use({ flags: ['--put-replaces'] });

  test('they are put back, and sent from then on', async ({ app, page, sandbox }) => {
    const { rights } = await sandbox.team('nordlicht-bau');
    await app.open('/teams/nordlicht-bau');
    await rename(app, 'Once');
    await expect(app.status('Saved “Once”')).toBeVisible();
    await page.reload();
    await rename(app, 'Twice');
    expect(app.sent('PUT').map(({ body }) => JSON.parse(body).rights)).toEqual([undefined, rights, rights]);
    expect((await sandbox.team('nordlicht-bau')).rights).toEqual(rights);
  });

  test('the form says so if they cannot be put back', async ({ app }) => {
    await app.open('/teams/nordlicht-bau/edit');
    await app.intercept('PUT', /teams/, (route) => (route.request().postDataJSON().rights ? route.fulfill({ status: 500 }) : route.fallback()));
    await app.fill({ Name: 'Once' });
    await app.button('Save').click();
    await expect(app.alert('has reset the team’s rights')).toBeVisible();
    await expect(app.status('Saved')).toHaveCount(0);
  });
});

test('with the hour’s requests used up, the history names the limit, and is back afterwards', async ({ app, page }) => {
  await app.open('/teams/nordlicht-bau');
  await rename(app, 'Nordlicht Hochbau');
  await expect(app.status('Saved')).toBeVisible();
  const mend = await app.intercept('GET', /./, (route) => route.fulfill({ status: 429, headers: { 'Retry-After': '1800' } }));
  await page.goto(`${app.url}/history`);
  await expect(app.alert('unfinished jobs cannot be shown')).toContainText('hourly request limit');
  await expect(page.getByText('No entries')).toHaveCount(0);
  await mend();
  await app.button('Try again').click();
  await expect(app.rows).toHaveText([/Nordlicht Hochbau/]);
});

test('an unknown address is asked for again at each try, and once for a whole file', async ({ app, sandbox }) => {
  const { id } = await sandbox.call('GET', '/user');
  const asked = () => app.sent('GET', /exist.*late/).length;
  const file = `Name,Owner\n${Array.from({ length: 20 }, (_, n) => `Order ${n},late@example.com`).join('\n')}`;
  await app.open('/import');
  await app.upload(file);
  await expect(app.row('No user has this address')).toHaveCount(20);
  // The four workers each ask before any has an answer.
  expect(asked()).toBeLessThanOrEqual(4);
  await app.page.route(/exist.*late/, (route) => route.fulfill({ json: { id } }));
  await app.upload(file, 'again.csv');
  await expect(app.button('Create 20 teams')).toBeEnabled();
});
