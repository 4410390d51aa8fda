import { Request, Response } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { start } from '../../../test/support/sockets.ts';
import { fromConnect } from '../../extras/src/index.ts';
import { createHub } from '../../realtime/src/index.ts';
import { connect, serving } from '../../realtime/test/support.ts';
import { Processor, Router } from '../src/index.ts';

const BYTES = [1, 2, 3, 4, 5, 6, 7, 8];

function filled(buffer, offset = 0) {
  new Uint8Array(buffer).set(BYTES, offset);
  return buffer;
}

/** A view sees only the middle of its buffer. */
const wider = (Kind = ArrayBuffer) => filled(new Kind(24), 8);

async function* chunksOf(...chunks) {
  yield* chunks;
}

describe.each([
  ['a Uint16Array', () => new Uint16Array(wider(), 8, 4)],
  ['a Float64Array', () => new Float64Array(wider(), 8, 1)],
  ['a BigInt64Array', () => new BigInt64Array(wider(), 8, 1)],
  ['a Uint8ClampedArray', () => new Uint8ClampedArray(wider(), 8, 8)],
  ['a DataView', () => new DataView(wider(), 8, 8)],
  ['a view of shared memory', () => new Int32Array(wider(SharedArrayBuffer), 8, 2)],
  ['an ArrayBuffer', () => filled(new ArrayBuffer(8))],
  ['a SharedArrayBuffer', () => filled(new SharedArrayBuffer(8))],
])('%s', (_, make) => {
  class Sender extends Processor {
    execute() {
      this.setResponseData(make());
    }
  }

  test.for([
    ['a handler', (router) => router.get('/', make)],
    ['a handler under returns', (router) => router.get('/', { returns: z.instanceof(make().constructor) }, make)],
    ['a processor', (router) => router.get('/', Sender)],
    ['a generator', (router) => router.get('/', () => chunksOf(make()))],
    ['a web stream', (router) => router.get('/', () => ReadableStream.from([make()]))],
  ])('from %s is sent as its bytes', async ([, declare]) => {
    const router = new Router();
    declare(router);
    const { bytes, headers } = await (await start(router)).call('GET', '/');
    const fetched = await (await router.fetch(new globalThis.Request('http://app.test/'))).bytes();
    expect([[...bytes], [...fetched], headers['content-type']]).toEqual([BYTES, BYTES, 'application/octet-stream']);
  });

  test('is a binary message, from a socket and from the hub', async () => {
    const hub = createHub();
    const { url } = await serving(() => ({
      async open(socket) {
        socket.join(hub, 'room');
        await socket.send(make());
        await hub.publish('room', make());
      },
    }));
    expect(await (await connect(url)).receives(2)).toEqual([BYTES, BYTES]);
  });

  test('is copied into the body of a message', async () => {
    const body = make();
    const messages = [
      new Response(200, { body }),
      new Response().withBody(body),
      new Request('POST', '/', { body }),
      new Request('POST', '/').withBody(body),
    ];
    new Uint8Array(body.buffer ?? body).fill(0);
    for (const message of messages) expect([...(await message.bytes())]).toEqual(BYTES);
  });

  test("is a chunk of a request's stream", async () => {
    expect([...(await new Request('POST', '/', { body: chunksOf(make()) }).bytes())]).toEqual(BYTES);
  });
});

test('a typed array that Express middleware gives to res.send is sent as its bytes', async () => {
  const router = new Router().use(fromConnect((_, res) => res.send(new Uint16Array(wider(), 8, 4))));
  expect([...(await (await start(router)).call('GET', '/')).bytes]).toEqual(BYTES);
});
