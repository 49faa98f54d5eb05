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

export const PLAN_ITEMS = 20_000;

// A delete needs no preview, so its plan is stored as soon as it is confirmed. The first DELETE shows that it has been.
export async function planStoring({ page, load }) {
  await page.addInitScript(heartbeat);
  // The lasting history is kept for a user, whom the benchmark's API does not otherwise name.
  await page.route('**/v2/user', (route) => route.fulfill({ json: { id: guid(PLAN_ITEMS), email: 'staff@example.com' } }));
  await page.route('**/v2/teams/*', (route) => (route.request().method() === 'DELETE' ? undefined : route.fallback()));
  await load();
  await page.getByLabel('Select all').check();
  await page.getByRole('button', { name: 'Delete…' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox').fill(String(PLAN_ITEMS));
  let store_plan_ms;
  const freeze_store_plan_ms = await longestDuring(page, async () => {
    const firstWrite = page.waitForRequest((request) => request.method() === 'DELETE', { timeout: 120_000 });
    const start = performance.now();
    await dialog.getByRole('button', { name: /^Delete/ }).click();
    await firstWrite;
    store_plan_ms = performance.now() - start;
  });
  await page.reload();
  await page.getByText('0 of 20,000 done').waitFor();
  return { store_plan_ms, freeze_store_plan_ms };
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
