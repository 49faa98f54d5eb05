import { expect, STRANGER, test } from './support/fixtures.js';

test('a team is created, edited and deleted by keyboard, with focus and title following', async ({ app, page, sandbox }) => {
  const { keyboard } = page;
  async function tabTo(target) {
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 40 && !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      await keyboard.press('Tab');
    }
    await expect(target).toBeFocused();
  }
  async function arriveAt(title) {
    await keyboard.press('Enter');
    await expect(page).toHaveTitle(`${title} · Team console`);
    await expect(app.heading).toBeFocused();
  }

  await page.goto(app.url);
  await tabTo(app.field('Access token'));
  await keyboard.type('sandbox-staff-token');
  await arriveAt('Teams');
  await tabTo(app.link('New team'));
  await arriveAt('New team');
  await tabTo(app.field('Name'));
  await keyboard.type('Keys');
  await tabTo(app.field('Owner'));
  await keyboard.type(STRANGER);
  await arriveAt('Keys');
  await tabTo(app.link('Edit'));
  await arriveAt('Edit · Keys');
  await tabTo(app.field('Public read'));
  await keyboard.press('Space');
  await tabTo(app.button('Save'));
  await arriveAt('Keys');
  await tabTo(app.button('Delete'));
  await keyboard.press('Enter');
  await expect(app.dialog.getByRole('textbox').first()).toBeFocused();
  await keyboard.press('Escape');
  await expect(app.button('Delete')).toBeFocused();
  await keyboard.press('Enter');
  await keyboard.type('keys');
  await arriveAt('Teams');
  expect([app.sent('PUT').length, await sandbox.team('keys')]).toEqual([1, null]);
});

test('the palette and the single keys work, and those can be switched off', async ({ app, page }) => {
  const { keyboard } = page;
  await app.open('/import');
  await keyboard.press('Control+k');
  await keyboard.type('ostby');
  await keyboard.press('Enter');
  await expect(app.heading).toHaveText('Østby Bau');
  await expect(app.heading).toBeFocused();
  await keyboard.press('Meta+k');
  await keyboard.press('ArrowDown');
  await expect(page.getByRole('option', { selected: true, name: 'Account settings' })).toBeVisible();
  await keyboard.press('Enter');
  await expect(page).toHaveURL(/settings$/);

  await keyboard.press('/');
  await expect(app.field('Search teams')).toBeFocused();
  await keyboard.type('a/?');
  await expect(app.field('Search teams')).toHaveValue('a/?');
  await app.heading.focus();
  await keyboard.press('?');
  await app.field('Use the single keys').uncheck();
  await keyboard.press('Escape');
  await expect(app.dialog).toHaveCount(0);
  await keyboard.press('/');
  await expect(app.heading).toBeFocused();
});

test('reduced motion stops the animations', async ({ app, page }) => {
  await app.hold('GET', /nordlicht/);
  await app.open('/teams/nordlicht-bau');
  const running = () => page.evaluate(() => document.querySelector('main').getAnimations({ subtree: true }).length);
  await expect.poll(running).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(running).toBe(0);
});

test.describe('in a German browser', () => {
  test.use({ locale: 'de-AT', teams: 1200 });

  test('words, numbers, plurals and dates are German until the user switches', async ({ app, page }) => {
    await app.rewrite(/accountsettings/, () => [{ settingName: 'A', value: '2500', expirationDate: '2116-11-04T00:00:00' }]);
    await page.goto(app.url);
    await app.fill({ Zugriffstoken: 'sandbox-staff-token' });
    await app.button('Anmelden').click();
    await expect(app.status('1.080 Teams')).toBeVisible();
    await expect(page.locator('html')).toHaveAttribute('lang', 'de');
    await page.goto(`${app.url}/teams/nordlicht-bau/settings`);
    await expect(app.rows).toHaveText(['A2.50004.11.2116']);
    await expect(app.status(/^1 Ergebnis$/)).toBeAttached();

    await app.link('Bearbeiten').click();
    await app.fill({ Name: 'Bleibt' });
    await app.field('Sprache').selectOption('English');
    await expect(app.field('Language')).toBeFocused();
    await expect(app.field('Name')).toHaveValue('Bleibt');
    await page.reload();
    await expect(app.button('Save')).toBeVisible();
  });

  test('ticking a row on a laptop leaves the rows where they are', async ({ app, page }) => {
    await page.setViewportSize({ width: 1280, height: 720 });
    await page.goto(app.url);
    await app.fill({ Zugriffstoken: 'sandbox-staff-token' });
    await app.button('Anmelden').click();
    await expect(app.status('1.080 Teams')).toBeVisible();
    const before = await app.rows.first().boundingBox();
    await app.rows.first().getByRole('checkbox').check();
    await expect(app.status('1 ausgewählt')).toBeVisible();
    expect(await app.rows.first().boundingBox()).toEqual(before);
  });
});
