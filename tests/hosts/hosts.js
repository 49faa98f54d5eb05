// Netlify and Cloudflare Pages, as far as their own packages can stand in for them. Nothing leaves this machine.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseAllHeaders } from '@netlify/headers-parser';
import { parseAllRedirects } from '@netlify/redirect-parser';
import redirector from 'netlify-redirector';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.wasm': 'application/wasm' };

/** Netlify's parsers and its redirect engine, around its documented order: a file, a rule, then 404.html. */
export async function startNetlify(root) {
  const rules = await parseAllRedirects({ redirectsFiles: [join(root, '_redirects')], configRedirects: [], minimal: false });
  const custom = await parseAllHeaders({ headersFiles: [join(root, '_headers')], configHeaders: [], minimal: false });
  const matcher = await redirector.parseJSON(JSON.stringify(rules.redirects), {});
  const file = (path) => [join(root, path), join(root, path, 'index.html')].find((one) => existsSync(one) && statSync(one).isFile());
  const server = createServer((request, response) => {
    const path = new URL(request.url, 'http://host').pathname;
    const rule = matcher.match({ scheme: 'http', host: 'host', path, query: '', headers: {}, cookieValues: {}, getHeader: () => '', getCookie: () => '' });
    const found = file(path) ?? (rule && file(rule.to));
    const headers = Object.assign({}, ...custom.headers.filter(({ forRegExp }) => forRegExp.test(path)).map(({ values }) => values));
    const sent = found ?? file('404.html');
    response.writeHead(found ? 200 : 404, { 'Content-Type': TYPES[extname(sent ?? '')] ?? 'text/plain', ...headers }).end(sent && readFileSync(sent));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const complaints = [...rules.errors, ...custom.errors];
  return { url: `http://127.0.0.1:${server.address().port}`, complaints, stop: () => (server.closeAllConnections(), server.close()) };
}

/** Cloudflare's own local server, with its telemetry, update check and look-ups off. */
export async function startCloudflare(root, folder) {
  const quiet = { WRANGLER_SEND_METRICS: 'false', WRANGLER_SEND_ERROR_REPORTS: 'false', WRANGLER_HIDE_BANNER: 'true', CLOUDFLARE_CF_FETCH_ENABLED: 'false' };
  const program = new URL('node_modules/wrangler/wrangler-dist/cli.js', import.meta.url).pathname;
  const flags = ['--ip', '127.0.0.1', '--port', '0', '--inspector-port', '0', '--compatibility-date', '2026-04-01'];
  const env = { PATH: process.env.PATH, HOME: folder, NO_COLOR: '1', ...quiet };
  const child = spawn(process.execPath, [program, 'pages', 'dev', root, ...flags], { cwd: folder, env });
  const exited = once(child, 'exit');
  const complaints = [];
  createInterface(child.stderr).on('line', (line) => /invalid|error/i.test(line) && complaints.push(line));
  const ready = new Promise((found) => createInterface(child.stdout).on('line', (line) => /Ready on/.test(line) && found(line.match(/http:\S+/)[0])));
  const url = await Promise.race([ready, exited.then(() => Promise.reject(new Error(`wrangler did not start: ${complaints}`)))]);
  return { url, complaints, stop: () => (child.kill(), exited) };
}
