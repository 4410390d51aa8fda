import type { Request, Response } from '@shallot/http';
import { checkOptions, isToken, type Rule } from '@shallot/http/internal';

/** Decides whether an origin may read responses. */
export type OriginPredicate = (origin: string, request: Request) => boolean | Promise<boolean>;

/**
 * A CORS policy. An unknown option throws at start-up. So do several names in one string, such as `'GET, POST'`, and a
 * `maxAge` that is not a whole number.
 */
export interface CorsOptions {
  /**
   * The origins whose pages may read responses. Give `*` for all, a predicate, or a list. A list may hold origins,
   * patterns such as `https://*.example.com`, and RegExps.
   *
   * - An origin allows that scheme, host and port. Letter case, a default port and a Unicode host name are normalised.
   *   A custom scheme, as in `capacitor://localhost`, must match exactly.
   * - A pattern allows subdomains at any depth, but neither `example.com` itself nor `evilexample.com`.
   * - `'null'` allows sandboxed frames and local files. Take care, because any site can make its origin `null`.
   * - A RegExp allows every origin that it matches, except `null`. Anchor it with `^` and `$`.
   * - A predicate may be async, and is asked about `null` too. If it throws, the error response has no CORS headers.
   *
   * An entry with a path, a trailing slash or no scheme throws at start-up, and so does `'*'` inside a list.
   */
  origins: '*' | OriginPredicate | readonly (string | RegExp)[];
  /**
   * Lets pages send cookies and HTTP authentication. Browsers then honour no wildcard, so `origins: '*'` and
   * `exposeHeaders: '*'` throw at start-up. Default false.
   */
  credentials?: boolean;
  /** The methods that a preflight may ask for, each as its own item. GET, HEAD and POST always pass. Default: any. */
  methods?: '*' | readonly string[];
  /** The request headers that a preflight may ask for. Default: any. */
  allowHeaders?: '*' | readonly string[];
  /**
   * The response headers that scripts may read, besides the few that browsers always show. They never show
   * `Set-Cookie`, so listing it throws at start-up.
   */
  exposeHeaders?: '*' | readonly string[];
  /** For how many seconds a browser may keep a preflight's answer. Default: unset, which browsers take as 5. */
  maxAge?: number;
  /**
   * Called with the reason when a request or preflight is refused. To stop the request, return a response or throw.
   * Otherwise the request runs and its response gets no CORS headers, as the Fetch standard intends.
   *
   * It is not called for a page's requests to its own origin.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: a callback that only logs returns void
  onRefusal?: (request: Request, reason: string) => Response | void | Promise<Response | void>;
}

const RULES: Record<keyof CorsOptions, Rule> = {
  origins: [
    (value) => value === '*' || typeof value === 'function' || Array.isArray(value),
    `'*', a predicate, or a list such as ['https://app.example']`,
  ],
  credentials: [(value) => typeof value === 'boolean', 'true or false'],
  methods: 'any',
  allowHeaders: 'any',
  exposeHeaders: 'any',
  maxAge: [(value) => Number.isInteger(value) && (value as number) >= 0, 'a whole number of seconds'],
  onRefusal: 'function',
};

/** Throws for a setting that no browser would accept. */
export function checkCorsOptions(options: CorsOptions): void {
  checkOptions('cors', options ?? {}, RULES, { required: ['origins'] });
  const { origins, credentials, exposeHeaders } = options;
  if (credentials && origins === '*') fail(`browsers refuse origins '*' with credentials; list the origins`);
  const exposed = namesOf(exposeHeaders ?? [], 'exposeHeaders');
  if (exposed?.some((name) => /^set-cookie2?$/i.test(name))) {
    fail(
      'browsers never show Set-Cookie to a script; take it out of exposeHeaders, and set credentials to use cookies',
    );
  }
  if (credentials && exposed === undefined) {
    fail(`browsers ignore exposeHeaders '*' with credentials; list the headers`);
  }
}

/** A checked list of method or header names, or undefined for any. */
export function namesOf(names: '*' | readonly string[], option: string): string[] | undefined {
  if (names === '*') return undefined;
  if (!Array.isArray(names)) fail(`${option} must be '*' or a list of names`);
  for (const name of names) if (!isToken(name)) fail(`${JSON.stringify(name)} in ${option} is not one valid name`);
  return names.includes('*') ? undefined : [...names];
}

function fail(problem: string): never {
  throw new TypeError(`cors: ${problem}`);
}
