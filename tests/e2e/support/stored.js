// Puts what an earlier release has stored into the browser. tests/fixtures/README.md says how that was made.
import { readFileSync } from 'node:fs';

export const RELEASE = 'tests/fixtures/e183c0a';
export const STORED = JSON.parse(readFileSync(`${RELEASE}/browser.json`, 'utf8'));

/** The entries of a storage area that hold these formats. */
export const formats = (area, ...names) => Object.fromEntries(Object.entries(area).filter(([key]) => names.includes(key.split(':')[1])));

/** The data of one format, without its envelope. */
export const dataOf = (area, name) => JSON.parse(Object.values(formats(area, name))[0]).data;

/** The clock goes back to the time of writing, since some formats expire. */
export async function restore(app, { session = {}, local = {}, databases = {}, writtenAt = STORED.writtenAt }) {
  await app.page.context().clock.install({ time: writtenAt });
  await app.page.goto(`${app.url}/icon.svg`);
  await app.page.evaluate(async ([session, local, databases]) => {
    Object.assign(sessionStorage, session);
    Object.assign(localStorage, local);
    for (const [name, { version, store, entries }] of Object.entries(databases)) {
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        const made = request.result.createObjectStore(store);
        for (const [key, value] of Object.entries(entries)) made.put(value, key);
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
    }
  }, [session, local, databases]);
}
