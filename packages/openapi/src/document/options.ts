import { inspect } from 'node:util';
import { Router, type Schema } from '@shallot/router';
import type {
  OpenApiInfo,
  OpenApiSecurity,
  OpenApiSecurityScheme,
  OpenApiServer,
  OpenApiTag,
} from '../openapi-types.ts';

/** What a document says beyond the routes. The fields of {@link OpenApiInfo} go into its `info`. */
export interface OpenApiOptions extends OpenApiInfo {
  /** Where the API runs. Default: the router's `baseUrl`, if it has one. */
  servers?: OpenApiServer[];
  /** The order and descriptions of the routes' tags. */
  tags?: OpenApiTag[];
  /** The ways to authenticate, by name. They only document: middleware does the checking. */
  securitySchemes?: Record<string, OpenApiSecurityScheme>;
  /** What each operation asks for unless its route says otherwise, such as `[{ bearer: [] }]`. */
  security?: OpenApiSecurity;
  /** The schema of every error's JSON, for an app whose `onError` writes its own. */
  errorBody?: Schema;
  /** Hears of each route or schema that cannot be described. Throw to be strict. Default: `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const has = (key: string) => (value: unknown) => isObject(value) && isText(value[key]);
const listOf = (holds: Rule[1]) => (value: unknown) => Array.isArray(value) && value.every(holds);
const isSecurity = listOf((item) => isObject(item) && Object.values(item).every(Array.isArray));
const isScheme = ([name, scheme]: [string, unknown]): boolean => /^[\w.-]+$/.test(name) && has('type')(scheme);

const TEXT: Rule = ['text', (value) => typeof value === 'string'];
const RULES: Readonly<Record<string, Rule>> = {
  title: ["the API's name", isText],
  version: ["text such as '1.0.0'", isText],
  summary: TEXT,
  description: TEXT,
  termsOfService: TEXT,
  contact: ['like { name, url, email }', isObject],
  license: ["like { name: 'MIT' }", has('name')],
  servers: ["like [{ url: 'https://api.example' }]", listOf(has('url'))],
  tags: ["like [{ name: 'Books' }]", listOf(has('name'))],
  securitySchemes: [
    "like { bearer: { type: 'http', scheme: 'bearer' } }, with names of letters, digits, dots and dashes",
    (value) => isObject(value) && Object.entries(value).every(isScheme),
  ],
  security: ['like [{ bearer: [] }]', isSecurity],
  errorBody: ['a Standard Schema', (value) => '~standard' in Object(value)],
  onWarning: ['a function', (value) => typeof value === 'function'],
};

export function checkRouter(owner: string, router: Router): void {
  if (!(router instanceof Router)) throw new TypeError(`${owner}: its first argument must be the Router to describe`);
}

export function checkOptions(owner: string, options: OpenApiOptions): void {
  for (const [name, value] of Object.entries({ title: undefined, version: undefined, ...(options as object) })) {
    if (name.startsWith('x-')) continue;
    if (!Object.hasOwn(RULES, name)) {
      throw new TypeError(`${owner}: there is no option "${name}"; choose from ${Object.keys(RULES).join(', ')}`);
    }
    const [expected, holds] = RULES[name] as Rule;
    if (holds(value) || (value === undefined && name !== 'title' && name !== 'version')) continue;
    throw new TypeError(`${owner}: ${name} must be ${expected}, not ${inspect(value)}`);
  }
  checkSecurity(owner, options.security, options);
}

export function checkSecurity(owner: string, security: OpenApiSecurity | undefined, options: OpenApiOptions): void {
  if (security === undefined) return;
  if (!isSecurity(security)) {
    throw new TypeError(`${owner}: security must be like [{ bearer: [] }], not ${inspect(security)}`);
  }
  const unknown = security.flatMap(Object.keys).find((name) => !Object.hasOwn(options.securitySchemes ?? {}, name));
  if (unknown !== undefined) throw new TypeError(`${owner}: security names "${unknown}"; add it to securitySchemes`);
}
