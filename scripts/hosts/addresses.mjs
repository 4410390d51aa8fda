// Bun forgets a client's address once it has left or is answered, and `serve` asks for it only where it may be needed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { Duplex } from 'node:stream';
import { describe, test } from 'node:test';
import { connect as connectTls } from 'node:tls';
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

describe('on Bun with serve, the address outlasts a request that is closed by the read that brings it', () => {
  const path = '/address?read=afterWaiting';
  const open = ({ port }) =>
    connect(port, '127.0.0.1')
      .on('error', () => undefined)
      .resume();

  test('through a malformed chunk', async (t) => {
    const host = await startOn('Bun with serve', t);
    open(host).write(`POST ${path} HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n`);
    assert.equal(await host.noted('address'), '127.0.0.1');
  });

  test('through the reset of an HTTP/2 stream', async (t) => {
    const host = await startOn('Bun with serve', t, { http2: true });
    const frame = (type, flags, stream, bytes) => [0, 0, bytes.length, type, flags, 0, 0, 0, stream, ...bytes];
    const preface = [...Buffer.from('PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n'), ...frame(4, 0, 0, [])];
    // GET, http, the path and the authority "a", as HPACK writes them.
    const headers = frame(1, 5, 1, [0x82, 0x86, 4, path.length, ...Buffer.from(path), 1, 1, 97]);
    const reset = frame(3, 0, 1, [0, 0, 0, 8]);
    const socket = open(host);
    socket.write(Buffer.from([...preface, ...headers, ...reset]));
    assert.equal(await host.noted('address').finally(() => socket.destroy()), '127.0.0.1');
  });

  test('through the close of TLS', async (t) => {
    const request = 'req -x509 -newkey rsa:2048 -nodes -keyout - -subj /CN=a -addext subjectAltName=IP:127.0.0.1';
    const pem = execFileSync('openssl', request.split(' '), { encoding: 'utf8', stdio: 'pipe' });
    const host = await startOn('Bun with serve', t, { tls: { key: pem, cert: pem } });
    const tcp = open(host);
    // Node's TLS would write past a socket that is corked.
    const socket = new Duplex({
      read() {},
      write(chunk, _, done) {
        tcp.write(chunk);
        done();
      },
      final: (done) => tcp.end(done),
    });
    tcp.on('data', (chunk) => socket.push(chunk));
    const secure = connectTls({ socket, host: '127.0.0.1', ca: pem });
    await once(secure, 'secureConnect');
    tcp.cork();
    secure.end(`GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`);
    assert.equal(await host.noted('address'), '127.0.0.1');
  });
});

test('on Bun with serve, a read that nothing foretold misses the address, and later requests keep it', async (t) => {
  const host = await startOn('Bun with serve', t);
  await ask(host, '/address');
  for (const count of [1, 2]) {
    await ask(host, '/address?read=inTimer');
    await until(() => host.notes('address').length === count);
  }
  assert.deepEqual(host.notes('address'), ['none', '127.0.0.1']);
});
