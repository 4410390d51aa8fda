import type { Params } from '@shallot/http';
import { normalizeHost } from '../pattern/host.ts';
import { splitPath } from './path.ts';
import { byPrecedence, methodFit } from './precedence.ts';
import type { Shape } from './shape.ts';
import { type Hit, type Matchable, Tree } from './tree.ts';

/**
 * How a trailing slash is treated. `ignore` matches a path with or without it, and `strict` matches only the route's
 * own form. `redirect` answers the other form with a 308.
 */
export type TrailingSlash = 'ignore' | 'strict' | 'redirect';

export interface MatchOptions {
  readonly trailingSlash: TrailingSlash;
  readonly caseSensitive: boolean;
}

export interface PathMatch<T> {
  readonly value: T;
  readonly params: Params;
  /** Which form of the route's path it is. */
  readonly shape: Shape;
  /** Whether the request must first be sent to the path with its trailing slash added or removed. */
  readonly redirects: boolean;
}

/** Finds the routes for a method, path and host, most specific first. It runs nothing. */
export class Matcher<T extends Matchable> {
  readonly tree = new Tree<T>();
  readonly usesHosts: boolean;
  readonly #options: MatchOptions;

  constructor(values: readonly T[], options: MatchOptions) {
    let order = 0;
    for (const value of values) for (const shape of value.shapes) this.tree.add({ value, shape, order: order++ });
    this.usesHosts = values.some(({ host }) => host !== undefined);
    this.#options = options;
  }

  /** Every match for a method, or for all methods. Throws a 400 for a path with a bad escape. */
  search(method: string | undefined, path: string, host?: string): PathMatch<T>[] {
    const split = splitPath(path);
    if (split === undefined) return [];
    const { trailingSlash, caseSensitive } = this.#options;
    const hits = this.tree
      .search(split, !caseSensitive)
      .filter((hit) => method === undefined || methodFit(hit.value, method) !== -1)
      .filter((hit) => hit.isExact || trailingSlash !== 'strict')
      .sort(byPrecedence(method ?? 'GET'));
    const ordered = trailingSlash === 'redirect' ? withoutNeedlessRedirects(hits) : hits;

    const matches: PathMatch<T>[] = [];
    for (const { value, shape, pairs, isExact } of ordered) {
      const ofHost = value.host === undefined ? [] : host !== undefined && value.host.match(normalizeHost(host));
      if (!ofHost) continue;
      const params = Object.fromEntries([...ofHost, ...pairs]);
      for (const [name, text] of value.defaults) if (!Object.hasOwn(params, name)) params[name] = text;
      matches.push({ value, params, shape, redirects: !isExact && trailingSlash === 'redirect' });
    }
    return matches;
  }
}

/** A redirect yields to any route that takes the path as it is, unless that route is only a catch-all. */
function withoutNeedlessRedirects<T>(hits: readonly Hit<T>[]): Hit<T>[] {
  const goesFirst = (hit: Hit<T>): boolean => hit.isExact && hit.shape.tail === undefined;
  return [...hits.filter(goesFirst), ...hits.filter((hit) => !goesFirst(hit))];
}
