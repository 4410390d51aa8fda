// Bun forgets a client's address once it has left or is answered, and `serve` asks for it only where it may be needed.
import assert from 'node:assert/strict';
import { connect } from 'node:net';
import { describe, test } from 'node:test';
import { until } from './client.mjs';
import { startOn } from './servers.mjs';

/** Sends a request, and leaves once the app has begun with it. */
async function leave({ port, notes }, path) {
  const before = notes('began').length;
  const socket = connect(port, '127.0.0.1');
  socket.write(`GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`);
  await until(() => notes('began').length > before);
  socket.destroy();
}

const ask = async ({ url }, path) => (await fetch(url + path)).text();

for (const where of ['Node', 'Bun with serve', 'Bun with toFetchHandler']) {
  describe(`on ${where}, the first read of an address gets it`, () => {
    for (const read of ['afterResponse', 'inStream', 'afterLeaving']) {
      test(`if it comes ${read}, on a route that has answered before`, async (t) => {
        const host = await startOn(where, t);
        await ask(host, '/address');
        await until(() => host.notes('began').length === 1);
        await (read === 'afterLeaving' ? leave : ask)(host, `/address?read=${read}`);
        assert.equal(await host.noted('address'), '127.0.0.1');
      });
    }

    test('in a timer that outlives the response, and so does each later read', async (t) => {
      const host = await startOn(where, t);
      for (const count of [1, 2, 3]) {
        await ask(host, '/address?read=inTimer');
        await until(() => host.notes('address').length === count);
      }
      assert.deepEqual(host.notes('address'), Array(3).fill('127.0.0.1'));
    });

    test('in a filter that a client reaches after leaving', async (t) => {
      const host = await startOn(where, t);
      await leave(host, '/filtered');
      assert.equal(await host.noted('filtered'), 403);
      assert.deepEqual(host.notes('passed'), []);
    });
  });
}

test('on Bun with serve, a read that nothing foretold misses the address once at most', async (t) => {
  const host = await startOn('Bun with serve', t);
  await ask(host, '/address');
  for (const count of [1, 2]) {
    await ask(host, '/address?read=inTimer');
    await until(() => host.notes('address').length === count);
  }
  assert.deepEqual(host.notes('address'), ['none', '127.0.0.1']);
});
