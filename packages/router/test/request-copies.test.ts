import { setTimeout as sleep, setImmediate as turn } from 'node:timers/promises';
import { cors } from '@shallot/cors';
import { errorBoundary, mapResponse, Request, Response, UserApiException } from '@shallot/http';
import { Pipeline } from '@shallot/middleware';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { Router } from '../src/index.ts';
import { answerOf, ask, doing, logged, noting, ok, pass, throwing } from './support.ts';

const statusOf = async (answer) => (await answer).status;
const waiting = async (request, next) => next.handle(await turn(request));

async function guard(request, next) {
  await turn();
  return request.route?.attributes.role === 'admin' ? new Response(403) : next.handle(request);
}

describe('each call sees its own match', () => {
  test.each([
    ['run', (router, name, request) => router.run(name, {}, request)],
    ['rewrite', (router, name, request) => router.rewrite(request, `/${name}`)],
    ['handle', (router, name, request) => router.handle(request.withUri(`/${name}`))],
  ])('when calls of %s overlap', async (_, call) => {
    const router = new Router();
    router.get('/secret', ok).name('secret').attribute('role', 'admin').use(guard);
    router.get('/open', ok).name('open').use(guard);
    router.get('/', (request) => Promise.all(['secret', 'open'].map((name) => statusOf(call(router, name, request)))));
    expect(await answerOf(router, '/')).toBe('[403,200]');
  });

  test("when a router's middleware passes on two copies at once", async () => {
    const both = async (request, next) =>
      Response.json(await Promise.all([request, request.withUri('/open')].map((copy) => statusOf(next.handle(copy)))));
    const router = new Router().use(both, pass, guard);
    router.get('/secret', ok).attribute('role', 'admin');
    router.get('/open', ok);
    expect(await answerOf(router, '/secret')).toBe('[403,200]');
  });

  test('with its own limits, whichever copy reads the body first', async () => {
    const router = new Router();
    const size = async (request) => [(await request.text()).length, Object.keys(request.query.toObject()).length];
    router.post('/small', size).limits({ body: 3 }).use(waiting);
    router.post('/few', size).limits({ fields: 1 }).use(waiting);
    router.post('/large', size);
    const statuses = (request) => ['/small', '/few', '/large'].map((path) => router.rewrite(request, path));
    router.post('/', (request) =>
      Promise.all(statuses(request).map((answer) => statusOf(answer).catch((error) => error.status))),
    );
    expect(await answerOf(router, 'POST /?a&b', { body: 'four' })).toBe('[413,400,200]');
  });

  test('with its own error handlers', async () => {
    const router = new Router().onError(() => 'outer');
    const failing = async (request, next) => next.handle(await sleep(5, request));
    router
      .group({ onError: () => 'of a' })
      .get('/a', throwing(new Error('a')))
      .use(failing);
    router.group({ onError: () => 'of b' }).get('/b', ok);
    router.get('/both', (request) => Promise.all([router.rewrite(request, '/a'), router.rewrite(request, '/b')]));
    router.get('/own', async (request) => {
      await router.rewrite(request, '/b');
      throw new UserApiException('own');
    });
    const quiet = new Pipeline(router).pipe(errorBoundary({ logger: { error() {} } }));
    expect([(await ask(quiet, '/both')).text, (await ask(quiet, '/own')).text]).toEqual(['of a', 'outer']);
  });

  test("with its own error boundary's settings", async () => {
    const failing = { handle: async () => Promise.reject(await turn(new Error('secret'))) };
    const request = new Request('GET', '/');
    const logger = { error() {} };
    const answers = [false, true].map((debug) => errorBoundary({ debug, logger }).process(request, failing));
    const texts = await Promise.all(answers.map(async (answer) => (await answer).text()));
    expect(texts.map((text) => text.includes('secret'))).toEqual([false, true]);
  });

  test('with its own CORS decision', async () => {
    const router = new Router().use(cors({ origins: ['https://app.example'] }));
    router.get(
      '/anyone',
      doing((processor) => processor.getResponseObject().corsSetOrigin('*')),
    );
    router.get('/after', async (request) => (await router.rewrite(request, '/anyone')) && 'private');
    router.get('/instead', (request) => router.rewrite(request, '/anyone'));
    const allowed = async (path) =>
      (await ask(router, path, { headers: { origin: 'https://other.example' } })).headers[
        'access-control-allow-origin'
      ];
    expect([await allowed('/after'), await allowed('/instead')]).toEqual([undefined, '*']);
  });
});

test('only nested rewrites count toward the limit', async () => {
  const router = new Router();
  router.get('/items/{id}', ({ params }) => params.id).name('item');
  router.get('/', async (request) => {
    let all = '';
    for (let id = 0; id < 11; id++) all += await (await router.run('item', { id }, request)).text();
    return all;
  });
  expect(await answerOf(router, '/')).toBe('012345678910');
});

describe('request.route', () => {
  test.each([
    ['run', (router, request) => router.run('other', {}, request)],
    ['rewrite', (router, request) => router.rewrite(request, '/other')],
    ['handle', (router, request) => router.handle(request.withUri('/other'))],
  ])("stays a handler's and a guard's own after a %s", async (_, call) => {
    const seen = [];
    const look = async (request) =>
      request.path === '/own/1' && (await call(router, request)) && seen.push([request.route.path, request.params]);
    const router = new Router().use(async (request, next) => {
      await look(request);
      return next.handle(request);
    });
    router.get('/other', ok).name('other');
    router.get('/own/{id}', look);
    await ask(router, '/own/1');
    expect(seen).toEqual(Array(2).fill(['/own/{id}', { id: '1' }]));
  });

  test('tells outer middleware where its call of next led', async () => {
    const seen = [];
    const look = async (request, next) => {
      const before = request.route?.path;
      const response = await next.handle(request);
      seen.push([before, request.route?.path]);
      return response;
    };
    const router = new Router().use(look, (request, next) => next.handle(request.withUri('/new')));
    router.get('/old', ok);
    router.get('/new', ok);
    await ask(new Pipeline(router).pipe(look), '/old');
    expect(seen).toEqual([
      ['/old', '/new'],
      [undefined, '/new'],
    ]);
  });

  test('tells the middleware of a mounted pipeline about its own router', async () => {
    const inner = new Router();
    inner.get('/{id}', ok);
    const mounted = new Pipeline(inner).pipe(mapResponse((_, request) => Response.text(request.route.path)));
    expect(await answerOf(new Router().mount('/books', mounted), '/books/7')).toBe('/{id}');
  });
});

test("a router's guard judges a rewrite from further out, though another try has been through it", async () => {
  const notes = [];
  const router = new Router();
  router.use(async (request, next) => (await next.handle(request)) && router.rewrite(request, '/secret'), guard);
  router.get('/open', ok).use(noting(notes, 'open'));
  router.get('/secret', ok).attribute('role', 'admin');
  expect([await answerOf(router, '/open'), notes]).toEqual([403, ['open']]);
});

test('an error handler that rewrites skips the middleware that threw, and runs the rest', async () => {
  const notes = [];
  const router = new Router().use(
    noting(notes, 'first'),
    throwing(new UserApiException('who?', 401)),
    noting(notes, 'last'),
  );
  router.onError((_, request) => router.rewrite(request, '/login'));
  router.get('/{page}', ({ params }) => params.page);
  expect([await answerOf(router, '/account'), notes]).toEqual(['login', ['first', 'last']]);
});

test('the parts of request.valid cannot be replaced', async () => {
  const router = new Router();
  router.post('/', { body: z.object({ n: z.number() }) }, (request) => {
    const copy = request.withHeader('x', '1');
    return [Reflect.set(request.valid, 'body', { n: 2 }), request.valid.body, copy.valid.body];
  });
  expect(await answerOf(router, 'POST /', { body: '{"n":1}' })).toBe('[false,{"n":1},{"n":1}]');
});

describe('any mix of calls on copies of one request', () => {
  const NAMES = ['plain', 'guarded', 'small', 'failing', 'declining', 'retried', 'shared', 'nesting'];
  const call = fc.record({
    how: fc.constantFrom('handle', 'run', 'rewrite', 'next'),
    name: fc.constantFrom(...NAMES),
    pauses: fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }),
  });

  /** Makes the calls from a router's first middleware or from a handler, and gives all that each of them saw. */
  async function outcomesOf(calls, from, isOverlapping) {
    const { router } = logged();
    const pausing = (index) => async (request, next) => {
      for (let left = request.getAttribute('pauses')?.[index] ?? 0; left > 0; left--) await turn();
      const seen = `${index}:${request.route?.path}:${request.route?.attributes.role}`;
      return (await next.handle(request)).withAddedHeader('X-Seen', seen);
    };
    const show = async (request) => [request.route.path, request.params, await request.text()];
    const makeCalls = async (request, next) => {
      const outcomeOf = async ({ how, name, pauses }) => {
        const copy = request.withAttribute('pauses', pauses);
        const path = `/${name}/1`;
        const handle = () => {
          if (how === 'run') return router.run(name, { id: 1 }, copy);
          if (how === 'rewrite') return router.rewrite(copy, path);
          return (how === 'next' && next ? next : router).handle(copy.withUri(path));
        };
        const response = await errorBoundary().process(copy, { handle });
        return [response.status, await response.text(), response.getHeaders()];
      };
      if (isOverlapping) return Response.json(await Promise.all(calls.map(outcomeOf)));
      const outcomes = [];
      for (const each of calls) outcomes.push(await outcomeOf(each));
      return Response.json(outcomes);
    };
    router.use((request, next) => (request.path === '/middleware' ? makeCalls(request, next) : next.handle(request)));
    router.use(pausing(0), pausing(1));
    router.post('/handler', (request) => makeCalls(request));
    const add = (name, target = show) =>
      router
        .group({ onError: (error) => `${name}: ${error.message}` })
        .post(`/${name}/{id}`, target)
        .name(name)
        .use(pausing(2));
    add('plain');
    add('guarded').attribute('role', 'admin').use(guard);
    add('small').limits({ body: 2 });
    add('failing', (request) => Promise.reject(new Error(request.route.path)));
    add('declining', { process: pass });
    router.post('/declining/{rest*}', show).use(pausing(3));
    add('retried').use(async (request, next) => (await next.handle(request)) && next.handle(request), pausing(3));
    add('shared').use(cors({ origins: ['https://app.example'] }));
    add('nesting', async (request) => [await statusOf(router.run('guarded', { id: 2 }, request)), await show(request)]);
    return (await ask(router, `POST /${from}`, { body: 'body', headers: { origin: 'https://app.example' } })).json();
  }

  test('gives the same answers overlapping as one at a time', async () => {
    const agrees = async (calls, from) => {
      const alone = await Promise.all(calls.map(async (each) => (await outcomesOf([each], from, false))[0]));
      expect(await outcomesOf(calls, from, false)).toEqual(alone);
      expect(await outcomesOf(calls, from, true)).toEqual(alone);
    };
    const calls = fc.array(call, { minLength: 2, maxLength: 6 });
    await fc.assert(fc.asyncProperty(calls, fc.constantFrom('middleware', 'handler'), agrees), {
      seed: 10,
      numRuns: 120,
    });
  });
});
