import { Response, UserApiException } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { Container, Route, Router } from '../src/index.ts';
import { answerOf, answersOf, ask, echo, noting, ok, pass, throwing } from './support.ts';

describe('group', () => {
  test('nests prefixes, parameters, name prefixes and hosts', async () => {
    const router = new Router();
    router.group({ prefix: '/shops/{shop}/', name: 'shops.', host: '{site}.example' }, (shop) => {
      shop.group({ prefix: '/books', name: 'books.' }, (books) => books.get('/{id}', echo).name('show'));
    });
    expect((await ask(router, 'http://a.example/shops/s/books/1')).json()).toEqual({ site: 'a', shop: 's', id: '1' });
    expect(router.route('shops.books.show')).toMatchObject({
      path: '/shops/{shop}/books/{id}',
      hostPattern: '{site}.example',
    });
  });

  test('a condition covers all its routes', async () => {
    const router = new Router();
    router.group({ when: (request) => request.query.has('beta') }).get('/', ok);
    expect(await answersOf(router, '/?beta', '/')).toEqual(['ok', 404]);
  });

  test("the innermost fallback answers, behind its group's middleware, and leaves a 405 alone", async () => {
    const notes = [];
    const router = new Router().fallback(() => 'outer');
    router.group({ prefix: '/{shop:int}', fallback: echo, middleware: noting(notes, 'group') }).post('/a', ok);
    expect(await answersOf(router, 'PUT /1/x/y', '/x', '/1/a')).toEqual(['{"shop":"1"}', 'outer', 405]);
    expect(notes).toEqual(['group']);
  });
});

test('map gives each method on a path its target', async () => {
  const router = new Router();
  router.map('/{id}', { GET: () => 'read', post: () => 'write', '*': () => 'other' }).where('id', 'int');
  expect(await answersOf(router, '/1', 'POST /1', 'PUT /1', '/x')).toEqual(['read', 'write', 'other', 404]);
});

describe('mount', () => {
  test("a router's routes join the table, with their own middleware, handlers, aliases and container", async () => {
    const notes = [];
    const inner = new Router({ prefix: '/v1', container: new Container().register('show', () => echo) });
    inner
      .alias('note', noting(notes, 'inner'))
      .use('note')
      .onError(() => 'inner error');
    const router = new Router().use(noting(notes, 'outer')).mount('/{shop}', inner);
    inner.get('/books/{id}', 'show').name('book');
    inner.get('/broken', throwing(new UserApiException('no')));

    expect(await answerOf(router, '/s/v1/books/1')).toBe('{"shop":"s","id":"1"}');
    expect(notes).toEqual(['outer', 'inner']);
    for (const path of ['/s/v1/broken', '/s/v1/nope']) expect((await ask(router, path)).text).toBe('inner error');
    expect((await ask(router, '/nope')).json().error.code).toBe(404);
    expect(router.url('book', { shop: 's', id: 1 })).toBe('/s/v1/books/1');
    expect(router.route('book').path).toBe('/{shop}/v1/books/{id}');
    expect(await answerOf(inner, '/v1/books/1')).toBe('{"id":"1"}');
  });

  test('one router may stand in two places', () => {
    const inner = new Router();
    inner.get('/a', ok).name('a');
    const router = new Router();
    for (const version of ['v1', 'v2']) router.group({ name: `${version}.` }).mount(`/${version}`, inner);
    expect([router.url('v1.a'), router.url('v2.a')]).toEqual(['/v1/a', '/v2/a']);
  });

  test.each([
    ['/app', '/ '],
    ['/app/', '/ '],
    ['/app/a%2Fb/%25/?q=1', '/a%2Fb/%25/ q=1'],
    ['/app//x', '//x '],
    ['/application', 404],
  ])('any other handler sees %s as %s', async (path, seen) => {
    const handler = { handle: (request) => Response.text(`${request.path} ${request.uri.query}`) };
    expect(await answerOf(new Router().mount('/app', handler), `PUT ${path}`)).toBe(seen);
  });
});

describe('tables', () => {
  test('addRoutes takes a list with nested groups', async () => {
    const router = new Router().addRoutes([
      { path: '/', target: ok },
      {
        prefix: '/api',
        name: 'api.',
        middleware: pass,
        routes: [
          { method: ['PUT', 'PATCH'], path: '/{id}', name: 'save', where: { id: 'int' }, target: echo, without: pass },
          { prefix: '/deep', routes: [{ path: '/{n?}', defaults: { n: 1 }, limits: { body: 1 }, target: echo }] },
        ],
      },
    ]);
    const answers = await answersOf(router, '/', 'PATCH /api/1', 'PATCH /api/x', '/api/deep');
    expect(answers).toEqual(['ok', '{"id":"1"}', 404, '{"n":"1"}']);
    expect(router.url('api.save', { id: 1 })).toBe('/api/1');
  });

  test('a Route may be configured before it is added to a group', () => {
    const route = Route.create('/{id}', 'get', ok).name('item').where('id', 'int');
    const router = new Router();
    router.group({ prefix: '/a', name: 'a.' }).addRoute(route);
    expect(router.routes()).toEqual([route]);
    expect(route).toMatchObject({ path: '/a/{id}', fullName: 'a.item', methods: ['GET'], target: ok });
  });

  test('printRoutes lines up methods, paths, names, targets and middleware', () => {
    class Books {
      show() {}
    }
    const router = new Router().use(pass).on('before', ok);
    router.get('/books/{id}', [Books, 'show']).name('book');
    router.any('/', ok).host('a.example');
    expect(router.printRoutes().split('\n')).toEqual([
      'Method  Path         Name  Target      Middleware',
      'GET     /books/{id}  book  Books.show  pass',
      'ANY     a.example/         ok          pass',
    ]);
  });

  test('clear removes routes, frees their names and keeps middleware', async () => {
    const notes = [];
    const router = new Router().use(noting(notes, 'kept')).fallback(ok);
    router.group('/a').get('/', ok).name('home');
    expect(await answerOf(router, '/a')).toBe('ok');
    router.clear().get('/b', ok).name('home');
    expect(await answersOf(router, '/a', '/b')).toEqual([404, 'ok']);
    expect(notes).toHaveLength(3);
  });

  test('a request in flight keeps its table', async () => {
    const { promise, resolve } = Promise.withResolvers();
    const router = new Router().use((request, next) => promise.then(() => next.handle(request)));
    router.get('/', () => 'old');
    const running = answerOf(router, '/');
    router.clear().get('/', () => 'new');
    const later = answerOf(router, '/');
    resolve();
    expect([await running, await later]).toEqual(['old', 'new']);
  });
});
