import { EventEmitter, on } from 'node:events';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Response } from '../src/index.ts';
import { dial, gate, script, serving, until, watchedSource } from './support/wire.ts';

const linesOf = async (...items) => (await Response.events(script(...items)).text()).replace(/^:\n\n/, '');

test.each([
  ['hello', 'data: hello\n\n'],
  ['', 'data: \n\n'],
  ['a\r\nb\rc\n', 'data: a\ndata: b\ndata: c\ndata: \n\n'],
  [{ data: { n: 1 }, event: 'add', id: 7, retry: 50 }, 'event: add\nid: 7\nretry: 50\ndata: {"n":1}\n\n'],
  [{ data: null }, 'data: null\n\n'],
  [{ event: 'reload' }, 'event: reload\ndata: \n\n'],
  [{ retry: 0 }, 'retry: 0\n\n'],
])('%j is written as the HTML standard says', async (item, text) => {
  expect(await linesOf(item)).toBe(text);
});

test("users' text cannot add a field or an event", async () => {
  const hostile = fc.string({ unit: fc.constantFrom('\r', '\n', '\0', 'retry: 1', 'id: 2', 'é') });
  const property = fc.asyncProperty(hostile, hostile, hostile, async (event, id, data) => {
    expect(await linesOf({ event, id, data })).toMatch(/^event: [^\r\n]*\nid: [^\r\n\0]*\n(data: [^\r\n]*\n)+\n$/);
  });
  await fc.assert(property, { seed: 1 });
});

test('mistakes are named', async () => {
  expect(() => Response.events(script)).toThrow('async iterable');
  expect(() => Response.events(script(), { heartbeat: -1 })).toThrow('heartbeat');
  await expect(linesOf({ title: 'x' })).rejects.toThrow('wrap it as { data }');
  await expect(linesOf({ retry: '1\nid: 2' })).rejects.toThrow('retry must be');
});

test('the headers arrive before any event, and heartbeats fill the silence without losing one', async () => {
  const { open, opened } = gate();
  const { port } = await serving(() => Response.events(script(opened, 'one', 'two'), { heartbeat: 5 }));
  const line = await dial(port);
  line.send('GET /');
  await until(() => line.text.split(':\n\n').length > 4);
  expect(line.text).toContain('content-type: text/event-stream');
  expect(line.text).toContain('cache-control: no-cache, no-transform');
  expect(line.text).toContain('x-accel-buffering: no');
  open();
  await line.receives('\r\n0\r\n\r\n');
  expect(line.text.match(/data: \w+/g)).toEqual(['data: one', 'data: two']);
});

test('a source that is waiting is released when the client leaves', async () => {
  const emitter = new EventEmitter();
  const { port, logs } = await serving(() => Response.events(on(emitter, 'news')));
  const line = await dial(port);
  line.send('GET /');
  await line.receives(':\n\n');
  expect(emitter.listenerCount('news')).toBe(1);
  line.socket.destroy();
  await until(() => emitter.listenerCount('news') === 0);
  expect(logs).toEqual([]);
});

test('a generator that waits on the signal ends without a log line', async () => {
  const ended = gate();
  async function* news(signal) {
    try {
      yield 'ready';
      yield* on(new EventEmitter(), 'news', { signal });
    } finally {
      ended.open();
    }
  }
  const { port, logs } = await serving((request) => Response.events(news(request.signal)));
  const line = await dial(port);
  line.send('GET /');
  await line.receives('ready');
  line.socket.destroy();
  await ended.opened;
  expect(logs).toEqual([]);
});

test('HEAD releases the source unread', async () => {
  const source = watchedSource('one');
  const { call } = await serving(() => Response.events(source.stream));
  await call('HEAD', '/');
  expect(source).toMatchObject({ pulls: 0, isReleased: true });
});
