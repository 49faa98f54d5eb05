// The longest time for which the console's page could not answer, in each kind of long work.
import { workbookOf } from '../e2e/support/workbooks.js';
import { guid, LAST } from './session.js';

// Runs in the page. A timer that should fire every 4 ms notes its longest delay.
function heartbeat() {
  let last = performance.now();
  window.longestGap = 0;
  setInterval(() => {
    const now = performance.now();
    window.longestGap = Math.max(window.longestGap, now - last);
    last = now;
  }, 4);
}

async function longestDuring(page, work) {
  await page.evaluate(() => void (window.longestGap = 0));
  await work();
  // Includes what the page does once it is idle.
  await page.waitForTimeout(1500);
  return page.evaluate(() => window.longestGap);
}

export async function freezes({ page, load }) {
  await page.addInitScript(heartbeat);
  const header = (name) => page.locator('th').getByText(name, { exact: true });
  const download = async (label) => {
    const downloaded = page.waitForEvent('download', { timeout: 120_000 });
    await page.getByText(label, { exact: true }).click();
    await downloaded;
  };
  return {
    load: await longestDuring(page, load),
    sort: await longestDuring(page, async () => {
      await header('Name').click();
      await page.getByText(LAST).waitFor();
      for (const column of ['Slug', 'Owner']) {
        await header(column).click();
        await page.getByText('Sorting…').waitFor({ state: 'detached' });
      }
    }),
    export: await longestDuring(page, async () => {
      for (const label of ['Export CSV', 'Export Excel']) await download(label);
    }),
  };
}

const USER = { id: guid(999_999), email: 'staff@example.com' };
// History and readings are kept for a user, whom the benchmark's API does not otherwise name.
const nameTheUser = (page) => page.route('**/v2/user', (route) => route.fulfill({ json: USER }));

// Each key of `entries` gets the API and the user before it.
async function store({ page, site }, database, name, entries) {
  await page.goto(`${site.url}/icon.svg`);
  await page.evaluate(async ([database, name, json]) => {
    const opening = indexedDB.open(database, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(name);
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction(name, 'readwrite');
    for (const [key, value] of JSON.parse(json)) transaction.objectStore(name).put(JSON.stringify(value), key);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    opening.result.close();
  }, [database, name, JSON.stringify(entries.map(([key, value]) => [`${site.url}/v2 ${USER.id}\n${key}`, value]))]);
}

const READINGS = 20_000;

function reading(n) {
  const fields = { 'account-type': n % 4 ? 'Premium' : 'Free', 'public-read': 'false', 'public-write': 'false', 'project-create': 'true', 'total-storage': '2000' };
  const value = {
    id: guid(n), readAt: Date.now(), usageAt: Date.now(), usages: [[n % 12, null], [n % 30, null], [n * 1e5, 2e9]],
    scale: { megabyte: 1e6, usedUnit: null, isInBytes: false, isConfigured: false }, dataStorage: 'Online', fields,
    settings: [['MaxProjects', '10', ''], ['MaxTeamMembers', '25', ''], ['ClashDetection', 'true', '2099-01-05']], concerns: [], news: [],
  };
  return [`${guid(n)}\n`, value];
}

export async function overviewFreezes(session) {
  const { page, load } = session;
  await page.addInitScript(heartbeat);
  await nameTheUser(page);
  await store(session, `team-console:readings:${session.site.url}/v2`, 'readings', Array.from({ length: READINGS }, (_, n) => reading(n)));
  await load();
  await page.waitForTimeout(1500);
  const counted = (text) => page.locator('.count').getByText(text).waitFor();
  return {
    overview: await longestDuring(page, async () => {
      await page.getByRole('link', { name: 'Overview' }).click();
      await page.getByText('Read 80,000 teams').waitFor();
      for (const column of ['Projects', 'Status']) {
        await page.locator('th').getByText(column, { exact: true }).click();
        await counted('100,000 of');
      }
    }),
    filter: await longestDuring(page, async () => {
      await page.getByText('Add filter…').click();
      await page.getByLabel('Value').fill('Free');
      await page.getByText('Apply').click();
      await counted('5,000 of');
      await page.getByText('Show these teams').click();
      await counted('80,000 of');
    }),
  };
}

const [JOB_WRITES, SINGLE_WRITES] = [15_000, 5_000];

function write(n) {
  const [age, item, total] = n < JOB_WRITES ? [0, n, JOB_WRITES] : [n, 0, 0];
  const entry = `${String(Date.parse(new Date().toDateString()) - age * 1000).padStart(14, '0')}-bench`;
  const fields = [{ field: 'total-storage', before: '2000', after: '777', outcome: 'taken' }];
  const value = { version: 2, entry, item, total, occasion: 'edit', teamId: guid(n), slug: `team-${n}`, name: `Brücken Bau ${n}`, fields, ending: 'done' };
  return [`${entry}\n${String(item).padStart(6, '0')}`, value];
}

export async function historyFreeze(session) {
  const { page, load } = session;
  await page.addInitScript(heartbeat);
  await nameTheUser(page);
  await store(session, 'team-console', 'history', Array.from({ length: JOB_WRITES + SINGLE_WRITES }, (_, n) => write(n)));
  await load();
  await page.waitForTimeout(1500);
  return longestDuring(page, async () => {
    await page.getByRole('link', { name: 'History' }).click();
    await page.getByText('5,001 entries').waitFor();
    await page.getByLabel('Search history').fill('bruecken 14999');
    await page.getByText('1 entry', { exact: true }).waitFor();
    // The search has narrowed the job to one team, and the whole of it is to be opened.
    await page.getByLabel('Search history').fill('');
    await page.getByText('5,001 entries').waitFor();
    await page.getByText('Details').first().click();
    await page.getByRole('dialog').getByText('Brücken Bau 0').waitFor();
  });
}

const PLAN_ITEMS = 20_000;

// Neither job needs a team read for its preview. One in 17 teams is disabled already.
export const JOBS = {
  delete: { teams: PLAN_ITEMS, action: 'Delete', method: 'DELETE', typed: String(PLAN_ITEMS) },
  change: { teams: (PLAN_ITEMS * 17) / 16, action: 'Disable', method: 'PUT' },
};

// From the confirmation to the first write, which leaves only once the plan is stored.
export async function planStoring({ page, load }, { teams, action, method, typed }) {
  await page.addInitScript(heartbeat);
  await nameTheUser(page);
  await page.route('**/v2/teams/*', (route) => (route.request().method() === method ? undefined : route.fallback()));
  await load();
  await page.getByLabel('Select all').check();
  await page.getByRole('button', { name: `${action}…` }).click();
  const dialog = page.getByRole('dialog');
  const confirm = dialog.getByRole('button', { name: new RegExp(`^${action}`) });
  if (typed) await dialog.getByRole('textbox').first().fill(typed);
  await confirm.hover();
  // Lets the dialog and the list's look-ups of owners come to rest.
  await page.waitForTimeout(1500);
  const freeze = await longestDuring(page, async () => {
    const firstWrite = page.waitForRequest((request) => request.method() === method, { timeout: 120_000 });
    await confirm.click();
    await firstWrite;
  });
  await page.reload();
  await page.getByText(`0 of ${teams.toLocaleString('en')} done`).waitFor();
  return freeze;
}

export async function workbookImport({ page, site }) {
  const rows = Array.from({ length: 5000 }, (_, n) => [`Auftrag Süd ${n}`, guid(n), `order-${n}`, 2000, 'Premium', 'no']);
  const buffer = await workbookOf([['Name', 'Owner', 'Slug', 'Total storage', 'Account type', 'Public read'], ...rows]);
  await page.addInitScript(heartbeat);
  await page.goto(`${site.url}/import`);
  const field = page.getByLabel('Excel or CSV file');
  await field.waitFor();
  let workbook_import_ms;
  const freeze_workbook_import_ms = await longestDuring(page, async () => {
    await page.evaluate(() => {
      addEventListener('change', () => (window.lastInput = performance.now()), true);
      window.pending = window.painted('.sheet-bar', 'Create 5,000 teams');
    });
    await field.setInputFiles({ name: 'orders.xlsx', mimeType: '', buffer });
    workbook_import_ms = await page.evaluate(async () => (await window.pending) - window.lastInput);
  });
  return { workbook_import_ms, freeze_workbook_import_ms };
}
