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
  /** Stands for all that tells requests apart before anything is known of the answer. */
  readonly key: string;
  readonly isScoped: boolean;
  /** Whether it has credentials and no scope (RFC 9111 section 3.5). */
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
  /** Tells it from the others in its router, alike in every process. */
  readonly label: string;
  readonly schemes: readonly DeclaredScheme[];
}

const MAX_CACHE_KEY_LENGTH = 256;
const NOWHERE: CachePlace = { id: '', label: '', schemes: [] };
const places = new WeakMap<object, CachePlace>();
let placeCount = 0;

/** One URL may have several routes, as with `when`, and the choice among them is made in front of the cache. */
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

/** Which attributes and properties a request has. Code that found one missing may answer otherwise where it is there. */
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
  // A guard that is deferred runs behind the cache, and a call from inside a router skips that router's middleware.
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
