const NODE_PEERS = ['fastify', 'h3', 'hono', 'koa', 'express'];
const onNode = (workload, variants = [], peers = NODE_PEERS) => ({ host: 'Node', workload, variants, peers });
const onBun = (workload) => ({ host: 'Bun', workload, variants: ['shallot-fetch'], peers: ['hono', 'elysia'] });

/** The measures of throughput. Each has Shallot, its variants, the peers, and the same work by hand on a bare server. */
export const RACES = {
  hello: onNode('hello', ['shallot-listener']),
  routes: onNode('routes', ['shallot-listener']),
  api: onNode('api', ['shallot-listener', 'shallot-processor']),
  valid: onNode('valid'),
  stack: onNode('stack', [], ['fastify']),
  file: onNode('file'),
  cached: onNode('cached', [], ['h3']),
  'bun-hello': onBun('hello'),
  'bun-routes': onBun('routes'),
  'bun-api': onBun('api'),
};

export const TITLES = {
  shallot: 'Shallot',
  'shallot-listener': 'Shallot through resolve()',
  'shallot-processor': 'Shallot as a Processor',
  'shallot-fetch': 'Shallot through toFetchHandler',
  fastify: 'Fastify',
  h3: 'h3',
  hono: 'Hono',
  koa: 'Koa',
  express: 'Express',
  elysia: 'Elysia',
  bare: 'By hand',
};

/** Who takes part. `--peers` chooses among the peers and variants, and `--quick` keeps only the fastest peers. */
export function contendersOf({ workload, variants, peers }, { quick, peers: chosen }) {
  const fastest = [
    'fastify',
    'elysia',
    peers.includes('elysia') && 'hono',
    ['file', 'cached'].includes(workload) && 'h3',
  ];
  const wanted = chosen ?? (quick ? fastest : peers);
  return [
    'shallot',
    ...variants.filter((name) => !quick || wanted.includes(name)),
    ...peers.filter((name) => wanted.includes(name)),
    'bare',
  ];
}
