// Reaches each screen of the catalogue, takes its picture, and runs the checks. Each view is a project.
import { copyFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { APPLICATION_ID, STAFF, startSandbox } from '../e2e/support/sandbox.js';
import { SCREENS } from './catalogue/index.js';
import { faultsOf } from './checks.js';
import { OUTPUT } from './views.js';
import { Visitor } from './visitor.js';

const USUAL = { name: 'Sandbox', apiBase: '/v2', administration: true, applicationId: APPLICATION_ID, storageUnit: 'MB' };

const test = base.extend({
  view: [undefined, { option: true, scope: 'worker' }],
  entry: [undefined, { option: true }],

  // One tab for all screens is three times as quick, since the browser keeps what it has compiled.
  tab: [
    async ({ browser, view: { viewport, colorScheme, locale } }, use) => {
      const tab = await browser.newPage({ viewport, colorScheme, locale });
      tab.setDefaultTimeout(15_000);
      tab.on('dialog', (leaving) => leaving.accept());
      await use(tab);
    },
    { scope: 'worker' },
  ],

  app: async ({ tab, view, entry: screen }, use) => {
    const environments = [{ ...USUAL, ...screen.environment }, { name: 'Stage', apiBase: '/stage' }];
    const sandbox = await startSandbox({ teams: screen.teams, flags: screen.flags, environments });
    const app = new Visitor(tab, sandbox, view);
    await app.startAfresh(screen.isSignedOut ? undefined : (screen.token ?? STAFF));
    await use(app);
    await tab.unrouteAll({ behavior: 'ignoreErrors' });
    await tab.removeAllListeners('request');
    await sandbox.stop();
  },
});

for (const [position, screen] of SCREENS.entries()) {
  test.describe(() => {
    test.use({ entry: screen });

    test(screen.name, async ({ app, tab, view }) => {
      await screen.before?.(app);
      await tab.goto(app.url + (screen.from ?? screen.at));
      await screen.reach?.(app);
      const subjects = [screen.shows(app)].flat();
      for (const subject of subjects) await expect(subject).toBeVisible();
      if (screen.takesFocus) await expect.soft(subjects[0]).toBeFocused();

      const picture = `${OUTPUT}/${view.name}/${String(position + 1).padStart(2, '0')} ${screen.name}.png`;
      await tab.screenshot({ path: picture, animations: 'disabled' });
      if (process.env.MANUAL && screen.inManual && view.name === 'laptop') copyFileSync(picture, `docs/${screen.inManual}`);

      // The test of the catalogue's coverage relies on these two.
      expect(new URL(tab.url()).pathname).toBe(screen.at.split('?')[0]);
      expect(await tab.evaluate(() => document.querySelector('dialog[open]')?.id)).toBe(screen.dialog);
      const environment = screen.hasNoEnvironment ? undefined : (screen.environment?.name ?? USUAL.name);
      expect(await faultsOf(tab, subjects, environment)).toEqual([]);
    });
  });
}
