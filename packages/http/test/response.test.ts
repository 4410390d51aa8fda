import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { html, Response } from '../src/index.ts';
import { script, watchedSource } from './support/wire.ts';

test('each factory sets its type, status and body', async () => {
  const made = [Response.json({ a: 1 }, 201), Response.text('é'), Response.html(html`<p>${'<'}</p>`, 404)];
  expect(await Promise.all(made.map(async (r) => [r.status, r.getHeaderLine('content-type'), await r.text()]))).toEqual(
    [
      [201, 'application/json; charset=utf-8', '{"a":1}'],
      [200, 'text/plain; charset=utf-8', 'é'],
      [404, 'text/html; charset=utf-8', '<p>&lt;</p>'],
    ],
  );
  expect(await Response.json(undefined).json()).toBeNull();
});

test('a change leaves the original as it was', async () => {
  const original = new Response(200, { headers: { 'Content-Length': 3 }, body: 'old' });
  const changed = original.withStatus(202).withBody('newer');
  expect([original.status, await original.text(), original.getHeaderLine('content-length')]).toEqual([200, 'old', '3']);
  expect([changed.status, await changed.text(), changed.hasHeader('content-length')]).toEqual([202, 'newer', false]);
  expect(original.withStatus(200)).toBe(original);
});

test('neither the bytes given nor the bytes handed out can change a response', async () => {
  const given = new Uint8Array([1, 2]);
  const responses = [new Response(200, { body: given }), new Response(200, { body: given.buffer })];
  given.fill(9);
  for (const response of responses) {
    (await response.bytes()).fill(9);
    (await response.stream().getReader().read()).value.fill(9);
    expect([...(await response.bytes())]).toEqual([1, 2]);
  }
});

test.each([99, 103, 600, 200.5, '200'])('the status %j is refused', (status) => {
  expect(() => new Response(status)).toThrow('from 200 to 599');
});

test('a redirect needs a 3xx status, and an object is no body', () => {
  expect(() => Response.redirect('/', 200)).toThrow('3xx');
  expect(() => new Response(200, { body: { a: 1 } })).toThrow('Response.json');
});

test.each([
  ['a generator', () => script('a', '', Buffer.from('b'), html`c`)],
  ['a Node stream', () => Readable.from([Buffer.from('abc')], { objectMode: false })],
  ['a Node stream of strings', () => Readable.from(['ab', 'c'])],
  ['a web stream', () => new Blob(['abc']).stream()],
])('%s that was read whole can be read again', async (_, source) => {
  const response = Response.stream(source());
  expect([await response.text(), await text(response.stream()), await response.text()]).toEqual(['abc', 'abc', 'abc']);
});

test('a stream can be taken only once, and cancelling it releases the source', async () => {
  const source = watchedSource('a');
  const response = Response.stream(source.stream);
  await response.stream().cancel();
  expect(source).toMatchObject({ isReleased: true, pulls: 0 });
  expect(() => response.stream()).toThrow('already read');
});

test('a stream that yields neither text nor bytes fails with the value named', async () => {
  await expect(Response.stream(script({ id: 7 })).text()).rejects.toThrow('text or bytes, not { id: 7 }');
});

test.each([true, false])(
  'a stream (objectMode %s) that fails unread keeps the error for its reader',
  async (objectMode) => {
    const source = new Readable({ objectMode });
    const response = Response.stream(source);
    await new Promise((resolve) => source.destroy(new Error('early')).on('close', resolve));
    await expect(response.text()).rejects.toThrow('early');
  },
);

test('an empty response reads as empty in every form', async () => {
  const response = new Response();
  expect([response.status, await response.text(), await text(response.stream())]).toEqual([200, '', '']);
});

test('deleting a cookie replaces the line that set it', () => {
  const lines = new Response().withCookie('a', '1').withCookie('b', '2').withoutCookie('a').getHeader('set-cookie');
  expect(lines).toEqual([expect.stringMatching(/^b=2;/), expect.stringMatching(/^a=; Max-Age=0;/)]);
});
