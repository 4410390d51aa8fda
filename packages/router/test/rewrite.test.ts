import { Request, Response, UserApiException } from '@shallot/http';
import { Pipeline } from '@shallot/middleware';
import { describe, expect, test, vi } from 'vitest';
import { Router } from '../src/index.ts';
import { answerOf, answersOf, ask, echo, logged, noting, ok, pass, throwing } from './support.ts';

const refuse = throwing(new UserApiException('sign in', 401));

describe("a router's middleware that changes the request", () => {
  test.each([
    ['method', (request) => request.withMethod('DELETE')],
    ['path', (request) => request.withUri('/other')],
    ['host', (request) => request.withUri('http://admin.example/')],
  ])("has another %s matched again, through the new route's middleware", async (_, change) => {
    const notes = [];
    const router = new Router().use(noting(notes, 'first'), (request, next) => next.handle(change(request)));
    router.use(noting(notes, 'last'));
    router.get('/', ok).use(noting(notes, 'old')).attribute('isPublic', true);
    const group = router.group({ middleware: noting(notes, 'new') });
    const target = (request) => String(request.getAttribute('isPublic'));
    group.delete('/', target);
    group.get('/other', target);
    group.get('/', target).host('admin.example');
    expect(await answerOf(router, 'http://www.example/')).toBe('undefined');
    expect(notes).toEqual(['first', 'last', 'new']);
  });

  test('cannot use an exempt route to get past authentication', async () => {
    const router = new Router().use(refuse, (request, next) => next.handle(request.withUri('/secret')));
    router.get('/open', ok).without(refuse);
    router.get('/secret', ok);
    expect(await answerOf(router, '/open')).toBe(401);
  });

  test('may turn a miss into a route', async () => {
    const router = new Router().use((request, next) => next.handle(request.withUri('/articles/1')));
    router.get('/articles/{id}', echo);
    expect(await answerOf(router, '/my-cat')).toBe('{"id":"1"}');
  });
});

describe('rewrite', () => {
  test("keeps the method, body, query and attributes, and runs the router's middleware once", async () => {
    const notes = [];
    const router = new Router().use(noting(notes, 'router'));
    router.post('/old', (request) => router.rewrite(request.withAttribute('via', 'old'), '/new/7'));
    router.post('/own', (request) => router.rewrite(request, '/new/7?own=1'));
    const show = async (request) => [await request.input(), request.getAttribute('via')];
    router.post('/new/{id}', show).use(noting(notes, 'new'));
    expect((await ask(router, 'POST /old?q=1', { body: '{"b":2}' })).json()).toEqual([
      { q: '1', b: 2, id: '7' },
      'old',
    ]);
    expect(notes).toEqual(['router', 'new']);
    expect((await ask(router, 'POST /own?q=1')).json()[0]).toEqual({ own: '1', id: '7' });
  });

  test('from a middleware, it goes on with the middleware that follows', async () => {
    const notes = [];
    const router = new Router().use((request) => router.rewrite(request, '/login'), noting(notes, 'later'));
    router.get('/login', ok);
    expect([await answerOf(router, '/secret'), notes]).toEqual(['ok', ['later']]);
  });

  test('from an error handler, it renders another route', async () => {
    const router = new Router().onError((_, request) => router.rewrite(request, '/missing'));
    router.get('/missing', () => Response.text('lost?', 404));
    expect(await ask(router, '/nope')).toMatchObject({ status: 404, text: 'lost?' });
  });

  test('a loop is a 500 whose log line shows it', async () => {
    const { router, logs } = logged();
    router.get('/a', (request) => router.rewrite(request, '/b'));
    router.get('/b', async (request) => router.rewrite(request, '/a'));
    expect(await answerOf(router, '/a')).toBe(500);
    expect(logs.map(({ message }) => message)).toEqual([expect.stringContaining('/a -> /b -> /a')]);
  });
});

describe('run', () => {
  test("runs a route by name with the route's method, host and middleware, and never rejects", async () => {
    const router = new Router();
    router
      .post('/{id}', (request) => [request.method, request.params])
      .host('{site}.example')
      .name('save');
    router.get('/secret', ok).name('secret').use(refuse);
    expect(await (await router.run('save', { id: 7, site: 'a' })).json()).toEqual(['POST', { site: 'a', id: '7' }]);
    expect((await router.run('secret')).status).toBe(401);
  });

  test('with a request, it is a rewrite that keeps the headers and group parameters', async () => {
    const router = new Router();
    const shop = router.group('/{shop}');
    shop.get('/old', (request) => router.run('new', {}, request));
    shop.get('/new', (request) => [request.params.shop, request.getHeaderLine('x-a')]).name('new');
    expect(await answerOf(router, '/s/old', { headers: { 'x-a': '1' } })).toBe('["s","1"]');
  });
});

describe('a middleware object as a target', () => {
  const declining = { process: pass };

  test('declines to the next matching route, then to the fallback', async () => {
    const notes = [];
    const router = new Router().use(noting(notes, 'router')).fallback(() => 'fallback');
    router.get('/{a}', { process: (request, next) => (request.params.a === 'mine' ? 'first' : next.handle(request)) });
    router.get('/{b}', { process: (request, next) => (request.params.b === 'x' ? 'second' : next.handle(request)) });
    expect(await answersOf(router, '/mine', '/x', '/y')).toEqual(['first', 'second', 'fallback']);
    expect(notes).toHaveLength(3);
  });

  test('leaves a 404 when no route is left, not a 405', async () => {
    const router = new Router().fallback(declining);
    router.get('/', declining);
    router.post('/', ok);
    expect(await answerOf(router, '/')).toBe(404);
  });

  test.each([
    [async () => {}, 'returned nothing'],
    [(_, next) => next.handle(new Request('GET', '/')), 'never saw'],
  ])('is told of its mistake (%#)', async (process, cause) => {
    const { router, logs } = logged();
    router.get('/', { process });
    expect([await answerOf(router, '/'), logs[0].message]).toEqual([500, expect.stringContaining(cause)]);
  });

  describe('under a middleware that calls next again', () => {
    const again = async (request, next) => {
      for (let count = 0; count < 12; count++) await next.handle(request);
      return next.handle(request);
    };

    test.each(['router', 'route'])('is tried afresh each time, for a %s', async (scope) => {
      const router = new Router();
      const route = router.get('/a', declining);
      router.get('/{any}', ok);
      ({ router, route })[scope].use(again);
      expect(await answerOf(router, '/a')).toBe('ok');
    });

    test('so are a fallback and a rewrite', async () => {
      const router = new Router().use(again).fallback(ok);
      router.get('/old', (request) => router.rewrite(request, '/nope'));
      expect(await answersOf(router, '/nope', '/old')).toEqual(['ok', 'ok']);
    });

    test('outside the router, each call meets an error handler once', async () => {
      const handler = vi.fn();
      await ask(new Pipeline(new Router().onError(handler)).pipe(again), '/');
      expect(handler).toHaveBeenCalledTimes(13);
    });
  });
});
