import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { toNodeListener } from '../../http/src/index.ts';
import { Router } from '../../router/src/index.ts';
import { acceptWebSocket, attachWebSockets } from '../src/index.ts';
import { connect, dial, ECHO, frameOf, gate, headOf, serving, until } from './support.ts';

const [PING, PONG] = [0x89, '\x8a'];

test('a client that pings and does not read is cut, so its pongs do not pile up', async () => {
  const { port, closes } = await serving(ECHO);
  const line = dial(port, headOf());
  await line.status();
  line.socket.pause();
  // These are more bytes than the system's buffers hold.
  line.socket.write(Buffer.concat(Array(150_000).fill(frameOf('x'.repeat(125), PING))));
  await until(() => closes.length > 0);
  expect(closes[0][0]).toBe(1006);
});

test('each ping of a client that reads gets a pong with its data', async () => {
  const { port } = await serving(ECHO);
  const line = dial(port, headOf(), frameOf('a', PING), frameOf('', PING), frameOf('bc', PING));
  expect((await line.receives('\x02bc')).split('\r\n\r\n')[1]).toBe(`${PONG}\x01a${PONG}\x00${PONG}\x02bc`);
});

test('await send() waits for a paused reader however small maxBuffered is', async () => {
  const [paused, count] = [gate(), 2000];
  let sent = 0;
  const { url, closes } = await serving({
    maxBuffered: 1024,
    async open(socket) {
      await paused.promise;
      for (; sent < count; sent++) await socket.send('x'.repeat(10_000));
    },
  });
  const { socket, received } = await connect(url);
  socket.pause();
  paused.resolve();
  for (let before = -1; before !== sent; await sleep(200)) before = sent;
  socket.resume();
  await until(() => received.length === count || closes.length > 0);
  expect(closes).toEqual([]);
});

test('empty messages cannot pile up by the million for a paused reader', async () => {
  const paused = gate();
  const { url, closes } = await serving({
    async open(socket) {
      await paused.promise;
      const bytes = new Uint8Array(1024 * 1024);
      // The system's buffers are full once a send has to wait for long.
      while (await Promise.race([socket.send(bytes).then(() => true), sleep(200, false)]));
      for (let count = 0; count < 200_000; count++) socket.send('');
      socket.close();
    },
  });
  const { socket } = await connect(url);
  socket.pause();
  paused.resolve();
  await until(() => closes.length > 0);
  expect(closes).toEqual([[1006, 'the client reads too slowly']]);
});

test('sends to a closed socket share one promise, so a burst of them keeps no memory', async () => {
  const counted = gate();
  const { url } = await serving({
    open(socket) {
      socket.close();
      counted.resolve(new Set([...'abc'].map((text) => socket.send(text))).size);
    },
  });
  await connect(url);
  expect(await counted.promise).toBe(1);
});

test('a skip that throws is reported, its handshake goes to the router, and the process lives', async () => {
  const router = new Router();
  router.get('/', (request) => acceptWebSocket(request, ECHO));
  const server = createServer(toNodeListener(router)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  attachWebSockets(server, { skip: ({ url }) => new URL(url, 'http://app.example').pathname === '/vite' });
  await once(server, 'listening');
  const { port } = server.address();
  const warned = once(process, 'warning');
  expect(await dial(port, headOf({}, 'GET //:a HTTP/1.1')).status()).toBe(404);
  expect((await warned)[0]).toMatchObject({ code: 'SHALLOT_SKIP_FAILED' });
  expect(await dial(port, headOf()).status()).toBe(101);
});
