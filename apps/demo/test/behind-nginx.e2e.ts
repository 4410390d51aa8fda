import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findProgram } from '../../../test/support/browser.ts';
import { PATIENTLY, run, scratchFolder, startDemo, visit } from './demo.ts';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function startRedis(port) {
  const options = ['--port', port, '--bind', '127.0.0.1', '--save', ''];
  const redis = run(findProgram('redis-server'), options, { cwd: scratchFolder() });
  await expect.poll(() => redis.output, PATIENTLY).toMatch(/Ready to accept/);
  return redis;
}

/** Takes the demos in turn, with the `location` block of the README. */
async function startNginx(demos) {
  const [folder, port] = [scratchFolder(), await freePort()];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
  const configuration = `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
    http {
      access_log off; ${temporary.join(' ')}
      upstream todos { ${demos.map(({ url }) => `server ${new URL(url).host};`).join(' ')} }
      server {
        listen 127.0.0.1:${port};
        location / {
          proxy_pass http://todos;
          proxy_http_version 1.1;
          proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
          proxy_set_header X-Forwarded-Proto $scheme;
          proxy_set_header X-Forwarded-Host $http_host;
          client_max_body_size 11m;
        }
      }
    }`;
  writeFileSync(join(folder, 'nginx.conf'), configuration);
  run(findProgram('nginx'), ['-e', 'stderr', '-p', folder, '-c', 'nginx.conf']);
  const url = `http://127.0.0.1:${port}`;
  await expect.poll(async () => (await fetch(`${url}/health`)).status, PATIENTLY).toBe(200);
  return url;
}

async function startTwo(settings) {
  const shared = { DATA_DIR: scratchFolder(), TRUST_PROXY: '127.0.0.1', ...settings };
  const demos = await Promise.all([startDemo(shared), startDemo(shared)]);
  return { demos, url: await startNginx(demos) };
}

test('two processes share one limit per real client, and outlive Redis', { timeout: 120_000 }, async () => {
  const port = await freePort();
  const redis = await startRedis(port);
  const { demos, url } = await startTwo({ RATE_LIMIT: '2', REDIS_URL: `redis://127.0.0.1:${port}` });

  let clients = 1;
  /** How many of six requests get through for a new client, which claims another address each time. */
  async function allowance() {
    const localAddress = `127.0.${clients >> 7}.${(clients++ & 127) + 1}`;
    const statuses = [];
    while (statuses.length < 6) {
      const headers = { 'x-forwarded-for': `192.0.2.${statuses.length}` };
      const [response] = await once(get(`${url}/api/todos`, { localAddress, headers, agent: false }), 'response');
      statuses.push(response.resume().statusCode);
    }
    expect(statuses.filter((status) => status !== 200 && status !== 429)).toEqual([]);
    return statuses.filter((status) => status === 200).length;
  }
  async function untilShared() {
    await expect.poll(allowance, { ...PATIENTLY, interval: 250 }).toBe(2);
  }

  await untilShared();
  expect(await allowance()).toBe(2);
  const keys = run(findProgram('redis-cli', 'redis-tools'), ['-p', port, 'keys', '*']);
  await keys.ended;
  expect(keys.output).toMatch(new RegExp(`127\\.0\\.0\\.${clients}$`, 'm'));
  expect(keys.output).not.toMatch(/192\.0\.2|127\.0\.0\.1$/m);

  await redis.stop();
  expect(await allowance()).toBe(4);
  for (const demo of demos) await expect.poll(() => demo.output, PATIENTLY).toContain('Redis is down');

  await startRedis(port);
  await untilShared();
  expect(await Promise.all(demos.map((demo) => demo.stop('SIGTERM')))).toEqual([0, 0]);
});

test('behind nginx, forms, URLs and events work whichever process answers', async () => {
  const { demos, url } = await startTwo();
  const events = (await fetch(`${url}/events`)).body.pipeThrough(new TextDecoderStream());
  const submit = await visit({ url });
  for (const title of ['peel', 'chop']) {
    const fields = { title, attachment: new File([Buffer.alloc(2_000_000)], 'photo.jpg') };
    expect(await submit('/todos', fields, { origin: url })).toMatchObject({ status: 303, location: '/' });
  }
  for (const demo of demos) await expect.poll(() => demo.output, PATIENTLY).toContain('POST /todos 303');

  const todos = await (await fetch(`${url}/api/todos`)).json();
  expect(todos.map((todo) => todo.url)).toEqual([`${url}/api/todos/1`, `${url}/api/todos/2`]);
  let text = '';
  for await (const chunk of events) {
    text += chunk;
    if (text.includes('chop')) break;
  }
  expect(text).toContain('chop');
});
