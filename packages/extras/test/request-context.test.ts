import { setImmediate as turn } from 'node:timers/promises';
import { pino } from 'pino';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { Pipeline, Request, Response, Router } from '../../../src/index.ts';
import { start } from '../../../test/support/sockets.ts';
import { currentRequest, REQUEST_ID, requestContext, requestId } from '../src/index.ts';

const signIn = (request, next) => next.handle(request.withAttribute('user', 'ada'));
const isCurrent = async (request) => ({ isCurrent: (await turn().then(currentRequest)) === request });

describe('currentRequest', () => {
  test.each([
    ['in a router', (router) => router.use(requestContext())],
    ['in front of other middleware', (router) => router.use(requestContext(), signIn)],
    ['in a pipeline in front of a bare router', (router) => new Pipeline(router).pipe(requestContext())],
  ])('with requestContext %s, it is the very copy that the target got', async (_, arrange) => {
    const router = new Router();
    router.get('/plain/{id}', isCurrent);
    router.get('/valid/{id}', { params: z.object({ id: z.coerce.number() }) }, isCurrent);
    router.mount('/mounted', new Pipeline({ handle: async (request) => Response.json(await isCurrent(request)) }));
    const { call } = await start(arrange(router));
    for (const path of ['/plain/7', '/valid/7', '/mounted/7']) {
      expect((await call('GET', path)).json(), path).toEqual({ isCurrent: true });
    }
  });

  test('overlapping requests and `router.run` calls each see their own, and the caller keeps its own', async () => {
    const router = new Router().use(requestContext());
    router.get('/books/{id}', () => turn().then(() => currentRequest().params.id)).name('book');
    router.get('/shelf/{id}', async (request) => {
      const trips = await Promise.all(['a', 'b'].map((id) => router.run('book', { id }, request)));
      return [...(await Promise.all(trips.map((response) => response.text()))), currentRequest().params.id];
    });
    const { call } = await start(router);
    const answers = await Promise.all([call('GET', '/shelf/1'), call('GET', '/shelf/2')]);
    expect(answers.map(({ json }) => json())).toEqual([
      ['a', 'b', '1'],
      ['a', 'b', '2'],
    ]);
  });

  test('it holds in a streamed body and in work after the response', async () => {
    const later = Promise.withResolvers();
    const router = new Router().use(requestContext(), signIn);
    router.get('/', async function stream(request) {
      request.afterResponse(() => later.resolve(currentRequest().getAttribute('user')));
      async function* body() {
        yield await turn().then(() => currentRequest().getAttribute('user'));
      }
      return Response.stream(body());
    });
    expect((await (await start(router)).call('GET', '/')).text).toBe('ada');
    expect(await later.promise).toBe('ada');
  });

  test('it is undefined outside a request, and for the next request on the same connection', async () => {
    const router = new Router();
    router.get('/with', isCurrent).use(requestContext());
    router.get('/without', () => ({ found: currentRequest() !== undefined }));
    await router.handle(new Request('GET', '/with'));
    expect(currentRequest()).toBeUndefined();
    const { call } = await start(router);
    await call('GET', '/with');
    expect((await call('GET', '/without')).json()).toEqual({ found: false });
  });
});

describe('an error line', () => {
  async function* failing(...chunks) {
    yield* chunks;
    await turn();
    throw new Error('boom');
  }
  const boom = () => Promise.reject(new Error('boom'));

  describe.each([
    ['a rejection', boom],
    ['a throw', () => JSON.parse('{')],
    ['a stream that fails before its first byte', () => Response.stream(failing())],
    ['a stream that fails later', () => Response.stream(failing('half'))],
    ['work after the response', (request) => void request.afterResponse(boom)],
  ])('for %s', (_, target) => {
    test.each(['serve', 'fetch'])("through %s has the route, the id, and what pino's mixin finds", async (way) => {
      const lines = [];
      const mixin = () => ({ user: currentRequest()?.getAttribute('user') });
      const router = new Router({ logger: pino({ mixin }, { write: (line) => lines.push(JSON.parse(line)) }) });
      router.use(requestId({ generate: () => 'id-1' }), requestContext(), signIn);
      router.get('/books/{id}', target);
      const answer =
        way === 'serve'
          ? (await start(router)).call('GET', '/books/7')
          : router.fetch(new globalThis.Request('http://app.test/books/7')).then((response) => response.text());
      await answer.catch(() => undefined);
      await vi.waitFor(() => expect(lines).toHaveLength(1), { timeout: 30_000 });
      expect(lines[0]).toMatchObject({ route: '/books/{id}', requestId: 'id-1', user: 'ada' });
    });
  });

  test('has the route and id when a listener or a middleware further out fails', async () => {
    const router = new Router().use(requestId()).on('after', boom);
    router.get('/books/{id}', (request) => request.getAttribute(REQUEST_ID));
    const { call, logs } = await start(
      new Pipeline(router).pipe(async (request, next) => boom(await next.handle(request))),
    );
    await call('GET', '/books/7');
    const line = { route: '/books/{id}', requestId: expect.stringMatching(/^[\da-f-]{36}$/) };
    expect(logs).toMatchObject([line, line]);
  });

  test('on standard error ends with the route and id', async () => {
    const written = vi.spyOn(console, 'error').mockImplementation(() => undefined);
    onTestFinished(() => written.mockRestore());
    const router = new Router().use(requestId({ generate: () => 'id-1' }));
    router.get('/books/{id}', boom);
    await router.handle(new Request('GET', '/books/7'));
    expect(written.mock.calls[0][0].split('\n')[0]).toBe('GET /books/7 failed: boom route=/books/{id} id=id-1');
  });
});
