import { once } from 'node:events';
import { connect } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { mapResponse, Request, Response } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Router } from '../../router/src/index.ts';
import { csrf, csrfToken, secureHeaders, timeout } from '../src/index.ts';
import { behind } from './behind.ts';

const get = (app, path = '/') => app.handle(new Request('GET', path));
const reasonOf = (signal) => once(signal, 'abort').then(() => signal.reason);

describe('timeout', () => {
  test('a retry begins with a live signal, and the first try stays aborted', async () => {
    const signals = [];
    const retry = (request, next) => next.handle(request).catch(() => next.handle(request));
    const handle = async ({ signal }) => {
      if (signals.push(signal) === 1) throw await reasonOf(signal);
      return Response.json(signals.map(({ aborted }) => aborted));
    };
    const { call } = await start(behind([retry, timeout(10)], handle));
    expect((await call('GET', '/')).json()).toEqual([true, false]);
  });

  test.for([
    [10, 60_000, true],
    [60_000, 10, false],
  ])('of %i ms around %i ms, the shorter aborts only what is behind it', async ([outer, inner, isBetweenAborted]) => {
    const signals = [];
    const note = (request, next) => signals.push(request.signal) && next.handle(request);
    const handle = async ({ signal }) => Promise.reject(await reasonOf(signal));
    const { call, logs } = await start(behind([note, timeout(outer), note, timeout(inner), note], handle));
    expect((await call('GET', '/')).json().error.message).toMatch(/within 10 ms/);
    expect(signals.map(({ aborted }) => aborted)).toEqual([false, isBetweenAborted, true]);
    expect(logs).toHaveLength(1);
  });

  test('a signal that is first read after the time is up has aborted', async () => {
    let kept: Request;
    const handle = (request) => {
      kept = request;
      return new Promise(() => undefined);
    };
    const { call } = await start(behind([timeout(10), timeout(60_000)], handle));
    await call('GET', '/');
    expect(kept.signal.reason.name).toBe('TimeoutError');
  });

  test('a client that leaves aborts the signal behind nested limits', async () => {
    const signals = [];
    const handle = async ({ signal }) => signals.push(signal) && Promise.reject(await reasonOf(signal));
    const { port } = await start(behind([timeout(60_000), timeout(60_000)], handle));
    const socket = connect(port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n');
    await expect.poll(() => signals.length).toBe(1);
    socket.resetAndDestroy();
    await expect.poll(() => signals[0].reason?.name).toBe('AbortError');
  });

  test('a listener that is left on the signal does not keep the request in memory', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    let kept: WeakRef<Request>;
    const handle = async (request) => {
      kept = new WeakRef(request);
      request.signal.addEventListener('abort', () => request.path);
      return Response.text('ok');
    };
    await get(behind(timeout(60_000), handle));
    for (let round = 0; round < 3; round++) await setImmediate().then(() => collect());
    expect(kept.deref()).toBeUndefined();
  });
});

describe('a header that secureHeaders turns off', () => {
  function site(...middleware) {
    const router = new Router().use(secureHeaders(), ...middleware);
    const widget = router.get('/widget', () => 'widget').name('widget');
    widget.use(secureHeaders({ frameOptions: false }));
    router.get('/plain', () => 'plain');
    router.get('/page', async (request) => (await router.run('widget', {}, request)).text());
    router.get('/alias', (request) => router.run('widget', {}, request));
    return router;
  }
  const framing = async (app, path) => (await get(app, path)).getHeaderLine('x-frame-options');

  test('is off for the response of a `router.run` call, and not for the page that made the call', async () => {
    expect([await framing(site(), '/alias'), await framing(site(), '/page')]).toEqual(['', 'DENY']);
  });

  test('for an earlier try is on for the next', async () => {
    const retry = async (request, next) => (await next.handle(request)) && next.handle(request.withUri('/plain'));
    expect(await framing(site(retry), '/widget')).toBe('DENY');
  });

  test('follows the response that is chosen from overlapping tries', async () => {
    const choosing = (index) => async (request, next) =>
      (await Promise.all([next.handle(request), next.handle(request.withUri('/plain'))]))[index];
    expect([await framing(site(choosing(0)), '/widget'), await framing(site(choosing(1)), '/widget')]).toEqual([
      '',
      'DENY',
    ]);
  });

  test('stays off past a third policy, and when middleware replaces the response', async () => {
    const replacing = mapResponse(() => Response.text('replaced'));
    expect(await framing(site(secureHeaders(), replacing), '/widget')).toBe('');
  });
});

test('a token from a `router.run` call behind the same csrf guard fits the cookie that the page sets', async () => {
  const [router, guard] = [new Router(), csrf({ secret: 'a secret of thirty-two characters' })];
  router.get('/part', csrfToken).name('part').use(guard);
  router.get('/', async (request) => (await router.run('part', {}, request)).text()).use(guard);
  router.post('/', () => 'saved').use(guard);
  const page = await get(router);
  const headers = { cookie: page.getHeaderLine('set-cookie').split(';')[0], 'x-csrf-token': await page.text() };
  expect((await router.handle(new Request('POST', '/', { headers }))).status).toBe(200);
});
