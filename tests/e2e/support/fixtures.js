// Each test gets its own sandbox. It fails on a panic, a broken security policy, or a request beyond this machine.
import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { STAFF, startSandbox } from './sandbox.js';

export { expect };
export { APPLICATION_ID, MEMBER, STAFF, STRANGER } from './sandbox.js';

const isLoopback = (url) => !url.protocol.startsWith('http') || url.hostname === '127.0.0.1';

/** The console as a user sees it: roles and names. */
export class Console {
  requests = [];

  constructor(page, url) {
    Object.assign(this, { page, url });
    page.on('request', (request) => {
      const [, path] = request.url().split('/v2');
      if (path) this.requests.push({ method: request.method(), path, body: request.postData(), headers: request.headers() });
    });
  }

  button = (name, within = this.page) => within.getByRole('button', { name, exact: true });
  link = (name) => this.page.getByRole('link', { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true });
  alert = (hasText) => this.page.getByRole('alert').filter({ hasText });
  status = (hasText) => this.page.getByRole('status').filter({ hasText });
  row = (hasText) => this.page.locator('main tbody tr').filter({ hasText });
  fact = (term) => this.page.locator(`dt:text-is("${term}") + dd`);
  sent = (method, path = /./) => this.requests.filter((request) => request.method === method && request.path.match(path));

  get heading() {
    return this.page.getByRole('heading', { level: 1 });
  }

  /** Beside a team's heading. */
  get slug() {
    return this.page.locator('.title .copyable');
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  get rows() {
    return this.page.locator('main tbody tr');
  }

  get names() {
    return this.page.locator('main tbody a');
  }

  async signIn(token = STAFF) {
    await this.field('Access token').fill(token);
    await this.button('Sign in').click();
    await expect(this.page.getByRole('navigation', { name: 'Main' })).toBeVisible();
  }

  async open(path, token) {
    await this.page.goto(this.url + path);
    await this.signIn(token);
  }

  /** Another tab of the same browser, as a link from a mail would open it. */
  async newTab(path) {
    const tab = new Console(await this.page.context().newPage(), this.url);
    await tab.page.goto(this.url + path);
    return tab;
  }

  /** A tab that starts with a copy of this one's session storage, as "Duplicate tab" gives. */
  async duplicate() {
    const [page] = await Promise.all([this.page.waitForEvent('popup'), this.page.evaluate(() => void window.open(location.href))]);
    return new Console(page, this.url);
  }

  async fill(values) {
    for (const [name, value] of Object.entries(values)) await this.field(name).fill(value);
  }

  async confirmDelete(text) {
    await this.dialog.getByRole('textbox').first().fill(text);
    await this.dialog.getByRole('button', { name: /^Delete/ }).click();
  }

  /** Steps in between the console and the sandbox for one method and path. Gives a function that steps out again. */
  async intercept(method, path, handle) {
    const matches = (url) => Boolean(url.pathname.split('/v2')[1]?.match(path));
    const handler = (route) => (route.request().method() === method ? handle(route) : route.fallback());
    await this.page.route(matches, handler);
    return () => this.page.unroute(matches, handler);
  }

  /** Holds requests back until `release`. */
  async hold(method, path) {
    let release, arrive;
    const released = new Promise((resolve) => (release = resolve));
    const arrived = new Promise((resolve) => (arrive = resolve));
    const stop = await this.intercept(method, path, async (route) => {
      arrive();
      await released;
      await route.fallback();
    });
    return { arrived, release, stop };
  }

  /** Lets the sandbox act, then loses its answer. */
  loseAnswer = (method, path, lose = (route) => route.fulfill({ status: 504 })) =>
    this.intercept(method, path, async (route) => {
      await route.fetch();
      await lose(route);
    });

  rewrite = (path, edit) =>
    this.intercept('GET', path, async (route) => route.fulfill({ json: edit(await (await route.fetch()).json()) }));

  download = async (buttonName) => (await this.downloadBytes(buttonName)).toString('utf8');

  async downloadBytes(buttonName) {
    const downloading = this.page.waitForEvent('download');
    await this.button(buttonName).click();
    return readFileSync(await (await downloading).path());
  }

  upload = (content, name = 'orders.csv') =>
    this.field('Excel or CSV file').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });

  stored = () => this.page.evaluate(() => JSON.stringify([{ ...sessionStorage }, { ...localStorage }, document.cookie]));
}

export const test = base.extend({
  teams: [20, { option: true }],
  flags: [[], { option: true }],
  /** Keys of the one environment in config.json. */
  environment: [{}, { option: true }],
  /** `{ all: [...] }` takes the place of that one environment. Playwright would read a bare pair as a value and its options. */
  environments: [undefined, { option: true }],
  /** A database file to start from, in place of new sample teams. */
  database: [undefined, { option: true }],

  sandbox: async ({ teams, flags, environment, environments, database }, use) => {
    const configured = environments?.all ?? [{ name: 'Sandbox', apiBase: '/v2', ...environment }];
    const sandbox = await startSandbox({ teams, flags, database, environments: configured });
    await use(sandbox);
    await sandbox.stop();
  },

  faults: [
    async ({ context }, use) => {
      const faults = [];
      context.on('weberror', (error) => faults.push(error.error().message));
      context.on('console', (message) => {
        if (/panicked|Content.Security.Policy|sandbox-(staff|admin)-token|Password=/i.test(message.text())) faults.push(message.text());
      });
      await context.route(
        (url) => !isLoopback(url),
        (route) => (faults.push(`left the machine: ${route.request().url()}`), route.abort()),
      );
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],

  app: async ({ page, sandbox }, use) => {
    await use(new Console(page, sandbox.url));
    if (!page.isClosed()) await page.unrouteAll({ behavior: 'ignoreErrors' });
  },
});
