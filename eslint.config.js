import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['dist/', 'release/', 'target/', 'test-results/', 'tests/bench/dist-peer/'] },
  js.configs.recommended,
  { files: ['public/**'], languageOptions: { globals: globals.browser } },
  { files: ['*.js', 'scripts/**'], languageOptions: { globals: globals.node } },
  // Tests run in Node.js and hand functions to the page.
  { files: ['tests/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
