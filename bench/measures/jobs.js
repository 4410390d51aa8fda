// Runs one job that needs no socket, in a process of its own. Each message is answered with nanoseconds per unit.
import assert from 'node:assert/strict';
import { table, visit } from '../traffic.js';
import { withColons } from '../workloads.js';

const routers = {
  async shallot(routes) {
    const { Router } = await import('shallot');
    const router = new Router();
    for (const { method, path } of routes) router.match(method, path, () => undefined);
    return (method, path) => router.find(method, path);
  },
  async 'find-my-way'(routes) {
    const router = (await import('find-my-way')).default();
    for (const { method, path } of routes) router.on(method, withColons(path), () => undefined);
    return (method, path) => router.find(method, path);
  },
  async rou3(routes) {
    const { createRouter, addRoute } = await import('rou3');
    const router = createRouter();
    for (const route of routes) addRoute(router, route.method, withColons(route.path), route);
    return (await import('rou3/compiler')).compileRouter(router);
  },
};

/** The table several times over, each under its own first segment. */
const copies = (count) =>
  Array.from({ length: count }, (_, copy) =>
    table.map(({ method, path }) => ({ method, path: `/v${copy}${path === '/' ? '' : path}` })),
  ).flat();

async function lookUp(name, routes) {
  const find = await routers[name](routes);
  const visits = routes.map((route, index) => ({ method: route.method, ...visit(route, index) }));
  for (const { method, path, expected } of visits) assert.deepEqual({ ...find(method, path).params }, expected, path);
  // A fixed stride spreads the requests over the table, so that neighbours in it are not neighbours in time.
  const batch = Array.from({ length: 20 * table.length }, (_, index) => visits[(index * 7919) % visits.length]);
  const methods = batch.map(({ method }) => method);
  const bytes = batch.map(({ path }) => Buffer.from(path));
  const results = new Array(64);
  return {
    units: batch.length,
    // As from a socket: new strings, which have no cached hash and are not interned.
    prepare: () => bytes.map((path) => path.toString('latin1')),
    run(paths) {
      for (let index = 0; index < paths.length; index++) results[index & 63] = find(methods[index], paths[index]);
    },
  };
}

/** A job of requests to a router in memory. */
async function requests(units, define, makeRequest) {
  const shallot = await import('shallot');
  const router = new shallot.Router();
  define(router);
  return {
    units,
    async run() {
      for (let index = 0; index < units; index++) assert.equal((await router.handle(makeRequest(shallot))).status, 200);
    },
  };
}

const jobs = {
  'look-up': (name) => lookUp(name, table),
  'look-up among routes': (scale) => lookUp('shallot', copies(scale)),
  'registering routes'(scale) {
    const routes = copies(scale);
    return { units: 1, run: async () => assert.ok((await routers.shallot(routes))('GET', '/v0')) };
  },
  middleware(scale) {
    const define = (router) => {
      for (let index = 0; index < 10 * scale; index++) {
        const [attribute, header] = [`a${index}`, `x-${index}`];
        router.use(async (request, next) =>
          (await next.handle(request.withAttribute(attribute, 1))).withHeader(header, 'a'),
        );
      }
      router.get('/', () => 'ok');
    };
    return requests(2000, define, ({ Request }) => new Request('GET', '/'));
  },
  'query fields'(scale) {
    const path = `/?${Array.from({ length: 100 * scale }, (_, index) => `field${index}=a%20${index}`).join('&')}`;
    const define = (router) => router.get('/', (request) => request.query.get('field1'));
    return requests(100, define, ({ Request }) => new Request('GET', path));
  },
  'body size'(scale) {
    const body = JSON.stringify(
      Array.from({ length: 300 * scale }, (_, id) => ({ id: 1e5 + id, title: 'a paperback' })),
    );
    const define = (router) => router.post('/', (request) => request.json());
    return requests(100, define, ({ Request }) => new Request('POST', '/', { body }));
  },
};

const [jobName, argument] = process.argv.slice(2);
const ready = jobs[jobName](Number(argument) || argument);
process.on('message', async () => {
  const { units, prepare, run } = await ready;
  const input = prepare?.();
  const start = process.hrtime.bigint();
  await run(input);
  process.send(Number(process.hrtime.bigint() - start) / units);
});
process.on('disconnect', () => process.exit());
