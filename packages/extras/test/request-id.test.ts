import { Response } from '@shallot/http';
import { expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { REQUEST_ID, requestId } from '../src/index.ts';
import { app } from './support.ts';

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const echo = (request) => Response.text(request.getAttribute(REQUEST_ID));
const sending = (id) => ({ headers: { 'x-request-id': id } });

test('each request gets a new id, which the handler and the client both see', async () => {
  const { call } = await start(app(requestId(), echo));
  const [first, second] = [await call('GET', '/', sending('mine')), await call('GET', '/')];
  expect(first.text).toMatch(UUID);
  expect(first.headers['x-request-id']).toBe(first.text);
  expect(second.text).not.toBe(first.text);
});

test('keepIncoming keeps a safe id and replaces any other', async () => {
  const { call } = await start(app(requestId({ keepIncoming: true }), echo));
  expect((await call('GET', '/', sending('Root=1-abc_9.x'))).text).toBe('Root=1-abc_9.x');
  for (const id of ['', 'a b', '<b>', '"', 'a'.repeat(129), ['a', 'b']]) {
    expect((await call('GET', '/', sending(id))).text).toMatch(UUID);
  }
});

test('an error response has the id too', async () => {
  const { call } = await start(app(requestId(), () => Promise.reject(new Error('broken'))));
  expect(await call('GET', '/')).toMatchObject({
    status: 500,
    headers: { 'x-request-id': expect.stringMatching(UUID) },
  });
});

test('the header and the generator can be set, and a second layer keeps the first id', async () => {
  const { call } = await start(app([requestId({ header: 'Trace', generate: () => 't1' }), requestId()], echo));
  expect(await call('GET', '/')).toMatchObject({ text: 't1', headers: { trace: 't1', 'x-request-id': 't1' } });
});

test.each([
  [undefined, /generate must return a string/],
  ['a\nb', /line break/],
])('a generator that gives %j is a logged 500', async (id, message) => {
  const { call, logs } = await start(app(requestId({ generate: () => id }), echo));
  expect((await call('GET', '/')).status).toBe(500);
  expect(logs[0].message).toMatch(message);
});

test('a bad header name throws at start-up', () => {
  expect(() => requestId({ header: 'Request Id' })).toThrow(/a header name/);
});
