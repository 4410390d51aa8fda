// Follows the Dockerfile without Docker. A folder stands for the image's working directory, and this Node for its own.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { until } from './support.mjs';

// No node_modules lies above this folder, so the app finds only what the Dockerfile installs.
const folder = mkdtempSync(join(tmpdir(), 'shallot-image-'));
after(() => rmSync(folder, { recursive: true, force: true }));
const [project, workdir] = [join(folder, 'project'), join(folder, 'app')];
const { JWT_SECRET, ...machine } = process.env;
machine.PATH = dirname(process.execPath) + delimiter + machine.PATH;
Object.assign(machine, { npm_config_audit: 'false', npm_config_prefer_offline: 'true' });

execFileSync(process.execPath, ['node_modules/shallot/dist/bin.js', 'init', project]);
rmSync(join(project, 'src'), { recursive: true });
for (const name of ['app', 'auth', 'main', 'notes', 'users']) {
  cpSync(`recipes/src/${name}.ts`, join(project, `src/${name}.ts`));
}
execFileSync('npm', ['install', '--package-lock-only'], { cwd: project, env: machine });

const image = { env: {} };
const INSTRUCTIONS = {
  ENV: (text) => Object.assign(image.env, Object.fromEntries(text.split(' ').map((pair) => pair.split('=')))),
  COPY(text) {
    const sources = text.split(' ');
    const target = join(workdir, sources.pop());
    for (const name of sources) {
      const source = join(project, name);
      cpSync(source, statSync(source).isDirectory() ? target : join(target, name), { recursive: true });
    }
  },
  RUN: (text) => execFileSync('sh', ['-c', text], { cwd: workdir, env: { ...machine, ...image.env } }),
  HEALTHCHECK: (text) => Object.assign(image, { health: JSON.parse(text.replace(/^CMD /, '')) }),
  CMD: (text) => Object.assign(image, { start: JSON.parse(text) }),
};
for (const [, name, text] of readFileSync('recipes/Dockerfile', 'utf8').matchAll(/^([^#\s]+) (.*)/gm)) {
  if (!['FROM', 'WORKDIR', 'USER', 'EXPOSE'].includes(name)) INSTRUCTIONS[name](text);
}
rmSync(project, { recursive: true });

/** The arguments that spawn a command as `docker run -e` would. The server stays on loopback, at a free port. */
function inImage([program, ...args], settings) {
  const env = { PATH: machine.PATH, ...image.env, HOST: '127.0.0.1', PORT: '0', ...settings };
  return [program, args, { cwd: workdir, env }];
}

test('the image holds no development tools, and its settings open the exposed port to the outside', () => {
  const installed = ['shallot', 'typescript', 'nodemon'].filter((name) =>
    existsSync(join(workdir, 'node_modules', name)),
  );
  assert.deepEqual(installed, ['shallot']);
  assert.deepEqual(image.env, { NODE_ENV: 'production', HOST: '0.0.0.0', PORT: '3000' });
});

test('without its secret, the app refuses to start and says why', () => {
  const { status, stderr } = spawnSync(...inImage(image.start));
  assert.equal(status, 1);
  assert.match(String(stderr), /jwtAuth.*secret/);
});

test('the app starts and is healthy; at SIGTERM it finishes a running request and exits with 0', async (t) => {
  const app = spawn(...inImage(image.start, { JWT_SECRET }));
  t.after(() => app.kill('SIGKILL'));
  const exited = once(app, 'exit');
  const [line] = await Promise.race([once(app.stdout, 'data'), exited]);
  const [url, PORT] = /http:\S+:(\d+)/.exec(line) ?? assert.fail(`the app did not start: ${app.stderr.read()}`);
  const health = () => spawnSync(...inImage(image.health, { PORT })).status;
  assert.equal(health(), 0);

  // The server asks for the body once the route is running.
  const headers = { 'Content-Type': 'application/json', Expect: '100-continue' };
  const login = request(`${url}/api/login`, { method: 'POST', headers });
  await once(login, 'continue');
  app.kill('SIGTERM');
  await until(() => health() === 1);
  const [response] = await once(login.end('{"name":"ada","password":"password of ada"}'), 'response');
  assert.equal(response.statusCode, 200);
  assert.match((await json(response)).token, /^eyJ/);
  assert.deepEqual(await exited, [0, null]);
});
