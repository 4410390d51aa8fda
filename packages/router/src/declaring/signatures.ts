import { Request } from '@shallot/http';
import type { Rule, Signature } from '@shallot/http/internal';
import { hasMethod } from '../targets/kinds.ts';

// What the methods of routes, groups and routers take. A value that is `any` here is checked where it is used.

type Calls = Readonly<Record<string, Signature>>;

const isObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !(value instanceof Promise);

export const RECORD: Rule = [(value) => isObject(value) && !Array.isArray(value), 'an object'];
/** Its keys are checked where they are read. A middleware in its place would be dropped. */
const OPTIONS: Rule = [(value) => isObject(value) && !hasMethod(value, 'process'), 'an object'];
const TEXT_OR_OBJECT: Rule = [(value) => typeof value === 'string' || isObject(value), 'text or an object'];
const KEY: Rule = [
  (key) => /^(?:string|symbol)$/.test(typeof key) || typeof (key as { name?: unknown } | undefined)?.name === 'string',
  'a name, or a key from attributeKey',
];
const VALUE_RULE: Rule = [(value) => /^(?:string|number|bigint)$/.test(typeof value), 'text or a number'];
const REFERENCE_RULE: Rule = [
  (value) => typeof value === 'string' || (Array.isArray(value) && typeof value[1] === 'string'),
  "a route's name, or [Controller, 'method']",
];
const REQUEST: Rule = [(value) => value instanceof Request, 'the request'];

const HOOK: Signature = { hook: 'any', 'options?': OPTIONS };
export const ROUTE_MAKER: Signature = { path: 'any', method: 'any', processor: 'any' };
const RESOLVE: Signature = { request: 'any', 'method?': 'string' };

export const CONFIGURABLE_CALLS = {
  before: HOOK,
  after: HOOK,
  terminate: HOOK,
  when: { predicate: 'any' },
  onError: { handler: 'any' },
  bind: { parameter: 'any', key: KEY, load: 'any', 'options?': OPTIONS },
  where: { name: TEXT_OR_OBJECT, constraint: 'any' },
  defaults: { values: { values: VALUE_RULE } },
  host: { pattern: 'any' },
  attribute: { key: KEY, value: 'any' },
  limits: { limits: RECORD },
} satisfies Calls;

export const ROUTE_CALLS = { name: { name: 'any' }, createRoute: ROUTE_MAKER, resolve: RESOLVE } satisfies Calls;

export const GROUP_CALLS = {
  group: { prefix: TEXT_OR_OBJECT, define: 'any' },
  with: { providers: 'any' },
  map: { path: 'any', targets: RECORD },
  createRoute: ROUTE_MAKER,
  addRoute: { route: 'any' },
  addRoutes: { list: 'any' },
  redirect: { path: 'any', destination: 'any', status: 'any' },
  resource: { path: 'string', controller: 'any', 'options?': OPTIONS },
  controller: { path: 'string', controller: 'any', 'options?': OPTIONS },
  mount: { prefix: TEXT_OR_OBJECT, handler: 'any' },
  fallback: { target: 'any' },
  clear: {},
} satisfies Calls;

export const ROUTER_CALLS = {
  matcher: {},
  resolve: RESOLVE,
  sendResult: { response: 'any', serverResponse: 'any' },
  setOption: { name: 'string', value: 'any' },
  getResponseObject: {},
  placeholder: { name: 'string', pattern: 'any' },
  alias: { name: 'any', middleware: 'any' },
  on: { event: 'any', listener: 'any' },
  find: { method: 'any', path: 'any', 'host?': [(host) => typeof host === 'string' || host === null, 'a string'] },
  route: { reference: REFERENCE_RULE },
  routes: {},
  printRoutes: {},
  url: {
    reference: 'any',
    params: 'any',
    'options?': { fields: { query: 'any', fragment: 'any', absolute: 'boolean', from: REQUEST } },
  },
  rewrite: { request: 'any', path: 'any' },
  run: { reference: 'any', params: 'any', request: 'any' },
} satisfies Calls;
