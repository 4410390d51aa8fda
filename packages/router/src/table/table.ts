import { scopeOf } from '../declaring/configurable.ts';
import { nameTaken, Route } from '../declaring/route.ts';
import { checkMountedOptions } from '../declaring/router-options.ts';
import { declaredIn, type RouterState, routeNameOf, type Scope } from '../declaring/scope.ts';
import { Matcher } from '../matching/matcher.ts';
import { SetupError } from '../setup/setup-error.ts';
import { Shortcut } from '../shortcut/shortcut.ts';
import { checkReachable } from './duplicates.ts';
import { checkEmptyGroup, checkProvidersServe, guardsNothing } from './empty-groups.ts';
import { type Entry, type Exits, entryOf } from './entry.ts';
import { checkParameter } from './paths.ts';
import { warnOfMistakes } from './warnings.ts';
import { shareWrites } from './writes.ts';

/** A router's declarations, compiled. It never changes: a new declaration makes a new table. */
export class Table {
  /** The routes, in the order of registration. */
  readonly entries: Entry[] = [];
  /** The `Route` of each entry. */
  readonly listed: readonly Route[];
  readonly named = new Map<string, Entry>();
  readonly routes: Matcher<Entry>;
  /** A faster search that gives the same first match as `routes`, or nothing where it cannot be sure. */
  readonly shortcut: Shortcut<Entry> | undefined;
  /** For a request without a route: the routers and groups by prefix, and their fallbacks. */
  readonly scopes: Matcher<Entry>;
  readonly fallbacks: Matcher<Entry>;
  /** For a request outside even the router's prefix. */
  readonly root: Entry;
  readonly usesHosts: boolean;
  readonly isCaseSensitive: boolean;

  constructor(root: Scope, exits: Exits) {
    const { options } = root.router as RouterState;
    const { trailingSlash = 'ignore', caseSensitive = true } = options;
    const scopes: Entry[] = [];
    const fallbacks: Entry[] = [];
    const emptyGroups: (readonly Scope[])[] = [];
    const routers: (readonly Scope[])[] = [];
    const visit = (chain: readonly Scope[]): void => {
      const scope = chain.at(-1) as Scope;
      if (scope.route) return void this.entries.push(entryOf(chain, exits, false));
      const own = scope.router?.options;
      if (own) declaredIn(chain, () => checkMountedOptions(own, options));
      if (own) routers.push(chain);
      declaredIn(chain, () => checkProvidersServe(scope));
      if (guardsNothing(scope)) emptyGroups.push(chain);
      const first = this.entries.length;
      for (const child of scope.children) visit([...chain, child]);
      declaredIn(chain, () => checkBindings(scope, this.entries.slice(first)));
      // After the children, so that the innermost comes first among those of one prefix.
      if (hasRulesForMisses(scope)) scopes.push(entryOf(chain, exits, true));
      if (scope.fallback !== undefined) fallbacks.push(entryOf([...chain, fallbackScopeOf(chain)], exits, true));
    };
    visit([root]);
    shareWrites(this.entries);

    this.isCaseSensitive = caseSensitive;
    this.listed = this.entries.map(({ route }) => route as Route);
    this.root = scopes.at(-1) as Entry;
    this.routes = new Matcher(this.entries, { trailingSlash, caseSensitive });
    this.shortcut = caseSensitive ? new Shortcut(this.routes.tree, this.entries) : undefined;
    this.scopes = new Matcher(scopes, { trailingSlash: 'ignore', caseSensitive });
    this.fallbacks = new Matcher(fallbacks, { trailingSlash: 'ignore', caseSensitive });
    this.usesHosts = this.routes.usesHosts || this.scopes.usesHosts || this.fallbacks.usesHosts;
    checkReachable(this.routes.tree, trailingSlash !== 'ignore');
    for (const entry of this.entries) declaredIn(entry.chain, () => this.#name(entry));
    for (const entry of this.entries) declaredIn(entry.chain, () => this.#checkRedirect(entry));
    this.#checkExceptions(root);
    for (const chain of emptyGroups) checkEmptyGroup(chain, this.entries);
    warnOfMistakes(root, this.entries, routers);
  }

  /** The entry of a name. Throws if there is none. */
  get(name: string): Entry {
    const entry = this.named.get(name);
    if (entry !== undefined) return entry;
    const alike = [...this.named.keys()].filter((known) => known.slice(0, 3) === String(name).slice(0, 3)).slice(0, 8);
    const advice = alike.length > 0 ? `choose from ${alike.join(', ')}, or name one` : 'name one';
    throw new SetupError('UNKNOWN_ROUTE', `there is no route named "${name}"; ${advice} with name()`, {
      unknown: 'route',
      word: name,
      choices: [...this.named.keys()],
    });
  }

  #name(entry: Entry): void {
    const name = routeNameOf(entry.chain);
    if (name === undefined) return;
    const holder = this.named.get(name);
    if (holder !== undefined) throw nameTaken(name, holder.chain);
    this.named.set(name, entry);
  }

  #checkRedirect({ chain, parameters }: Entry): void {
    const { redirectsTo, regExp } = chain.at(-1)?.route ?? {};
    if (redirectsTo === undefined) return;
    const { shapes, defaults } = this.get(redirectsTo);
    const needed = shapes.at(-1)?.segments.flatMap(({ names }) => names) ?? [];
    const missing = needed.find((name) => !parameters.includes(name) && !defaults.some(([key]) => key === name));
    if (missing === undefined || regExp) return;
    throw new SetupError(
      'BAD_TARGET',
      `route "${redirectsTo}" needs {${missing}}, which this one lacks; add it to the path`,
      { word: missing },
    );
  }

  /** A misspelt exception would leave a hook on the very route that it should spare. */
  #checkExceptions(scope: Scope): void {
    const names = [...scope.uses, ...scope.afters].flatMap(({ except }) => except ?? []);
    declaredIn(scope.chain, () => names.map((name) => this.get(name)));
    for (const child of scope.children) if (!child.router) this.#checkExceptions(child);
  }
}

/** A group's `bind` skips the routes that lack its parameter, so a misspelt one would leave `allow` guarding nothing. */
function checkBindings({ bindings }: Scope, entries: readonly Entry[]): void {
  if (bindings.length === 0 || entries.length === 0 || entries.some(({ chain }) => chain.at(-1)?.route?.regExp)) return;
  const known = new Set(
    entries.flatMap(({ parameters, defaults }) => [...parameters, ...defaults.map(([name]) => name)]),
  );
  for (const { parameter, isGuard } of bindings) if (isGuard) checkParameter('bind', parameter, [...known]);
}

/**
 * Whether a scope's middleware and error handlers matter for a request that matches no route. A group needs a prefix or
 * host of its own for that, since nothing else would tell that such a request belongs to it.
 */
function hasRulesForMisses({ router, path, host, uses, errorHandlers, excluded }: Scope): boolean {
  const hasPlace = (path !== '' && path !== '/') || host !== undefined;
  return router !== undefined || (hasPlace && uses.length + errorHandlers.length + excluded.length > 0);
}

function fallbackScopeOf(chain: readonly Scope[]): Scope {
  const group = chain.at(-1) as Scope;
  const scope = scopeOf(new Route({ path: '', method: '*', processor: group.fallback ?? '' }));
  scope.parent = group;
  return scope;
}
