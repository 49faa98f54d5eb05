// Holds the catalogue against the routes and dialogs in the source.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { SCREENS } from './catalogue/index.js';

const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, capture]) => capture);

test('every route has a screen', () => {
  const source = readFileSync('src/domain/routes.rs', 'utf8');
  const pages = captures(source, /\["([a-z-]+)".*\] => /g).map((page) => `/${page}`);
  const tabs = captures(source, /Self::\w+ => "([a-z-]*)",/g).map((tab) => `/teams/SLUG/${tab}`.replace(/\/$/, ''));
  const shown = SCREENS.map(({ at }) => at.split('?')[0].replace(/^\/teams\/[^/]+/, '/teams/SLUG'));
  expect([...pages, ...tabs]).toEqual(expect.arrayContaining(['/teams', '/history', '/teams/SLUG', '/teams/SLUG/edit']));
  expect([...pages, ...tabs].filter((route) => !shown.includes(route))).toEqual([]);
});

test('every dialog has a screen', () => {
  const files = readdirSync('src', { recursive: true }).filter((file) => /^(pages|frame)\/.*\.rs$/.test(file));
  const dialogs = files.flatMap((file) => captures(readFileSync(`src/${file}`, 'utf8'), /<Dialog\s+id="([^"]+)"/g));
  expect(dialogs).toContain('palette');
  expect(dialogs.filter((id) => !SCREENS.some(({ dialog }) => dialog === id))).toEqual([]);
});
