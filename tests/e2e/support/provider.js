// A real OpenID provider on loopback, with a plain page for consent.
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';
import { expect, test as base } from './fixtures.js';

const page = (body) => `<!doctype html><title>Provider</title>${body}`;

/** It has its address at once, and answers after `serve`, since console and provider each need the other's address. */
async function reserveProvider() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;

  function serve(consoleUrl, { tokenSeconds, refreshSeconds, onToken, onRefusal }) {
    const provider = new Provider(issuer, {
      clients: [{
        client_id: 'console',
        token_endpoint_auth_method: 'none',
        grant_types: ['authorization_code', 'refresh_token'],
        redirect_uris: [consoleUrl],
        post_logout_redirect_uris: [consoleUrl],
      }],
      claims: { openid: ['sub'], profile: ['name'], email: ['email'] },
      clientBasedCORS: () => true,
      cookies: { keys: ['only for tests'] },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub }) }),
      issueRefreshToken: () => true,
      // Each refresh token works once, and a second use ends the whole grant.
      rotateRefreshToken: true,
      pkce: { required: () => true },
      ttl: { AccessToken: tokenSeconds, Grant: 600, IdToken: 600, Interaction: 600, RefreshToken: 600, Session: 600 },
      features: {
        // The built-in pages load fonts from the web.
        devInteractions: { enabled: false },
        revocation: { enabled: true },
        rpInitiatedLogout: {
          logoutSource: (context, form) => {
            context.body = page(`${form}<button form="op.logoutForm" name="logout" value="yes">End session</button>`);
          },
        },
      },
    });
    provider.use(async (context, next) => {
      await next();
      if (context.body?.error) onRefusal(context.body.error);
      if (!context.body?.access_token) return;
      context.body.refresh_expires_in = refreshSeconds;
      await onToken({ token: context.body.access_token, refresh: context.body.refresh_token, type: context.oidc.params.grant_type });
    });

    const callback = provider.callback();
    server.on('request', async (request, response) => {
      if (!request.url.startsWith('/interaction/')) return callback(request, response);
      const choice = request.url.split('?')[1];
      if (!choice) return response.setHeader('Content-Type', 'text/html').end(page('<a href="?allow">Allow</a> <a href="?deny">Deny</a>'));
      if (choice === 'deny') return provider.interactionFinished(request, response, { error: 'access_denied' });
      const grant = new provider.Grant({ accountId: 'staff', clientId: 'console' });
      grant.addOIDCScope('openid profile email');
      return provider.interactionFinished(request, response, { login: { accountId: 'staff' }, consent: { grantId: await grant.save() } });
    });
  }

  return { issuer, serve, stop: () => (server.closeAllConnections(), server.close()) };
}

export const test = base.extend({
  tokenSeconds: [600, { option: true }],
  refreshSeconds: [undefined, { option: true }],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  provider: async ({}, use) => {
    const provider = await reserveProvider();
    await use(provider);
    provider.stop();
  },
  environment: ({ provider }, use) => use({ oidc: { issuer: `${provider.issuer}/`, clientId: 'console' } }),
  grants: [
    async ({ provider, sandbox, tokenSeconds, refreshSeconds }, use) => {
      const grants = [];
      provider.refusals = [];
      const onToken = async (grant) => (await sandbox.grant(grant.token), grants.push(grant));
      provider.serve(`${sandbox.url}/`, { tokenSeconds, refreshSeconds, onToken, onRefusal: (error) => provider.refusals.push(error) });
      await use(grants);
    },
    { auto: true },
  ],
});

export async function toProvider(app, path = '/') {
  await app.page.goto(app.url + path);
  await app.button('Continue with single sign-on').click();
  await expect(app.link('Allow')).toBeVisible();
}
