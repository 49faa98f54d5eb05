import { defineConfig } from '@playwright/test';
import endToEnd from '../../playwright.config.js';
import { VIEWS } from './views.js';

export default defineConfig({
  ...endToEnd,
  testDir: '.',
  outputDir: '../../test-results/screens',
  // Screens often wait, for typing to rest or for a second look, so two cores have room for three.
  workers: 3,
  globalSetup: './contact-sheets.js',
  expect: { timeout: 15_000 },
  projects: [
    ...VIEWS.map((view) => ({ name: view.name, testMatch: 'screens.spec.js', use: { view } })),
    { name: 'coverage', testMatch: 'coverage.spec.js' },
  ],
});
