import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Response, UserApiException } from '@shallot/http';
import { Router } from '@shallot/router';
import * as fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { start } from '../../../test/support/sockets.ts';
import { ApiError, createClient, unwrap } from '../src/index.ts';

/** A client of one route, in memory. */
function clientOf(pattern, target, options = {}) {
  const router = new Router();
  router.any(pattern, target);
  return createClient({ fetch: router.fetch, ...options });
}

/** The request that a call makes. */
async function sent(input, key = 'POST /', options = {}) {
  const requests = [];
  const fetch = (request) => requests.push(request) && new globalThis.Response(null, { status: 204 });
  await createClient({ fetch, ...options })[key](input);
  return requests[0];
}

const paramsThrough = async (pattern, params) =>
  (await clientOf(pattern, (request) => request.params)[`GET ${pattern}`]({ params })).data;

describe('parameters', () => {
  test.each([
    ['/a/{id}', { id: 'a/b?c#d%' }],
    ['/a/:id/b', { id: '%2F ü😀\\..' }],
    ['/a/{id}', { id: 'x/../y' }],
    ['/a/{id}', { id: '%2e%2e' }],
    ['/{y:[0-9]{4}}/{z:[{}]+}/{id:int}', { y: '2020', z: '{}', id: '7' }],
    ['/{x:(?:a{1,2}\\})+}/b', { x: 'aa}' }],
    ['/f/{rest*}', { rest: 'a b/c?/d' }],
    ['/f/{rest*}', { rest: '' }],
    ['/{rest*}', { rest: '//a//b/' }],
    ['/{name}.{ext}', { name: 'a.tar', ext: 'gz' }],
    ['/:from-:to/:name.:ext', { from: '3', to: '9', name: 'a.tar', ext: 'gz' }],
    ['/:name.:ext?', { name: 'a' }],
    ['/:id:undo', { id: '7' }],
    ['/{name}.{ext?}', { name: 'a' }],
    ['/{name}.{ext?}', { name: 'a', ext: 'b' }],
    ['/p/{page?}', {}],
    ['/p/:page?', { page: '2' }],
    ['/p/{page:int?}/x', {}],
    ['/p[/{a}[/{b}]]', { a: '1', b: '2' }],
    ['/p[/{a:int}][/{b}]', { b: 'x' }],
    ['/p[/a/{a}][/b/{b}]', { b: 'x' }],
    ['/p[/{a}]/{b}', { b: 'x' }],
    ['[/{lang}]', {}],
    ['/100%/a b/ü/\\[x\\]/\\?/a:b/{shop-name}', { 'shop-name': 'x' }],
  ])('%s gives the handler %j', async (pattern, params) => {
    expect(await paramsThrough(pattern, params)).toEqual(params);
  });

  test('any text arrives as it was given, unless it has a dot segment', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'/.%2Fe?#\\ ,+é\n'), minLength: 1 });
    const hasDots = (value) => value.split('/').some((part) => part === '.' || part === '..');
    const property = fc.asyncProperty(text, text, async (one, rest) => {
      fc.pre(!hasDots(one) && !hasDots(rest));
      expect(await paramsThrough('/{one}/{rest*}', { one, rest })).toEqual({ one, rest });
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test.each([
    ['/a/{id}', { id: '.' }, '".."'],
    ['/a/{id}/b', { id: '..' }, '".."'],
    ['/a/.{id}', { id: '.' }, '".."'],
    ['/a/{rest*}', { rest: 'b/../c' }, '".."'],
    ['/a/{rest*}', { rest: '/..' }, '".."'],
    ['/a/{id}', { id: '' }, 'empty'],
    ['/a/{id}', {}, 'missing'],
    ['/a/{constructor}', {}, 'missing'],
    ['/a/{id}', { id: null }, 'null'],
    ['/a/{id}', { id: '\ud800' }, 'Unicode'],
    ['/a/{id}', { id: ['a,b'] }, 'comma'],
    ['/a', { id: 1 }, 'no such parameter'],
    ['/p[/{a}[/{b}]]', { b: 1 }, '"a": it is missing'],
    ['/p/{a?}/{b?}', { b: 1 }, 'would be read as "a"'],
    ['/{name}.{ext}', { name: 'a', ext: 'tar.gz' }, 'cannot hold "."'],
    ['/{name}.{ext?}', { name: 'a.b' }, 'cannot hold "."'],
  ])('%s refuses %j before sending', async (pattern, params, reason) => {
    await expect(sent({ params }, `GET ${pattern}`)).rejects.toThrow(reason);
  });
});

describe('the request', () => {
  test.each([
    [{ a: 'x y&', n: 1, on: false, big: 2n, gone: undefined }, 'a=x y&|n=1|on=false|big=2'],
    [{ at: new Date(0), blank: '' }, 'at=1970-01-01T00:00:00.000Z|blank='],
    [{ ids: [1, 2], none: [], empty: {} }, 'ids=1|ids=2|none[]=|empty={}'],
    [{ a: [{ x: 1 }], b: { tags: ['t'] } }, 'a[0][x]=1|b[tags][0]=t'],
    [{ a: null, b: [1, null], c: { d: null } }, 'a[null]=|b[0]=1|b[1][null]=|c[d][null]='],
    [{ n: 2 ** 60 }, 'n=1.152921504606847e+18'],
  ])('writes query %#', async (query, fields) => {
    const { searchParams } = new URL((await sent({ query })).url);
    expect([...searchParams].map((pair) => pair.join('=')).join('|')).toBe(fields);
  });

  test("writes lists and objects in paths and headers in OpenAPI's simple style", async () => {
    const request = await sent({ params: { a: [1, 2] }, headers: { 'X-Color': { R: 100, G: 200 } } }, 'GET /{a}');
    expect([request.url, request.headers.get('x-color')]).toEqual(['http://localhost/1,2', 'R,100,G,200']);
  });

  test('sends JSON, in which dates and bigints are text', async () => {
    const request = await sent({ body: { at: new Date(0), big: 1n, none: null } });
    expect(request.headers.get('content-type')).toBe('application/json');
    expect(await request.json()).toEqual({ at: '1970-01-01T00:00:00.000Z', big: '1', none: null });
  });

  test('sends multipart for a body that holds a Blob, whatever content type the client has', async () => {
    const body = { title: 'a', notes: ['1\n2'], deep: { photo: new File(['png'], 'a.png') } };
    const form = await (await sent({ body }, 'POST /', { headers: { 'content-type': 'application/json' } })).formData();
    expect([...form.keys()]).toEqual(['title', 'notes[0]', 'deep[photo]']);
    expect([await form.get('notes[0]').text(), form.get('deep[photo]').name]).toEqual(['"1\\n2"', 'a.png']);
  });

  test('sends bytes, a stream, a form, and text of a given type as they are', async () => {
    const bodies = [
      new Blob(['a=1']),
      new Blob(['a=1']).stream(),
      Buffer.from('a=1'),
      new URLSearchParams('a=1'),
      'a=1',
    ];
    for (const body of bodies)
      expect(await (await sent({ body, headers: { 'content-type': 'text/csv' } })).text()).toBe('a=1');
  });

  test.each([
    { query: { a: { null: '' } } },
    { query: { a: [1, undefined] } },
    { query: { a: Number.NaN } },
    { query: { a: new Set([1]) } },
    { query: { a: new Blob([]) } },
    { query: { a: { 'b]': 1 } } },
    { query: JSON.parse('{ "__proto__": 1 }') },
    { headers: { a: 'x\r\ny: z' } },
    { headers: { a: ' x' } },
    { headers: { a: [[1]] } },
    { body: { a: new Map([[1, 2]]) } },
    { body: { a: Number.POSITIVE_INFINITY } },
    { body: { a: new Date(Number.NaN) } },
    { body: { a: Promise.resolve(1) } },
    { body: { a: new Uint8Array(1) } },
    { body: [undefined] },
    { body: [new Blob([])] },
  ])('refuses what would not arrive as it is: %o', async (input) => {
    await expect(sent(input)).rejects.toThrow(/^cannot send "/);
  });

  test("has the base URL and the client's headers, which a call's own replace", async () => {
    const options = {
      baseUrl: new URL('http://localhost/v1/'),
      headers: async () => ({ A: '1', B: '1', C: undefined }),
    };
    const request = await sent({ headers: new Headers({ b: '2' }) }, 'GET /x', options);
    expect([request.url, ...request.headers]).toEqual(['http://localhost/v1/x', ['a', '1'], ['b', '2']]);
  });
});

describe('the result', () => {
  const resultOf = (target, method = 'GET') => clientOf('/', target)[`${method} /`]();

  test.each([
    [
      'JSON, in which the text of a date stays text',
      () => ({ at: new Date(0) }),
      200,
      { at: '1970-01-01T00:00:00.000Z' },
    ],
    ['null', () => null, 200, null],
    ['text', () => '{"a":1}', 200, '{"a":1}'],
    ['empty text', () => '', 200, ''],
    ['nothing', () => undefined, 204, undefined],
    ['an empty 202', () => new Response(202), 202, undefined],
  ])('has %s', async (_, target, status, data) => {
    const response = expect.any(globalThis.Response);
    expect(await resultOf(target)).toStrictEqual({ ok: true, status, data, error: undefined, response });
  });

  test('has no data for HEAD', async () => {
    expect(await resultOf(() => ({ a: 1 }), 'HEAD')).toMatchObject({ ok: true, data: undefined });
  });

  test.each([
    ['notes.txt', false, Buffer.from('\uFEFFrye\r\n')],
    ['latin-1.csv', true, Buffer.from('Köln', 'latin1')],
    ['large.csv', true, Buffer.alloc(1_000_000, 'a,b\n')],
    ['empty.txt', true, Buffer.alloc(0)],
    ['spaced.json', false, Buffer.from('{ "id": 9007199254740993 }')],
    ['commented.json', true, Buffer.from('{} // a comment')],
    ['photo.png', true, Buffer.from([0x89, 0x50, 0xff])],
  ])('keeps the exact bytes of the file %s in its response', async (name, download, bytes) => {
    const folder = mkdtempSync(join(tmpdir(), 'shallot-client-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, name), bytes);
    const router = new Router();
    router.get('/', () => Response.file(join(folder, name), { download }));

    for (const options of [{ fetch: router.fetch }, { baseUrl: (await start(router)).url }]) {
      const { ok, response } = await createClient(options)['GET /']();
      expect(ok).toBe(true);
      expect(bytes.equals(Buffer.from(await (await response.blob()).arrayBuffer()))).toBe(true);
    }
  });

  test('leaves an endless stream unread', async () => {
    async function* ticks() {
      for (;;) yield 'tick';
    }
    const reader = (await resultOf(() => Response.events(ticks()))).data.getReader();
    expect((await reader.read()).done).toBe(false);
    await reader.cancel();
  });

  test.each([
    [() => new UserApiException('no', 403), 403, { error: { code: 403, message: 'no' } }],
    [() => Response.json({ own: 1 }, 409), 409, { own: 1 }],
    [() => Response.html('<h1>Bad', 502), 502, { error: { code: 502, message: '<h1>Bad' } }],
    [
      () => Response.json(1, 500).withBody('{'),
      500,
      { error: { code: 500, message: 'the response is not valid JSON' } },
    ],
    [() => Response.json(1).withBody('{'), 200, { error: { code: 200, message: 'the response is not valid JSON' } }],
  ])('reports failure %# without throwing', async (target, status, error) => {
    expect(await resultOf(target)).toMatchObject({ ok: false, status, data: undefined, error });
  });
});

test("over a socket it gives a 422's details, and throws as fetch does when aborted", async () => {
  const router = new Router();
  router.post('/books', { body: z.object({ title: z.string() }), status: 201 }, ({ valid }) => valid.body);
  const { port } = await start(router);
  const add = createClient({ baseUrl: `http://127.0.0.1:${port}` })['POST /books'];
  expect(await add({ body: { title: 'Emma' } })).toMatchObject({ status: 201, data: { title: 'Emma' } });
  expect((await add({ body: {} })).error.error.details).toMatchObject([{ in: 'body', path: ['title'] }]);
  await expect(add({ signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
});

test('a client can be awaited, and refuses wrong options', async () => {
  const api = createClient();
  expect(Object.is(await api, api)).toBe(true);
  expect(() => createClient({ baseURL: '/' })).toThrow('no option "baseURL"');
  expect(() => createClient({ baseUrl: '/?key=1' })).toThrow('query');
});

describe('unwrap', () => {
  test('gives the data of a success', async () => {
    expect(await unwrap(clientOf('/', () => ({ id: 1 }))['GET /']())).toEqual({ id: 1 });
  });

  test.each([
    ["Shallot's JSON", () => new UserApiException('no', 403), {}, 'no'],
    ['a problem document', () => new UserApiException('no', 403), { accept: 'application/problem+json' }, 'no'],
    ["an app's own message", () => Response.json({ message: 'mine' }, 403), {}, 'mine'],
    ['a body without a message', () => Response.json(null, 403), {}, 'status 403'],
  ])('throws an ApiError that holds the failure, for %s', async (_, target, headers, message) => {
    const failure = await clientOf('/', target)['GET /']({ headers });
    const error = await unwrap(failure).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ApiError);
    expect([error.name, error.message, error.status, error.failure]).toEqual(['ApiError', message, 403, failure]);
  });

  test.each(['application/json', 'application/problem+json'])(
    'names the first issue of a 422 in %s',
    async (accept) => {
      const router = new Router();
      router.post('/', { body: z.object({ tags: z.array(z.string('Give text.')) }) }, () => {});
      const call = createClient({ fetch: router.fetch })['POST /']({
        body: { tags: ['a', 1, 2] },
        headers: { accept },
      });
      await expect(unwrap(call)).rejects.toThrow('the request is not valid (body.tags.1: Give text.)');
    },
  );

  test.each([[undefined], [[]], [[null]], [[{ path: 'a' }]], [{ left: 1 }]])(
    'keeps the message of a 422 whose details are %j',
    async (details) => {
      const api = clientOf('/', () => new UserApiException('no', 422, { details }));
      await expect(unwrap(api['GET /']())).rejects.toThrow(/^no$/);
    },
  );
});

test('null reaches a nullable query field, and is told apart from text', async () => {
  const router = new Router();
  router.get(
    '/',
    { query: z.strictObject({ a: z.string().nullable(), b: z.string().optional() }) },
    ({ valid }) => valid.query,
  );
  const get = createClient({ fetch: router.fetch })['GET /'];
  for (const a of [null, 'null', '']) expect((await get({ query: { a } })).data).toEqual({ a });
  expect((await get({ query: { a: 'x', b: null } })).error.error.details).toMatchObject([{ path: ['b'] }]);
});
