import { preflightMethodOf } from '@shallot/cors/internal';
import { Http, type Params, type Request, Response, UserApiException } from '@shallot/http';
import { isThenable, matchOf, withMatch } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import { setupFactsOf } from '../declaring/scope.ts';
import type { Matcher, PathMatch } from '../matching/matcher.ts';
import { localPath, readablePath } from '../matching/path.ts';
import { ANY_METHOD, USUAL_METHODS } from '../matching/tree.ts';
import { SetupError } from '../setup/setup-error.ts';
import type { Entry } from '../table/entry.ts';
import type { Table } from '../table/table.ts';
import { MOUNTED_PATH } from '../targets/mounted.ts';
import { spellingOf } from './route-spelling.ts';
import { throwing } from './routing.ts';

interface AutomaticAnswer extends Handler {
  /** Whether it only says that the path's routes have other methods, as a 405 and the answer to OPTIONS do. */
  readonly listsMethods?: boolean;
}

/** What the router will do with a request. Deciding that runs none of the app's code except `when` predicates. */
export interface Outcome {
  /** The route's entry, or else that of the innermost group around the path. */
  readonly entry: Entry;
  readonly params: Params;
  /** The route whose CORS policy and error handlers apply, though it does not answer: that of a 405 or a preflight. */
  readonly related?: Entry;
  /** The path as the route spells it, where the request used another case. */
  readonly path?: string;
  /** An automatic answer: 204, 308, 400 or 405. Without this or a route, no route has the path. */
  readonly answer?: AutomaticAnswer;
}

/** The first match whose predicates hold. */
export function firstMatch(
  matcher: Matcher<Entry>,
  request: Request,
  host: string | undefined,
  skipped: readonly Entry[] = [],
): PathMatch<Entry> | undefined {
  return matcher
    .search(request.method, request.path, host)
    .find((match) => !skipped.includes(match.value) && holds(match, request));
}

function holds({ value: { conditions, chain }, params }: PathMatch<Entry>, request: Request): boolean {
  return conditions.every((predicate) => {
    const verdict: unknown = predicate(withMatch(request, { route: undefined, params, given: undefined }, true));
    if (!isThenable(verdict)) return verdict;
    verdict.then(undefined, () => undefined);
    throw new SetupError(
      'BAD_OPTION',
      'when() got a promise; make the predicate synchronous, or decline in a middleware object',
      setupFactsOf(chain),
    );
  });
}

export function decide(table: Table, request: Request, host: string | undefined, declined: readonly Entry[]): Outcome {
  try {
    return decideByPath(table, request, host, declined);
  } catch (error) {
    // A bad escape or a failing predicate is answered inside the router's middleware, like a 404.
    return { ...scopeAround(table, request, host), answer: throwing(error) };
  }
}

/** The innermost group around a request that could not be matched, as far as that can be told. */
function scopeAround(table: Table, request: Request, host: string | undefined): Outcome {
  try {
    const path = readablePath(request.path);
    const scope = table.scopes.search(request.method, path, host).find((match) => holds(match, request));
    if (scope) return { entry: scope.value, params: scope.params };
  } catch {
    // The group's own predicate is what failed.
  }
  return { entry: table.root, params: {} };
}

function decideByPath(table: Table, request: Request, host: string | undefined, declined: readonly Entry[]): Outcome {
  const { method, path } = request;
  const miss = (answer?: AutomaticAnswer, related?: Entry, spelling?: string): Outcome => {
    const scope = firstMatch(table.scopes, request, host);
    return { entry: scope?.value ?? table.root, params: scope?.params ?? {}, related, answer, path: spelling };
  };

  // A preflight carries none of the real request's headers, so predicates cannot judge it.
  const askedMethod = preflightMethodOf(request);
  const asked = askedMethod === undefined ? undefined : table.routes.search(askedMethod, path, host)[0]?.value;
  if (asked?.policy) return miss(undefined, asked);

  const match = firstMatch(table.routes, request, host, declined);
  if (match?.redirects && !isMount(match.value)) return miss(redirect(request, path, withOtherEnding), match.value);
  if (match) {
    const spelling = spellingOf(match, path);
    if (spelling !== undefined && table.isCaseSensitive) return miss(redirect(request, spelling), match.value);
    return { entry: match.value, params: match.params, path: spelling };
  }
  if (method === 'OPTIONS' && path === '*') return miss(allowed(table.entries));

  const others = table.routes.search(undefined, path, host).map(({ value }) => value);
  const methods = methodsOf(others);
  // A route for this very method that declined, or whose predicate failed, does not make the method wrong.
  const isTurnedDown =
    others.some((entry) => entry.methods.includes(ANY_METHOD)) || (method !== 'OPTIONS' && methods.includes(method));
  if (others.length === 0 || isTurnedDown) {
    const [fallback] = table.fallbacks.search(method, path, host);
    const spelling = fallback && spellingOf(fallback, path);
    if (spelling !== undefined && table.isCaseSensitive) return miss(redirect(request, spelling));
    return miss(undefined, undefined, spelling);
  }
  if (method === 'OPTIONS') return miss({ ...allowed(others), listsMethods: true }, asked ?? others[0]);
  const headers = { Allow: methods.join(', ') };
  const refusal = throwing(new UserApiException('method not allowed', Http.CODE_METHOD_NOT_ALLOWED, { headers }));
  return miss({ ...refusal, listsMethods: true }, others[0]);
}

function methodsOf(entries: readonly Entry[]): string[] {
  const methods = new Set(
    entries.flatMap((entry) => (entry.methods.includes(ANY_METHOD) ? USUAL_METHODS : entry.methods)),
  );
  if (methods.has('GET')) methods.add('HEAD');
  methods.add('OPTIONS');
  return [...new Set([...USUAL_METHODS.filter((name) => methods.has(name)), ...[...methods].sort()])];
}

function allowed(entries: readonly Entry[]): Handler {
  return { handle: () => new Response(Http.CODE_NO_CONTENT, { headers: { Allow: methodsOf(entries).join(', ') } }) };
}

function withOtherEnding(path: string): string {
  return path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
}

function redirect({ uri: { query } }: Request, path: string, adjust = (whole: string): string => whole): Handler {
  return {
    handle(routed): Response {
      // The client must write the path with the prefix of any mount that the router is behind.
      const whole = localPath(adjust(matchOf(routed).wholePathOf(path)));
      return Response.redirect(`${whole}${query && '?'}${query}`, Http.CODE_PERMANENT_REDIRECT);
    },
  };
}

/** A mounted handler decides on trailing slashes itself. A file server adds one, which the router must not take away. */
function isMount({ chain }: Entry): boolean {
  return chain.at(-1)?.path === MOUNTED_PATH;
}
