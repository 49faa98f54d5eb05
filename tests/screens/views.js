// The sizes, themes and languages in which every screen is looked at.
export const VIEWS = [
  { name: 'laptop', viewport: { width: 1280, height: 720 }, colorScheme: 'light', locale: 'en-GB' },
  { name: 'laptop-german', viewport: { width: 1280, height: 720 }, colorScheme: 'dark', locale: 'de-DE' },
  { name: 'phone', viewport: { width: 390, height: 844 }, colorScheme: 'dark', locale: 'de-DE' },
  { name: 'zoomed', viewport: { width: 683, height: 325 }, colorScheme: 'light', locale: 'en-GB' },
];

/** Where the pictures and the contact sheets go. */
export const OUTPUT = 'target/screens';
