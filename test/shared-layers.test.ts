// Neighbouring middleware may wait for a response with one promise. Here the same random apps run once like that, and
// once with a promise for each middleware, and nobody must be able to tell the two apart.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as turn } from 'node:timers/promises';
import { trace } from '@opentelemetry/api';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { accessLog, currentRequest, requestContext, requestId } from '../packages/extras/src/index.ts';
import { SharedLayer } from '../packages/http/src/answering/shared-layer.ts';
import { rateLimit, secureHeaders } from '../packages/security/src/index.ts';
import { telemetry } from '../packages/telemetry/src/index.ts';
import { startSdk } from '../packages/telemetry/test/sdk.ts';
import {
  around,
  cors,
  errorBoundary,
  mapResponse,
  Pipeline,
  Response,
  Router,
  UserApiException,
} from '../src/index.ts';
import { start } from './support/sockets.ts';

const ORIGIN = 'https://app.example';
const CONSTANT = Response.text('constant', 203);
const storage = new AsyncLocalStorage();
const fail = (message) => {
  throw new Error(message);
};
const later =
  (work) =>
  async (...given) =>
    turn().then(() => work(...given));

const INWARD = {
  none: () => undefined,
  marks: (name) => (request) => request.withAttribute('marks', `${request.getAttribute('marks', '')}${name}`),
  waits: () => later((request) => request),
  answers: () => () => CONSTANT,
  throws: (name) => () => fail(`${name} failed inward`),
  refuses: () => later(() => Promise.reject(new UserApiException('no', 403))),
  forgets: () => () => undefined,
  moves: () => (request) => (request.path === '/group/a' ? request.withUri('/other') : request),
  rewrites: (_, router) => (request) => (request.path === '/group/a' ? router.rewrite(request, '/other') : request),
};

const OUTWARD = {
  marks: (name) => (response) => response.withAddedHeader('X-Marks', name),
  waits: (name) => later((response) => response.withAddedHeader('X-Marks', name)),
  replaces: (name) => () => Response.text(name, 202),
  repeats: () => () => CONSTANT,
  throws: (name) => () => fail(`${name} failed outward`),
  rejects: (name) => later(() => fail(`${name} failed later`)),
  forgets: () => () => undefined,
  misses: () => () => Response.file('no-such-file'),
  calls: (_, router) => (response, request) =>
    request.path === '/other' ? response : router.run('other', {}, request),
};

/** Each maker gets a name, the list of what is seen, and the router. */
const OTHERS = {
  requestId: (name) => requestId({ generate: () => name }),
  accessLog: (name, seen) => accessLog({ logger: { info: ({ duration: _, ...entry }) => seen.push([name, entry]) } }),
  secureHeaders: () => secureHeaders(),
  looseHeaders: () => secureHeaders({ frameOptions: false }),
  cors: () => cors({ origins: [ORIGIN] }),
  otherCors: () => cors({ origins: async () => false }),
  rateLimit: (name) => rateLimit({ limit: 1, windowSeconds: 3600, name }),
  counting: (name) => rateLimit({ limit: 1, windowSeconds: 3600, name, count: ({ status }) => status >= 400 }),
  exempting: (name) => rateLimit({ limit: 1, windowSeconds: 3600, name, exempt: ['/group/a'] }),
  boundary: () => errorBoundary(),
  context: () => requestContext(),
  stores: (name) => (request, next) => storage.run(name, () => next.handle(request)),
  requestOnly: () => around({ request: (request) => request }),
  awaits: (name) => async (request, next) => (await next.handle(request)).withAddedHeader('X-Marks', name),
  catches: () => async (request, next) => Promise.try(() => next.handle(request)).catch(() => CONSTANT),
  retries: () => async (request, next) => {
    await Promise.try(() => next.handle(request)).catch(() => undefined);
    return next.handle(request);
  },
  // It returns the very promise that it watches, which must not show it the work of middleware further out.
  watches: (name, seen) => (request, next) => {
    const answer = next.handle(request);
    Promise.resolve(answer).then(
      (response) => seen.push([name, response?.getHeaderLine('X-Marks')]),
      () => undefined,
    );
    return answer;
  },
};

const HANDLERS = {
  atOnce: (request) => ({ marks: request.getAttribute('marks') }),
  later: later((request) => ({ marks: request.getAttribute('marks') })),
  constant: later(() => CONSTANT),
  throws: () => fail('the handler failed'),
  rejects: later(() => fail('the handler failed later')),
  refuses: later(() => Promise.reject(new UserApiException('gone', 410))),
  missingFile: later(() => Response.file('no-such-file')),
};

const oneOf = (choices) => fc.constantFrom(...Object.keys(choices));
const mostly = (usual, choices) => fc.oneof({ arbitrary: fc.constant(usual), weight: 2 }, oneOf(choices));
const middlewarePlan = fc.record({
  kind: fc.oneof(oneOf(OTHERS), fc.record({ inward: mostly('marks', INWARD), outward: mostly('marks', OUTWARD) })),
  place: fc.constantFrom('outside', 'router', 'router', 'group', 'route'),
  isWaived: fc.nat(7).map((value) => value === 0),
});
const appPlan = fc.record({
  middleware: fc.array(middlewarePlan, { minLength: 2, maxLength: 8, size: 'max' }),
  handler: oneOf(HANDLERS),
  onError: fc.boolean(),
  isMounted: fc.boolean(),
});

/** Gives a middleware a promise of its own, where it has to wait. */
function separated(middleware) {
  if (typeof middleware === 'function') return middleware;
  const anew = (answer) => (answer instanceof Promise ? answer.then() : answer);
  const process = middleware.process.bind(middleware);
  return Object.assign(middleware, { process: (request, next) => anew(process(request, next)) });
}

function middlewareOf({ kind }, name, seen, router) {
  if (typeof kind === 'string') return OTHERS[kind](name, seen);
  const outward = OUTWARD[kind.outward](name, router);
  return around({
    name,
    request: INWARD[kind.inward](name, router),
    response(response, request) {
      const context = [storage.getStore(), currentRequest()?.path, trace.getActiveSpan() !== undefined];
      seen.push([name, response.status, response.error?.message, request.route?.path, context]);
      return outward(response, request);
    },
  });
}

function appOf(plan, arrange, seen) {
  const logger = { error: ({ route, requestId }, message) => seen.push(['logged', message, route, requestId]) };
  const router = new Router({ logger });
  const group = router.group('/group');
  const route = group.get('/a', HANDLERS[plan.handler]);
  router.get('/other', HANDLERS.later).name('other');
  if (plan.onError) group.onError(later((error) => Response.text(`the group says: ${error.message}`, 503)));
  const outside = new Pipeline().pipe(telemetry());
  for (const [index, each] of plan.middleware.entries()) {
    const middleware = arrange(middlewareOf(each, `m${index}`, seen, router));
    if (each.place === 'outside') outside.pipe(middleware);
    else ({ router, group, route })[each.place].use(middleware);
    if (each.isWaived && ['router', 'group'].includes(each.place)) route.without(middleware);
  }
  const outer = new Router({ logger });
  if (plan.isMounted) outer.mount('/', router);
  return { outside: outside.fallback(plan.isMounted ? outer : router), logger };
}

test('shared layers give the answers, logs and spans of separate ones, on failures too', async () => {
  const { finished, spans } = startSdk();
  const joins = vi.spyOn(SharedLayer.prototype, 'join');
  let app: ReturnType<typeof appOf>;
  const logger = { error: (...line) => app.logger.error(...line) };
  const { call } = await start({ handle: (request) => app.outside.handle(request) }, { logger });

  async function observe(plan, arrange) {
    const seen = [];
    app = appOf(plan, arrange, seen);
    for (const path of ['/group/a', '/group/a', '/nowhere']) {
      const count = finished().length;
      const { status, headers, text } = await call('GET', path, { headers: { origin: ORIGIN } });
      await spans(count + 1);
      await turn();
      const { name, attributes, status: spanStatus, events } = finished().at(-1);
      const span = [name, attributes['http.route'], attributes['error.type'], spanStatus, events.length];
      const { date: _, ...lasting } = headers;
      seen.push(JSON.stringify([status, lasting, text, span]).replaceAll(/\b3(?:600|599)\b/g, 'an hour'));
    }
    return seen;
  }

  async function isAlike(plan) {
    expect(await observe(plan, (each) => each)).toEqual(await observe(plan, separated));
  }
  await fc.assert(fc.asyncProperty(appPlan, isAlike), { seed: 7, numRuns: 500 });
  expect(joins.mock.calls.length).toBeGreaterThan(500);
}, 120_000);

test('the built-in middleware of a usual service waits with one promise', async () => {
  const joins = vi.spyOn(SharedLayer.prototype, 'join').mockClear();
  const router = new Router();
  for (const name of ['requestId', 'accessLog', 'secureHeaders', 'cors', 'rateLimit'])
    router.use(OTHERS[name](name, []));
  router.use(mapResponse((response) => response)).get('/', HANDLERS.later);
  expect((await (await start(router)).call('GET', '/')).status).toBe(200);
  // The innermost makes the promise. The five others join it, and so does the router's own boundary.
  expect(joins.mock.contexts).toHaveLength(6);
  expect(new Set(joins.mock.contexts).size).toBe(1);
});
