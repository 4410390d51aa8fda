import { Readable } from 'node:stream';
import { Response } from '@shallot/http';
import { expect, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { etag } from '../src/index.ts';
import { app } from './support.ts';

test.each([10, 1_000_000])('a body of %i bytes gets a tag that follows its content', async (size) => {
  const { call } = await start(app(etag(), ({ path }) => Response.text(path.padStart(size))));
  const tagOf = async (method, path) => (await call(method, path)).headers.etag;
  const tag = await tagOf('GET', '/a');
  expect(tag).toMatch(/^"[\w-]+"$/);
  expect(await tagOf('HEAD', '/a')).toBe(tag);
  expect(await tagOf('GET', '/b')).not.toBe(tag);
});

test('a current copy gets a 304 with the cache headers and no body', async () => {
  const { call } = await start(app(etag(), () => Response.json({ a: 1 }).withHeader('Cache-Control', 'private')));
  const tag = (await call('GET', '/')).headers.etag;
  for (const held of [tag, `W/${tag}`, `"old", ${tag}`, '*']) {
    const { status, text, headers } = await call('GET', '/', { headers: { 'if-none-match': held } });
    expect([status, text, headers.etag, headers['cache-control']]).toEqual([304, '', tag, 'private']);
  }
  expect((await call('GET', '/', { headers: { 'if-none-match': '"old"' } })).status).toBe(200);
});

test.each([
  ['POST', 200],
  ['GET', 404],
  ['GET', 302],
])('%s answered with %i is left alone', async (method, status) => {
  const { call } = await start(app(etag(), () => Response.text('a', status)));
  const answer = await call(method, '/', { headers: { 'if-none-match': '*' } });
  expect([answer.status, answer.headers.etag]).toEqual([status, undefined]);
});

test('a stream gets no tag', async () => {
  const { call } = await start(app(etag(), () => Response.stream(Readable.from(['a']))));
  const { text, headers } = await call('GET', '/');
  expect([text, headers.etag]).toEqual(['a', undefined]);
});

test.each([
  [{ 'if-none-match': '"v1"' }, 304],
  [{ 'if-match': '"v0"' }, 412],
])("a handler's own tag answers %o with %i, and its stream is released", async (headers, status) => {
  const source = new Readable({ read() {} });
  const { call } = await start(app(etag(), () => Response.stream(source).withHeader('ETag', '"v1"')));
  expect((await call('GET', '/', { headers })).status).toBe(status);
  await vi.waitUntil(() => source.destroyed, 20_000);
});

test('tags are weak on request', async () => {
  const { call } = await start(app(etag({ weak: true }), () => Response.text('a')));
  expect((await call('GET', '/')).headers.etag).toMatch(/^W\/"/);
});
