import { type ErrorBoundaryOptions, Uri } from '@shallot/http';
import { errorSettingsOf } from '@shallot/http/internal';
import type { ContainerLike } from '../injection/container.ts';
import type { TrailingSlash } from '../matching/matcher.ts';
import { parseHost } from '../pattern/host.ts';
import { asOption, checkFunction, checkKeys, SetupError } from '../setup-error.ts';
import type { ActionRunner } from '../targets/target.ts';

/** The settings of a router. */
export interface RouterOptions extends ErrorBoundaryOptions {
  /** Stands before every route's path. */
  prefix?: string;
  /** Stands before absolute URLs, such as `https://example.com`. */
  baseUrl?: string;
  /** Default `ignore`. */
  trailingSlash?: TrailingSlash;
  /** With false, literal text matches in any case, and parameters keep theirs. Default true. */
  caseSensitive?: boolean;
  /** Makes the classes and keys that stand for targets and middleware. */
  container?: ContainerLike;
  /** Replaces how functions, handlers and controller methods are called. */
  runner?: ActionRunner;
  /** Hosts such as `example.com` or `*.example.com`. A request for any other gets a 421. */
  allowedHosts?: readonly string[];
  /** Takes the path from this query field, and builds URLs that way, for hosts that send everything to one URL. */
  routeParameter?: string;
}

const NAMES = [
  'prefix',
  'baseUrl',
  'trailingSlash',
  'caseSensitive',
  'container',
  'runner',
  'allowedHosts',
  'routeParameter',
  'debug',
  'logger',
];

export function checkRouterOptions(options: RouterOptions): void {
  checkKeys(options, NAMES);
  asOption(() => errorSettingsOf(options));
  for (const name of ['debug', 'caseSensitive'] as const) {
    // The text "false" from an environment variable would count as true.
    if (options[name] === undefined || typeof options[name] === 'boolean') continue;
    throw new SetupError('BAD_OPTION', `${name} is ${JSON.stringify(options[name])}; give true or false`);
  }
  const { trailingSlash = 'ignore', container, runner, baseUrl, allowedHosts = [] } = options;
  if (!['ignore', 'strict', 'redirect'].includes(trailingSlash)) {
    throw new SetupError('BAD_OPTION', `trailingSlash is "${trailingSlash}"; choose from ignore, strict, redirect`);
  }
  if (container !== undefined && (typeof container.get !== 'function' || typeof container.has !== 'function')) {
    throw new SetupError(
      'BAD_OPTION',
      'a container needs get(key) and has(key); wrap yours in an object with those two',
    );
  }
  if (runner !== undefined) checkFunction(runner, 'the runner');
  if (baseUrl !== undefined && !(URL.canParse(baseUrl) && new Uri(baseUrl).host && !/[?#]/.test(baseUrl))) {
    throw new SetupError('BAD_OPTION', `baseUrl is "${baseUrl}"; give a URL such as https://example.com`);
  }
  if (!Array.isArray(allowedHosts)) throw new SetupError('BAD_OPTION', 'allowedHosts is not a list; put it in [ ]');
  for (const host of allowedHosts) parseHost(host);
}

/** One table has one way of matching, so a mounted router's own would be ignored. */
export function checkMountedOptions(inner: RouterOptions, outer: RouterOptions): void {
  const inForce: RouterOptions = { trailingSlash: 'ignore', caseSensitive: true, ...outer };
  for (const name of ['trailingSlash', 'caseSensitive', 'allowedHosts', 'routeParameter'] as const) {
    if (inner[name] === undefined || String(inner[name]) === String(inForce[name])) continue;
    throw new SetupError('BAD_OPTION', `a mounted router cannot have its own ${name}; set it on the outermost router`);
  }
}
