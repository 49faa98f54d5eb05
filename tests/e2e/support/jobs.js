// Steps that the tests of writes and jobs share.
import { expect } from './fixtures.js';

export const SIGN_IN_PAGE = { status: 200, contentType: 'text/html', body: '<!doctype html><title>Sign in</title>' };

export const entryButton = (app, start) => app.page.getByRole('main').getByRole('button', { name: new RegExp(`^${start}`) }).first();

/** A reload or a close asks first while a write is under way. */
export const acceptLeaving = (page) => page.on('dialog', (dialog) => dialog.accept());

/** Lets `count` writes through and holds the later ones for good. `held` has what they would have sent. */
export async function holdAfter(app, method, count) {
  const held = [];
  let seen = 0;
  const stop = await app.intercept(method, /teams/, (route) => (++seen <= count ? route.fallback() : void held.push(route.request())));
  return { held, stop };
}

/** Answers one write with a 504 and keeps it from the server. `deliver` lets it arrive after all. */
export async function delay(app, sandbox, method) {
  let request;
  await app.intercept(method, /teams/, (route) => {
    if (request) return route.fallback();
    request = route.request();
    return route.fulfill({ status: 504 });
  });
  return { deliver: () => sandbox.call(method, request.url().split('/v2')[1], request.postDataJSON() ?? undefined) };
}

/** Makes every API call fail until `end`. */
export async function outage(app, fail = (route) => route.fulfill({ status: 503 })) {
  const matches = (url) => url.pathname.startsWith('/v2/');
  await app.page.route(matches, fail);
  return { end: () => app.page.unroute(matches, fail) };
}

export async function undoLatest(app, label = 'Change 1 team') {
  await app.link('History').click();
  await entryButton(app, 'Undo').click();
  await app.button(label).click();
}

export async function updateFrom(app, content) {
  await app.link('Import').click();
  await app.field('Update existing teams').check();
  await app.upload(content);
}

export const expectFinished = (app, summary) => expect(app.status(`Finished: ${summary}.`)).toBeVisible();
