import { networkInterfaces } from 'node:os';
import { describe, expect, test } from 'vitest';
import { Response, serve } from '../src/index.ts';
import { dial, gate, serving } from './support/wire.ts';

const hello = () => Response.text('hello');
const errorIn = (answer) => JSON.parse(answer.slice(answer.indexOf('\r\n\r\n'))).error;

describe('starting', () => {
  test('a port in use is named, with what to do', async () => {
    const { port } = await serving(hello);
    await expect(serve({ handle: hello }, { port })).rejects.toMatchObject({
      code: 'EADDRINUSE',
      message: expect.stringContaining(`port ${port}: the port is already in use`),
    });
  });

  test.each([
    [{ port: 'http' }, 'port must be'],
    [{ port: Number.NaN }, 'port must be'],
    [{ port: 70_000 }, 'port must be'],
    [{ limits: { size: 1 } }, 'headersTimeout'],
    [{ limits: { requestTimeout: '5s' } }, 'limits.requestTimeout'],
    [{ shutdown: { timeout: -1 } }, 'shutdown.timeout'],
    [{ trustProxy: true }, 'trusting every peer'],
    [{ trustProxy: ['10.0.0.0/99'] }, '10.0.0.0/99'],
    [{ tls: {} }, 'needs a key and a certificate'],
    [{ tls: { key: 'key.pem', cert: 'cert.pem' } }, 'contents of the files'],
    [{ logger: {} }, 'error method'],
  ])('the options %j are refused', async (options, message) => {
    await expect(serve({ handle: hello }, { port: 0, ...options })).rejects.toThrow(message);
  });

  test('a function is no handler', async () => {
    await expect(serve(hello, { port: 0 })).rejects.toThrow('handle(request)');
  });

  const hasIPv6 = Object.values(networkInterfaces()).some((list) => list.some(({ address }) => address === '::1'));
  const hosts = [
    [undefined, '127.0.0.1'],
    ['0.0.0.0', '127.0.0.1'],
    ...(hasIPv6 ? ['::', '::1', '[::1]'].map((host) => [host, '[::1]']) : []),
  ];

  test.each(hosts)('the URL of host %s can be fetched', async (host, expected) => {
    const { url, port, call } = await serving(hello, { host });
    expect([url, (await call('GET', '/')).text]).toEqual([`http://${expected}:${port}`, 'hello']);
  });
});

describe('malformed requests', () => {
  test.each([
    ['GET /a b', ['Host: a'], 400],
    ['GET /', ['Host: a', 'Bad Name: 1'], 400],
    ['GET /', [], 400],
    ['POST /', ['Host: a', 'Content-Length: 1', 'Transfer-Encoding: chunked'], 400],
    ['GET /', ['Host: a', 'Expect: magic'], 417],
  ])('%s with %j gets the usual body with %i', async (line, headers, code) => {
    const { raw, logs } = await serving(hello);
    const answer = await raw(line, headers);
    expect([answer.slice(9, 12), errorIn(answer).code, logs]).toEqual([`${code}`, code, []]);
  });

  test('headers that are far too large get a 431 that can be read', async () => {
    const { raw } = await serving(hello);
    expect(errorIn(await raw('GET /', [`Cookie: ${'x'.repeat(1_000_000)}`])).code).toBe(431);
  });

  test('HTTP/1.0 needs no Host', async () => {
    const line = await dial((await serving(hello)).port);
    line.socket.write('GET / HTTP/1.0\r\n\r\n');
    await line.closed;
    expect(line.text).toMatch(/hello$/);
  });

  test('a reset in the middle of a request harms nobody', async () => {
    const entered = gate();
    const { port, call, logs } = await serving(async (request) => {
      entered.open();
      return Response.text(await request.text());
    });
    const line = await dial(port);
    line.send('POST /', 'Content-Length: 9');
    await entered.opened;
    line.socket.resetAndDestroy();
    expect([(await call('POST', '/', { body: 'next' })).text, logs]).toEqual(['next', []]);
  });
});

describe('time limits', () => {
  test.each([
    ['headersTimeout', 'GET / HTTP/1.1\r\nHost:'],
    ['requestTimeout', 'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf'],
  ])('past %s the answer is 408', async (name, start) => {
    const { port, logs } = await serving(async (request) => Response.text(await request.text()), {
      limits: { [name]: 100 },
    });
    const line = await dial(port);
    line.socket.write(start);
    await line.receives('}}');
    await line.closed;
    expect([errorIn(line.text).code, logs]).toEqual([408, []]);
  });

  test('an idle connection is promised 72 seconds, or closed past keepAliveTimeout', async () => {
    const usual = await serving(hello, { limits: { requestTimeout: Number.POSITIVE_INFINITY } });
    expect((await usual.call('GET', '/')).headers['keep-alive']).toBe('timeout=72');
    const line = await dial((await serving(hello, { limits: { keepAliveTimeout: 50 } })).port);
    line.send('GET /');
    await line.closed;
    expect(line.text).toMatch(/hello$/);
  });
});

describe('trustProxy', () => {
  const whoAmI = ({ ip, uri }) => Response.text(`${ip} ${uri.scheme} ${uri.host}`);
  const forwarded = (chain, proto = 'https', host = 'app.example') => ({
    'x-forwarded-for': chain,
    'x-forwarded-proto': proto,
    'x-forwarded-host': host,
  });

  test.each([
    [undefined, forwarded('192.0.2.1'), '127.0.0.1 http 127.0.0.1'],
    [[], forwarded('192.0.2.1'), '127.0.0.1 http 127.0.0.1'],
    [['10.0.0.0/8'], forwarded('192.0.2.1'), '127.0.0.1 http 127.0.0.1'],
    [['loopback'], {}, '127.0.0.1 http 127.0.0.1'],
    [['loopback'], forwarded('192.0.2.1'), '192.0.2.1 https app.example'],
    [
      ['loopback'],
      forwarded('10.0.0.1, 192.0.2.1', 'http, https', 'forged, app.example'),
      '192.0.2.1 https app.example',
    ],
    [
      ['127.0.0.1', '10.0.0.0/8'],
      forwarded('192.0.2.9, 192.0.2.1, 10.1.1.1', 'https, http'),
      '192.0.2.1 https app.example',
    ],
    [['loopback'], forwarded('192.0.2.1:5000'), '192.0.2.1 https app.example'],
    [['loopback'], forwarded('[2001:db8::1]:5000'), '2001:db8::1 https app.example'],
    [['loopback'], forwarded('<script>', 'javascript'), '127.0.0.1 http app.example'],
  ])('%j with %j sees %s', async (trustProxy, headers, seen) => {
    const { call } = await serving(whoAmI, { trustProxy });
    expect((await call('GET', '/', { headers })).text).toBe(seen);
  });
});

test("a request knows its client's address even after the client has left", async () => {
  const [entered, seen] = [gate(), gate()];
  const { port } = await serving((request) => {
    request.signal.addEventListener('abort', () => seen.open(request.ip));
    entered.open();
    return seen.opened.then(hello);
  });
  const line = await dial(port);
  line.send('GET /');
  await entered.opened;
  line.socket.destroy();
  expect(await seen.opened).toBe('127.0.0.1');
});

test('early hints reach an HTTP/1.1 client before the response is made, and never an HTTP/1.0 one', async () => {
  const { open, opened } = gate();
  const { port } = await serving(async (request) => {
    request.sendEarlyHints(['</a.css>; rel=preload; as=style']);
    await opened;
    return hello();
  });
  const [line, old] = [await dial(port), await dial(port)];
  line.send('GET /');
  old.socket.write('GET / HTTP/1.0\r\n\r\n');
  await line.receives('\r\n\r\n');
  expect(line.text).toBe('HTTP/1.1 103 Early Hints\r\nLink: </a.css>; rel=preload; as=style\r\n\r\n');
  open();
  await Promise.all([line.receives('hello'), old.closed]);
  expect(old.text).toMatch(/^HTTP\/1.1 200/);
});
