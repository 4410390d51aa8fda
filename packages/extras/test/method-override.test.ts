import { gzipSync } from 'node:zlib';
import { Request, Response } from '@shallot/http';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { methodOverride } from '../src/index.ts';
import { app, FORM } from './support.ts';

const method = (request) => Response.text(request.method);
const header = (value) => ({ 'x-http-method-override': value });

test.each([
  ['a header', '/', header('PUT'), undefined, 'PUT'],
  ['the query', '/?a=100%&_method=patch', {}, undefined, 'PATCH'],
  ['a form', '/', FORM, 'a=1&_method=DELETE', 'DELETE'],
  ['a form saved by an editor', '/', FORM, '\uFEFF%5Fmethod=DELETE\r\n', 'DELETE'],
  ['a form in UTF-16', '/', FORM, Buffer.from('\uFEFF_method=PUT', 'utf16le'), 'PUT'],
  ['a form with a bad byte in another field', '/', FORM, 'a=%FF&_method=PUT', 'PUT'],
  ['a compressed form', '/', { ...FORM, 'content-encoding': 'gzip' }, gzipSync('_method=PUT'), 'PUT'],
  ['a header before the query', '/?_method=DELETE', header('PUT'), undefined, 'PUT'],
  ['the query before a form', '/?_method=PUT', FORM, '_method=DELETE', 'PUT'],
  ['an empty form', '/', FORM, undefined, 'POST'],
  ['a request for GET', '/?_method=GET', {}, undefined, 'POST'],
  ['a request for TRACE', '/', header('TRACE'), undefined, 'POST'],
  ['a list of methods', '/', header('PUT, DELETE'), undefined, 'POST'],
  ['JSON', '/', { 'content-type': 'application/json' }, '{"_method":"DELETE"}', 'POST'],
  ['JSON labelled as a form', '/', FORM, '{"note":"&_method=DELETE&"}', 'POST'],
  ['plain text', '/', { 'content-type': 'text/plain' }, '_method=DELETE', 'POST'],
])('POST with %s', async (_, path, headers, body, expected) => {
  const { call } = await start(app(methodOverride(), method));
  expect((await call('POST', path, { headers, body })).text).toBe(expected);
});

test.each(['GET', 'PUT'])('%s is never overridden', async (sent) => {
  const { call } = await start(app(methodOverride(), method));
  expect((await call(sent, '/?_method=DELETE', { headers: header('DELETE') })).text).toBe(sent);
});

test('the form and its exact bytes can still be read', async () => {
  const { call } = await start(
    app(methodOverride(), async (request) => Response.json([(await request.form()).get('a'), await request.text()])),
  );
  const body = '_method=PUT&a=%C3%A9+1';
  expect((await call('POST', '/', { headers: FORM, body })).json()).toEqual(['é 1', body]);
});

test('a multipart form overrides, and keeps its files', async () => {
  const { url } = await start(
    app(methodOverride(), async (request) => Response.json([request.method, (await request.form()).file('f').size])),
  );
  const body = new FormData();
  body.set('f', new Blob([new Uint8Array(5_000_000)]), 'a.bin');
  body.set('_method', 'PATCH');
  expect(await (await fetch(url, { method: 'POST', body })).json()).toEqual(['PATCH', 5_000_000]);
});

test('a JSON body is not waited for', () => {
  const request = new Request('POST', '/', { headers: { 'content-type': 'application/json' }, body: '{}' });
  expect(app(methodOverride(), method).handle(request)).toBeInstanceOf(Response);
});

test('a body over the limit is still whole as a stream, and still too large to buffer', async () => {
  const handle = async (request) =>
    request.path === '/text'
      ? Response.text(await request.text())
      : Response.json([request.method, (await new globalThis.Response(request.stream()).text()).length]);
  const { call } = await start(app(methodOverride(), handle), { limits: { body: 1000 } });
  const sent = { headers: FORM, body: '_method=PUT&a='.padEnd(300_000, 'a') };
  expect((await call('POST', '/stream', sent)).json()).toEqual(['PUT', 300_000]);
  expect((await call('POST', '/text', sent)).status).toBe(413);
});

test('any bytes labelled as a form reach the handler unchanged', async () => {
  const handler = app(methodOverride(), async (request) => new Response(200, { body: await request.bytes() }));
  const property = fc.asyncProperty(fc.uint8Array(), async (body) => {
    const response = await handler.handle(new Request('POST', '/', { headers: FORM, body }));
    expect(await response.bytes()).toEqual(body);
  });
  await fc.assert(property, { seed: 4 });
});

test('each source can be renamed or turned off', async () => {
  const { call } = await start(app(methodOverride({ header: false, field: 'verb', form: false }), method));
  expect((await call('POST', '/?verb=PUT')).text).toBe('PUT');
  const sent = { headers: { ...FORM, ...header('PUT') }, body: 'verb=PUT' };
  expect((await call('POST', '/?_method=PUT', sent)).text).toBe('POST');
  expect(() => methodOverride({ field: '' })).toThrow(/a field name or false/);
});
