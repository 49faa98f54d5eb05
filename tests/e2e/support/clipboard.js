// The real clipboard, for the tests that copy.
export const WITH_CLIPBOARD = { permissions: ['clipboard-read', 'clipboard-write'] };

export const clipboardOf = (app) => app.page.evaluate(() => navigator.clipboard.readText());
