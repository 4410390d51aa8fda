// `serve` keeps its options, limits, WebSockets and shutdown on every host that runs it. Node is the yardstick.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Agent, get, request as send } from 'node:http';
import { connect as connectHttp2 } from 'node:http2';
import { get as getSecurely } from 'node:https';
import { connect as connectTcp } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, until } from './client.mjs';
import { responseTo, SERVERS, startOn } from './servers.mjs';

const MiB = 1024 * 1024;
/** Bun looks for silent connections every 4 seconds, and by default closes those that have been silent for 10. */
const LONG_SILENCE = 13_000;

const request =
  '-x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=a -addext subjectAltName=IP:127.0.0.1';
execFileSync('openssl', ['req', ...request.split(' ')], { stdio: 'ignore' });
const tls = { key: readFileSync('key.pem', 'utf8'), cert: readFileSync('cert.pem', 'utf8') };

const closeOf = async (socket) => (await once(socket, 'close')).map(String);

/** Writes to a new connection, and gives all that comes back until the server closes it. */
async function exchange(port, written) {
  const socket = connectTcp(port, '127.0.0.1').setEncoding('latin1');
  let answer = '';
  socket
    .on('data', (chunk) => (answer += chunk))
    .on('error', () => undefined)
    .write(written);
  await new Promise((resolve) => socket.on('close', resolve));
  return answer;
}

describe('a connection that is silent for long', { concurrency: true }, () => {
  for (const where of ['Bun with serve', 'Bun with toFetchHandler']) {
    test(`stays open on ${where} if it carries an event stream`, async (t) => {
      const { url } = await startOn(where, t, where.endsWith('serve') ? { limits: { headersTimeout: 1000 } } : {});
      assert.match(await (await fetch(`${url}/quiet?time=${LONG_SILENCE}`)).text(), /data: at last/);
    });
  }

  for (const where of ['Node', 'Bun with serve', 'Deno with serve']) {
    test(`is closed on ${where} if it is idle or its headers are late, but not if its handler is slow`, async (t) => {
      const { port } = await startOn(where, t, { limits: { headersTimeout: 1000, keepAliveTimeout: 1000 } });
      const paths = ['/who', '/quiet?time=1', '/stream', '/stream?step=a', '/work?id=slow&time=6000'];
      const asked = paths.map((path) => exchange(port, `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`));
      const [late, ...answers] = await Promise.all([exchange(port, 'GET / HT'), ...asked]);
      assert.match(late, /^$|^HTTP\/1.1 408/);
      for (const answer of answers) assert.match(answer, /^HTTP\/1.1 200/);
    });

    test(`is not taken for idle on ${where} if its client has paused a download`, async (t) => {
      const { url } = await startOn(where, t, { limits: { keepAliveTimeout: 1000 } });
      const response = await responseTo(get(`${url}/large`));
      await sleep(LONG_SILENCE);
      assert.equal((await text(response)).length, 40_000_000);
    });
  }
});

for (const [title, where, limits] of SERVERS) {
  describe(`on ${title}`, () => {
    const start = (t, options) => startOn(where, t, { ...options, limits: { ...limits, ...options?.limits } });

    test('limits.body holds, and may be larger than the limit of the host', async (t) => {
      const { url } = await start(t, { limits: { body: 130 * MiB } });
      const post = (path, size) => send(url + path, { method: 'POST', headers: { 'content-length': size } });
      assert.equal(
        await text(await responseTo(post('/count', 129 * MiB).end(Buffer.alloc(129 * MiB)))),
        `{"size":${129 * MiB}}`,
      );
      const tooLarge = post('/echo', 131 * MiB).on('error', () => undefined);
      tooLarge.write('a');
      assert.equal((await responseTo(tooLarge)).statusCode, 413);
      tooLarge.destroy();
    });

    test('a body that misses limits.requestTimeout gets a 408, read whole or as a stream', async (t) => {
      const { port } = await start(t, { limits: { requestTimeout: 300 } });
      for (const path of ['/echo', '/count']) {
        assert.match(
          await exchange(port, `POST ${path} HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nabc`),
          /^HTTP\/1.1 408/,
        );
      }
    });

    if (title === 'Bun.serve') {
      test('limits.requestTimeout holds for a body that the response stream reads', async (t) => {
        const { port, noted } = await start(t, { limits: { requestTimeout: 300 } });
        const socket = connectTcp(port, '127.0.0.1').on('error', () => undefined);
        socket.write('POST /read-in-stream HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nabc');
        assert.equal(await noted('refused').finally(() => socket.destroy()), 408);
      });
    }

    test('the body of a GET is read, or else refused by the name of the host', async (t) => {
      const { url, noted } = await start(t);
      const response = await responseTo(send(`${url}/echo`, { headers: { 'content-length': 2 } }).end('hi'));
      if (title === 'Bun.serve') assert.match(await noted('logged'), /^Bun drops the body of a GET/);
      else assert.equal(await text(response), 'hi');
    });

    test('a port that is in use is reported, and server.node is there or is refused by the name of the host', async (t) => {
      const { url, port } = await start(t);
      const second = async (wanted) => (await fetch(`${url}/second-server?port=${wanted}`)).text();
      assert.match(await second(port), /the port is already in use/);
      assert.match(await second(0), title === 'Bun.serve' ? /^on Bun, .* server\.node/ : /^function$/);
    });

    test('a file states its length and not its name, and may be removed after the response', async (t) => {
      const { url, notes } = await start(t);
      const whole = await responseTo(get(`${url}/export`));
      assert.equal(whole.headers['content-length'], '10000000');
      assert.doesNotMatch(whole.rawHeaders.join(), /shallot-export/);
      await sleep(100);
      assert.ok((await text(whole)) === '0123456789'.repeat(1_000_000));
      await until(() => notes('removed').length === 1);
      const part = await fetch(`${url}/export?as=a.txt`, { headers: { range: 'bytes=13-15' } });
      const head = ['content-range', 'content-length'].map((name) => part.headers.get(name));
      assert.deepEqual([part.status, ...head, await part.text()], [206, 'bytes 13-15/10000000', '3', '345']);
      assert.match(part.headers.get('content-disposition'), /^attachment; filename="?a\.txt"?$/);
      await until(() => notes('removed').length === 2);
    });

    test('tls gives HTTPS and secure WebSockets', async (t) => {
      const { port } = await start(t, { tls });
      const response = await responseTo(getSecurely(`https://127.0.0.1:${port}/who`, { ca: tls.cert }));
      assert.equal(await text(response), '["127.0.0.1","https"]');
      const socket = await connect(`wss://127.0.0.1:${port}/socket`, { ca: tls.cert });
      socket.send('leave');
      assert.deepEqual(await closeOf(socket), ['4001', 'as asked']);
    });

    test("an option that only Node's TLS has takes effect", async (t) => {
      const { port } = await start(t, { tls: { ...tls, minVersion: 'TLSv1.3' } });
      const ask = (maxVersion) =>
        responseTo(getSecurely(`https://127.0.0.1:${port}/who`, { ca: tls.cert, maxVersion }));
      assert.equal((await ask('TLSv1.3')).resume().statusCode, 200);
      await assert.rejects(ask('TLSv1.2'));
    });

    test('http2 works with and without tls', async (t) => {
      for (const [scheme, options] of Object.entries({ http: {}, https: { tls } })) {
        const { port } = await startOn(where, t, { ...options, http2: true });
        const session = connectHttp2(`${scheme}://127.0.0.1:${port}`, { ca: tls.cert });
        assert.equal(await text(session.request({ ':path': '/who' })), `["127.0.0.1","${scheme}"]`);
        session.destroy();
      }
    });

    test('a Unix socket is served, and its peer can be trusted', async (t) => {
      const socketPath = `${import.meta.dirname}/app.sock`;
      await start(t, { unix: socketPath, trustProxy: ['unix'] });
      const headers = { 'x-forwarded-for': '192.0.2.1', 'x-forwarded-proto': 'https' };
      assert.equal(
        await text(await responseTo(get({ socketPath, path: '/who', headers, agent: false }))),
        '["192.0.2.1","https"]',
      );
    });

    test('SIGTERM under load loses no request on an open connection, nor the work after it', async (t) => {
      const { url, stop, notes } = await start(t);
      const [answered, failures] = [[], new Set()];
      async function client(name) {
        const agent = new Agent({ keepAlive: true });
        for (let count = 0; count < 2000; count++) {
          const sent = send(`${url}/work?id=${name}-${count}&time=${count % 4 === 0 ? name : 0}`, {
            agent,
            method: 'POST',
          });
          try {
            answered.push(await text(await responseTo(sent.end('body'))));
          } catch (error) {
            // The system resets a new connection that still waits to be accepted when the port closes.
            failures.add(sent.reusedSocket ? `${error.code} on an open connection` : 'not accepted');
            return;
          }
        }
      }
      const clients = Array.from({ length: 32 }, (_, name) => client(name));
      await until(() => answered.length > 500);
      assert.equal(await stop('SIGTERM'), 0);
      await Promise.all(clients);
      assert.deepEqual([...failures], ['not accepted']);
      assert.deepEqual(notes('began').sort(), answered.sort());
      assert.deepEqual(notes('finished').sort(), answered);
    });

    test('SIGTERM ends event streams, breaks typed ones, and closes WebSockets with 1001', async (t) => {
      const { url, stop, notes } = await start(t, { shutdown: { timeout: 600_000 } });
      const events = await fetch(`${url}/quiet?time=600000`);
      const items = await fetch(`${url}/items`, { headers: { accept: 'application/x-ndjson' } });
      const closed = closeOf(await connect(`${url}/socket`));
      const [code] = await Promise.all([stop('SIGTERM'), events.text(), assert.rejects(items.text())]);
      assert.deepEqual([code, await closed], [0, ['1001', 'the server is shutting down']]);
      assert.deepEqual([notes('closed'), notes('logged')], [[[1001, 'the server is shutting down', true]], []]);
    });

    test('a request that outlasts shutdown.timeout is cut', async (t) => {
      const { url, stop, noted } = await start(t, { shutdown: { timeout: 300 } });
      const cut = assert.rejects(fetch(`${url}/work?id=1&time=600000`));
      await noted('began');
      assert.equal(await stop('SIGTERM'), 0);
      await Promise.all([cut, noted('finished')]);
    });

    describe('a WebSocket', () => {
      async function open(t, options = {}, ...rest) {
        const host = await start(t);
        return { ...host, socket: await connect(`${host.url}/socket?options=${JSON.stringify(options)}`, ...rest) };
      }

      test('carries text and bytes in order, to everyone on its topic', async (t) => {
        const { socket, url } = await open(t);
        const heard = [];
        (await connect(`${url}/socket`)).on('message', (data, isBinary) =>
          heard.push(isBinary ? [...data] : `${data}`),
        );
        for (const data of ['wait', 'é', Uint8Array.of(0, 255), '']) socket.send(data);
        await until(() => heard.length === 3);
        assert.deepEqual(heard, ['é', [0, 255], '']);
      });

      test('agrees only to its own subprotocols, and its 101 has the headers of the response', async (t) => {
        const { socket, url, noted } = await open(t, {}, ['one', 'two']);
        assert.deepEqual([socket.protocol, await noted('opened')], ['two', ['two', 'one,two', '127.0.0.1']]);
        const handshake = { connection: 'Upgrade', upgrade: 'websocket', 'sec-websocket-version': 13 };
        const headers = {
          ...handshake,
          'sec-websocket-key': btoa('sixteen bytes!!!'),
          'sec-websocket-protocol': 'one',
        };
        const [response, stream] = await once(get(`${url}/socket`, { headers }), 'upgrade');
        stream.destroy();
        assert.equal(response.headers['sec-websocket-protocol'], undefined);
        assert.match(response.headers['set-cookie'][0], /^seen=yes/);
        assert.equal((await responseTo(get(`${url}/socket`, { headers: handshake }))).statusCode, 400);
        await assert.rejects(connect(`${url}/socket`, { origin: 'https://other.example' }), /403/);
      });

      for (const [name, code, act, options] of [
        ['the client closes it', 4000, (socket) => socket.close(4000)],
        ['the client vanishes', 1006, (socket) => socket.terminate()],
        ['a hook throws', 1011, (socket) => socket.send('fail')],
        ['a message passes maxMessage', 1009, (socket) => socket.send('é'.repeat(6)), { maxMessage: 11 }],
        ['a message is huge', 1009, (socket) => socket.send(new Uint8Array(17 * MiB))],
        ['text is not UTF-8', 1007, (socket) => socket.send(Uint8Array.of(255), { binary: false })],
        ['the client answers no ping', 1006, (socket) => socket.pause(), { heartbeat: 50 }],
        [
          'the client reads too slowly',
          1006,
          (socket) => socket.send('flood', () => socket.pause()),
          { maxBuffered: MiB },
        ],
      ]) {
        test(`closes with ${code} when ${name}`, async (t) => {
          const { socket, noted } = await open(t, options);
          act(socket.on('error', () => undefined));
          const [seen, , isAborted] = await noted('closed');
          assert.deepEqual([seen, isAborted], [code, true]);
          socket.terminate();
        });
      }

      test('makes a sender wait for a slow reader, and keeps a client that answers pings', async (t) => {
        const { socket, notes } = await open(t, { maxBuffered: MiB, heartbeat: 1000 });
        let count = 0;
        socket.on('message', () => count++).send('pour', () => socket.pause());
        await sleep(200);
        socket.resume();
        await until(() => count === 400);
        for (let pings = 0; pings < 2; pings++) await once(socket, 'ping');
        assert.deepEqual(notes('closed'), []);
      });
    });
  });
}
