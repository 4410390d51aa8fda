import { cors } from '@shallot/cors';
import { Response, serve, UserApiException } from '@shallot/http';
import { describe, expect, test } from 'vitest';
import { Router } from '../src/index.ts';
import { ok, pass } from './support.ts';

// What people bring from Express and Fastify must work, or fail with the way to mend it. It must never fail open.

async function answer(define, path = '/') {
  const logs = [];
  const router = new Router({ logger: { error: (_, message) => logs.push(message) } });
  define(router);
  const response = await router.resolve(path);
  return { status: response.status, text: await response.text(), log: logs.join() };
}

test.each([
  [true, 200],
  [undefined, 200],
  [false, 403],
  [null, 403],
  ['denied', 500],
  [{ error: 'no' }, 500],
  [new UserApiException('sign in', 401), 401],
])('a before hook that returns %o gives %i', async (result, status) => {
  expect((await answer((router) => router.get('/', ok).before(() => result))).status).toBe(status);
});

describe('a group with middleware and no routes', () => {
  test('throws if a route outside it has its prefix', () => {
    const router = new Router();
    router.group('/admin').use(pass);
    router.get('/admin/users', ok);
    expect(() => router.resolve()).toThrow(/^group "\/admin": .*route "GET \/admin\/users"; add that route/);
  });

  test('is fine beside other paths, or with only a CORS policy', () => {
    const router = new Router();
    router.group('/admin').use(pass);
    router.group('/administrators').use(cors({ origins: '*' }));
    router.get('/administrators', ok);
    expect(router.routes()).toHaveLength(1);
  });
});

test('a returned error is thrown', async () => {
  const { status, text } = await answer((router) => router.get('/', async () => new UserApiException('gone', 410)));
  expect([status, JSON.parse(text).error.message]).toEqual([410, 'gone']);
});

test('the query can be returned as JSON', async () => {
  expect((await answer((router) => router.get('/', (request) => request.query), '/?a=1')).text).toBe('{"a":"1"}');
});

test.each([
  [() => new Router().get('/', (_req, res) => res.json({})), 'return the answer'],
  [() => new Router().use((_req, _res, next) => next()), 'fromConnect()'],
  [() => new Router().use('/api', new Router()), "mount('/api', router)"],
  [() => Response.json({}, { status: 201 }), 'Response.json(value, 201)'],
])('a signature from elsewhere throws where it is written (%#)', (write, advice) => {
  expect(write).toThrow(advice);
});

test.each([(_, next) => next(), (_, next) => next.handle()])(
  'a wrong call of next is named (%#)',
  async (middleware) => {
    const { status, log } = await answer((router) => router.use(middleware).get('/', ok));
    expect([status, log]).toEqual([500, expect.stringContaining('next.handle(request)')]);
  },
);

test('serve refuses a bare port', async () => {
  await expect(serve(new Router(), 0)).rejects.toThrow('{ port: 3000 }');
});
