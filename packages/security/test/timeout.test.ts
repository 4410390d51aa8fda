import { once } from 'node:events';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Request, Response, UserApiException } from '@shallot/http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { timeout } from '../src/index.ts';
import { behind } from './behind.ts';

const never = () => new Promise(() => undefined);

test.for([
  [undefined, 503],
  [{ status: 504 }, 504],
])('with %j, a handler that never answers gives %i, which is logged once', async ([options, status]) => {
  const { call, logs } = await start(behind(timeout(20, options), never));
  const { error } = (await call('GET', '/slow')).json();
  expect(error).toEqual({ code: status, message: 'the server had no answer within 20 ms' });
  expect(logs.map(({ message }) => message)).toEqual([expect.stringMatching(/GET \/slow.*within 20 ms/)]);
});

test('the signal aborts with a TimeoutError, and work that stops for it is not logged again', async () => {
  const reasons = [];
  const handle = ({ signal }) => sleep(60_000, undefined, { signal }).finally(() => reasons.push(signal.reason.name));
  const { call, logs } = await start(behind(timeout(20), handle));
  expect((await call('GET', '/')).status).toBe(503);
  expect(reasons).toEqual(['TimeoutError']);
  expect(logs).toHaveLength(1);
});

test('a late failure is logged, and the server goes on', async () => {
  const handle = async ({ signal }) => {
    await once(signal, 'abort');
    throw new Error('too late');
  };
  const { call, logs } = await start(behind(timeout(20), handle));
  expect((await call('GET', '/')).status).toBe(503);
  await expect.poll(() => logs.at(-1).err.message).toBe('too late');
  expect((await call('GET', '/')).status).toBe(503);
});

test("a late response's stream is released", async () => {
  const source = new Readable({ read: () => undefined });
  const handle = ({ signal }) => once(signal, 'abort').then(() => Response.stream(source));
  const { call } = await start(behind(timeout(20), handle));
  expect((await call('GET', '/')).status).toBe(503);
  await expect.poll(() => source.destroyed).toBe(true);
});

test('a stream that began in time may outlast the limit', async () => {
  const handle = async (request) => {
    async function* slowly() {
      await sleep(80);
      yield `aborted: ${request.signal.aborted}`;
    }
    return Response.stream(slowly());
  };
  const { call } = await start(behind(timeout(20), handle));
  expect((await call('GET', '/')).text).toBe('aborted: false');
});

test('a client that stalls in its body can read the answer', async () => {
  const { raw } = await start(behind(timeout(20), async (request) => Response.text(await request.text())));
  expect(await raw('POST /', ['Host: localhost', 'Content-Length: 10'], 'abc')).toMatch(/^HTTP\/1.1 503/);
});

test('an answer or a failure in time passes as it is, and leaves no timer', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [response, error] = [Response.text('ok'), new UserApiException('no')];
  const run = (handle) => behind(timeout(1000), handle).handle(new Request('GET', '/'));
  expect(run(() => response)).toBe(response);
  await expect(run(async () => response)).resolves.toBe(response);
  await expect(run(() => Promise.reject(error))).rejects.toBe(error);
  expect(vi.getTimerCount()).toBe(0);
});

test.for([[0], ['5s'], [2 ** 31], [undefined], [10, { status: 408 }]])('%j, %j throws at start-up', (given) => {
  expect(() => timeout(...given)).toThrow(/^timeout: .* must be/);
});
