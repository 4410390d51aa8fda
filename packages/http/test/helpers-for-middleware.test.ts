import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { Pipeline, Processor, Router } from '../../../src/index.ts';
import { start } from '../../../test/support/sockets.ts';
import {
  attributeKey,
  fromFetchHandler,
  mapResponse,
  Request,
  Response,
  toFetchHandler,
  UserApiException,
  ValidationException,
} from '../src/index.ts';
import { dial, gate, serving, until } from './support/wire.ts';

const get = (target, headers?) => new Request('GET', target, { headers });

describe('attributes', () => {
  const USER = attributeKey('user');

  test('a required one that is missing is a logged 500 that names it', async () => {
    expect(get('/').withAttribute(USER, null).requireAttribute(USER)).toBe(null);
    const { call, logs } = await serving((request) => request.requireAttribute(USER));
    expect([(await call('GET', '/')).status, logs[0].message]).toEqual([500, expect.stringContaining('"user"')]);
  });

  test('are listed by name, without removed or unnamed ones', () => {
    const request = get('/')
      .withAttribute('a', 1)
      .withAttribute(USER, 'ada')
      .withAttribute('a', 2)
      .withAttribute('b', 3);
    expect(request.withoutAttribute('b').withParsedBody({}).getAttributes()).toEqual({ a: 2, user: 'ada' });
  });
});

test.each([
  ['/%61dmin/%7e%2D%2e%5F%39', '/admin/~-._9'],
  ['/a%2fb%20c%40%25%3f', '/a%2Fb%20c%40%25%3F'],
  ['/%2561', '/%2561'],
  ['/%%36%31', '/%%361'],
])('the path of %s is %s, and requestTarget stays as sent', (sent, path) => {
  const request = get(`${sent}?q=%61`);
  expect([request.path, request.withUri('/other').requestTarget]).toEqual([path, `${sent}?q=%61`]);
});

describe('withQueryParams', () => {
  test('replaces the fields and leaves the URI, as PSR-7 says', () => {
    const request = get('/a?old=1');
    const copy = request.withQueryParams({ page: 2, tag: ['a', 'b'], none: undefined });
    expect([copy.query.toObject(), copy.uri.query, request.query.toObject()]).toEqual([
      { page: '2', tag: ['a', 'b'] },
      'old=1',
      { old: '1' },
    ]);
  });

  test('takes what toObject({ nested: true }) gives', () => {
    const fields = { filter: { tags: ['a'], rows: [{ id: '1' }] } };
    expect(get('/').withQueryParams(fields).query.toObject({ nested: true })).toEqual(fields);
  });

  test('lasts through a rewrite and a mount, until the URI gets another query', async () => {
    const router = new Router().use((request, next) => next.handle(request.withQueryParams({ own: 1 })));
    router.get('/old', (request) => router.rewrite(request, '/app/new'));
    router.mount('/app', { handle: (request) => Response.json([request.query, request.withUri('/?b=2').query]) });
    expect(await (await router.handle(get('/old?a[]=1'))).json()).toEqual([{ own: '1' }, { b: '2' }]);
  });
});

describe('nested fields', () => {
  // The expected values are those of PHP's parse_str, written as json_encode would.
  test.each([
    ['a[b]=1&a[c][]=2&a[c][]=3', { a: { b: '1', c: ['2', '3'] } }],
    ['a%5B%5D=1', { a: ['1'] }],
    ['a[0]=x&a[1]=y', { a: ['x', 'y'] }],
    ['a[5]=x&a[]=y', { a: { 5: 'x', 6: 'y' } }],
    ['a[][x]=1&a[][y]=2', { a: [{ x: '1' }, { y: '2' }] }],
    ['a[b]=0&a[b]=1', { a: { b: '1' } }],
    ['a=1&a[b]=2', { a: { b: '2' } }],
    ['a[999999999]=1', { a: { 999999999: '1' } }],
  ])('%s is read as PHP reads it', async (text, fields) => {
    expect(get(`/?${text}`).query.toObject({ nested: true })).toEqual(fields);
    expect((await new Request('POST', '/', { body: text }).form()).toObject({ nested: true })).toEqual(fields);
  });

  test('other names are read as without the option', () => {
    const { query } = get('/?a=1&a=2&b.c=3&d[=4&[e]=5');
    expect(query.toObject({ nested: true })).toEqual(query.toObject());
  });

  test('__proto__ is ordinary data', () => {
    const fields = get('/?__proto__[admin]=1&a[constructor][prototype][admin]=1').query.toObject({ nested: true });
    expect([JSON.stringify(fields), fields.admin, {}.admin]).toEqual([
      '{"__proto__":{"admin":"1"},"a":{"constructor":{"prototype":{"admin":"1"}}}}',
      undefined,
      undefined,
    ]);
  });

  test('stay within the limits on depth and fields', async () => {
    const { call } = await serving(({ query }) => Response.json(query.toObject({ nested: true })), {
      limits: { depth: 20, fields: 3 },
    });
    const deep = (name, depth) => `${name}${'[a]'.repeat(depth - 1)}=1`;
    const statuses = [deep('a', 20), deep('a', 21), `${deep('a', 20)}&${deep('b', 20)}`].map(
      async (query) => (await call('GET', `/?${query}`)).status,
    );
    expect(await Promise.all(statuses)).toEqual([200, 400, 400]);
  });
});

test('a parsed body reaches json, input, validation and processors, and leaves the bytes', async () => {
  class Show extends Processor {
    execute() {
      this.setResponseData([this.getJSONPostData(), this.getPostParams(), this.getPostParam('title')]);
    }
  }
  const book = { title: 'Emma' };
  const router = new Router().use((request, next) => next.handle(request.withParsedBody(book)));
  router.post('/processor', Show);
  router.post('/', { body: z.object({ title: z.string() }) }, async (request) => [
    request.valid.body,
    await request.json(),
    await request.input(),
    await request.text(),
    await request.withBody('1').json(),
  ]);
  const post = async (path) =>
    (
      await router.handle(new Request('POST', path, { headers: { 'content-type': 'text/xml' }, body: '<book/>' }))
    ).json();
  expect([await post('/'), await post('/processor')]).toEqual([
    [book, book, book, '<book/>', 1],
    [book, book, 'Emma'],
  ]);
});

test.each([
  ['application/json; charset=utf-8', 'application/json'],
  ['application/json;charset=UTF-8, text/html;q=0.5', 'application/json'],
  ['application/json; charset=utf-8; q=0.1, text/html', 'text/html'],
  ['application/json; charset=latin1', undefined],
])('Accept: %s takes %s', (accept, type) => {
  expect(get('/', { accept }).accepts('text/html', 'application/json')).toBe(type);
});

describe('a response', () => {
  test('has the standard reason phrase until it is given another', () => {
    const custom = new Response(200).withStatus(404, 'No Such Book');
    const phrases = [new Response(404), new Response(299), custom, custom.withHeader('a', '1'), custom.withStatus(410)];
    expect(phrases.map((each) => each.reasonPhrase)).toEqual(['Not Found', '', 'No Such Book', 'No Such Book', 'Gone']);
    expect(() => custom.withStatus(200, 'OK\r\nX: 1')).toThrow('line break');
  });

  test.each([
    [undefined, ['Accept', 'accept', 'Origin'], 'Accept, Origin'],
    ['origin', ['Origin', 'Accept, Cookie'], 'origin, Accept, Cookie'],
    ['*', ['Origin'], '*'],
    ['Origin', ['*'], '*'],
    [undefined, [], ''],
  ])('with Vary: %s and %j varies by %j', (vary, names, line) => {
    expect(new Response(200, { headers: { vary } }).withVary(...names).getHeaderLine('vary')).toBe(line);
  });

  test('tells cookies apart by name, domain and path', () => {
    const response = new Response()
      .withCookie('sid', '1')
      .withCookie('sid', '2', { domain: 'example.com' })
      .withoutCookie('sid', { path: '/app' })
      .withoutCookie('sid')
      .withoutCookie('sid');
    const lines = response
      .getHeader('set-cookie')
      .map((line) => line.match(/^sid=\d?|Domain=[^;]+|Path=[^;]+/g).join(' '));
    expect(lines).toEqual(['sid=2 Domain=example.com Path=/', 'sid= Path=/app', 'sid= Path=/']);
  });
});

describe('mapResponse', () => {
  const label = mapResponse((response, request) => response.withHeader('X-Path', request.path));

  test('sees errors, and stays synchronous', () => {
    const handle = () => {
      throw new UserApiException('no', 409);
    };
    const response = label.process(get('/a'), { handle });
    expect([response.status, response.error.message, response.getHeaderLine('x-path')]).toEqual([409, 'no', '/a']);
  });

  test("sees a file's real status, and takes an async function", async () => {
    const status = mapResponse(async (response) => Response.json(response.status));
    expect(await (await status.process(get('/'), { handle: () => Response.file('no/such/file') })).text()).toBe('404');
  });

  test('says so if its function returns nothing', async () => {
    const { call, logs } = await start(new Router().use(mapResponse(async () => undefined)));
    expect([(await call('GET', '/')).status, logs[0].message]).toEqual([
      500,
      expect.stringContaining("mapResponse's function returned nothing"),
    ]);
  });
});

describe('afterResponse', () => {
  test('runs callbacks in order after the answer, logs a failure, and holds up shutdown', async () => {
    const [notes, release] = [[], gate()];
    const { call, logs, server } = await serving((request) => {
      request.afterResponse(() => Promise.reject(new Error('first')));
      request.afterResponse(async (response) => notes.push(await release.opened, response.status));
      return new Response(202);
    });
    expect((await call('GET', '/')).status).toBe(202);
    const closed = server.close().then(() => notes.push('closed'));
    await sleep(400);
    release.open('done');
    await closed;
    expect([notes, logs.map(({ err }) => err.message)]).toEqual([['done', 202, 'closed'], ['first']]);
  });

  test('runs once when the client leaves, without waiting for the handler', async () => {
    const [seen, entered, release] = [[], gate(), gate()];
    const { port } = await serving(async (request) => {
      request.afterResponse((response) => seen.push(response));
      entered.open();
      await release.opened;
      request.afterResponse(() => seen.push('last'));
      return new Response();
    });
    const line = await dial(port);
    line.send('GET /');
    await entered.opened;
    line.socket.destroy();
    await until(() => seen.length > 0);
    release.open();
    await until(() => seen.includes('last'));
    expect(seen).toEqual([undefined, 'last']);
  });

  const CALLERS = {
    'a pipeline in memory': (handler) => handler.handle(get('/')),
    'a fetch handler': (handler) => toFetchHandler(handler)(new globalThis.Request('http://localhost/')),
    'a socket': async (handler) => (await start(handler)).call('GET', '/'),
  };

  test.each(Object.keys(CALLERS))(
    'through %s gets the final response, also when it is asked for late',
    async (caller) => {
      const seen = [];
      const note = (response) => seen.push(response.status);
      const router = new Router();
      router.get('/', (request) => {
        request.afterResponse(note);
        setTimeout(() => request.afterResponse(note), 60);
      });
      await CALLERS[caller](new Pipeline(router).pipe(mapResponse((response) => sleep(10, response.withStatus(202)))));
      await expect.poll(() => seen).toEqual([202, 202]);
    },
  );
});

test("a route's 422 is a ValidationException, and a handler can throw one too", async () => {
  const issue = { in: 'body', path: ['email'], message: 'is taken' };
  const router = new Router();
  router.post('/', { body: z.object({ email: z.string() }) }, () => Promise.reject(new ValidationException([issue])));
  const post = (body) => router.handle(new Request('POST', '/', { body }));
  const { error } = await post('{}');
  expect([error instanceof ValidationException, error instanceof UserApiException, error.details[0].path]).toEqual([
    true,
    true,
    ['email'],
  ]);
  expect(await (await post('{"email":"a"}')).json()).toEqual({
    error: { code: 422, message: 'the request is not valid', details: [issue] },
  });
});

describe('fromFetchHandler', () => {
  const echo = fromFetchHandler(async (request) => {
    const headers = [
      ['set-cookie', 'a=1'],
      ['set-cookie', 'b=2'],
    ];
    const seen = [request.method, request.url, request.headers.get('content-encoding'), await request.text()];
    return globalThis.Response.json(seen, { status: 201, headers });
  });

  test.each(['/api/auth/sign-in?next=%2F', '/api/auth', '/api/auth/'])(
    'gives the whole URL of %s, through two mounts',
    async (path) => {
      const { call, url } = await start(new Router().mount('/api', new Pipeline(new Router().mount('/auth', echo))));
      const { status, headers, json } = await call('POST', path, {
        body: gzipSync('text'),
        headers: { 'content-encoding': 'gzip' },
      });
      expect([status, headers['set-cookie'], json()]).toEqual([
        201,
        ['a=1', 'b=2'],
        ['POST', url + path, null, 'text'],
      ]);
    },
  );

  test('refuses what fetch cannot carry, or would read as another path', async () => {
    const { raw } = await start(echo);
    const statuses = await Promise.all(
      ['TRACE /', 'GET /a/../b', 'GET /a/%2e%2e', 'GET /a'].map(async (line) => (await raw(line)).slice(9, 12)),
    );
    expect(statuses).toEqual(['501', '400', '400', '201']);
  });

  test('aborts the signal when the client leaves', async () => {
    const entered = gate();
    const { port } = await start(fromFetchHandler(({ signal }) => new Promise(() => entered.open(signal))));
    const line = await dial(port);
    line.send('GET /');
    const signal = await entered.opened;
    line.socket.destroy();
    await expect.poll(() => signal.aborted).toBe(true);
  });
});
