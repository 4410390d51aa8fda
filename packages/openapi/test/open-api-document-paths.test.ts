import { Response } from '@shallot/http';
import { Router } from '@shallot/router';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { githubRoutes } from '../../../test/support/github-routes.ts';
import { OPENAPI } from '../src/index.ts';
import { described, json, ok, operationsOf } from './support/described.ts';

const idsOf = (document) => operationsOf(document).map(({ operationId }) => operationId);

describe('paths', () => {
  test('a router without routes gives a valid document', async () => {
    expect((await described(new Router())).paths).toEqual({});
  });

  test("every route of GitHub's table is an operation", async () => {
    const router = new Router();
    const blank = (path) => path.replace(/\{[^}]*\}/g, '{}');
    const routes = new Map(githubRoutes.map((route) => [`${route.method} ${blank(route.path)}`, route]));
    for (const { method, path } of routes.values()) router.match(method, path, ok);
    const { paths } = await described(router);
    const listed = Object.entries(paths).flatMap(([path, item]) =>
      Object.keys(item).map((method) => `${method.toUpperCase()} ${blank(path)}`),
    );
    expect(routes.size).toBeGreaterThan(1000);
    expect(listed.sort()).toEqual([...routes.keys()].sort());
  });

  test('prefixes, groups and mounted routers add to the path', async () => {
    const shop = new Router();
    shop.get('/', ok);
    shop.group('/books').get('/:id', ok);
    const { paths } = await described(new Router({ prefix: '/v1' }).mount('/shops/{shop}', shop));
    expect(Object.keys(paths)).toEqual(['/v1/shops/{shop}', '/v1/shops/{shop}/books/{id}']);
  });

  test('each form of a path with optional parts is a path of its own', async () => {
    const router = new Router();
    router.get('/a[/{b}[/{c}]]/d', ok).name('list');
    router.get('/feed[.xml]', ok).name('feed');
    const document = await described(router);
    expect(Object.keys(document.paths)).toEqual(['/a/{b}/{c}/d', '/a/{b}/d', '/a/d', '/feed.xml', '/feed']);
    expect(idsOf(document)).toEqual(['list', 'listWithoutC', 'listWithoutBC', 'feed', 'feed2']);
  });

  test('literal text keeps its case and is percent-encoded, and a trailing slash stays', async () => {
    const router = new Router({ caseSensitive: false, trailingSlash: 'strict' });
    for (const path of ['/Café au lait', '/a%2Fb/100%', '/\\{x\\}', '/dir/', '/v{n}/{name}.{ext}'])
      router.get(path, ok);
    const paths = Object.keys((await described(router)).paths);
    expect(paths).toEqual(['/Caf%C3%A9%20au%20lait', '/a%2Fb/100%25', '/%7Bx%7D', '/dir/', '/v{n}/{name}.{ext}']);
  });

  test("paths that differ only in their parameters' names take the names of the first", async () => {
    const router = new Router();
    router.get('/books/{id}', ok);
    router.delete('/books/{isbn}', { params: z.object({ isbn: z.string().length(13) }) }, ok);
    const { paths } = await described(router);
    expect(Object.keys(paths)).toEqual(['/books/{id}']);
    expect(paths['/books/{id}'].delete.parameters).toMatchObject([{ name: 'id', schema: { minLength: 13 } }]);
  });

  test('routes that differ only in constraints become one operation that allows either', async () => {
    const router = new Router();
    const query = z.object({ force: z.string() });
    router.put('/books/{id:int}', { query, body: z.number(), responses: { 200: z.number() }, deprecated: true }, ok);
    router.put('/books/{name:alpha}', { summary: 'Put', body: z.null(), responses: { 200: z.boolean(), 404: '' } }, ok);
    const { put } = (await described(router)).paths['/books/{id}'];
    expect(put.parameters).toMatchObject([
      { name: 'id', required: true, schema: { anyOf: [{ type: 'integer' }, { type: 'string' }] } },
      { name: 'force', required: false },
    ]);
    expect(json(put.requestBody)).toEqual({ anyOf: [{ type: 'number' }, { type: 'null' }] });
    expect(json(put.responses[200])).toEqual({ anyOf: [{ type: 'number' }, { type: 'boolean' }] });
    expect(put.responses).toHaveProperty('404');
    expect([put.summary, put.deprecated]).toEqual(['Put', undefined]);
  });

  test('a RegExp route is left out with one warning, and without one when it is hidden', async () => {
    const router = new Router();
    router.match(['GET', 'POST'], /^\/old\/(\d+)$/, ok);
    router.get(/^\/older$/, ok).attribute(OPENAPI, false);
    const warnings = [];
    expect((await described(router, { onWarning: (message) => warnings.push(message) })).paths).toEqual({});
    expect(warnings).toEqual([expect.stringMatching(/GET\|POST .*old.* is left out.*give it a pattern/)]);
  });

  test('fallbacks and mounted handlers are left out', async () => {
    const router = new Router().fallback(ok).mount('/legacy', { handle: () => Response.text('ok') });
    expect((await described(router)).paths).toEqual({});
  });

  test('any mix of patterns gives a valid document whose paths the router answers', async () => {
    const segments = ['/a', '/B c', '/{p}', '/{p:int}', '/{p?}', '[/a]', '/{p}.json', '/{p}-{p}', '[/{p}[/x]]'];
    const pattern = fc.array(fc.constantFrom(...segments), { minLength: 1, maxLength: 3 });
    const route = fc.tuple(fc.constantFrom('GET', 'POST', '*'), pattern);
    const property = fc.asyncProperty(fc.array(route, { maxLength: 5 }), async (routes) => {
      const router = new Router();
      let count = 0;
      for (const [method, parts] of routes) {
        const path = parts.join('').replace(/\{p/g, () => `{p${count++}`);
        router.match(method, path, ok).when(() => true);
      }
      for (const [path, item] of Object.entries((await described(router)).paths)) {
        for (const method of Object.keys(item)) {
          expect((await router.resolve(path.replace(/\{\w+\}/g, '7'), method.toUpperCase())).status).toBe(200);
        }
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('path parameters', () => {
  test.each([
    ['{x}', { type: 'string' }],
    ['{x:int}', { type: 'integer', minimum: 0 }],
    ['{x:\\d+}', { type: 'integer', minimum: 0 }],
    ['{x:uuid}', { type: 'string', format: 'uuid' }],
    ['{x:year}', { type: 'string', pattern: '^(?:[0-9]{4})$' }],
    ['{x:a|b}', { type: 'string', pattern: '^(?:a|b)$' }],
    ['{x*}', { type: 'string' }],
    ['{x*:.+/[a-z]+}', { type: 'string', pattern: '^(?:.+\\/[a-z]+)$' }],
  ])('%s is described by its constraint', async (segment, schema) => {
    const router = new Router();
    router.get(`/${segment}`, ok);
    const [parameter] = (await described(router)).paths['/{x}'].get.parameters;
    expect(parameter).toMatchObject({ name: 'x', in: 'path', required: true });
    expect(parameter.schema).toEqual(schema);
  });

  test('a constraint that JSON Schema would read differently is told in words', async () => {
    const router = new Router();
    router.get('/{a}/{b:x\\_y}', ok).where('a', /abc/i);
    const [a, b] = (await described(router)).paths['/{a}/{b}'].get.parameters;
    expect([a.schema, b.schema]).toEqual([{ type: 'string' }, { type: 'string' }]);
    expect(a.description).toContain('abc)$/i');
    expect(b.description).toContain('x\\_y');
  });

  test('a constraint and a params schema both apply', async () => {
    const router = new Router();
    const params = z.object({
      a: z.string().max(3).describe('Short'),
      b: z.string().regex(/^x/),
      c: z.coerce.number(),
    });
    router.get('/{a:alpha}/{b:alpha}/{c:int}', { params }, ok);
    const pattern = '^(?:[A-Za-z]+)$';
    expect((await described(router)).paths['/{a}/{b}/{c}'].get.parameters).toMatchObject([
      { description: 'Short', schema: { maxLength: 3, pattern } },
      { schema: { pattern: '^x', allOf: [{ pattern }] } },
      { schema: { type: 'number' } },
    ]);
  });

  test('a rest parameter gets its slashes from a client that encodes them', async () => {
    const router = new Router();
    router.get('/files/{path*}', ({ params }) => params.path);
    const [{ description }] = (await described(router)).paths['/files/{path}'].get.parameters;
    expect(description).toContain('slashes');
    expect(await (await router.resolve('/files/a%2Fb.txt')).text()).toBe('a/b.txt');
  });
});

describe('methods and ids', () => {
  test('`any` fills the usual methods that have no route of their own', async () => {
    const router = new Router();
    router.any('/hook', ok).name('hook');
    router.get('/hook', ok).name('show');
    const document = await described(router);
    expect(Object.keys(document.paths['/hook'])).toEqual(['get', 'post', 'put', 'patch', 'delete']);
    expect(idsOf(document)).toEqual(['show', 'hookPost', 'hookPut', 'hookPatch', 'hookDelete']);
  });

  test('a method that OpenAPI 3.1 lacks goes into an extension', async () => {
    const router = new Router();
    router.match(['purge', 'head'], '/cache', ok);
    expect((await described(router)).paths['/cache']).toMatchObject({
      head: { operationId: 'headCache' },
      'x-additionalOperations': { PURGE: { operationId: 'purgeCache' } },
    });
  });

  test("a made-up id never takes a route's name", async () => {
    const router = new Router();
    for (const path of ['/', '/books', '/books/{book_id}', '/a-b', '/a/b']) router.get(path, ok);
    router.get('/all', ok).name('getBooks');
    const ids = ['getRoot', 'getBooks2', 'getBooksByBookId', 'getAB', 'getAB2', 'getBooks'];
    expect(idsOf(await described(router))).toEqual(ids);
  });
});

describe('servers', () => {
  test('baseUrl is the server, unless servers are given', async () => {
    const router = new Router({ baseUrl: 'https://example.com/api/' });
    expect((await described(router)).servers).toEqual([{ url: 'https://example.com/api' }]);
    expect((await described(router, { servers: [{ url: '/v2' }] })).servers).toEqual([{ url: '/v2' }]);
    expect(await described(new Router())).not.toHaveProperty('servers');
  });

  test("a route's host is its operation's server, with the base's scheme, port and path", async () => {
    const router = new Router({ baseUrl: 'https://example.com:8443/api' });
    router.get('/me', ok).host('{tenant}.*.example.com').defaults({ tenant: 'demo' });
    const { get } = (await described(router)).paths['/me'];
    const variables = { tenant: { default: 'demo' }, subdomain: { default: 'subdomain' } };
    expect(get.servers).toEqual([{ url: 'https://{tenant}.{subdomain}.example.com:8443/api', variables }]);
    expect(get).not.toHaveProperty('parameters');
  });

  test('routes that differ only in their hosts become one operation with each server', async () => {
    const router = new Router();
    router.get('/', ok).host('admin.example.com');
    router.get('/', ok);
    expect((await described(router)).paths['/'].get.servers).toEqual([{ url: '//admin.example.com' }, { url: '/' }]);
  });
});
