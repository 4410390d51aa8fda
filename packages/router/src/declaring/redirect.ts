import { type Params, type Request, Response, UserApiException } from '@shallot/http';
import { matchOf } from '@shallot/http/internal';
import { localPath } from '../matching/path.ts';
import { encodeValue } from '../pattern/fill-path.ts';
import { parseHost } from '../pattern/host.ts';
import { checkedPath, joinPaths, parsePattern } from '../pattern/pattern.ts';
import type { Parameter } from '../pattern/tokens.ts';
import { SetupError, withSubject } from '../setup/setup-error.ts';
import { REQUEST_ONLY } from '../targets/call-target.ts';
import type { Action } from '../targets/target.ts';
import { scopeOf } from './configurable.ts';
import type { RouteList } from './group-types.ts';
import { type Route, stateOf } from './route.ts';
import { hostOf, pathOf, type Scope } from './scope.ts';

const PLACEHOLDER = /\{([^{}*]+)\*?\}/g;

/** Adds a route that redirects to a path, a URL or a route's name, with the parameters and query carried over. */
export function addRedirect(
  group: RouteList,
  methods: string | readonly string[],
  path: string | RegExp,
  destination: string,
  status: number,
): Route {
  const { chain } = scopeOf(group);
  const action = withSubject(
    () => ({ subject: `redirect "${joinPaths(pathOf(chain), String(path))}"` }),
    () => redirectAction(destination, status, availableParametersOf(chain, path)),
  );
  const route = group.match(methods, path, action);
  stateOf(route).invocation = REQUEST_ONLY;
  stateOf(route).redirectStatus = status;
  if (isRouteName(destination)) stateOf(route).redirectsTo = destination;
  return route;
}

function availableParametersOf(chain: readonly Scope[], path: string | RegExp): Parameter[] {
  const host = hostOf(chain);
  const groups = path instanceof RegExp ? [...path.source.matchAll(/\(\?<(\w+)>/g)] : [];
  return [
    ...parsePattern(joinPaths(pathOf(chain), path instanceof RegExp ? '' : checkedPath(path))).parameters,
    ...(host === undefined ? [] : parseHost(host).parameters),
    ...groups.map(([, name]) => ({ name: name as string, constraint: undefined, isRest: true })),
  ];
}

function isRouteName(destination: string): boolean {
  return !/^(?:\/|[a-z][a-z0-9+.-]*:\/\/|mailto:)/i.test(destination);
}

function redirectAction(destination: string, status: number, parameters: readonly Parameter[]): Action {
  if (typeof destination !== 'string' || destination === '') {
    throw new SetupError('BAD_TARGET', 'a redirect needs a destination; give a path, a URL or the name of a route');
  }
  if (![301, 302, 303, 307, 308].includes(status)) {
    throw new SetupError('BAD_OPTION', `${status} is not a redirect's status; choose from 301, 302, 303, 307, 308`);
  }
  const locate = isRouteName(destination) ? namedLocation(destination) : filledLocation(destination, parameters);
  return function redirect(request) {
    const { query } = request.uri;
    const [, location, fragment] = /^([^#]*)(.*)$/s.exec(locate(request)) as unknown as [string, string, string];
    return Response.redirect(`${location}${query && (location.includes('?') ? '&' : '?')}${query}${fragment}`, status);
  };
}

function filledLocation(destination: string, parameters: readonly Parameter[]): (request: Request) => string {
  const template = destination.replace(/(?<=\/):(\w+)/g, '{$1}');
  for (const [, name] of template.matchAll(PLACEHOLDER)) {
    if (parameters.some((parameter) => parameter.name === name) || /^\d+$/.test(name as string)) continue;
    throw new SetupError(
      'BAD_TARGET',
      `"${template}" needs {${name}}, which the route lacks; add it to the route's path`,
      { word: name },
    );
  }
  const keepsSlashes = (name: string, at: number): boolean =>
    // A slash in a URL's host would let the request choose another site.
    /^(?:[^/]*\/\/[^/]*)?\/(?!\/)/.test(template.slice(0, at)) &&
    (parameters.find((parameter) => parameter.name === name)?.isRest ?? true);
  return ({ params }) => {
    const location = template.replace(PLACEHOLDER, (_, name, at) =>
      encodeValue(params[name] ?? '', keepsSlashes(name, at)),
    );
    return /^\/(?!\/)/.test(template) ? localPath(location) : location;
  };
}

/** What a redirect needs of the router that has matched it, which may be one that mounts the redirect's own. */
interface UrlSource {
  readonly urls: {
    entryOf(name: string): { readonly parameters: readonly string[] };
    build(name: string, params: Params, options: { from: Request }): string;
  };
}

function namedLocation(name: string): (request: Request) => string {
  return (request) => {
    const { urls } = matchOf(request).routing as unknown as UrlSource;
    const wanted = urls.entryOf(name).parameters;
    const params = Object.fromEntries(wanted.map((parameter) => [parameter, request.params[parameter]]));
    try {
      return urls.build(name, params, { from: request });
    } catch (cause) {
      // The client chose values that the destination does not take.
      throw new UserApiException('not found', 404, cause);
    }
  };
}
