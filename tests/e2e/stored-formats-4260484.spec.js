// What commit 4260484 has stored opens whole. The sandbox runs on the database that it left.
import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.js';
import { restore } from './support/stored.js';

const RELEASE = 'tests/fixtures/4260484';
const STORED = JSON.parse(readFileSync(`${RELEASE}/browser.json`, 'utf8'));

test.use({ database: `${RELEASE}/sandbox.sqlite` });
test.beforeEach(({ app }) => restore(app, STORED));

test('the readings fill the overview and its saved view without a request', async ({ app, page }) => {
  await page.goto(`${app.url}/overview`);
  await expect(app.status('11 of 11 teams · read at')).toBeVisible();
  await expect(app.row('Granit Tragwerk')).toContainText(/2 of 20.*3 of 10.*460\sMB of/);
  await page.getByText('Views', { exact: true }).click();
  await app.button('Free accounts').click();
  await expect(app.names).toHaveText(['Harbour Lane Engineering', 'Lindwurm Planung', 'Tidewater Infrastructure']);
  expect(app.sent('GET', /teams\//)).toEqual([]);
});

test('the found teams show with their notes before any look-up has answered', async ({ app, page }) => {
  await app.hold('GET', /^\/(teams|users)/);
  await page.goto(`${app.url}/teams?scope=found`);
  await expect(app.rows).toHaveCount(12);
  await expect(app.row('Meridian Architekten')).toContainText('Active');
  await expect(app.row('Owned by staff@example.com')).toHaveText([/Nordlicht Hochbau/]);
  await expect(app.row('Member: staff@example.com')).toHaveCount(10);
  await expect(app.status('Not found: nowhere')).toBeVisible();
});

test('the draft and the history are there', async ({ app, page }) => {
  await page.goto(`${app.url}/teams/nordlicht-bau/edit`);
  await expect(app.field('Account type')).toHaveValue('Campus');
  await app.link('History').click();
  await expect(app.rows).toHaveText([/Nordlicht Bau → Nordlicht Hochbau.*Succeeded/]);
});
