// Turns results into the tables of docs/performance.md. A measure that has no result gets no row.
import { RACES, TITLES } from './contenders.js';
import { figureOf, meanOf, printed, ratioOf } from './figures.js';

const table = (header, rows) =>
  rows.length === 0 ? '' : [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

const VARIANTS = {
  'shallot-listener': ', through `resolve()`',
  'shallot-processor': ', as a Processor',
  'shallot-fetch': ', through `toFetchHandler`',
};

/** The measures of throughput that have a result, each with its series and its figures by contender. */
export function racesIn(results) {
  return Object.entries(RACES)
    .filter(([name]) => name in results)
    .map(([name, race]) => {
      const { rate } = results[name].series;
      const figures = Object.fromEntries(Object.entries(rate).map(([each, sets]) => [each, figureOf(sets)]));
      const [best] = race.peers.filter((peer) => peer in figures).sort((a, b) => figures[b] - figures[a]);
      return { ...race, rate, figures, best };
    });
}

function throughputOn(host, results) {
  const races = racesIn(results).filter((race) => race.host === host);
  const others = [...new Set(races.flatMap(({ peers, figures }) => peers.filter((peer) => peer in figures))), 'bare'];
  // On Bun the best peer finds its routes in native code, so the best one that does not is shown too.
  const divisors = host === 'Bun' ? ['hono'] : [];
  const rows = races.flatMap(({ workload, variants, figures, best }) =>
    ['shallot', ...variants.filter((name) => name in figures)].map((own) => [
      workload + (VARIANTS[own] ?? ''),
      ...[own, ...others].map((name) => (name in figures ? printed(figures[name]) : '')),
      ...divisors.map((name) => (name in figures ? ratioOf(figures[own], figures[name]) : '')),
      best ? ratioOf(figures[own], figures[best]) : '',
      ratioOf(figures[own], figures.bare),
    ]),
  );
  const ratios = [...divisors.map((name) => TITLES[name]), 'best peer', 'by hand'].map((title) => `÷ ${title}`);
  return table(['Workload', 'Shallot', ...others.map((name) => TITLES[name]), ...ratios], rows);
}

/** How far the ratio to the best peer in a single set of processes lay from the ratio over all sets. */
function spread(results) {
  const distances = racesIn(results)
    .filter(({ rate, best }) => best && rate.shallot.length > 1)
    .flatMap(({ rate: { shallot, ...rest }, best }) => {
      const overall = meanOf(shallot) / meanOf(rest[best]);
      return shallot.map((rounds, set) => Math.abs(meanOf(rounds) / meanOf(rest[best][set]) / overall - 1));
    });
  if (distances.length === 0) return '';
  const percent = Math.ceil(100 * Math.max(...distances));
  return `In each single set of processes, the ratio to the best peer was within ${percent}% of the one shown.`;
}

// A row names its measure and series, and then Shallot's contender, the other contender, and that one's title.
const FASTIFY = ['shallot', 'fastify', 'Fastify'];
const PROXIES = ['shallot-proxy', 'fastify-proxy', '@fastify/http-proxy'];
const RATES = [
  ...['echo', 'broadcast'].flatMap((name) => [
    [`WebSocket ${name}`, 'websockets', name, 'shallot', 'ws', 'Bare `ws`'],
    [`WebSocket ${name}`, 'websockets', name, 'shallot', 'fastify', '@fastify/websocket'],
  ]),
  ['hello through `proxy`', 'proxy', 'hello', ...PROXIES],
  ['api through `proxy`', 'proxy', 'api', ...PROXIES],
  ['hello with `requestContext`', 'observing', 'rate', 'shallot-context', 'shallot', 'Shallot without it'],
  ['hello with `telemetry`', 'observing', 'rate', 'shallot-telemetry', 'shallot', 'Shallot without it'],
];
const COSTS = [
  ['99th-percentile latency on api, in ms', 'latency', 'p99', ...FASTIFY],
  ['Peak resident memory on api, in MiB', 'latency', 'memory', ...FASTIFY],
  ['From starting Node to the first answer, in ms', 'start-up', 'time', ...FASTIFY],
  ['Looking up a route, in ns', 'look-up', 'time', 'shallot', 'find-my-way', 'find-my-way'],
  ['Looking up a route, in ns', 'look-up', 'time', 'shallot', 'rou3', 'rou3, compiled'],
  ['Typing 500 client calls, in instantiations', 'client', 500, 'shallot', 'hono', "Hono's `hc`"],
  ['Typing 1,000 client calls, in instantiations', 'client', 1000, 'shallot', 'hono', "Hono's `hc`"],
];

function comparisons(all, results) {
  const rows = all
    .filter(([, measure]) => measure in results)
    .map(([title, measure, series, own, other, otherTitle]) => {
      const [figure, otherFigure] = [own, other].map((name) => figureOf(results[measure].series[series][name]));
      return [title, printed(figure), otherTitle, printed(otherFigure), ratioOf(figure, otherFigure)];
    });
  return table(['Measure', 'Shallot', 'Compared with', 'Its figure', 'Ratio'], rows);
}

const NANOSECONDS = { ns: 1, µs: 1e3, ms: 1e6 };
const GROWTH = [
  ['look-up among routes', 'One look-up among 1,000 routes', 'ns'],
  ['registering routes', 'Registering 1,000 routes', 'ms'],
  ['middleware', 'A request through 10 middleware', 'µs'],
  ['query fields', 'A request with 100 query fields', 'µs'],
  ['body size', 'A request with 10 KB of JSON', 'µs'],
  ['type-checking routes', 'Type-checking 100 routes', 'ms'],
];

function growth({ scaling }) {
  const rows = (scaling ? GROWTH : []).map(([job, title, unit]) => {
    const [small, large] = [1, 10].map((scale) => figureOf(scaling.series[job][scale], NANOSECONDS[unit]));
    return [title, `${printed(small)} ${unit}`, `${printed(large)} ${unit}`, ratioOf(large, small)];
  });
  return table(['Work', 'Time', 'At ten times the size', 'Ratio'], rows);
}

/** Names the measures only if they were not all taken alike. */
function conditions(results) {
  const groups = Map.groupBy(Object.keys(results), (name) => results[name].conditions);
  return [...groups].map(([text, names]) => (groups.size > 1 ? `For ${names.join(', ')}: ${text}` : text)).join('\n\n');
}

/** The text of each generated block of the page, by the block's name. */
export const blocksOf = (results) => ({
  node: throughputOn('Node', results),
  bun: throughputOn('Bun', results),
  rates: comparisons(RATES, results),
  costs: comparisons(COSTS, results),
  growth: growth(results),
  spread: spread(results),
  conditions: conditions(results),
});
