import { preflightMethodOf } from '@shallot/cors/internal';
import { Http, type Params, type Request, Response, UserApiException } from '@shallot/http';
import { escapeRawBytes, isThenable, targetOfRequest, toError, withParams } from '@shallot/http/internal';
import { subjectOf } from '../declaring/scope.ts';
import type { Match, Matcher } from '../matching/matcher.ts';
import { localPath } from '../matching/path.ts';
import { ANY_METHOD, USUAL_METHODS } from '../matching/tree.ts';
import { SetupError } from '../setup-error.ts';
import type { Entry } from '../table/entry.ts';
import type { Table } from '../table/table.ts';

/** What a request is for. Deciding it runs nothing but `when` predicates. */
export interface Resolution {
  /** The route's entry, or else that of the innermost group around the path. */
  readonly entry: Entry;
  readonly params: Params;
  /** The route that the request is about without being for it. It lends its CORS policy and error handlers. */
  readonly about?: Entry;
  /** An automatic answer: 204, 308, 400 or 405. Without this or a route, no route has the path. */
  readonly answer?: Response | Error;
}

/** The first match whose predicates hold. */
export function firstMatch(
  matcher: Matcher<Entry>,
  request: Request,
  host: string | undefined,
  skipped: readonly Entry[] = [],
): Match<Entry> | undefined {
  return matcher
    .search(request.method, request.path, host)
    .find((match) => !skipped.includes(match.value) && holds(match, request));
}

function holds({ value: { conditions, chain }, params }: Match<Entry>, request: Request): boolean {
  return conditions.every((predicate) => {
    const verdict: unknown = predicate(withParams(request, params));
    if (!isThenable(verdict)) return verdict;
    verdict.then(undefined, () => undefined);
    throw new SetupError(
      'BAD_OPTION',
      'when() got a promise; make the predicate synchronous, or decline in a middleware object',
      subjectOf(chain),
    );
  });
}

export function resolve(
  table: Table,
  request: Request,
  host: string | undefined,
  declined: readonly Entry[],
): Resolution {
  try {
    return resolvePath(table, request, host, declined);
  } catch (error) {
    // A bad escape or a failing predicate is answered inside the router's middleware, like a 404.
    return { entry: table.root, params: {}, answer: toError(error) };
  }
}

function resolvePath(table: Table, request: Request, host: string | undefined, declined: readonly Entry[]): Resolution {
  const { method, path } = request;
  const miss = (answer?: Response | Error, about?: Entry): Resolution => {
    const scope = firstMatch(table.scopes, request, host);
    return { entry: scope?.value ?? table.root, params: scope?.params ?? {}, about, answer };
  };

  // A preflight carries none of the real request's headers, so predicates cannot judge it.
  const askedMethod = preflightMethodOf(request);
  const asked = askedMethod === undefined ? undefined : table.routes.search(askedMethod, path, host)[0]?.value;
  if (asked?.policy) return miss(undefined, asked);

  const match = firstMatch(table.routes, request, host, declined);
  if (match?.redirects) return miss(slashRedirect(request), match.value);
  if (match) return { entry: match.value, params: match.params };
  if (method === 'OPTIONS' && path === '*') return miss(allowed(table.entries));

  const others = table.routes.search(undefined, path, host).map(({ value }) => value);
  const methods = methodsOf(others);
  // A route for this very method that declined, or whose predicate failed, does not make the method wrong.
  const isTurnedDown =
    others.some((entry) => entry.methods.includes(ANY_METHOD)) || (method !== 'OPTIONS' && methods.includes(method));
  if (others.length === 0 || isTurnedDown) return miss();
  if (method === 'OPTIONS') return miss(allowed(others), asked ?? others[0]);
  const headers = { Allow: methods.join(', ') };
  return miss(new UserApiException('method not allowed', Http.CODE_METHOD_NOT_ALLOWED, { headers }), others[0]);
}

function methodsOf(entries: readonly Entry[]): string[] {
  const methods = new Set(
    entries.flatMap((entry) => (entry.methods.includes(ANY_METHOD) ? USUAL_METHODS : entry.methods)),
  );
  if (methods.has('GET')) methods.add('HEAD');
  methods.add('OPTIONS');
  return [...new Set([...USUAL_METHODS.filter((name) => methods.has(name)), ...[...methods].sort()])];
}

function allowed(entries: readonly Entry[]): Response {
  return new Response(Http.CODE_NO_CONTENT, { headers: { Allow: methodsOf(entries).join(', ') } });
}

function slashRedirect(request: Request): Response {
  const { path, search } = targetOfRequest(request);
  const other = localPath(path.endsWith('/') ? path.slice(0, -1) : `${path}/`);
  return Response.redirect(escapeRawBytes(search ? `${other}?${search}` : other), Http.CODE_PERMANENT_REDIRECT);
}
