import { githubRoutes } from '../test/support/github-routes.ts';
import { hello, LAYERS, namesIn, ORIGINS } from './workloads.js';

/**
 * GitHub's REST table in a form that every peer can register: without the one route that has two parameters in a
 * segment, with word characters in names, and with literals before parameters for routers that go by order.
 */
export const table = githubRoutes
  .filter(({ path }) => !path.includes('}...{'))
  .map(({ method, path }) => ({ method, path: path.replace(/\{.*?\}/g, (name) => name.replaceAll('-', '_')) }))
  .sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));

/** A path for a route, and the parameters that it must give. */
export function visit({ path }, index) {
  const params = Object.fromEntries(namesIn(path).map((name, at) => [name, `${name.slice(0, 5)}${1000 + index + at}`]));
  return { path: path.replace(/\{(\w+)\}/g, (_, name) => params[name]), expected: params };
}

const order = {
  id: 'ord_8f14e45fceea167a',
  customer: { id: 48213, name: 'Ada Example', email: 'ada@example.com', verified: true },
  items: Array.from({ length: 9 }, (_, index) => ({
    sku: `SKU-${10000 + index}`,
    title: `Paperback, volume ${index + 1}`,
    quantity: index + 1,
    price: 12.5 + index,
    gift: index % 2 === 0,
  })),
  note: 'Leave it with the neighbours if nobody is in.',
};

/** The requests of each workload, with the answers that are checked before any timing. */
export const TRAFFIC = {
  hello: [{ method: 'GET', path: '/', expected: hello() }],
  routes: table
    .filter(({ method }) => method === 'GET')
    .map((route, index) => ({ method: 'GET', ...visit(route, index) })),
  api: [
    {
      method: 'POST',
      path: '/echo',
      headers: { origin: ORIGINS[0], 'content-type': 'application/json' },
      body: JSON.stringify(order),
      expected: order,
      expectedHeaders: {
        'access-control-allow-origin': ORIGINS[0],
        vary: 'origin',
        ...Object.fromEntries(LAYERS.map(({ header, value }) => [header, value])),
      },
    },
  ],
};
