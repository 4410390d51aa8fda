import { Pipeline } from '@shallot/middleware';
import { describe, expect, test } from 'vitest';
import { anyOf, sessions, tokenAuth } from '../../auth/src/index.ts';
import { Router } from '../../router/src/index.ts';
import { ipFilter, rateLimit } from '../../security/src/index.ts';
import { idempotent } from '../src/index.ts';
import { app, callerOf, counter, SECRET } from './support.ts';

const once = () => idempotent({ scope: () => 'ada' });
const auth = tokenAuth({ verify: (token) => token });
const admin = auth.require(() => true);
const office = ipFilter({ allow: ['10.0.0.0/8'] });
const ADA = { 'idempotency-key': 'k1', authorization: 'Bearer ada' };

/** Sends one request from each address. It gives the text of a 200, and otherwise the status. */
async function answersFrom(handler, addresses = ['10.0.0.1', '10.0.0.1']) {
  const answers = [];
  for (const ip of addresses) {
    const asked = callerOf(handler).ask('POST /1', ADA, { ip });
    const response = await asked.catch((error) => error);
    answers.push(response.status === 200 ? await response.text() : response.status);
  }
  return answers;
}

describe.each([
  ['a guard', 'tokenAuth', (group) => group.use(auth)],
  ['a guard of with', 'tokenAuth', (group) => group.with({ user: auth })],
  ['a require', 'tokenAuth.require', (group) => group.use(admin)],
  ['an anyOf', 'anyOf(tokenAuth)', (group) => group.use(anyOf(auth))],
  ["a session's require", 'sessions.require', (group) => group.use(sessions({ secret: SECRET }).require(() => true))],
  ['a function of with', 'given.note', (group) => group.with({ note: () => 'note' })],
  ['an ipFilter', 'ipFilter', (group) => group.use(office)],
  ['a guard in a pipeline', 'tokenAuth', (group) => group.use(new Pipeline().pipe(auth))],
  ['a before hook', 'a before() hook', (group) => group.before(() => true)],
])('%s', (_, name, guarded) => {
  test('behind idempotent is a set-up error', () => {
    const router = new Router().use(once());
    guarded(router.group('')).post('/{id}', counter());
    expect(() => router.routes()).toThrow(`${name} is behind idempotent, so a replay would skip it; add idempotent`);
  });

  test('in front of it lets a repeat have the first answer', async () => {
    const { router, logs } = app();
    guarded(router.group('')).post('/{id}', counter()).use(once());
    expect([await answersFrom(router), logs]).toEqual([['1', '1'], []]);
  });

  test('in a router behind it keeps the answer from being replayed, and the handler from running twice', async () => {
    const { router, logs } = app();
    const handler = counter();
    guarded(router.group('')).post('/{id}', handler);
    const outer = new Router({ logger: { error: (_, message) => logs.push(message) } }).use(once());
    outer.mount('/', new Pipeline(router));
    expect(await answersFrom(outer)).toEqual(['1', 410]);
    expect(logs).toEqual([expect.stringContaining(`the answer is not kept, because a replay would skip ${name}`)]);
    expect(handler.runs).toBe(1);
  });
});

test.each([
  ['a require, though its guard is in front', (router) => router.use(auth, once(), admin)],
  ['a guard in the same pipeline', (router) => router.use(new Pipeline().pipe(once()).pipe(auth))],
  ['the allow of a bind', (router) => router.use(once()).bind('id', 'note', () => 'note', { allow: () => true })],
])('the set-up error also covers %s', (_, setUp) => {
  const router = new Router();
  setUp(router);
  router.post('/{id}', counter());
  expect(() => router.routes()).toThrow(/is behind idempotent/);
});

test('an answer from a guarded route that a rewrite leads to is not replayed', async () => {
  const { router } = app();
  router.post('/{id}', (request) => router.rewrite(request, '/inner/route')).use(once());
  router.post('/inner/route', counter()).use(office);
  expect(await answersFrom(router, ['10.0.0.1', '203.0.113.9'])).toEqual(['1', 410]);
});

test('nor is one from a guarded route that the handler runs, or that a pipeline leads to', async () => {
  const { router } = app();
  router.post('/{id}', (request) => router.run('show', {}, request)).use(once());
  router.get('/inner', counter()).name('show').use(office);
  expect(await answersFrom(router, ['10.0.0.1', '203.0.113.9'])).toEqual(['1', 410]);

  const inner = app().router;
  inner.post('/{id}', counter()).use(office);
  expect(await answersFrom(new Pipeline(inner).pipe(once()), ['10.0.0.1', '203.0.113.9'])).toEqual(['1', 410]);
});

test('a route that only reads or that skips idempotent may have guards behind it, and any route a limiter', async () => {
  const { router } = app();
  const retries = once();
  router.use(retries, rateLimit({ limit: 5, windowSeconds: 60 }));
  router.get('/', counter()).use(auth);
  router.put('/', counter()).use(auth).without(retries);
  router.post('/{id}', counter());
  expect(await answersFrom(router)).toEqual(['1', '1']);
});

test.each([
  ['on the router', (router) => router.use(auth, once())],
  ['in a pipeline', (router) => new Pipeline(router).pipe(auth).pipe(once())],
])('with may name a guard that also runs in front, %s', async (_, build) => {
  const { router } = app();
  router.with({ user: auth }).post('/{id}', counter());
  expect(await answersFrom(build(router))).toEqual(['1', '1']);
});

test('a repeat may come from any address that the filter allows', async () => {
  const { router } = app();
  router.use(office, once()).post('/{id}', counter());
  expect(await answersFrom(router, ['10.0.0.1', '10.0.0.2', '203.0.113.9'])).toEqual(['1', '1', 403]);
});
