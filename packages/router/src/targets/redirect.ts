import { type Request, Response, UserApiException } from '@shallot/http';
import { scopeOf } from '../declaring/configurable.ts';
import type { Group } from '../declaring/group.ts';
import type { Route } from '../declaring/route.ts';
import { hostOf, pathOf, type RouteState, type Scope } from '../declaring/scope.ts';
import { routingOf } from '../dispatch/routing.ts';
import { localPath } from '../matching/path.ts';
import { parseHost } from '../pattern/host.ts';
import { checkedPath, joinPaths, parsePattern } from '../pattern/pattern.ts';
import type { Parameter } from '../pattern/tokens.ts';
import { about, SetupError } from '../setup-error.ts';
import { encodeValue } from '../urls/fill-path.ts';
import type { Action } from './target.ts';

const REFERENCE = /\{([^{}*]+)\*?\}/g;

/** Adds a route that redirects to a path, a URL or a route's name, with the parameters and query carried over. */
export function addRedirect(
  group: Group,
  methods: string | readonly string[],
  path: string | RegExp,
  destination: string,
  status: number,
): Route {
  const { chain } = scopeOf(group);
  const action = about(
    () => `redirect "${joinPaths(pathOf(chain), String(path))}"`,
    () => redirectAction(destination, status, parametersOf(chain, path)),
  );
  const route = group.match(methods, path, action);
  if (isRouteName(destination)) (scopeOf(route).route as RouteState).redirectsTo = destination;
  return route;
}

function parametersOf(chain: readonly Scope[], path: string | RegExp): Parameter[] {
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
  for (const [, name] of template.matchAll(REFERENCE)) {
    if (parameters.some((parameter) => parameter.name === name) || /^\d+$/.test(name as string)) continue;
    throw new SetupError(
      'BAD_TARGET',
      `"${template}" needs {${name}}, which the route lacks; add it to the route's path`,
    );
  }
  const keepsSlashes = (name: string, at: number): boolean =>
    // A slash in a URL's host would let the request choose another site.
    /^(?:[^/]*\/\/[^/]*)?\/(?!\/)/.test(template.slice(0, at)) &&
    (parameters.find((parameter) => parameter.name === name)?.isRest ?? true);
  return ({ params }) => {
    const location = template.replace(REFERENCE, (_, name, at) =>
      encodeValue(params[name] ?? '', keepsSlashes(name, at)),
    );
    return /^\/(?!\/)/.test(template) ? localPath(location) : location;
  };
}

function namedLocation(name: string): (request: Request) => string {
  return (request) => {
    const urls = routingOf(request)?.dispatcher.urls;
    const wanted = urls?.entryOf(name).parameters ?? [];
    const params = Object.fromEntries(wanted.map((parameter) => [parameter, request.params[parameter]]));
    try {
      return urls?.build(name, params, { from: request }) as string;
    } catch (cause) {
      // The client chose values that the destination does not take.
      throw new UserApiException('not found', 404, cause);
    }
  };
}
