import { expect, test } from 'vitest';
import { Response } from '../src/index.ts';
import { dial, serving } from './support/wire.ts';

const MiB = 1024 * 1024;
const chunked = (bytes) => Buffer.concat([Buffer.from(`${bytes.length.toString(16)}\r\n`), bytes, Buffer.from('\r\n')]);
const write = (socket, bytes) => new Promise((resolve) => socket.write(bytes, resolve));
const echo = async (request) => Response.text(await request.text());

test.each([
  ['nobody reads', () => undefined],
  ['is read only in part', (request) => request.stream().getReader().read()],
])('after a body that %s, the connection serves the next request', async (_, read) => {
  const { port } = await serving(async (request) => {
    await read(request);
    return Response.text(`answer to ${request.method}`);
  });
  const line = await dial(port);
  line.send('POST /', `Content-Length: ${MiB}`);
  line.socket.write('x');
  await line.receives('answer to POST');
  line.socket.write(Buffer.alloc(MiB - 1));
  line.send('GET /', 'Connection: close');
  await line.closed;
  expect(line.text).toContain('answer to GET');
});

test.each([
  ['declared', [`Content-Length: ${20 * MiB}`], (bytes) => bytes],
  ['declared, on a closing connection', [`Content-Length: ${20 * MiB}`, 'Connection: close'], (bytes) => bytes],
  ['chunked', ['Transfer-Encoding: chunked'], (bytes) => Buffer.concat([chunked(bytes), chunked(Buffer.alloc(0))])],
])('a client that sends all of a body over the limit (%s) before it reads finds its 413', async (_, headers, frame) => {
  const { port } = await serving(echo);
  const line = await dial(port, { allowHalfOpen: true });
  line.socket.pause();
  line.send('POST /', ...headers);
  await write(line.socket, frame(Buffer.alloc(20 * MiB)));
  line.socket.resume().end();
  await line.closed;
  expect(line.error).toBeUndefined();
  expect(line.text).toMatch(/^HTTP\/1.1 413 .*Connection: close.*\{"error":\{"code":413,[^{]*$/s);
});

test('undici reads a 413 while it is still sending', async () => {
  const { call } = await serving(echo);
  expect((await call('POST', '/', { body: Buffer.alloc(30 * MiB) })).json().error.code).toBe(413);
});

test('a body without end is drained only so far', async () => {
  const { port } = await serving(() => Response.text('enough'));
  const line = await dial(port, { allowHalfOpen: true });
  line.send('POST /', 'Transfer-Encoding: chunked');
  let sent = 0;
  for (; sent < 500 && !line.socket.destroyed; sent++) await write(line.socket, chunked(Buffer.alloc(MiB)));
  expect(sent).toBeLessThan(200);
  expect(line.text).toContain('enough');
});

test('a body that stalls is waited for only so long', async () => {
  const { port } = await serving(() => Response.text('enough'));
  const line = await dial(port);
  line.send('POST /', 'Content-Length: 10');
  await line.closed;
  expect(line.text).toMatch(/enough$/);
});

test('a client that expects 100 Continue gets it when the body is read', async () => {
  const { port } = await serving(echo);
  const line = await dial(port);
  line.send('POST /', 'Content-Length: 5', 'Expect: 100-continue');
  await line.receives('HTTP/1.1 100 Continue\r\n\r\n');
  line.socket.write('hello');
  await line.receives('hello');
  expect(line.text.match(/HTTP\/1.1 \d+/g)).toEqual(['HTTP/1.1 100', 'HTTP/1.1 200']);
});

test.each([
  [401, () => new Response(401)],
  [413, echo],
])('a refusal with %i never asks for the body', async (status, handle) => {
  const { port } = await serving(handle, { limits: { body: 4 } });
  const line = await dial(port);
  line.send('POST /', 'Content-Length: 5', 'Expect: 100-continue');
  await line.closed;
  expect(line.text.match(/HTTP\/1.1 \d+/g)).toEqual([`HTTP/1.1 ${status}`]);
});
