const at = '/check';

export default [
  { name: 'server check, signed out', at, isSignedOut: true, shows: (app) => app.heading },
  {
    name: 'server check, findings',
    at,
    async reach(app) {
      await app.press('Run read-only checks');
      await app.button('Download report').waitFor();
    },
    shows: (app) => app.text('Reachability and CORS'),
    inManual: 'check.png',
  },
  { name: 'server check, asking before it writes', at, reach: (app) => app.press('Run write checks…'), dialog: 'write-checks', shows: (app) => app.button('Run write checks') },
];
