// Faults of the surroundings: the calendar, the host, and password managers.
import { expect, test } from './support/fixtures.js';

test('what expired at midnight is expired, without a reload', async ({ app, page }) => {
  await page.clock.install({ time: new Date(2030, 4, 20, 23, 55) });
  await app.rewrite(/accountsettings/, () => [{ id: '1', settingName: 'ClashDetection', value: 'true', expirationDate: '2030-05-20T00:00:00' }]);
  await app.open('/overview?q=nordlicht');
  await expect(app.rows).toHaveText([/Soon: 20 May 2030/]);
  await page.clock.fastForward(6 * 60_000);
  await expect(app.rows).toHaveText([/Expired 20 May 2030/]);
  await expect(app.button('Expired 1')).toBeVisible();
});

test('every part works on a host that serves WebAssembly as plain bytes', async ({ app, page }) => {
  await page.route('**/*.wasm', async (route) => route.fulfill({ body: await (await route.fetch()).body(), contentType: 'application/octet-stream' }));
  await app.open('/');
  expect((await app.downloadBytes('Export Excel')).subarray(0, 2).toString()).toBe('PK');
  await app.link('Nordlicht Bau').click();
  await expect(app.fact('Account type')).toHaveText('Premium');
});

test('a token’s field tells password managers to leave it alone', async ({ app, page }) => {
  await page.goto(app.url);
  for (const [name, value] of [['autocomplete', 'one-time-code'], ['data-1p-ignore', ''], ['data-lpignore', 'true']]) {
    await expect(app.field('Access token')).toHaveAttribute(name, value);
  }
});
