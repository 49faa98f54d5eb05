// Static hosts for the unpacked release: real nginx, and one that offers only 404.html.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { expect } from '@playwright/test';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** Runs the shipped configuration, changed only where the manual says to change it. */
export async function startNginx({ configuration, folder, root, base, apiOrigin, proxy }) {
  const placeholder = createServer();
  const port = await listening(placeholder);
  await new Promise((closed) => placeholder.close(closed));
  const site = readFileSync(configuration, 'utf8')
    .replace('# include /etc/nginx/team-console-proxy.conf;', () => (proxy ? readFileSync(proxy, 'utf8').replace(/proxy_pass .*;/, `proxy_pass ${apiOrigin};`) : ''))
    .replace('listen 8080', `listen 127.0.0.1:${port}`)
    .replace('/var/www/team-console', root)
    .replace('set $console_base /;', `set $console_base ${base};`)
    .replace("connect-src 'self'", `connect-src 'self' ${apiOrigin}`);
  const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${folder}/${kind};`).join('');
  const file = join(folder, 'nginx.conf');
  writeFileSync(file, `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${scratch}\n${site} }`);

  const nginx = spawn('nginx', ['-c', file, '-e', 'stderr'], { stdio: 'inherit' });
  const exited = once(nginx, 'exit');
  const url = `http://127.0.0.1:${port}`;
  await expect.poll(() => fetch(url + base).then((response) => response.status, () => 0)).toBe(200);
  return { url, stop: () => (nginx.kill(), exited) };
}

export async function startPlainHost(root, base) {
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.wasm': 'application/wasm' };
  const server = createServer((request, response) => {
    const asked = join(root, new URL(request.url, 'http://host').pathname);
    const isFound = existsSync(asked) && statSync(asked).isFile();
    const file = isFound ? asked : join(root, base, '404.html');
    response.writeHead(isFound ? 200 : 404, { 'Content-Type': types[extname(file)] ?? 'text/plain' }).end(readFileSync(file));
  });
  return { url: `http://127.0.0.1:${await listening(server)}`, stop: () => (server.closeAllConnections(), server.close()) };
}
