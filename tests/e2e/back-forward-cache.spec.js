import { expect, test } from './support/fixtures.js';

// Playwright turns the cache off, and its own goBack waits for a load that a restored page does not have.
test.use({ launchOptions: { executablePath: process.env.CHROMIUM, ignoreDefaultArgs: ['--disable-back-forward-cache'], args: ['--disable-gpu'] } });

for (const sharing of [true, false]) {
  test(`after a sign-out, Back shows the sign-in page ${sharing ? 'in a tab that shares' : 'from the cache of a tab that works alone'}`, async ({ app, page }) => {
    if (!sharing) await page.addInitScript(() => delete window.BroadcastChannel);
    // wasm-bindgen frees closures from a FinalizationRegistry. When the next page's garbage collection calls that in the
    // cached page, Chromium drops the page ("JavaScriptExecution"). Without the registry, wasm-bindgen does not use it.
    await page.addInitScript(() => delete window.FinalizationRegistry);
    // It also drops a page that was left in the middle of a database transaction ("IgnoreEventAndEvict"). The look for
    // unfinished jobs is one, and nothing on the page tells when it has ended.
    if (!sharing) await page.addInitScript(() => delete window.indexedDB);
    const shown = [];
    page.on('console', (message) => message.text().startsWith('shown') && shown.push(message.text()));
    await page.addInitScript(() => {
      const isSignedIn = () => Boolean(document.querySelector('tbody, .who'));
      addEventListener('pageshow', ({ persisted }) => requestAnimationFrame(() => console.log(`shown ${location.pathname} cached=${persisted} signed-in=${isSignedIn()}`)));
    });
    await app.open('/teams/nordlicht-bau/members');
    await expect(app.row('Owner')).toContainText('Sample Staff');
    await page.waitForLoadState('networkidle');
    await page.goto(`${app.url}/import`);
    await app.button('Sign out').click();
    await expect(app.field('Access token')).toBeVisible();
    await page.evaluate(() => history.back());
    // The word of the sign-out makes the browser drop a cached page that listens for it.
    await expect.poll(() => shown.at(-1)).toMatch(sharing ? /members cached=\w+ signed-in=false/ : /members cached=true signed-in=false/);
  });
}
