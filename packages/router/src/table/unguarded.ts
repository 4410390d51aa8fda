import { Pipeline } from '@shallot/middleware';
import { Configurable, scopeOf } from '../declaring/configurable.ts';
import { type Scope, subjectOf, type Use } from '../declaring/scope.ts';
import type { Entry } from './entry.ts';
import { lookUp } from './look-up.ts';

// Finds files and routes that a hook or a binding appears to guard but does not, so that the router can warn of them.

/** What a middleware can answer with by itself, where the router that uses it has no route. */
type Exposed = 'files' | 'routes';

const CONTENT: Readonly<Record<Exposed, readonly [what: string, call: string]>> = {
  files: ['files of staticFiles or express.static', 'use(staticFiles(...))'],
  routes: ['routes of a router or an app that use() adds', 'use(app)'],
};

/** A `before` hook runs for the router's own routes only, so it does not run for what a middleware answers. */
export function unguardedByHooks(chain: readonly Scope[], content: Exposed): string[] {
  // What an outer router uses is reported for that router.
  const ownFrom = chain.slice(0, -1).findLastIndex(({ router }) => router !== undefined) + 1;
  const uses = chain.flatMap(({ uses }, depth) => uses.map((use) => ({ use, depth })));
  const hook = uses.findIndex(({ use }) => use.hook === 'before');
  const isExposed = ({ use, depth }: (typeof uses)[number]): boolean =>
    depth >= ownFrom && contentOfUse(use, chain.slice(0, depth + 1)).includes(content);
  if (hook === -1 || !uses.slice(hook).some(isExposed)) return [];
  const [what, call] = CONTENT[content];
  return [
    `${subjectOf(chain)}: a before() hook runs only for routes, so it does not guard the ${what}. ` +
      'To guard them, write the hook as a middleware: use((request, next) => ...). ' +
      `If the ${content} are public, call ${call} ahead of before().`,
  ];
}

function contentOfUse({ hook, value }: Use, chain: readonly Scope[]): Exposed[] {
  if (hook) return [];
  const { middleware, method } = lookUp(value, chain);
  return servedBy(method?.[1] === 'process' ? method[0] : middleware);
}

function servedBy(middleware: unknown): Exposed[] {
  if (middleware instanceof Pipeline) return middleware.getMiddleware().flatMap(servedBy);
  if (middleware instanceof Configurable) {
    const scope = scopeOf(middleware);
    const ofUses = scope.uses.flatMap((use) => contentOfUse(use, [scope]));
    return scope.children.length > 0 || scope.fallback !== undefined ? ['routes', ...ofUses] : ofUses;
  }
  if (typeof middleware !== 'object') return [];
  // `fromConnect` sets `serves`.
  const { name, serves } = middleware as { name?: string; serves?: Exposed };
  return name === 'staticFiles' ? ['files'] : serves ? [serves] : [];
}

/**
 * A group's `bind` skips a route that lacks its parameter. That is right for a list, but not for a route that has the
 * same parameter under another name.
 */
export function unguardedByBindings(entries: readonly Entry[]): string[] {
  const guardsOf = ({ chain }: Entry): Scope['bindings'] =>
    chain.flatMap(({ bindings }) => bindings.filter(({ isGuard }) => isGuard));
  const covered = new Map(entries.flatMap(guardsOf).map((guard) => [guard, [] as Entry[]]));
  for (const entry of entries) for (const guard of guardsOf(entry)) covered.get(guard)?.push(entry);
  return [...covered].flatMap(([{ parameter }, routes]) => {
    const places = routes.flatMap(namedPlacesOf).filter(({ name }) => name === parameter);
    const guarded = new Set(places.map(({ place }) => place));
    return routes.flatMap((entry) => {
      const isChecked = (name: string): boolean => guardsOf(entry).some((each) => each.parameter === name);
      const renamed = namedPlacesOf(entry).find(({ name, place }) => guarded.has(place) && !isChecked(name));
      if (renamed === undefined || entry.parameters.includes(parameter)) return [];
      return (
        `${subjectOf(entry.chain)}: it has {${renamed.name}} where other routes have {${parameter}}, so the allow of ` +
        `bind('${parameter}') does not run for it; rename the parameter, or give it a bind() with allow of its own`
      );
    });
  });
}

/** Each parameter of a route, and the path up to it without names or constraints. */
function namedPlacesOf({ shapes }: Entry): { name: string; place: string }[] {
  return shapes.flatMap(({ segments }) => {
    const outline = segments.map(({ texts }) => texts.join('{}'));
    return segments.flatMap(({ names }, depth) =>
      names.map((name, index) => ({ name, place: JSON.stringify([outline.slice(0, depth), index]) })),
    );
  });
}
