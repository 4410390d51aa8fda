import { Readable } from 'node:stream';
import { cors } from '@shallot/cors';
import { Response, UserApiException } from '@shallot/http';
import { describe, expect, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Router } from '../src/index.ts';
import { echo, logged, noting, ok, TRANSPORTS, throwing } from './support.ts';

const APP = 'https://app.example';
const from = (origin, headers = {}) => ({ headers: { origin, ...headers } });
const preflight = (method, origin = APP) => from(origin, { 'access-control-request-method': method });
const refuse = throwing(new UserApiException('sign in', 401));
const ALLOW_ORIGIN = 'access-control-allow-origin';

describe.each(TRANSPORTS)('%s', (_, open) => {
  describe('paths', () => {
    test.each([
      ['/items/50%', '"%"'],
      ['/items/%zz', '"%zz"'],
      ['/items/%E9', 'not UTF-8'],
    ])('%s is a 400 that names the bad escape', async (path, cause) => {
      const router = new Router();
      router.get('/items/{id}', echo);
      const answer = await (await open(router))('GET', path);
      expect([answer.status, answer.json().error.message]).toEqual([400, expect.stringContaining(cause)]);
    });

    test.each(['/a%20b', '/caf%C3%A9', '/caf%c3%a9'])('%s matches its literal route', async (path) => {
      const router = new Router();
      router.get('/a b', ok);
      router.get('/café', ok);
      expect((await (await open(router))('GET', path)).text).toBe('ok');
    });

    test.each([
      ['a%2Fb', 'a/b'],
      ['%2523', '%23'],
      ['a+b', 'a+b'],
      ['red-shoes', 'red-shoes'],
      ['a.b@c.example', 'a.b@c.example'],
      ['x'.repeat(2000), 'x'.repeat(2000)],
    ])('a parameter is split first and decoded once (%#)', async (sent, name) => {
      const router = new Router();
      router.get('/files/{name}', echo);
      expect((await (await open(router))('GET', `/files/${sent}`)).json()).toEqual({ name });
    });

    test('/users/me wins over an earlier /users/{id}', async () => {
      const router = new Router();
      router.get('/users/{id}', echo);
      router.get('/users/me', ok);
      expect((await (await open(router))('GET', '/users/me')).text).toBe('ok');
    });

    test.each([
      ['ignore', 200, undefined],
      ['strict', 404, undefined],
      ['redirect', 308, '/admin?a=1%202'],
    ])("a group's / follows trailingSlash %s", async (trailingSlash, status, location) => {
      const router = new Router({ trailingSlash });
      router.group('/admin').get('/', ok);
      const call = await open(router);
      const answer = await call('GET', '/admin/?a=1%202');
      expect([answer.status, answer.headers.location]).toEqual([status, location]);
      expect((await call('GET', '/admin')).text).toBe('ok');
    });
  });

  describe('methods', () => {
    const books = () => {
      const router = new Router();
      router.get('/books/{id}', ok);
      router.match(['get', 'PUT', 'purge'], '/books/{id:int}', ok);
      router.delete('/other', ok);
      return open(router);
    };

    test('another method is a 405 whose Allow has each method once', async () => {
      const { status, headers, json } = await (await books())('POST', '/books/1');
      expect([status, headers.allow]).toEqual([405, 'GET, HEAD, PUT, OPTIONS, PURGE']);
      expect(json()).toEqual({ error: { code: 405, message: 'method not allowed' } });
    });

    test('OPTIONS is a 204 with Allow on a known path, and a 404 on any other', async () => {
      const call = await books();
      const { status, headers } = await call('OPTIONS', '/other');
      expect([status, headers.allow]).toEqual([204, 'DELETE, OPTIONS']);
      expect((await call('OPTIONS', '/nope')).status).toBe(404);
    });

    test('a method of any name reaches its route', async () => {
      expect((await (await books())('PURGE', '/books/1')).text).toBe('ok');
    });

    test.each(['get', 'post', 'put', 'patch', 'delete', 'options', 'head'])('%s adds its own method', async (verb) => {
      const router = new Router();
      router[verb]('/', () => new Response(202));
      expect((await (await open(router))(verb.toUpperCase(), '/')).status).toBe(202);
    });
  });

  describe('CORS', () => {
    test('every error carries the headers, though the policy was added last', async () => {
      const { router } = logged();
      router.use((request, next) => (request.path === '/late' ? Promise.reject(new Error('x')) : next.handle(request)));
      router.get('/private', ok).use(refuse);
      router.post('/small', (request) => request.text()).limits({ body: 2 });
      router.get('/broken', throwing(new Error('x')));
      router.use(cors({ origins: [APP] }));
      const call = await open(router);
      for (const [method, path, status, body] of [
        ['GET', '/%', 400],
        ['GET', '/private', 401],
        ['GET', '/nope', 404],
        ['GET', '/small', 405],
        ['POST', '/small', 413, 'abc'],
        ['GET', '/broken', 500],
        ['GET', '/late', 500],
      ]) {
        const answer = await call(method, path, { ...from(APP), body });
        expect([answer.status, answer.headers[ALLOW_ORIGIN]]).toEqual([status, APP]);
      }
    });

    test.each([from(APP), from('https://other.example'), {}])("Origin joins the handler's Vary (%j)", async (init) => {
      const router = new Router().use(cors({ origins: [APP] }));
      router.get('/', () => Response.text('').withHeader('Vary', 'Accept'));
      expect([(await (await open(router))('GET', '/', init)).headers.vary].flat().join(', ')).toBe('Accept, Origin');
    });

    test.each([
      ['null', ['null'], true],
      ['null', ['capacitor://localhost'], false],
      ['capacitor://localhost', ['capacitor://localhost'], true],
      ['capacitor://localhost', ['null'], false],
      ['https://a.app.example', ['https://*.app.example'], true],
      ['https://evilapp.example', ['https://*.app.example'], false],
    ])('%s under %j is allowed: %s', async (origin, origins, isAllowed) => {
      const router = new Router();
      router.group({ cors: { origins } }).get('/', ok);
      const { headers } = await (await open(router))('GET', '/', from(origin));
      expect(headers[ALLOW_ORIGIN]).toBe(isAllowed ? origin : undefined);
    });

    test("a preflight gets its route's policy, and reaches no middleware", async () => {
      const notes = [];
      const router = new Router().use(noting(notes, 'auth'), refuse, cors({ origins: [APP] }));
      router.get('/a', ok);
      router.put('/a', ok).use(cors({ origins: ['https://admin.example'] }));
      const call = await open(router);
      const allowed = async (...args) => (await call('OPTIONS', '/a', preflight(...args))).headers[ALLOW_ORIGIN];
      expect(await allowed('GET')).toBe(APP);
      expect(await allowed('PUT')).toBeUndefined();
      expect(await allowed('PUT', 'https://admin.example')).toBe('https://admin.example');
      expect(notes).toEqual([]);
      expect((await call('PUT', '/a', from(APP))).headers[ALLOW_ORIGIN]).toBeUndefined();
    });

    test("a group's policy covers its 404s and 405s and the router's refusals, and no other path", async () => {
      const router = new Router().use((request, next) => (request.query.has('no') ? refuse() : next.handle(request)));
      router.group({ prefix: '/api', cors: { origins: '*' } }).get('/a', ok);
      const call = await open(router);
      const seen = async (method, path) => {
        const { status, headers } = await call(method, path, from(APP));
        return [status, headers[ALLOW_ORIGIN]];
      };
      expect(await seen('GET', '/api/nope')).toEqual([404, '*']);
      expect(await seen('PUT', '/api/a')).toEqual([405, '*']);
      expect(await seen('GET', '/api/a?no')).toEqual([401, '*']);
      expect(await seen('GET', '/nope')).toEqual([404, undefined]);
    });
  });

  describe('middleware', () => {
    test('authentication added after the routes covers them, even once they have been served', async () => {
      const router = new Router();
      const group = router.group('/admin');
      group.get('/', ok);
      router.get('/', ok);
      const call = await open(router);
      expect((await call('GET', '/admin')).status).toBe(200);
      group.use(refuse);
      expect([(await call('GET', '/admin')).status, (await call('GET', '/')).status]).toEqual([401, 200]);
      router.use(refuse);
      expect((await call('GET', '/')).status).toBe(401);
    });

    test.each([
      [function forgetful() {}, '"forgetful" returned nothing'],
      [async () => {}, 'returned nothing'],
      [() => 'text', "returned 'text'"],
      [throwing('oops'), "'oops' was thrown"],
      [throwing(undefined), 'undefined was thrown'],
    ])('a faulty middleware is a 500 and one log line that names the cause (%#)', async (middleware, cause) => {
      const { router, logs } = logged();
      router.get('/', ok).use(middleware);
      router.get('/alive', ok);
      const call = await open(router);
      expect((await call('GET', '/')).json()).toEqual({ error: { code: 500, message: 'internal server error' } });
      expect(logs.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
      expect((await call('GET', '/alive')).text).toBe('ok');
    });
  });
});

describe('on the wire', () => {
  test.each([
    ['GET //a/b', /^HTTP\/1.1 200 .*"rest":"\/a\/b"/s],
    ['GET //', /^HTTP\/1.1 200 .*"rest":"\/"/s],
    ['GET http://host/path', /^HTTP\/1.1 200 .*"rest":"path"/s],
    ['OPTIONS *', /^HTTP\/1.1 204 .*allow: GET, HEAD, OPTIONS\r/is],
    ['GET *', /^HTTP\/1.1 404 /],
  ])('%s is understood', async (line, answer) => {
    const router = new Router();
    router.get('/{rest*}', echo);
    expect(await (await start(router)).raw(line)).toMatch(answer);
  });

  test.each(['//evil.example/', '/\\evil.example/'])('the redirect of %s stays on this host', async (path) => {
    const router = new Router({ trailingSlash: 'redirect' });
    router.get('/{a}', ok);
    router.get('//{a}', ok);
    const [, location] = /^location: (.*)\r/im.exec(await (await start(router)).raw(`GET ${path}`));
    expect(new URL(location, 'https://here.example').host).toBe('here.example');
  });

  test("HEAD has GET's headers and no body, and a stream is released unread", async () => {
    const read = vi.fn();
    const source = new Readable({ read });
    const router = new Router();
    router.get('/', () => ({ a: 1 }));
    router.get('/stream', () => source);
    const { call, raw } = await start(router);
    expect((await call('HEAD', '/')).headers).toMatchObject({
      'content-length': '7',
      'content-type': (await call('GET', '/')).headers['content-type'],
    });
    expect(await raw('HEAD /')).toMatch(/\r\n\r\n$/);
    await call('HEAD', '/stream');
    await vi.waitFor(() => expect(source.destroyed).toBe(true));
    expect(read).not.toHaveBeenCalled();
  });

  test('a 204 or 304 that was given a body has none', async () => {
    const router = new Router();
    router.get('/{status}', ({ params }) => Response.text('body', Number(params.status)));
    const { raw } = await start(router);
    expect(await raw('GET /304')).toMatch(/\r\n\r\n$/);
    expect(await raw('GET /204')).toMatch(/\r\n\r\n$/);
    expect(await raw('GET /204')).not.toMatch(/content-length/i);
  });

  test("a route's limits replace the server's, for that route alone", async () => {
    const router = new Router();
    router.post('/large', (request) => request.text()).limits({ body: 100 });
    router.post('/usual', (request) => request.text());
    const { call } = await start(router, { limits: { body: 2 } });
    expect((await call('POST', '/large', { body: 'abc' })).text).toBe('abc');
    expect((await call('POST', '/usual', { body: 'abc' })).status).toBe(413);
  });
});

test("'*' with credentials throws at start-up", () => {
  expect(() => new Router().group({ cors: { origins: '*', credentials: true } })).toThrow(/credentials/);
});
