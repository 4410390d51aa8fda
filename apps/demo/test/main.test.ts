import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { readSettings } from '../src/settings.ts';
import { PATIENTLY, runDemo, startDemo } from './demo.ts';

test('a setting that is missing or empty has its default', () => {
  expect(readSettings({ PORT: '', REDIS_URL: ' ' })).toMatchObject({
    HOST: '127.0.0.1',
    PORT: 3000,
    DATA_DIR: expect.stringMatching(/apps.demo.data$/),
    TRUST_PROXY: [],
  });
});

test('each bad setting gets one line that names it and holds no secret', async () => {
  const settings = {
    PORT: '70000',
    TRUST_PROXY: 'true',
    RATE_LIMIT: 'many',
    REDIS_URL: 'http://:hunter2@127.0.0.1',
    CSRF_SECRET: 'hunter2',
    DRAIN_SECONDS: '-1',
  };
  const demo = runDemo(settings);
  expect(await demo.ended).toBe(1);
  const lines = demo.output.trim().split('\n');
  expect(lines.map((line) => line.split(' must ')[0])).toEqual(Object.keys(settings));
  expect(demo.output).not.toContain('hunter2');
});

test('a port in use is named', async () => {
  const { port } = new URL((await startDemo()).url);
  const second = runDemo({ PORT: port });
  expect(await second.ended).toBe(1);
  expect(second.output).toMatch(new RegExp(`^cannot listen .*${port}.*already in use.*\n$`));
});

test('requests are logged and limited, except those for /health', async () => {
  const demo = await startDemo({ RATE_LIMIT: '1' });
  const statuses = [];
  for (const path of ['/health', '/api/todos/7', '/health', '/api/todos']) {
    statuses.push((await demo.api('GET', path)).status);
  }
  expect(statuses).toEqual([200, 404, 200, 429]);
  await expect.poll(() => demo.output, PATIENTLY).toContain('GET /api/todos 429');
  expect(demo.output).toContain('GET /api/todos/7 404');
  expect(demo.output).not.toContain('/health');
});

test('after SIGTERM, /health reports draining while the service still answers', async () => {
  const demo = await startDemo({ DRAIN_SECONDS: '600' });
  const health = () => demo.api('GET', '/health');
  expect(await health()).toMatchObject({ status: 200, body: { status: 'ok' } });
  demo.stop('SIGTERM');
  await expect.poll(health, PATIENTLY).toMatchObject({ status: 503, body: { status: 'draining' } });
  expect(await demo.add({ title: 'peel' })).toMatchObject({ id: 1 });
});

test('a request that is running at SIGTERM is finished, and the process ends with 0', async () => {
  const demo = await startDemo();
  const running = request(`${demo.url}/api/todos`, { method: 'POST', headers: { expect: '100-continue' } });
  await once(running, 'continue');
  const ended = demo.stop('SIGTERM');
  const health = () => demo.api('GET', '/health').catch(() => ({ status: 'closed' }));
  await expect.poll(health, PATIENTLY).not.toMatchObject({ status: 200 });

  const [response] = await once(running.end('{"title":"last"}'), 'response');
  expect(JSON.parse(await text(response))).toMatchObject({ title: 'last' });
  expect(await ended).toBe(0);
});
