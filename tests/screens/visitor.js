// Operates the console by its English names, in whichever language it is shown.
import { readFileSync } from 'node:fs';
import { Console, expect } from '../e2e/support/fixtures.js';

const GERMAN = JSON.parse(readFileSync('locales/de.json', 'utf8'));

export class Visitor extends Console {
  constructor(page, sandbox, view) {
    super(page, sandbox.url);
    const { width, height } = view.viewport;
    Object.assign(this, { sandbox, isGerman: view.locale.startsWith('de'), isLaptop: width >= 1280, isShort: height < 480 });
  }

  /** A text of the console as it is shown. A list such as `['Change {n} teams', { n: 2 }]` fills its placeholders. */
  words(text) {
    const [english, values = {}] = [text].flat();
    const template = this.isGerman ? (GERMAN[english] ?? english) : english;
    return template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  }

  button = (name) => this.page.getByRole('button', { name: this.words(name), exact: true });
  link = (name) => this.page.getByRole('link', { name: this.words(name), exact: true });
  field = (name) => this.page.getByLabel(this.words(name), { exact: true });
  /** Within the open dialog, if there is one. */
  text = (text) => this.page.locator('dialog, #console:not(:has(dialog)), #trouble').getByText(text instanceof RegExp ? text : this.words(text)).filter({ visible: true }).first();
  /** A count of the overview, whose name goes on with its figure. */
  tile = (label) => this.page.getByRole('button', { name: this.words(label) });

  get problem() {
    return this.page.getByRole('alert').first();
  }

  /** Clears what an earlier screen has stored at this address. With a token, the tab is then signed in. */
  async startAfresh(token) {
    await this.page.goto(`${this.url}/icon.svg`);
    await this.page.evaluate(async (token) => {
      for (const area of [sessionStorage, localStorage]) area.clear();
      for (const { name } of await indexedDB.databases()) indexedDB.deleteDatabase(name);
      const data = { token, origin: 'pasted', edition: { began: 1, renewals: 0 } };
      if (token) sessionStorage.setItem('team-console:credentials:/v2', JSON.stringify({ version: 1, data }));
    }, token);
  }

  async press(...buttons) {
    for (const name of buttons) await this.button(name).click();
  }

  fail = (method, path, status = 500) => this.intercept(method, path, (route) => route.fulfill({ status }));

  /** Ticks all teams in the table, and chooses what to do with them. */
  async actOnAll(action) {
    await expect(this.names.first()).toBeVisible();
    await this.field('Select all').check();
    await this.press(action);
  }

  async previewStorage() {
    await this.actOnAll('Edit…');
    await this.field('Field').selectOption('total-storage');
    await this.fill({ 'New value': '8000' });
  }

  /** Changes the storage of all `n` teams in the table, and goes to the history. */
  async changeStorage(n) {
    await this.previewStorage();
    await this.fill({ Note: 'SUP-4711: more storage, as agreed on the phone' });
    await this.press(['Change {n} teams', { n }], 'Done');
    await this.link('History').click();
  }

  upload = (content) => this.field('Excel or CSV file').setInputFiles({ name: 'orders.csv', mimeType: 'text/csv', buffer: Buffer.from(content) });
}
