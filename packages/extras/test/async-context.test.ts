import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { get } from 'node:http';
import { setImmediate as turn } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { Request, Response } from '@shallot/http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { accessLog, compress, fromConnect, REQUEST_ID, requestId } from '../src/index.ts';
import { app, notFound } from './support.ts';

const storage = new AsyncLocalStorage();
const enter = (request, next) => storage.run(request.path, () => next.handle(request));
const ok = () => Response.text('ok');

describe('async context', () => {
  test("reaches the access log's logger and skip, for each request on a connection", async () => {
    const seen = [];
    const note = () => void seen.push(storage.getStore());
    const { call } = await start(app([enter, accessLog({ logger: { info: note }, skip: note })], ok));
    for (const path of ['/a', '/b']) await call('GET', path);
    await vi.waitUntil(() => seen.length === 4, 20_000);
    expect(seen).toEqual(['/a', '/a', '/b', '/b']);
  });

  test('reaches a generator that is compressed further out', async () => {
    async function* rows() {
      yield storage.getStore();
      await turn();
      yield storage.getStore();
    }
    const handle = () => Response.stream(rows()).withHeader('Content-Type', 'text/plain');
    const { call } = await start(app([compress(), enter], handle));
    const { bytes } = await call('GET', '/a', { headers: { 'accept-encoding': 'gzip' } });
    expect(gunzipSync(bytes).toString()).toBe('/a/a');
  });

  test("reaches Connect middleware's listeners", async () => {
    const seen = {};
    const listen = (req, res) => {
      for (const [emitter, event] of [
        [req, 'data'],
        [req, 'end'],
        [res, 'drain'],
        [res, 'finish'],
        [res, 'close'],
      ]) {
        emitter.on(event, () => Object.assign(seen, { [event]: storage.getStore() }));
      }
      req.on('end', () => res.once('drain', () => res.end()).write(Buffer.alloc(1_000_000)));
    };
    await (await start(app([enter, fromConnect(listen)], notFound))).call('POST', '/a', { body: 'b' });
    await vi.waitUntil(() => 'close' in seen, 20_000);
    expect(seen).toEqual({ data: '/a', end: '/a', drain: '/a', finish: '/a', close: '/a' });
  });

  test("reaches Connect middleware's listener when the client leaves", async () => {
    const seen = [];
    const endless = (_req, res) => res.on('close', () => seen.push(storage.getStore())).write('a');
    const { url } = await start(app([enter, fromConnect(endless)], notFound));
    const [incoming] = await once(get(`${url}/a`), 'response');
    incoming.destroy();
    await vi.waitUntil(() => seen.length, 20_000);
    expect(seen).toEqual(['/a']);
  });
});

describe('copies of one request', () => {
  test("do not take each other's id, and the log has the one that was sent", async () => {
    const entries = [];
    const idOf = (request) => Response.text(request.getAttribute(REQUEST_ID));
    const branches = ['first', 'second', 'third'].map((id) => app(requestId({ generate: () => id }), idOf));
    const second = (request) => branches.map((branch) => branch.handle(request))[1];
    const handler = app(accessLog({ logger: { info: (entry) => entries.push(entry.requestId) } }), second);
    const response = await handler.handle(new Request('GET', '/'));
    expect([await response.text(), entries]).toEqual(['second', ['second']]);
  });

  test('are each judged by their own URL in a Connect guard that waits', async () => {
    const guard = (req, res, next) => void setImmediate(() => (req.url === '/secret' ? res.sendStatus(403) : next()));
    const inner = app(fromConnect(guard), ({ path }) => Response.text(path));
    async function both(request) {
      const answers = await Promise.all(['/secret', '/open'].map((path) => inner.handle(request.withUri(path))));
      return Response.json(await Promise.all(answers.map((answer) => answer.text())));
    }
    const outer = app(
      fromConnect((_req, _res, next) => next()),
      both,
    );
    expect(await (await outer.handle(new Request('GET', '/'))).json()).toEqual(['Forbidden', '/open']);
  });
});

test('the access log makes no AbortController', async () => {
  const signals = vi.spyOn(AbortController.prototype, 'signal', 'get');
  onTestFinished(() => signals.mockRestore());
  const entries = [];
  const { raw } = await start(app(accessLog({ logger: { info: (entry) => entries.push(entry) } }), ok));
  signals.mockClear();
  await raw('GET /');
  expect(await vi.waitUntil(() => entries[0], 20_000)).not.toHaveProperty('aborted');
  expect(signals).not.toHaveBeenCalled();
});
