import { cors } from '@shallot/cors';
import { errorBoundary, html, InternalApiException, Response, UserApiException } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Router } from '../src/index.ts';
import { answerOf, ask, logged, ok, TRANSPORTS, throwing } from './support.ts';

describe.each(TRANSPORTS)('%s', (_, open) => {
  test("a user's error shows its message, details and headers, and is not logged", async () => {
    const { router, logs } = logged();
    const options = { details: { id: 1 }, headers: { 'Retry-After': '5' } };
    router.get('/', throwing(new UserApiException('taken', 409, options)));
    const { status, headers, json } = await (await open(router))('GET', '/');
    expect([status, headers['retry-after'], logs]).toEqual([409, '5', []]);
    expect(json()).toEqual({ error: { code: 409, message: 'taken', details: { id: 1 } } });
  });

  test('an internal error is hidden, and logged once through any number of boundaries', async () => {
    const { router, logs } = logged();
    const error = new InternalApiException('secret', 503, new Error('cause'));
    router.use(cors({ origins: '*' }), errorBoundary()).get('/', () => Promise.reject(error));
    const answer = await (await open(router))('GET', '/');
    expect(answer.json()).toEqual({ error: { code: 503, message: 'internal server error' } });
    expect(logs.map(({ err }) => err)).toEqual([error]);
  });

  test('the format follows Accept', async () => {
    const router = new Router();
    router.get('/', throwing(new UserApiException('<b>')));
    const call = await open(router);
    expect((await call('GET', '/', { headers: { accept: 'text/html' } })).text).toContain('<p>&lt;b&gt;</p>');
    const problem = await call('GET', '/nope', { headers: { accept: 'application/problem+json' } });
    expect(problem.json()).toMatchObject({ status: 404, title: 'Not Found' });
    expect((await call('GET', '/nope')).text).toBe('{"error":{"code":404,"message":"not found"}}');
  });

  test("onError gets the automatic 404 and 405, and a value takes the error's status and headers", async () => {
    const router = new Router().onError((error) => html`<h1>${error.message}</h1>`);
    router.post('/', ok);
    const call = await open(router);
    expect(await call('GET', '/nope')).toMatchObject({ status: 404, text: '<h1>not found</h1>' });
    expect(await call('GET', '/')).toMatchObject({ status: 405, headers: { allow: 'POST, OPTIONS' } });
  });
});

test('debug adds the stack', async () => {
  const { router } = logged({ debug: true });
  router.get('/', throwing(new Error('secret')));
  expect((await ask(router, '/')).json().error.stack).toContain('Error: secret');
});

test("a router without a logger uses the server's", async () => {
  const router = new Router().onError(() => undefined);
  router.get('/', throwing(new Error('x')));
  const { call, logs } = await start(router);
  await call('GET', '/');
  expect(logs).toHaveLength(1);
});

test('middleware catches an exception from further in before any error handler sees it', async () => {
  const router = new Router().onError(() => expect.unreachable());
  router.use(async (request, next) => {
    try {
      return await next.handle(request);
    } catch (error) {
      return Response.text(error.message);
    }
  });
  router.get('/', throwing(new Error('caught')));
  expect(await answerOf(router, '/')).toBe('caught');
});

test("a boundary renders with the router's handlers, and leaves the exception in response.error", async () => {
  const router = new Router().onError(() => 'rendered');
  const label = async (request, next) => {
    const response = await next.handle(request);
    return response.withHeader('x-error', response.error.message);
  };
  router.use(label, errorBoundary()).get('/', throwing(new UserApiException('no')));
  expect(await ask(router, '/')).toMatchObject({ status: 400, text: 'rendered', headers: { 'x-error': 'no' } });
});

test("a group's handler is asked first, for its routes and for misses under its prefix", async () => {
  const router = new Router().onError(() => 'outer');
  const api = router.group({ prefix: '/api', onError: (error) => (error.status === 409 ? undefined : 'inner') });
  api.get('/{status:int}', ({ params }) => Promise.reject(new UserApiException('no', Number(params.status))));
  const texts = ['/api/400', '/api/nope', 'PUT /api/400', '/api/409', '/nope'].map((line) => ask(router, line));
  expect((await Promise.all(texts)).map(({ text }) => text)).toEqual(['inner', 'inner', 'inner', 'outer', 'outer']);
});

test('a handler may map an error by throwing another, and its own failure is a logged 500', async () => {
  const { router, logs } = logged();
  router.onError((error) => {
    throw error instanceof RangeError ? new UserApiException('too far', 422) : new Error('handler');
  });
  router.get('/range', throwing(new RangeError('x')));
  expect([await answerOf(router, '/range'), logs]).toEqual([422, []]);
  expect([await answerOf(router, '/nope'), logs[0].err.message]).toEqual([500, 'handler']);
});

test.each([
  [throwing(new Error('predicate')), 'predicate'],
  [throwing('text'), "'text' was thrown"],
  [async () => false, 'route "GET /": when() got a promise'],
])('a faulty predicate is a logged 500, never a match (%#)', async (predicate, cause) => {
  const { router, logs } = logged();
  router.get('/', ok).when(predicate);
  expect([await answerOf(router, '/'), logs[0].message]).toEqual([500, expect.stringContaining(cause)]);
});

test('handle answers a table that cannot be compiled with a logged 500', async () => {
  const { router, logs } = logged();
  router.get('/', ok);
  router.get('/', ok);
  expect([await answerOf(router, '/'), logs[0].err.code]).toEqual([500, 'SHALLOT_DUPLICATE_ROUTE']);
});

test('dump escapes values, and gives nothing unless debug is on', () => {
  expect(String(new Router({ debug: true }).dump(['<b>'], 1))).toMatch(/^<pre>.*&lt;b&gt;.*<\/pre><pre>1<\/pre>$/);
  expect(String(new Router().dump('secret'))).toBe('');
});
