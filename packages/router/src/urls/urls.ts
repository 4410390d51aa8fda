import { type QueryInit, type Request, Uri, UserApiException } from '@shallot/http';
import type { RouterOptions } from '../declaring/router-options.ts';
import { declaredIn, hostOf, routeNameOf, setupFactsOf } from '../declaring/scope.ts';
import { fillPath, namesIn } from '../pattern/fill-path.ts';
import { parseHost } from '../pattern/host.ts';
import { checkKeys } from '../setup/checks.ts';
import { SetupError } from '../setup/setup-error.ts';
import type { Entry } from '../table/entry.ts';
import type { Table } from '../table/table.ts';
import { describeTarget, mayDecline } from '../targets/kinds.ts';

/**
 * A route's full name, or its handler as `[Controller, 'method']`. For a URL, the name of a resource or controller,
 * such as `books`, stands for its index route.
 */
export type RouteReference = string | readonly [controller: object | string | symbol, method: string];

/**
 * Values for a route's parameters. `undefined` and `null` leave one out.
 *
 * No URL can be built in these cases:
 *
 * - A parameter is missing or unknown.
 * - A value fails its constraint, is empty, or is `.` or `..`.
 * - The values would be read back differently, as `{ name: 'a', ext: 'tar.gz' }` would be by `{name}.{ext}`.
 * - A more specific route would match the URL.
 * - The route's path is a RegExp, or its host has a `*`.
 */
export type UrlParams = Readonly<Record<string, string | number | bigint | null | undefined>>;

/** What a URL has besides its path. */
export interface UrlOptions {
  /** The query's fields. A list repeats the field for each item. */
  query?: QueryInit;
  /** The fragment, without the `#`. */
  fragment?: string;
  /**
   * Adds the scheme and host, from `baseUrl` or else `from`. Default false.
   *
   * The URL of a route with a `host` always has that host. Its scheme and port come from `baseUrl` or `from`. With
   * neither, it starts with `//`.
   */
  absolute?: boolean;
  /** The current request. It fills in the parameters of group prefixes and hosts, such as a locale or tenant. */
  from?: Request;
}

/** Where a route is for given parameters. */
export interface RouteAddress {
  readonly entry: Entry;
  readonly host: string | undefined;
  readonly path: string;
  /** The parameters as matching gives them. */
  readonly params: Readonly<Record<string, string | undefined>>;
}

const badUrl = (problem: string): SetupError => new SetupError('BAD_URL', problem);

/** Builds URLs that match back to their route and parameters. */
export class Urls {
  readonly #table: Table;
  readonly #options: RouterOptions;
  /** The scopes around a mounted router, if only that router's routes count, under the names that it gave them. */
  readonly #mount: Entry['chain'];

  constructor(table: Table, options: RouterOptions, mount: Entry['chain'] = []) {
    this.#table = table;
    this.#options = options;
    this.#mount = mount;
  }

  find(reference: RouteReference): Entry | undefined {
    if (!Array.isArray(reference)) {
      const entry = this.#table.named.get(routeNameOf(this.#mount, reference as string) as string);
      return entry && this.#counts(entry) ? entry : undefined;
    }
    return this.#table.entries.find((entry) => {
      const target = entry.route?.target;
      return Array.isArray(target) && target[0] === reference[0] && target[1] === reference[1] && this.#counts(entry);
    });
  }

  entryOf(reference: RouteReference): Entry {
    const entry = this.find(reference);
    if (entry !== undefined) return entry;
    if (!Array.isArray(reference)) return this.#indexOf(reference as string) ?? this.#table.get(reference as string);
    throw new SetupError('UNKNOWN_ROUTE', `no route has the target ${describeTarget(reference)}; add one`);
  }

  place(reference: RouteReference, params: UrlParams, from: Request | undefined): RouteAddress {
    const entry = this.entryOf(reference);
    return declaredIn(entry.chain, () => this.#placeOf(entry, urlValuesOf(entry, params, from)));
  }

  build(reference: RouteReference, params: UrlParams, options: UrlOptions): string {
    checkKeys(options, ['query', 'fragment', 'absolute', 'from']);
    const { query = {}, fragment = '', absolute = false, from } = options;
    const { baseUrl, routeParameter } = this.#options;
    const { entry, host, path } = this.place(reference, params, from);

    let uri = new Uri().withPath(path);
    if (absolute || host !== undefined) {
      const base = baseUrl === undefined ? from?.uri.withPath('').withQuery('') : new Uri(baseUrl);
      if (host === undefined && !base?.host) {
        if (from) throw new UserApiException('send a Host header, since absolute URLs are made from it');
        throw new SetupError(
          'BAD_URL',
          'its host is unknown; set baseUrl on the router, or pass { from: request }',
          setupFactsOf(entry.chain),
        );
      }
      const origin = host === undefined ? (base as Uri) : (base ?? new Uri()).withHost(host);
      uri = origin.withPath(origin.path.replace(/\/$/, '') + path);
    }
    if (routeParameter !== undefined)
      uri = uri.withPath(entryPathOf(baseUrl)).withQueryParams({ [routeParameter]: path });
    return uri.withQueryParams(query).withFragment(fragment).toString();
  }

  /** The index of the resource or controller with this name. */
  #indexOf(name: string): Entry | undefined {
    const prefix = routeNameOf(this.#mount, `${name}.`);
    return this.#table.entries.find(
      (entry) => entry.chain.at(-1)?.route?.isIndex && routeNameOf(entry.chain, '') === prefix && this.#counts(entry),
    );
  }

  #counts({ chain }: Entry): boolean {
    return this.#mount.every((scope, index) => scope === chain[index]);
  }

  #placeOf(entry: Entry, given: ReadonlyMap<string, string>): RouteAddress {
    if (entry.chain.at(-1)?.route?.regExp) throw badUrl('no URL can be built from a RegExp; give the route a pattern');
    const values = new Map([...entry.defaults, ...given]);
    const labels = entry.host === undefined ? [] : parseHost(hostOf(entry.chain) as string).labels;
    if (namesIn(labels).includes('*')) throw badUrl('no URL can be built for a host with a "*"; write {name} there');
    const missingIn = (names: readonly string[]): string | undefined => names.find((name) => !values.has(name));
    const variants = entry.pattern.variants.toReversed();
    const needed = [...namesIn(labels), ...namesIn(variants[0]?.segments ?? [])];
    if (missingIn(needed) !== undefined)
      throw badUrl(`the parameter "${missingIn(needed)}" is missing; pass it to url()`);

    const fillLabel = (parts: (typeof labels)[number]): string =>
      parts.map((part) => (typeof part === 'string' ? part : values.get(part.name))).join('');
    const host = entry.host === undefined ? undefined : labels.map(fillLabel).join('.').toLowerCase();
    const ofHost = namesIn(labels);
    const wanted = [...given].map(
      ([name, value]) => [name, ofHost.includes(name) ? value.toLowerCase() : value] as const,
    );

    // The shortest form that says it all comes first.
    for (const variant of variants.filter(({ segments }) => missingIn(namesIn(segments)) === undefined)) {
      const path = fillPath(variant, values);
      // Clients resolve dot segments before they send a path, and read two leading slashes as a host.
      if (/\/\.\.?(?:\/|$)|^\/\//.test(path) || /[^\w.:[\]-]/.test(host ?? '')) continue;
      const params = this.#matchBack(entry, path, host);
      if (params && wanted.every(([name, value]) => params[name] === value)) return { entry, host, path, params };
    }
    throw badUrl(
      `no URL with ${JSON.stringify(Object.fromEntries(given))} leads back to it; ` +
        'check the values against its constraints and optional parts, and against more specific routes',
    );
  }

  #matchBack(entry: Entry, path: string, host: string | undefined): RouteAddress['params'] | undefined {
    for (const method of entry.methods) {
      for (const { value, params } of this.#table.routes.search(method, path, host)) {
        if (value === entry) return params;
        if (this.#counts(value) && !value.isConditional && !(value.route && mayDecline(value.route.target))) break;
      }
    }
    return undefined;
  }
}

function urlValuesOf(entry: Entry, params: UrlParams, from: Request | undefined): Map<string, string> {
  const values = new Map<string, string>();
  if (from !== undefined) {
    const groups = entry.chain.slice(0, -1);
    const ofGroups =
      groups
        .at(-1)
        ?.patternIn(groups)
        .parameters.map(({ name }) => name) ?? [];
    for (const name of [...ofGroups, ...(entry.host?.labels.flatMap(({ names }) => names) ?? [])]) {
      if (Object.hasOwn(from.params, name)) values.set(name, from.params[name] as string);
    }
  }
  for (const [name, value] of Object.entries(params)) {
    if (value === undefined || value === null) continue;
    if (!entry.parameters.includes(name) && !entry.defaults.some(([key]) => key === name)) {
      throw badUrl(
        `it has no parameter "${name}"; choose from [${entry.parameters.join(', ')}], or pass it in { query }`,
      );
    }
    const text = typeof value === 'function' ? '[object Function]' : String(value);
    if (typeof value !== 'string' && /\[object \w+\]/.test(text)) {
      throw badUrl(`the parameter "${name}" would be written as ${text}; give text or a number`);
    }
    values.set(name, text);
  }
  return values;
}

/** The one path that a host which cannot rewrite sends to the app. */
export function entryPathOf(baseUrl: string | undefined): string {
  return baseUrl === undefined ? '/' : new URL(baseUrl).pathname;
}
