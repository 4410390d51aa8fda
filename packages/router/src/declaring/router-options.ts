import { type ErrorBoundaryOptions, Uri } from '@shallot/http';
import { checkOptions, type Rule, settingsOf } from '@shallot/http/internal';
import type { ContainerLike } from '../injection/container.ts';
import type { TrailingSlash } from '../matching/matcher.ts';
import { parseHost } from '../pattern/host.ts';
import { asOption, checkSettings } from '../setup/checks.ts';
import { SetupError } from '../setup/setup-error.ts';
import type { ActionRunner } from '../targets/target.ts';

/**
 * The settings of a router. The outermost router decides `trailingSlash`, `caseSensitive`, `allowedHosts` and
 * `routeParameter`, so a different value on a mounted router throws.
 */
export interface RouterOptions extends ErrorBoundaryOptions {
  /** Goes in front of every route's path. A request for a path outside it gets a 404. */
  prefix?: string;
  /** The start of the absolute URLs that `url` builds, such as `https://example.com`. It may include a path. */
  baseUrl?: string;
  /** How a trailing slash is treated. Default `ignore`. The 308 of `redirect` keeps the query. */
  trailingSlash?: TrailingSlash;
  /**
   * With false, the fixed text of a path matches in upper or lower case. Parameters keep their case. Default true.
   *
   * For a request to `/ADMIN`, the router's middleware sees the route's own `/admin`. A guard in front of the router
   * must ignore letter case itself.
   */
  caseSensitive?: boolean;
  /**
   * Creates the handlers and middleware that are given as a string, a symbol or a registered class.
   *
   * It is asked for a handler on every request, and may give a promise of one. It is asked for a middleware only once.
   * A class that has `static inject` but is not registered throws at start-up.
   */
  container?: ContainerLike;
  /**
   * Replaces how functions, handlers and controller methods are called. Processors and objects with `process` do not
   * use it.
   */
  runner?: ActionRunner;
  /**
   * Hosts such as `example.com` or `*.example.com`. A request for any other gets a 421, before any middleware or event
   * listener runs. Default: any host.
   */
  allowedHosts?: readonly string[];
  /**
   * Takes the path from this query field, as in `/index.php?route=/books`, for servers that send every request to one
   * URL. `url` then builds that form, and takes the part before the `?` from the path of `baseUrl`.
   */
  routeParameter?: string;
}

const isContainer = (value: unknown): boolean =>
  ['get', 'has'].every((name) => typeof Object(value)[name] === 'function');
const isBaseUrl = (value: unknown): boolean =>
  URL.canParse(value as string) && new Uri(String(value)).host !== '' && !/[?#]/.test(String(value));

const RULES: Record<keyof RouterOptions, Rule> = {
  prefix: 'any',
  baseUrl: [isBaseUrl, 'a URL such as https://example.com'],
  trailingSlash: { oneOf: ['ignore', 'strict', 'redirect'] },
  caseSensitive: [(value) => typeof value === 'boolean', 'true or false'],
  container: [isContainer, 'an object with get(key) and has(key), or wrap yours in one'],
  runner: 'function',
  allowedHosts: [Array.isArray, 'a list, or put it in [ ]'],
  routeParameter: 'any',
  debug: [(value) => typeof value === 'boolean', 'true or false'],
  logger: 'any',
};

export function checkRouterOptions(options: RouterOptions, extra: readonly unknown[]): void {
  checkSettings(options, RULES);
  const { routeParameter } = options;
  checkOptions('new Router', { routeParameter }, { routeParameter: 'string' }, { warns: true, extra });
  asOption(() => settingsOf(options));
  for (const host of options.allowedHosts ?? []) parseHost(host);
}

/** One table has one way of matching, so a mounted router's own would be ignored. */
export function checkMountedOptions(inner: RouterOptions, outer: RouterOptions): void {
  const inForce: RouterOptions = { trailingSlash: 'ignore', caseSensitive: true, ...outer };
  for (const name of ['trailingSlash', 'caseSensitive', 'allowedHosts', 'routeParameter'] as const) {
    if (inner[name] === undefined || String(inner[name]) === String(inForce[name])) continue;
    throw new SetupError('BAD_OPTION', `a mounted router cannot have its own ${name}; set it on the outermost router`);
  }
}
