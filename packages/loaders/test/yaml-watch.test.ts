import { EventEmitter, once } from 'node:events';
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { Router } from '@shallot/router';
import { expect, onTestFinished, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { loadYamlRoutes } from '../src/index.ts';
import { ask, project } from './support/project.ts';

const says = (text) => `routes:\n  - { method: GET, path: /, name: home, response: ${text} }\n`;

async function watch(app, router = new Router()) {
  const events = new EventEmitter();
  const onReload = (error) => events.emit('reload', error && app.local(error.message));
  const routes = await loadYamlRoutes(router, app.path('routes.yaml'), { watch: true, onReload });
  onTestFinished(() => routes.close());
  /** Makes a change, and gives the message that it was refused with, if any. */
  const after = async (change) => {
    change();
    return (await once(events, 'reload'))[0];
  };
  return { router, routes, after, save: (text) => after(() => app.write('routes.yaml', text)) };
}

test('edits swap the routes while every request is answered', async () => {
  const { router, save } = await watch(project({ 'routes.yaml': says('v0') }));
  const { call } = await start(router);
  const seen = new Set();
  let isDone = false;
  const client = async () => {
    while (!isDone) seen.add((await call('GET', '/')).status);
  };
  const clients = [client(), client()];
  for (const version of ['v1', 'v2', 'v3']) {
    expect(await save(`${says('lost')}  - { method: GET, path: /, response: twice }`)).toMatch(/^routes.yaml:3: /);
    expect(await save(says(version))).toBeUndefined();
    expect((await call('GET', '/')).text).toBe(version);
  }
  isDone = true;
  await Promise.all(clients);
  expect([...seen]).toEqual([200]);
});

test('a running request finishes on a route that was removed', async () => {
  const { router, save } = await watch(
    project({
      'routes.yaml': 'routes: [{ method: GET, path: /, handler: slow }]',
      'slow.js': `export default (request) => request.getAttribute('gate');`,
    }),
  );
  const gate = Promise.withResolvers();
  router.attribute('gate', gate.promise);
  const running = ask(router, '/');
  await save('routes: []');
  gate.resolve('finished');
  expect([await running, (await router.resolve('/')).status]).toEqual(['200 finished', 404]);
});

test('a broken, emptied or removed file keeps the old routes until it is mended', async () => {
  const app = project({ 'routes.yaml': says('old') });
  const { router, save, after } = await watch(app);
  router.get('/code', () => 'code');
  expect(await save('routes: [')).toMatch(/^routes.yaml:1: /);
  expect(await save('routes:\n- { method: GET, path: /code, response: a }')).toMatch(/^routes.yaml:2: .*takes all/);
  expect(await save('')).toContain('the file is empty');
  expect(await after(() => rmSync(app.path('routes.yaml')))).toContain('does not exist');
  expect([await ask(router, '/'), router.url('home')]).toEqual(['200 old', '/']);
  await save(says('new'));
  expect([await ask(router, '/'), await ask(router, '/code')]).toEqual(['200 new', '200 code']);
});

test('saves by rename and a switched link are followed, again and again', async () => {
  const app = project({ 'routes.yaml': says('v0'), a: says('a'), b: says('b') });
  const { router, after } = await watch(app);
  for (const version of ['v1', 'v2', 'a', 'b']) {
    if (version.startsWith('v')) app.write('next', says(version));
    else symlinkSync(app.path(version), app.path('next'));
    await after(() => renameSync(app.path('next'), app.path('routes.yaml')));
    expect(await ask(router, '/')).toBe(`200 ${version}`);
  }
});

test('an edit does not reset the rate limit', async () => {
  const limited = 'enableWAF: true\nwaf: { rateLimit: { maxRequests: 1, windowSeconds: 3600 } }\n';
  const { router, save } = await watch(project({ 'routes.yaml': limited + says('a') }));
  expect(await ask(router, '/')).toBe('200 a');
  await save(limited + says('b'));
  expect(await ask(router, '/')).toMatch(/^429/);
});

test('close stops the watching and keeps the routes', async () => {
  const app = project({ 'routes.yaml': says('old') });
  const closed = await watch(app);
  const open = await watch(app);
  closed.routes.close();
  await open.save(says('new'));
  await open.save(says('newer'));
  expect(await ask(closed.router, '/')).toBe('200 old');
});
