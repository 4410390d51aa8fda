import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { brotliDecompressSync, createBrotliDecompress, createGunzip, gunzipSync, gzipSync } from 'node:zlib';
import { Request, Response } from '@shallot/http';
import { expect, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { compress, etag } from '../src/index.ts';
import { app, folderOf, gate, notFound } from './support.ts';

const TEXT = 'shallots and onions, é\n'.repeat(200);
const GZIP = { headers: { 'accept-encoding': 'gzip' } };
const DECODE = { br: brotliDecompressSync, gzip: gunzipSync, undefined: (bytes) => bytes };
const textOf = ({ headers, bytes }) => DECODE[headers['content-encoding']](bytes).toString();
const textStream = (source) => Response.stream(source).withHeader('Content-Type', 'text/plain');
const open = async (url, coding) => (await once(get(url, { headers: { 'accept-encoding': coding } }), 'response'))[0];

test.each([
  ['gzip, deflate, br, zstd', 'br'],
  ['GZIP', 'gzip'],
  ['br;q=0.5, gzip', 'gzip'],
  ['br;q=0, *', 'gzip'],
  ['*', 'br'],
  ['identity, gzip;q=0.5', undefined],
  ['deflate', undefined],
  [';;,=', undefined],
  [undefined, undefined],
])('Accept-Encoding: %s gives %s, and Vary either way', async (accepted, coding) => {
  const { call } = await start(app(compress(), () => Response.text(TEXT).withHeader('Vary', 'Cookie')));
  const answer = await call('GET', '/', { headers: { 'accept-encoding': accepted } });
  expect(answer.headers['content-encoding']).toBe(coding);
  expect(answer.headers).toMatchObject({ vary: 'Cookie, Accept-Encoding', 'content-length': `${answer.bytes.length}` });
  expect(textOf(answer)).toBe(TEXT);
});

test('the threshold counts bytes, and the codings on offer can be set', async () => {
  const middleware = compress({ threshold: 200, encodings: ['gzip'] });
  const { call } = await start(app(middleware, ({ path }) => Response.text('é'.repeat(Number(path.slice(1))))));
  const headers = { 'accept-encoding': 'br, gzip' };
  expect((await call('GET', '/99', { headers })).headers['content-encoding']).toBeUndefined();
  expect((await call('GET', '/100', { headers })).headers['content-encoding']).toBe('gzip');
});

test.each([
  ['an image', Response.text(TEXT).withHeader('Content-Type', 'image/png')],
  ['unknown bytes', Response.text(TEXT).withHeader('Content-Type', 'application/octet-stream')],
  ['no type', new Response(200, { body: TEXT })],
  ['an event stream', Response.text(TEXT).withHeader('Content-Type', 'text/event-stream; charset=utf-8')],
  ['no-transform', Response.text(TEXT).withHeader('Cache-Control', 'public, No-Transform')],
  ['a digest', Response.text(TEXT).withHeader('Content-Digest', 'sha-256=:x:')],
  ['a range', Response.text(TEXT, 206).withHeader('Content-Range', 'bytes 0-4799/9000')],
  ['a body that would grow', Response.text('').withBody(randomBytes(2000))],
])('%s is left alone', async (_, response) => {
  const { call } = await start(app(compress(), () => response));
  const { headers, bytes } = await call('GET', '/', GZIP);
  expect(headers['content-encoding']).toBeUndefined();
  expect(bytes).toEqual(Buffer.from(await response.bytes()));
});

test('an encoded body is not encoded again', async () => {
  const response = Response.text('').withBody(gzipSync(TEXT)).withHeader('Content-Encoding', 'gzip');
  const { call } = await start(app(compress({ threshold: 0 }), () => response));
  expect(textOf(await call('GET', '/', { headers: { 'accept-encoding': 'br, gzip' } }))).toBe(TEXT);
});

test('the ETag turns weak, and the 304 repeats it with Vary', async () => {
  const { call } = await start(app([compress(), etag()], () => Response.text(TEXT)));
  const strong = (await call('GET', '/')).headers.etag;
  expect((await call('GET', '/', GZIP)).headers.etag).toBe(`W/${strong}`);
  for (const tag of [strong, `W/${strong}`]) {
    const { status, headers } = await call('GET', '/', { headers: { ...GZIP.headers, 'if-none-match': tag } });
    expect([status, headers.etag, headers.vary]).toEqual([304, tag, 'Accept-Encoding']);
    expect(headers['content-encoding']).toBeUndefined();
  }
});

test('a file is compressed whole, and its ranges are of the plain bytes', async () => {
  const path = join(folderOf({ 'a.txt': TEXT }), 'a.txt');
  const { call } = await start(app(compress(), () => Response.file(path)));
  const whole = await call('GET', '/', GZIP);
  expect([whole.headers['content-encoding'], whole.headers['accept-ranges']]).toEqual(['gzip', undefined]);
  expect(textOf(whole)).toBe(TEXT);
  const part = await call('GET', '/', { headers: { ...GZIP.headers, range: 'bytes=0-2000' } });
  expect([part.status, part.bytes]).toEqual([206, Buffer.from(TEXT).subarray(0, 2001)]);
});

test('HEAD has the headers of GET', async () => {
  const { call } = await start(app(compress(), () => Response.text(TEXT).withHeader('ETag', '"a"')));
  const { date, connection, 'keep-alive': _, ...expected } = (await call('GET', '/', GZIP)).headers;
  expect(await call('HEAD', '/', GZIP)).toMatchObject({ headers: expected, text: '' });
});

test('HEAD releases a stream unread', async () => {
  const read = vi.fn();
  const source = new Readable({ read });
  const { call } = await start(app(compress(), () => textStream(source)));
  expect((await call('HEAD', '/', GZIP)).headers['content-encoding']).toBe('gzip');
  await vi.waitUntil(() => source.destroyed, 20_000);
  expect(read).not.toHaveBeenCalled();
});

test.each([
  ['gzip', createGunzip],
  ['br', createBrotliDecompress],
])('a %s stream delivers each chunk before the next one exists', async (coding, createDecoder) => {
  const { open: proceed, opened } = gate();
  async function* source() {
    yield 'first';
    await opened;
    yield 'second';
  }
  const { url } = await start(app(compress(), () => textStream(source())));
  const decoded = (await open(url, coding)).pipe(createDecoder()).setEncoding('utf8');
  const received = [];
  for await (const text of decoded) {
    received.push(text);
    proceed();
  }
  expect(received).toEqual(['first', 'second']);
});

test('a reader that stalls stops the source, and one that leaves releases it', async () => {
  let produced = 0;
  const source = new Readable({
    read() {
      produced += 65_536;
      this.push(randomBytes(65_536));
    },
  });
  const { url, logs } = await start(app(compress(), () => textStream(source)));
  const incoming = await open(url, 'gzip');
  let before = -1;
  const isStill = () => {
    const still = produced === before;
    before = produced;
    return still;
  };
  await vi.waitUntil(isStill, { interval: 300, timeout: 30_000 });
  expect(produced).toBeLessThan(64 * 1024 * 1024);
  incoming.destroy();
  await vi.waitUntil(() => source.destroyed, 20_000);
  expect(logs).toEqual([]);
});

test('a source that fails is logged, and the client does not take the body for whole', async () => {
  async function* source() {
    yield TEXT;
    throw new Error('the disk is gone');
  }
  const { call, logs } = await start(app(compress(), () => textStream(source())));
  const outcome = await call('GET', '/', GZIP).catch(() => ({ status: 'cut' }));
  expect(['cut', 500]).toContain(outcome.status);
  expect(logs.map(({ err }) => err.message)).toEqual(['the disk is gone']);
});

test('the event loop turns while a large body is compressed', async () => {
  const body = randomBytes(4 * 1024 * 1024).toString('hex');
  const pending = app(compress(), () => Response.text(body)).handle(new Request('GET', '/', GZIP));
  const turned = new Promise((resolve) => setImmediate(resolve, 'turned'));
  expect(await Promise.race([pending, turned])).toBe('turned');
  expect(gunzipSync(await (await pending).bytes()).toString() === body).toBe(true);
});

test('exceptions travel on, and a small answer stays synchronous', () => {
  expect(() => app(compress(), notFound).handle(new Request('GET', '/'))).toThrow('not found');
  expect(app(compress(), () => Response.text('a')).handle(new Request('GET', '/', GZIP))).toBeInstanceOf(Response);
});

test('a bad option throws at start-up', () => {
  expect(() => compress({ threshold: '1kb' })).toThrow(/number of bytes/);
  expect(() => compress({ encodings: ['deflate'] })).toThrow(/'br', 'gzip'/);
});
