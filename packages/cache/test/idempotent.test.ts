import { Response, serve, UserApiException } from '@shallot/http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { tokenAuth } from '../../auth/src/index.ts';
import { requestId } from '../../extras/src/index.ts';
import { openApiDocument } from '../../openapi/src/index.ts';
import { timeout } from '../../security/src/index.ts';
import { idempotent } from '../src/index.ts';
import { app, clock, counter, gate, settled, warnings } from './support.ts';

const scope = (request) => request.getHeaderLine('x-user');
const KEYED = { 'x-user': 'ada', 'idempotency-key': 'k1' };

function payments(change = (run) => Response.text(run, 201), options = {}) {
  const made = app();
  const handler = counter(change);
  made.router.use(idempotent({ scope, ...options })).any('/{name}', handler);
  const pay = (headers = {}, body = '5', line = 'POST /payments') => made.ask(line, { ...KEYED, ...headers }, { body });
  return { ...made, handler, pay };
}

test('a repeat gets the first answer, marked, and without what belongs to one request', async () => {
  const { router, pay } = payments((run) =>
    Response.text(run, 201).withHeader('Location', '/p/1').withCookie('a', '1'),
  );
  router.use(requestId({ header: 'X-Ticket' }));
  expect((await pay()).hasHeader('idempotent-replayed')).toBe(false);
  const repeat = await pay({ 'idempotency-key': '"k1"' });
  expect([repeat.status, await repeat.text()]).toEqual([201, '1']);
  expect(repeat.getHeaders()).toEqual({
    'content-type': ['text/plain; charset=utf-8'],
    Location: ['/p/1'],
    'Idempotent-Replayed': ['true'],
  });
});

test('another key, another caller, no key, a safe method and an expired key all run', async () => {
  const pass = clock();
  const { pay, handler } = payments();
  await pay();
  await pay({ 'idempotency-key': 'k2' });
  await pay({ 'x-user': 'bob' });
  await pay({ 'idempotency-key': undefined });
  await pay({}, '5', 'QUERY /payments');
  pass(86_399);
  await pay();
  expect(handler.runs).toBe(5);
  pass(1);
  expect(await (await pay()).text()).toBe('6');
});

test('a repeat during the first gets 409, and the key with another request gets 422', async () => {
  const door = gate();
  const { pay, handler } = payments((run) => door.pass().then(() => run));
  const others = () => [
    pay({}, '6'),
    ...['PUT /payments', 'POST /refunds', 'POST /payments?fast'].map((line) => pay({}, '5', line)),
  ];
  const statuses = async (all) => (await Promise.all(all)).map(({ status }) => status);
  const first = pay();
  await door.reached;
  expect((await pay()).getHeaderLine('retry-after')).toBe('1');
  expect(await statuses([pay(), ...others()])).toEqual([409, 422, 422, 422, 422]);
  door.open();
  await first;
  expect([await statuses([pay(), ...others()]), handler.runs]).toEqual([[200, 422, 422, 422, 422], 1]);
});

test('a form is the same request under another boundary, and another with another file', async () => {
  const { pay } = payments(async (run, request) => `${run} ${(await request.form()).file('receipt').size}`);
  const upload = async (content) => {
    const form = new FormData();
    form.set('receipt', new File([content], 'a.txt'));
    const encoded = new globalThis.Response(form);
    return pay({ 'content-type': encoded.headers.get('content-type') }, await encoded.arrayBuffer());
  };
  expect([await (await upload('abc')).text(), await (await upload('abc')).text()]).toEqual(['1 3', '1 3']);
  expect((await upload('abd')).status).toBe(422);
});

test.each(['', '""', 'a b', 'a,b', ['a', 'b'], '"open', 'é', 'k'.repeat(256), undefined])(
  'with required, the key %j is a 400',
  async (key) => {
    const { pay, handler } = payments(undefined, { required: true });
    expect([(await pay({ 'idempotency-key': key })).status, handler.runs]).toEqual([400, 0]);
    expect((await pay({ 'idempotency-key': 'k'.repeat(255) })).status).toBe(201);
  },
);

test.each([
  [402, 1],
  [404, 1],
  [401, 2],
  [429, 2],
  [500, 2],
  [503, 2],
])('after a thrown %i, two tries have run the handler %i times', async (status, runs) => {
  const { pay, handler } = payments(() => Promise.reject(new UserApiException('no', status)));
  expect([(await pay()).status, (await pay()).status, handler.runs]).toEqual([status, status, runs]);
});

describe('the handler finishes and is recorded', () => {
  const slow = (door) => async (run, request) => {
    await door.pass();
    request.signal.throwIfAborted();
    return `${run} ${await request.text()}`;
  };

  test('though its client leaves', async () => {
    const door = gate();
    const { router } = payments(slow(door));
    const seen = [];
    router.on('start', (request) => seen.push(request.signal));
    const server = await serve(router, { port: 0 });
    onTestFinished(() => server.close());
    const leaver = new AbortController();
    const send = (signal) => fetch(`${server.url}/payments`, { method: 'POST', headers: KEYED, body: '5', signal });
    send(leaver.signal).catch(() => undefined);
    await door.reached;
    leaver.abort();
    await expect.poll(() => seen[0].aborted).toBe(true);
    door.open();
    await expect.poll(async () => (await send()).text()).toBe('1 5');
  });

  test('though a timeout has answered', async () => {
    const door = gate();
    const { router, ask, text } = app();
    router.post('/', counter(slow(door))).use(timeout(20), idempotent({ scope }));
    expect((await ask('POST /', KEYED, { body: '5' })).status).toBe(503);
    door.open();
    await expect.poll(() => text('POST /', KEYED, { body: '5' })).toBe('1 5');
  });
});

test.each([
  ['too large', () => 'x'.repeat(101), 410],
  ['a stream', () => Response.stream(ReadableStream.from(['ab'])), 410],
  ['a stream of known length', () => Response.stream(ReadableStream.from(['ab'])).withHeader('Content-Length', 2), 200],
])('an answer that is %s is sent, and its request does not run again', async (_, change, status) => {
  const { pay, handler } = payments(change, { maxEntryBytes: 100 });
  expect(await (await pay()).text()).toMatch(/^(ab|x{101})$/);
  expect([(await pay()).status, handler.runs]).toEqual([status, 1]);
});

test.each([
  ['succeeds', () => 'paid', 410, 1],
  ['fails', () => Promise.reject(new Error('declined')), 500, 2],
])('a timeout behind it does not free the key of a running handler, which then %s', async (_, end, status, runs) => {
  const door = gate();
  const { router, ask } = app();
  const handler = counter(() => door.pass().then(end));
  router.post('/', handler).use(idempotent({ scope }), timeout(20));
  expect([(await ask('POST /', KEYED)).status, (await ask('POST /', KEYED)).status]).toEqual([503, 409]);
  door.open();
  await settled();
  expect([(await ask('POST /', KEYED)).status, handler.runs]).toEqual([status, runs]);
});

describe.each([
  ['a bearer token', {}, (token) => ({ ...KEYED, authorization: `Bearer ${token}` })],
  ['a key in a header', { header: 'X-Pass' }, (token) => ({ ...KEYED, 'x-pass': token })],
])('with %s,', (_, options, sent) => {
  const guard = tokenAuth({ ...options, verify: (token) => token });

  test('a repeat may bring a renewed one to a guard in front', async () => {
    const { router, text } = app();
    router.use(guard, idempotent({ scope })).post('/', counter());
    expect([await text('POST /', sent('old')), await text('POST /', sent('new'))]).toEqual(['1', '1']);
  });

  test('a route without the guard stays open to a repeat, and what answers in its place stays closed', async () => {
    const { router, ask, text } = app();
    const standIn = (request, next) => (request.query.has('file') ? Response.text('secret') : next.handle(request));
    router.use(guard, idempotent({ scope }), standIn).post('/', counter()).without(guard);
    expect([await text('POST /', KEYED), await text('POST /', KEYED)]).toEqual(['1', '1']);
    const key = { 'idempotency-key': 'k2' };
    expect(await text('POST /?file', { ...sent('ada'), ...key })).toBe('secret');
    expect((await ask('POST /?file', { ...KEYED, ...key })).status).toBe(401);
  });
});

test('a request that comes by twice is not its own repeat', async () => {
  const { router, text } = app();
  const once = idempotent({ scope });
  router.use(once).post('/', counter()).use(once);
  expect([await text('POST /', KEYED), await text('POST /', KEYED)]).toEqual(['1', '1']);
});

test('a scope is required, and one that names nobody is a logged 500', async () => {
  expect(() => idempotent({})).toThrow(/scope must be a function/);
  const { pay, logs, handler } = payments();
  expect([(await pay({ 'x-user': undefined })).status, handler.runs]).toEqual([500, 0]);
  expect(logs).toEqual([expect.stringMatching(/scope named no caller/)]);
});

test('full memory forgets the oldest keys with a warning, and never one that is running', async () => {
  const codes = warnings();
  const door = gate();
  const { pay } = payments((run) => (run === '1' ? door.pass().then(() => run) : run), { maxBytes: 20_000 });
  pay();
  await door.reached;
  for (let index = 0; index < 50; index++) await pay({ 'idempotency-key': `n${index}` });
  expect((await pay()).status).toBe(409);
  expect((await pay({ 'idempotency-key': 'n49' })).hasHeader('idempotent-replayed')).toBe(true);
  expect((await pay({ 'idempotency-key': 'n0' })).hasHeader('idempotent-replayed')).toBe(false);
  await expect.poll(() => codes).toEqual(['SHALLOT_IDEMPOTENCY_FULL']);
});

test('the OpenAPI document lists the header for writes', () => {
  const { router } = app();
  const group = router.group('/payments').use(idempotent({ scope, required: true }));
  group.get('/', () => []);
  group.post('/', () => 'paid');
  const [{ get, post }] = Object.values(openApiDocument(router, { title: 'Pay', version: '1' }).paths);
  expect(get.parameters).toBeUndefined();
  expect(post.parameters).toMatchObject([
    { name: 'Idempotency-Key', in: 'header', required: true, schema: { maxLength: 255 } },
  ]);
});
