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

const PLAN_ITEMS = 20_000;

// Neither job needs a team read for its preview. One in 17 teams is disabled already.
export const JOBS = {
  delete: { teams: PLAN_ITEMS, action: 'Delete', method: 'DELETE', typed: String(PLAN_ITEMS) },
  change: { teams: (PLAN_ITEMS * 17) / 16, action: 'Disable', method: 'PUT' },
};

// From the confirmation to the first write, which leaves only once the plan is stored.
export async function planStoring({ page, load }, { action, method, typed }) {
  await page.addInitScript(heartbeat);
  // The lasting history is kept for a user, whom the benchmark's API does not otherwise name.
  await page.route('**/v2/user', (route) => route.fulfill({ json: { id: guid(PLAN_ITEMS), email: 'staff@example.com' } }));
  await page.route('**/v2/teams/*', (route) => (route.request().method() === method ? undefined : route.fallback()));
  await load();
  await page.getByLabel('Select all').check();
  await page.getByRole('button', { name: `${action}…` }).click();
  const dialog = page.getByRole('dialog');
  const confirm = dialog.getByRole('button', { name: new RegExp(`^${action}`) });
  if (typed) await dialog.getByRole('textbox').fill(typed);
  await confirm.hover();
  // Lets the dialog and the list's look-ups of owners come to rest.
  await page.waitForTimeout(1500);
  const freeze = await longestDuring(page, async () => {
    const firstWrite = page.waitForRequest((request) => request.method() === method, { timeout: 120_000 });
    await confirm.click();
    await firstWrite;
  });
  await page.reload();
  await page.getByText('0 of 20,000 done').waitFor();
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
