import { Request } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { Router } from '../src/index.ts';
import { answersOf, ask, ok, pass, TRANSPORTS } from './support.ts';

function withRoute(pattern, options?) {
  const router = new Router(options);
  router.get(pattern, ok).name('it');
  return router;
}

describe('url', () => {
  test.each([
    ['/', {}, '/'],
    ['/a/', {}, '/a/'],
    ['/städte/100%', {}, '/st%C3%A4dte/100%25'],
    ['/what\\?', {}, '/what%3F'],
    ['/{id}', { id: 0 }, '/0'],
    ['/{id}', { id: 'a/b?c#d %' }, '/a%2Fb%3Fc%23d%20%25'],
    ['/f/{rest*}', { rest: 'a/b c' }, '/f/a/b%20c'],
    ['/{rest*}', { rest: '/evil.example' }, '/%2Fevil.example'],
    ['/f/{rest*}', { rest: '../a' }, '/f/..%2Fa'],
    ['/p/{page?}', { page: undefined }, '/p'],
    ['/a[/{b}[/{c}]]/d', { b: 1 }, '/a/1/d'],
    ['/a[/{b}[/{c}]]/d', { b: 1, c: 2n }, '/a/1/2/d'],
    ['/{name}.{ext}', { name: 'a.tar', ext: 'gz' }, '/a.tar.gz'],
  ])('%s is filled in (%#)', (pattern, params, url) => {
    expect(withRoute(pattern).url('it', params)).toBe(url);
  });

  test.each([
    ['/{id:int}', { id: 'x' }],
    ['/a/{id}', { id: '' }],
    ['/a/{id}', { id: '..' }],
    ['/{name}.{ext}', { name: 'a', ext: 'tar.gz' }],
    ['/{a?}/{b?}', { b: 1 }],
  ])('%s with %j would not match back, and throws', (pattern, params) => {
    expect(() => withRoute(pattern).url('it', params)).toThrow(`route "GET ${pattern}": no URL`);
  });

  test('a value that a more specific route would take throws, unless that route may decline', () => {
    const router = withRoute('/users/{id}');
    router.get('/users/me', ok);
    router.get('/users/you', { process: pass });
    expect(() => router.url('it', { id: 'me' })).toThrow('more specific routes');
    expect(router.url('it', { id: 'you' })).toBe('/users/you');
  });

  test('adds the prefix, a query, a fragment and the base URL', () => {
    const router = withRoute('/a', { prefix: '/api', baseUrl: 'https://example.com/app/' });
    const url = new URL(router.url('it', {}, { query: { q: 'a&b', t: [1, 2] }, fragment: 'x y', absolute: true }));
    expect([url.origin + url.pathname, url.hash]).toEqual(['https://example.com/app/api/a', '#x%20y']);
    expect([...url.searchParams].join(' ')).toBe('q,a&b t,1 t,2');
    expect(router.url('it')).toBe('/api/a');
  });

  test('without a base URL, the origin comes from the request', () => {
    const from = new Request('GET', 'https://a.example:8443/x?y');
    expect(withRoute('/a').url('it', {}, { absolute: true, from })).toBe('https://a.example:8443/a');
  });

  test("a route's host is filled in, and a value cannot name another site", async () => {
    const router = new Router();
    router
      .get('/', (from) => router.url('home', {}, { from }))
      .host('{tenant}.example.com')
      .name('home');
    expect(router.url('home', { tenant: 'Acme' })).toBe('//acme.example.com/');
    expect((await ask(router, 'https://b.example.com:8443/')).text).toBe('https://b.example.com:8443/');
    for (const tenant of ['evil.example/', 'a@b', 'a.b'])
      expect(() => router.url('home', { tenant })).toThrow('no URL');
  });

  test.each([
    ['/{locale}', '/en/books', ['/de/books/1', '/en/books/1', 404]],
    ['/{locale?}', '/books', ['/de/books/1', '/books/1', 404]],
  ])('the locale in %s comes from the request or the default', async (prefix, home, answers) => {
    const router = new Router();
    const site = router.group({ prefix, where: { locale: 'en|de' }, defaults: { locale: 'en' } });
    site.get('/books', (from) => router.url('book', { id: 1 }, { from })).name('books');
    site.get('/books/{id}', ok).name('book');
    expect(router.url('books')).toBe(home);
    expect(await answersOf(router, '/de/books', home, '/fr/books')).toEqual(answers);
  });

  test('the current URL takes a changed query', async () => {
    const router = new Router();
    router.get('/books', (request) => String(request.uri.withQueryParams({ page: 2 })));
    expect((await ask(router, 'http://a.example/books?q=x&page=1')).text).toBe('http://a.example/books?q=x&page=2');
  });

  test('route looks up a name or a controller action', () => {
    const books = { show: ok };
    const router = new Router();
    const route = router.get('/{id}', [books, 'show']).name('book');
    expect(router.route('book')).toBe(route);
    expect(router.route([books, 'show'])).toBe(route);
    expect(router.route('nope')).toBeUndefined();
  });
});

describe.each(TRANSPORTS)('redirect %s', (_, open) => {
  test.each([
    ['/old', '/städte?q=a b', '/old', '/st%C3%A4dte?q=a%20b'],
    ['/old', '/new?a=1#top', '/old?b=%20', '/new?a=1&b=%20#top'],
    ['/old/{id}', '/new/{id}', '/old/a%2Fb%3F%0D%0A', '/new/a%2Fb%3F%0D%0A'],
    ['/old/:id', '/new/:id', '/old/7', '/new/7'],
    ['/old/{rest*}', 'https://b.example/{rest}', '/old/a/b', 'https://b.example/a/b'],
    ['/old/{rest*}', 'https://{rest}.example/', '/old/evil.test/', 'https://evil.test%2F.example/'],
    ['/old/{rest*}', '/{rest}', '/old//evil.example', '/.//evil.example'],
    [/\/old\/(\d+)/, '/new/{1}', '/old/7', '/new/7'],
    [/\/old\/(?<id>\d+)/, 'book', '/old/7', '/books/7'],
    ['/old/{id}/{extra}', 'book', '/old/7/x?a=1', '/books/7?a=1'],
  ])('%s to %s', async (path, destination, sent, location) => {
    const router = withRoute('/');
    router.redirect(path, destination);
    router.get('/books/{id:int}', ok).name('book');
    expect(await (await open(router))('GET', sent)).toMatchObject({ status: 302, headers: { location } });
  });

  test('takes a status and any method, and values that the named route refuses are a 404', async () => {
    const router = withRoute('/books/{id:int}');
    router.redirect('/old/{id}', 'it', 308);
    const call = await open(router);
    expect([(await call('POST', '/old/7')).status, (await call('GET', '/old/x')).status]).toEqual([308, 404]);
  });
});
