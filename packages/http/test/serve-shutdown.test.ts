import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Response } from '../src/index.ts';
import { exchangeOf } from '../src/internal.ts';
import { dial, gate, script, serving, until, watchedSource } from './support/wire.ts';

// Longer than a test may take, so a test that passes did not wait for the deadline.
const patient = { shutdown: { timeout: 600_000 } };

test('running requests finish while idle and unused connections close and new ones are refused', async () => {
  const [entered, released] = [gate(), gate()];
  const { server, port } = await serving(async ({ path }) => {
    if (path === '/slow') {
      entered.open();
      await released.opened;
    }
    return Response.text('done');
  }, patient);
  const [unused, idle, running] = [await dial(port), await dial(port), await dial(port)];
  idle.send('GET /');
  running.send('GET /slow');
  await Promise.all([idle.receives('done'), entered.opened]);

  expect(server.close()).toBe(server.closed);
  await Promise.all([idle.closed, unused.closed]);
  await expect(dial(port)).rejects.toThrow('ECONNREFUSED');
  released.open();
  await Promise.all([server.closed, running.closed]);
  expect(running.text).toMatch(/Connection: close.*done$/s);
});

test('a request that is half sent, or on its way over an idle connection, is still answered', async () => {
  const { server, port } = await serving(({ path }) => Response.text(path), patient);
  const [half, idle] = [await dial(port), await dial(port)];
  half.socket.write('GET /half HTTP/1.1\r\n');
  idle.send('GET /first');
  await idle.receives('/first');
  server.close();
  idle.send('GET /second');
  await sleep(400);
  half.socket.write('Host: a\r\n\r\n');
  await Promise.all([half.closed, idle.closed]);
  expect([half.text, idle.text]).toEqual([expect.stringMatching(/\/half$/), expect.stringMatching(/\/second$/)]);
});

test.each([
  ['whole', (bytes) => bytes],
  ['streamed', (bytes) => script(bytes)],
])('a large %s response reaches a slow reader in full', async (_, bodyOf) => {
  const entered = gate();
  const size = 20_000_000;
  const { server, port } = await serving(() => {
    entered.open();
    return new Response(200, { body: bodyOf(Buffer.alloc(size)) });
  }, patient);
  const line = await dial(port);
  line.socket.pause();
  line.send('GET /');
  await entered.opened;
  server.close();
  await sleep(400);
  line.socket.resume();
  await line.closed;
  expect(line.text.length).toBeGreaterThan(size);
});

test('the deadline cuts what is left and aborts its signal', async () => {
  const entered = gate();
  const hang = (request) => new Promise(() => entered.open(request.signal));
  const { server, port } = await serving(hang, { shutdown: { timeout: 50 } });
  const line = await dial(port);
  line.send('GET /');
  const signal = await entered.opened;
  await Promise.all([server.close(), line.closed]);
  expect([signal.aborted, line.text]).toEqual([true, '']);
});

test('event streams end cleanly, also one that begins during shutdown', async () => {
  const [sources, signals] = [[watchedSource(), watchedSource()], []];
  const { server, port, logs } = await serving(async (request) => {
    const index = signals.push(request.signal) - 1;
    if (index === 1) await until(() => sources[0].isReleased);
    return Response.events(sources[index].stream);
  }, patient);
  const lines = [await dial(port), await dial(port)];
  for (const line of lines) line.send('GET /');
  await until(() => signals.length === 2);
  await Promise.all([server.close(), ...lines.map((line) => line.closed)]);
  for (const line of lines) expect(line.text).toMatch(/\r\n0\r\n\r\n$/);
  expect([sources[1].isReleased, signals[0].aborted, logs]).toEqual([true, true, []]);
});

test('during the delay the server still serves, and a health route sees that it is closing', async () => {
  const { server, call } = await serving(() => new Response(server.closing ? 503 : 204), { shutdown: { delay: 2000 } });
  expect((await call('GET', '/')).status).toBe(204);
  server.close();
  expect((await call('GET', '/', { headers: { connection: 'close' } })).status).toBe(503);
  expect((await call('GET', '/')).status).toBe(503);
});

test('closed waits for the work after a response', async () => {
  let isDone = false;
  const { server, raw } = await serving((request) => {
    exchangeOf(request).onFinish(async () => {
      await until(() => server.closing);
      isDone = await sleep(100, true);
    });
    return new Response();
  }, patient);
  await raw('GET /');
  await server.close();
  expect(isDone).toBe(true);
});

describe('signals', () => {
  const handle = () => new Response();

  test('many servers share one listener, which goes with the last of them', async () => {
    const before = process.listenerCount('SIGTERM');
    await serving(handle, { shutdown: { signals: false } });
    expect(process.listenerCount('SIGTERM')).toBe(before);
    const all = await Promise.all(Array.from({ length: 12 }, () => serving(handle)));
    expect(process.listenerCount('SIGTERM')).toBe(before + 1);
    await Promise.all(all.map(({ server }) => server.close()));
    expect(process.listenerCount('SIGTERM')).toBe(before);
  });

  test('one signal closes every server, and a program with its own listener lives on', async () => {
    const before = process.listenerCount('SIGINT');
    const all = [await serving(handle), await serving(handle)];
    process.once('SIGINT', () => undefined).emit('SIGINT', 'SIGINT');
    expect(all.map(({ server }) => server.closing)).toEqual([true, true]);
    await until(() => process.listenerCount('SIGINT') === before);
  });

  async function busyProgram(mode) {
    const script = fileURLToPath(new URL('support/app.ts', import.meta.url));
    const child = spawn(process.execPath, [script, mode], { stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => void child.kill('SIGKILL'));
    let output = '';
    child.stdout.on('data', (chunk) => {
      output += chunk;
    });
    const line = await dial(Number(await until(() => /port (\d+)/.exec(output)?.[1])));
    line.send('GET /');
    await until(() => output.includes('running'));
    return { child, line, output: () => output };
  }

  test.each([
    ['SIGTERM', 'plain'],
    ['SIGINT', 'plain'],
    ['SIGTERM', 'timer'],
    ['SIGTERM', 'cluster'],
  ])('on %s a %s program finishes its request, tidies up and exits with 0', async (signal, mode) => {
    const { child, line, output } = await busyProgram(mode);
    child.kill(signal);
    const [[code]] = await Promise.all([once(child, 'close'), line.closed]);
    expect([code, line.text, output()]).toEqual([
      0,
      expect.stringMatching(/finished$/),
      expect.stringMatching(/tidied up\n$/),
    ]);
  });

  test('a later signal kills at once', async () => {
    const { child } = await busyProgram('stuck');
    const repeating = setInterval(() => child.kill('SIGINT'), 100);
    onTestFinished(() => clearInterval(repeating));
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  });
});
