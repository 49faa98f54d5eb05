// Starts the real sandbox on a free port with a database of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const STAFF = 'sandbox-staff-token';
export const MEMBER = 'sandbox-member-token';
export const APPLICATION_ID = '5a4db0c5-0000-4000-8000-00000000a991';
/** A GUID that the sandbox knows nobody by. */
export const STRANGER = 'a3c1e7d2-4b6f-fe19-0a20-91d5c0f7b344';

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'team-console-'));

export async function startSandbox({ teams = 20, flags = [], environments, database, command = process.env.SANDBOX, env } = {}) {
  const data = scratchFolder();
  const args = ['--port', '0', '--data', data, '--teams', String(teams), ...flags];
  if (database) copyFileSync(database, join(data, 'sandbox.sqlite'));
  if (environments) {
    writeFileSync(join(data, 'config.json'), JSON.stringify({ environments }));
    args.push('--config', join(data, 'config.json'));
  }
  const child = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const failed = exited.then(() => ['The sandbox did not start']);
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
  const url = new URL(line.split(' ').at(-1)).origin;
  const scheme = flags.includes('--scheme') ? flags[flags.indexOf('--scheme') + 1] : 'BimPlus';

  async function call(method, path, body, token = STAFF) {
    const headers = { Authorization: `${scheme} ${token}`, 'Content-Type': 'application/json' };
    const response = await fetch(`${url}/v2${path}`, { method, headers, body: body && JSON.stringify(body) });
    const text = await response.text();
    return response.ok ? JSON.parse(text || '{}') : null;
  }

  return {
    url,
    call,
    team: (slug) => call('GET', `/teams/${slug}`),
    allTeams: () => call('GET', '/administration/teams'),
    named: async (name) => (await call('GET', '/administration/teams')).filter((team) => team.name === name),
    /** Makes `token` a staff token for that many seconds; 0 lets it expire. */
    grant: (token, seconds = 3600) => call('POST', '/sandbox/tokens', { access_token: token, expires_in: seconds }),
    async create(name, more) {
      const owner = (await call('GET', '/user')).id;
      return call('POST', '/teams', { name, owner, totalStorage: 500, ...more });
    },
    async stop() {
      child.kill();
      await exited;
      rmSync(data, { recursive: true });
    },
  };
}
