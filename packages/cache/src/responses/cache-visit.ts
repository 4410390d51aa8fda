import type { Request } from '@shallot/http';
import { type Match, matchOf } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import { digest, scopeText } from '../storage.ts';
import type { CacheSettings } from './options.ts';
import { attributeNameOf } from './reads.ts';

/** One request's pass through the cache. */
export interface CacheVisit {
  readonly request: Request;
  readonly next: Handler;
  /** The cache key as far as the request alone decides it. What the answer turns out to depend on is added later. */
  readonly key: string;
  readonly isScoped: boolean;
  /** True for a request with credentials and no scope, which may only use `public` answers (RFC 9111 section 3.5). */
  readonly needsPublic: boolean;
}

/** The place where a guard says that its credentials travel. */
interface DeclaredScheme {
  readonly in?: string;
  readonly name?: string;
}

/** What the cache knows of a route. */
interface CachePlace {
  /** Tells the route from all others in this process. */
  readonly id: string;
  /** Tells the route from the others in its router. It is the same in every process, so keys on Redis use it. */
  readonly label: string;
  readonly schemes: readonly DeclaredScheme[];
}

const MAX_CACHE_KEY_LENGTH = 256;
const NOWHERE: CachePlace = { id: '', label: '', schemes: [] };
const places = new WeakMap<object, CachePlace>();
let placeCount = 0;

/**
 * The route is part of the key, because one URL may have several routes, as with `when`, and each has its own answers.
 */
function cachePlaceOf({ routing, route }: Match): CachePlace {
  if (routing === undefined) return NOWHERE;
  let place = places.get(routing.entry);
  if (place === undefined) {
    const described = (route?.middleware ?? []) as {
      openApiGuard?: { scheme?: DeclaredScheme } | { scheme?: DeclaredScheme }[];
    }[];
    const schemes = described.flatMap(({ openApiGuard = [] }) => openApiGuard).flatMap(({ scheme }) => scheme ?? []);
    place = { id: String(placeCount++), label: JSON.stringify([route?.path, routing.entry.conditionKey]), schemes };
    places.set(routing.entry, place);
  }
  return place;
}

function hasCredentials(request: Request, { schemes }: CachePlace): boolean {
  if (request.hasHeader('authorization') || request.hasHeader('cookie')) return true;
  for (const { in: where, name = '' } of schemes) {
    if (where === 'query' ? request.query.get(name) !== undefined : where === 'header' && request.hasHeader(name))
      return true;
  }
  return false;
}

/**
 * Describes which attributes and how many own properties a request has, and any query fields that middleware has set.
 * It is part of the key, because the cache cannot see code look for something that is missing.
 */
function outlineOf(request: Request): string {
  const { attributes, fields } = request.getInputs();
  let outline = `${Reflect.ownKeys(request).length}`;
  for (let each = attributes; each !== undefined; each = each.rest) outline += `,${attributeNameOf(each.key)}`;
  return fields === undefined ? outline : outline + JSON.stringify(fields);
}

/** `content` stands for the body of a QUERY. */
export function visitOf(request: Request, next: Handler, settings: CacheSettings, content = ''): CacheVisit {
  const match = matchOf(request);
  const place = cachePlaceOf(match);
  const scope = settings.scope === undefined ? undefined : scopeText('cache', settings.scope(request));
  const { scheme, authority, query } = request.uri;
  const route = settings.redis === undefined ? place.id : place.label;
  // These requests must not share answers with ordinary ones: one with a deferred guard, which may run behind the
  // cache, and one sent by a call such as `router.run`, which skips the router's own middleware.
  const way = `${match.deferred.length} ${match.routing?.calls ?? 0}`;
  const url = `${scheme}://${authority}${match.wholePathOf(request.path)}?${query}`;
  // Only the scope can hold a line break, and it comes last, so two requests cannot spell one key.
  const key = `${url}\n${content}\n${route}\n${way}\n${outlineOf(request)}\n${scope ?? ''}`;
  return {
    request,
    next,
    key: key.length > MAX_CACHE_KEY_LENGTH ? digest(key) : key,
    isScoped: scope !== undefined,
    needsPublic: scope === undefined && hasCredentials(request, place),
  };
}

/** The tag of every answer for a path, whatever its query. */
export function pathTag(request: Request, path = matchOf(request).wholePathOf(request.path)): string {
  return digest(`path ${request.uri.host}${path.replace(/\/$/, '')}`);
}
