import { context, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Pipeline, Request, Response, Router } from '../../../src/index.ts';
import { start } from '../../../test/support/sockets.ts';
import { telemetry } from '../src/index.ts';
import { startSdk } from './sdk.ts';

const quiet = { logger: { error() {} } };

function books(...middleware) {
  const router = new Router(quiet).use(...middleware);
  router.get('/books/{id}', async ({ params }) => ({ id: params.id })).name('book');
  router.get('/broken', () => Promise.reject(new Error('broken'))).name('broken');
  return router;
}

describe.each([
  ['in the router', (make) => make(telemetry())],
  ['in a pipeline in front of the router', (make) => new Pipeline(make()).pipe(telemetry())],
  ['in both', (make) => new Pipeline(make(telemetry())).pipe(telemetry())],
])('%s, http.route is the route that answered', (_, arrange) => {
  function site(...middleware) {
    const router = books(...middleware);
    router.use((request, next) =>
      request.path === '/legacy' ? router.rewrite(request, '/books/1') : next.handle(request),
    );
    router.use(async (request, next) => (await next.handle(request)).withHeader('x-seen', 'yes'));
    const book = (request) => router.run('book', { id: 1 }, request);
    router.get('/forward', book);
    router.get('/rewrite', (request) => router.rewrite(request, '/books/1'));
    router.get('/embed', async (request) => ({ book: await (await book(request)).json() }));
    router.get('/fresh', async () => ({ book: await (await book()).json() }));
    router.get('/first-of-two', async (request) => {
      const [first] = await Promise.allSettled([book(request), router.run('broken', {}, request)]);
      return first.value;
    });
    router.get('/to-broken', (request) => router.run('broken', {}, request));
    router.get('/decline', { process: (request, next) => next.handle(request) });
    const inner = new Router();
    inner.get('/books/{id}', () => 'inner');
    router.mount('/router', inner);
    router.mount('/shops/{shop}', new Pipeline(books()).pipe(telemetry()));
    router.mount('/plain', { handle: () => Response.text('plain') });
    return router;
  }

  test.each([
    ['/books/1', '/books/{id}'],
    ['/forward', '/books/{id}'],
    ['/rewrite', '/books/{id}'],
    ['/legacy', '/books/{id}'],
    ['/embed', '/embed'],
    ['/fresh', '/fresh'],
    ['/first-of-two', '/books/{id}'],
    ['/to-broken', '/broken'],
    ['/decline', undefined],
    ['/router/books/1', '/router/books/{id}'],
    ['/shops/corner/books/1', '/shops/{shop}/books/{id}'],
    ['/plain/a/b', '/plain[/{mounted*}]'],
  ])('%s has one span, with the route %s', async (path, route) => {
    const { spans, series } = startSdk();
    const { headers } = await (await start(arrange(site))).call('GET', path);
    expect((await spans())[0].attributes['http.route']).toBe(route);
    expect((await series()).map(({ count, attributes }) => [count, attributes['http.route']])).toEqual([[1, route]]);
    expect(Object.keys(headers).join()).not.toContain('shallot');
  });
});

test.each([undefined, {}])(
  "a handler's own router.fetch is a request of its own (instrumentation %j)",
  async (http) => {
    const { spans } = startSdk({ http });
    const router = books(telemetry());
    router.get('/outer', async () => (await router.fetch(new globalThis.Request('http://app.test/books/1'))).json());
    await (await start(router)).call('GET', '/outer');
    const [inner, outer] = await spans(2);
    expect([inner.name, outer.name]).toEqual(['GET /books/{id}', 'GET /outer']);
    expect(inner.parentSpanContext.spanId).toBe(outer.spanContext().spanId);
  },
);

test('a retry from further out stays in the one span', async () => {
  const { spans } = startSdk();
  const twice = (request, next) => next.handle(request).then(() => next.handle(request));
  await (await start(books(twice, telemetry()))).call('GET', '/books/1');
  expect((await spans())[0].name).toBe('GET /books/{id}');
});

test("another tool's server span is enriched, and left for that tool to end", async () => {
  const { spans, series } = startSdk();
  const span = trace.getTracer('host').startSpan('GET', { kind: SpanKind.SERVER });
  const request = new globalThis.Request('http://app.test/broken');
  await context.with(trace.setSpan(context.active(), span), () => books(telemetry()).fetch(request));
  await spans(0);
  span.end();
  expect((await spans())[0]).toMatchObject({ name: 'GET /broken', status: { code: SpanStatusCode.ERROR } });
  expect(await series()).toHaveLength(1);
});

test('the span in which a server was started is not the parent of its requests', async () => {
  const { spans } = startSdk();
  const { call } = await trace.getTracer('test').startActiveSpan('start-up', () => start(books(telemetry())));
  await call('GET', '/books/1');
  expect((await spans())[0].parentSpanContext).toBeUndefined();
});

test('work after the response does not keep the span open', async () => {
  const { spans } = startSdk();
  const { promise, resolve } = Promise.withResolvers();
  const slow = (request, next) =>
    next.handle(
      request,
      request.afterResponse(() => promise),
    );
  await (await start(books(slow, telemetry()))).call('GET', '/books/1');
  expect(await spans().finally(resolve)).toHaveLength(1);
});

test('an exception passes through unchanged, and is recorded even if nothing answers it', async () => {
  const { spans } = startSdk();
  const pipeline = new Pipeline({ handle: () => Promise.reject(new RangeError('no')) }).pipe(telemetry());
  await expect(pipeline.handle(new Request('GET', '/'))).rejects.toThrow('no');
  expect((await spans())[0].attributes['error.type']).toBe('RangeError');
});

test('an unknown method is _OTHER, unless the environment lists it', async () => {
  const { spans, series } = startSdk();
  await books(telemetry()).handle(new Request('PURGE', '/x'));
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS', 'GET, PURGE');
  await books(telemetry()).handle(new Request('PURGE', '/x'));
  expect(await spans(2)).toMatchObject([
    { name: 'HTTP', attributes: { 'http.request.method': '_OTHER', 'http.request.method_original': 'PURGE' } },
    { name: 'PURGE' },
  ]);
  expect((await series()).map(({ attributes }) => attributes['http.request.method'])).toEqual(['_OTHER', 'PURGE']);
});

test.each([
  [
    'AWSAccessKeyId=a&Signature=b&X-Goog-Signature=c',
    'AWSAccessKeyId=REDACTED&Signature=REDACTED&X-Goog-Signature=REDACTED',
  ],
  ['X-Amz-Signature=a&X-Amz-Credential=b', 'X-Amz-Signature=REDACTED&X-Amz-Credential=REDACTED'],
  ['sig=a=b&sig=c&%73ig=d', 'sig=REDACTED&sig=REDACTED&%73ig=REDACTED'],
  ['token=a&design=b&sig&%zz=%', 'token=REDACTED&design=b&sig&%zz=%'],
])('the query %s is recorded as %s', async (query, recorded) => {
  const { spans } = startSdk();
  await books(telemetry({ redactQuery: ['token'] })).handle(new Request('GET', `/books/1?${query}`));
  expect((await spans())[0].attributes['url.query']).toBe(recorded);
});

test("redactQuery also holds for instrumentation-http's span", async () => {
  const { spans } = startSdk({ http: {} });
  await (await start(books(telemetry({ redactQuery: ['token'] })))).call('GET', '/books/1?token=a&sig=b');
  expect((await spans())[0].attributes['url.query']).toBe('token=REDACTED&sig=REDACTED');
});

test('redactQuery does not bring back a value that instrumentation-http has redacted', async () => {
  const { spans } = startSdk({ http: { redactedQueryParamsServer: ['password'] } });
  await (await start(books(telemetry({ redactQuery: ['token'] })))).call('GET', '/books/1?password=a&token=b&page=2');
  expect((await spans())[0].attributes['url.query']).toBe('password=REDACTED&token=REDACTED&page=2');
});

test("redactQuery holds for the query and the URL in another tool's server span", async () => {
  const { spans } = startSdk();
  const url = 'http://app.test/books/1?token=a&page=2';
  const attributes = { 'url.query': 'token=a&page=2', 'url.full': url };
  const span = trace.getTracer('host').startSpan('GET', { kind: SpanKind.SERVER, attributes });
  const router = books(telemetry({ redactQuery: ['token'] }));
  await context.with(trace.setSpan(context.active(), span), () => router.fetch(new globalThis.Request(url)));
  span.end();
  expect((await spans())[0].attributes).toMatchObject({
    'url.query': 'token=REDACTED&page=2',
    'url.full': 'http://app.test/books/1?token=REDACTED&page=2',
  });
});

test('the `router.run` calls of a request that is skipped are left out too', async () => {
  const { spans, series } = startSdk();
  const router = books(telemetry({ skip: (request) => request.path === '/health' }));
  router.get('/health', () => router.run('book', { id: '1' }));
  const { call } = await start(router);
  await call('GET', '/health');
  await call('GET', '/books/2');
  expect((await spans())[0].attributes['url.path']).toBe('/books/2');
  expect(await series()).toMatchObject([{ count: 1 }]);
});

test('the client and server are those that a trusted proxy names, and a malformed Host changes no answer', async () => {
  const { spans } = startSdk();
  const { call, raw } = await start(books(telemetry()), { trustProxy: ['loopback'] });
  const headers = { 'x-forwarded-for': '203.0.113.9', 'x-forwarded-proto': 'https', 'x-forwarded-host': '[::1]' };
  await call('GET', '/books/1', { headers });
  expect((await spans())[0].attributes).toMatchObject({
    'client.address': '203.0.113.9',
    'server.address': '::1',
    'server.port': 443,
    'url.scheme': 'https',
  });
  expect(await raw('GET /books/1', ['Host: a b'])).toMatch(/^HTTP\/1.1 200/);
  expect((await spans(2))[1].attributes).not.toHaveProperty(['server.address']);
});

test('it answers without an SDK, records once one starts, and leaves out what skip names', async () => {
  const router = books(telemetry({ skip: (request) => request.path === '/books/0' }));
  expect((await router.handle(new Request('GET', '/books/1'))).status).toBe(200);
  const { spans, series } = startSdk();
  for (const id of [0, 2]) await router.handle(new Request('GET', `/books/${id}`));
  expect((await spans())[0].attributes['url.path']).toBe('/books/2');
  expect(await series()).toMatchObject([{ count: 1 }]);
});

test('a misspelt or bad option is refused at start-up', () => {
  expect(() => telemetry({ skipp() {} })).toThrow('did you mean "skip"');
  expect(() => telemetry({ redactQuery: 'token' })).toThrow('redactQuery must be a list of names');
});

describe.each([
  ['alone', undefined],
  ['with instrumentation-http', {}],
])('%s, a mounted RPC handler', (_, http) => {
  test.each([
    ['name and route', 'books.list', '/rpc/books.list', ['books.list', '/rpc/books.list']],
    ['route', undefined, '/rpc/books.list', ['POST /rpc/books.list', '/rpc/books.list']],
    ['name', 'books.list', undefined, ['books.list', '/rpc[/{mounted*}]']],
  ])("keeps the span's %s that it sets", async (_, name, route, expected) => {
    const sdk = startSdk({ http });
    const router = new Router().use(telemetry()).mount('/rpc', {
      handle() {
        if (name) trace.getActiveSpan().updateName(name);
        if (route) trace.getActiveSpan().setAttribute('http.route', route);
        return Response.json([]);
      },
    });
    await (await start(router)).call('POST', '/rpc/books.list');
    const [span] = await sdk.spans();
    expect([span.name, span.attributes['http.route']]).toEqual(expected);
    expect((await sdk.series())[0].attributes['http.route']).toBe(expected[1]);
  });
});

test('behind a proxy, a span names both the client and the peer', async () => {
  const sdk = startSdk();
  const { call } = await start(books(telemetry()), { trustProxy: ['loopback'] });
  await call('GET', '/books/1', { headers: { 'x-forwarded-for': '203.0.113.7' } });
  const [{ attributes }] = await sdk.spans();
  expect([attributes['client.address'], attributes['network.peer.address']]).toEqual(['203.0.113.7', '127.0.0.1']);
});
