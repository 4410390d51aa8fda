import { once } from 'node:events';
import { get } from 'node:http';
import { Request, Response, toFetchHandler } from '@shallot/http';
import { pino } from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { accessLog, requestId } from '../src/index.ts';
import { app, gate } from './support.ts';

const ok = () => Response.text('ok');

function pinoLog() {
  const lines = [];
  const logger = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
  return { lines, logger, first: () => vi.waitUntil(() => lines[0], 20_000) };
}

test('pino gets one entry with the status and time, and no query', async () => {
  const { logger, lines, first } = pinoLog();
  const { call } = await start(app(accessLog({ logger }), () => new Response(201)));
  await call('POST', '/books?token=hidden');
  expect(await first()).toMatchObject({
    level: 30,
    method: 'POST',
    path: '/books',
    status: 201,
    ip: '127.0.0.1',
    duration: expect.any(Number),
    msg: expect.stringMatching(/^POST \/books 201 [\d.]+ms$/),
  });
  expect(lines).toHaveLength(1);
  expect(JSON.stringify(lines)).not.toMatch(/hidden|aborted/);
});

test.each(['in', 'out'])('an exception is logged as a 500, with the id from further %s', async (side) => {
  const { logger, first } = pinoLog();
  const layers = [accessLog({ logger }), requestId()];
  const { call } = await start(app(side === 'in' ? layers : layers.reverse(), () => Promise.reject(new Error('x'))));
  const { headers } = await call('GET', '/');
  expect(await first()).toMatchObject({ status: 500, requestId: headers['x-request-id'] });
});

test('the status is the one that was sent, whatever middleware further out did', async () => {
  const { logger, first } = pinoLog();
  const accept = async (request, next) => (await next.handle(request)).withStatus(202);
  await (await start(app([accept, accessLog({ logger })], ok))).call('GET', '/');
  expect((await first()).status).toBe(202);
});

test('a stream is logged when it ends, as aborted if the client left', async () => {
  const { logger, lines, first } = pinoLog();
  async function* source() {
    yield 'a';
    await gate().opened;
  }
  const { url } = await start(app(accessLog({ logger }), () => Response.stream(source())));
  const [incoming] = await once(get(url), 'response');
  expect(lines).toEqual([]);
  incoming.destroy();
  expect(await first()).toMatchObject({ status: 200, aborted: true });
});

test('a client that leaves before any answer is logged', async () => {
  const { logger, first } = pinoLog();
  const { open, opened } = gate();
  const { url } = await start(
    app(accessLog({ logger }), ({ signal }) => {
      open();
      return once(signal, 'abort').then(ok);
    }),
  );
  const outgoing = get(url).on('error', () => {});
  await opened;
  outgoing.destroy();
  expect((await first()).aborted).toBe(true);
});

test("users' text cannot forge a line on standard output", async () => {
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const handler = app([accessLog({ query: true }), requestId({ generate: () => 'a\x85b' })], ok);
  await handler.handle(new Request('GET', '/a%0Ab\n\u001b[2J?q=\r\nGET /admin 200', { ip: '1\n2' }));
  expect(printed.mock.calls).toEqual([[expect.stringMatching(/^\S+Z GET \/a%0Ab\S+\?q=\S+ 200 \S+ms id=a\\u0085b$/)]]);
});

test('requests behind fetch are logged, except those to skip', async () => {
  const { logger, lines, first } = pinoLog();
  const fetch = toFetchHandler(app(accessLog({ logger, skip: ({ path }) => path === '/health' }), ok));
  for (const path of ['/health', '/a']) await (await fetch(new globalThis.Request(`http://localhost${path}`))).text();
  await first();
  expect(lines.map(({ path }) => path)).toEqual(['/a']);
});

test('a logger that throws costs the client nothing, and is reported', async () => {
  const info = () => {
    throw new Error('the disk is full');
  };
  const { call, logs } = await start(app(accessLog({ logger: { info } }), ok));
  expect((await call('GET', '/')).text).toBe('ok');
  expect((await vi.waitUntil(() => logs[0], 20_000)).err.message).toBe('the disk is full');
});

test('a logger without info throws at start-up', () => {
  expect(() => accessLog({ logger: console.log })).toThrow(/info method/);
});
