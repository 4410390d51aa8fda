import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { start } from '../../../test/support/sockets.ts';
import { Router } from '../src/index.ts';
import { tableOf } from '../src/internal.ts';
import { bestMatches, KINDS, patternOf } from './reference-matcher.ts';
import { ask, echo, logged, ok, pass } from './support.ts';

const RUNS = { seed: 20_240_229, numRuns: 300 };

const segment = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  isOptional: fc.constantFrom(false, false, false, true),
});
const tables = fc
  .array(
    fc.record({
      method: fc.constantFrom('GET', 'GET', 'POST', '*'),
      segments: fc.array(segment, { maxLength: 3 }),
      hasRest: fc.constantFrom(false, false, false, true),
    }),
    { minLength: 1, maxLength: 12, size: 'max' },
  )
  .map((routes) => routes.map((route, index) => ({ ...route, name: `r${index}` })));
const TEXTS = ['a', 'b', '7', '42', 'v1', 'v.1', 'x.y.z', 'x-y'];
const pathsOf = (texts) => fc.array(fc.constantFrom(...texts), { maxLength: 4 }).map((all) => `/${all.join('/')}`);
const requestsOf = (texts, methods = ['GET', 'POST']) =>
  fc.array(fc.tuple(fc.constantFrom(...methods), pathsOf(texts)), { minLength: 25, maxLength: 25 });

function routerOf(routes, options?) {
  const router = new Router(options);
  // A target that may decline hides no other, so a random table may hold duplicates.
  for (const route of routes) router.match(route.method, patternOf(route), { process: pass }).name(route.name);
  return router;
}

function winnerOf(router, method, path) {
  const found = router.find(method, path);
  return found && { name: found.route.fullName, params: found.params };
}

test('the matcher agrees with a naive one', async () => {
  let found = 0;
  const agrees = (routes, requests) => {
    const router = routerOf(routes);
    for (const [method, path] of requests) {
      const best = bestMatches(routes, method, path);
      expect(best.length > 0 ? best : [undefined]).toContainEqual(winnerOf(router, method, path));
      found += Math.sign(best.length);
    }
  };
  await fc.assert(fc.property(tables, requestsOf(TEXTS), agrees), RUNS);
  expect(found).toBeGreaterThan(1000);
});

test('the order of registration never changes a winner between routes of different specificity', async () => {
  const twoOrders = tables.chain((all) =>
    fc.tuple(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length })),
  );
  const holds = ([routes, shuffled], requests) => {
    const [one, other] = [routerOf(routes), routerOf(shuffled)];
    for (const [method, path] of requests) {
      if (new Set(bestMatches(routes, method, path).map(({ name }) => name)).size > 1) continue;
      expect(winnerOf(other, method, path)).toEqual(winnerOf(one, method, path));
    }
  };
  await fc.assert(fc.property(twoOrders, requestsOf(TEXTS), holds), RUNS);
});

test('the shortcut either gives up or agrees with the full search', async () => {
  let answered = 0;
  const agrees = (routes, requests, trailingSlash) => {
    const { routes: matcher, shortcut, listed } = tableOf(routerOf(routes, { trailingSlash }));
    for (const [method, path] of requests) {
      const winner = shortcut.find(method, path, listed);
      if (winner === undefined) continue;
      const [first] = matcher.search(method, path);
      expect([winner.route.fullName, winner.params, false]).toEqual([
        first.value.route.fullName,
        first.params,
        first.redirects,
      ]);
      answered++;
    }
  };
  const requests = requestsOf([...TEXTS, '', '%61'], ['GET', 'HEAD', 'POST', 'PUT']);
  await fc.assert(fc.property(tables, requests, fc.constantFrom('ignore', 'strict', 'redirect'), agrees), RUNS);
  expect(answered).toBeGreaterThan(500);
});

test('find(url(params)) gives the parameters, also after a client has parsed the URL', async () => {
  const awkward = fc.constantFrom(...'/%?#\\+ &:;@[]{}.\0\né😀', '%2F', '%25');
  const text = fc
    .oneof(fc.string({ unit: 'binary', minLength: 1 }), fc.string({ unit: awkward, minLength: 1 }))
    .filter((value) => value !== '.' && value !== '..');
  const router = new Router();
  router.get('/é/{a}/v{b}/{id:int}.{ext:alpha}[/page/{page}]/files/{rest*}', ok).name('it');
  const values = fc.record(
    { a: text, b: text, id: fc.nat().map(String), ext: fc.constantFrom('json', 'x'), page: text, rest: text },
    { requiredKeys: ['a', 'b', 'id', 'ext', 'rest'] },
  );
  const holds = (params) => {
    const { pathname } = new URL(router.url('it', params), 'https://a.example');
    expect(router.find('GET', pathname).params).toEqual(params);
  };
  await fc.assert(fc.property(values, holds), RUNS);
});

test('in any table, url finds a way to whatever a path has matched', async () => {
  const holds = (routes, requests) => {
    const router = routerOf(routes.slice(0, 1));
    for (const [method, path] of requests) {
      const found = winnerOf(router, method, path);
      if (found) expect(winnerOf(router, method, router.url('r0', found.params))).toEqual(found);
    }
  };
  await fc.assert(fc.property(tables, requestsOf([...TEXTS, '%2F%25']), holds), RUNS);
});

function routerOfEveryKind(options) {
  const { router, logs } = logged(options);
  router.get('/a/{x}.{y}', echo).name('a');
  router.get('/h/{x}', (from) => router.url('a', { x: 1, y: 2 }, { from, absolute: true })).host('{tenant}.example');
  router.get(/\/r\/(.+)/, echo);
  router.redirect('/d/{rest*}', '/{rest}');
  router.redirect('/n/{x}/{y}', 'a');
  router.controller('/c', { getIndex: (_, first, ...more) => [first, more] });
  router.mount('/m', { handle: (request) => request.path });
  return { router, logs };
}

const OPTIONS = [
  {},
  { trailingSlash: 'redirect', caseSensitive: false },
  { routeParameter: 'r', allowedHosts: ['*.example'] },
];
const prefixes = fc.constantFrom('/', '/a/', '/h/', '/r/', '/d/', '/n/x/', '/c/', '/m/', '/?r=', '/?r=/m/');
const anyByte = fc.integer({ min: 0x21, max: 0xff }).map((code) => String.fromCharCode(code));
const escaped = fc.nat(255).map((code) => `%${code.toString(16).padStart(2, '0')}`);
const noise = fc.string({ unit: fc.oneof(anyByte, escaped, fc.constantFrom(...'/.%:?#[]@\\a')), maxLength: 6 });
const hosts = fc.oneof(
  fc.constant('a.example'),
  noise,
  noise.map((text) => `${text}.example`),
);

test.each(OPTIONS)('no path or host gives a 500 in memory, with %j', async (options) => {
  const { router, logs } = routerOfEveryKind(options);
  const holds = async (prefix, rest, host) => {
    const { status } = await ask(router, prefix + rest, { headers: { host: host.replaceAll('\x7f', '') } });
    expect([status < 500, logs]).toEqual([true, []]);
  };
  const rest = fc.oneof(noise, fc.string({ unit: 'binary' }));
  await fc.assert(fc.asyncProperty(prefixes, rest, hosts, holds), { ...RUNS, numRuns: 1500 });
});

test.each(OPTIONS)('no bytes as a path or host give a 500 over a socket, with %j', async (options) => {
  const { router, logs } = routerOfEveryKind(options);
  const { port } = await start(router);
  const holds = async (prefix, rest, host) => {
    const socket = connect(port, '127.0.0.1');
    socket.write(`GET ${prefix}${rest} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`, 'latin1');
    expect([String(await buffer(socket)), logs]).toEqual([expect.stringMatching(/^HTTP\/1.1 [234]/), []]);
  };
  await fc.assert(fc.asyncProperty(prefixes, noise, hosts, holds), RUNS);
});
