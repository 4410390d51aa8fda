import type { Response } from '@shallot/http';
import { exchangeOf, matchOf, oneLine } from '@shallot/http/internal';
import { bufferedSizeOf, snapshotOf } from '../snapshot.ts';
import { waivedFor } from '../waivers.ts';
import type { CacheVisit } from './cache-visit.ts';
import { directivesOf, lifeOf } from './freshness.ts';
import type { CacheSettings } from './options.ts';
import type { Reads } from './reads.ts';
import type { CacheEntry } from './store.ts';

// Decides whether an answer may be given to anyone else.

/** What the cache noted before it passed a request on. */
export interface Outset {
  readonly reads: Reads;
  readonly askedAt: number;
  readonly requestId: string | undefined;
}

/** Why an answer is not stored, as `Cache-Status` says it. */
export type ReasonNotStored =
  'stream' | 'size' | 'error' | 'cookie' | 'one-time' | 'uncacheable' | 'credentials' | 'personal';

/** A shorter id turns up in an answer by chance. */
const MIN_ID_LENGTH = 8;

export function admit(
  visit: CacheVisit,
  response: Response,
  outset: Outset,
  settings: CacheSettings,
): CacheEntry | ReasonNotStored {
  const { request } = visit;
  const { reads } = outset;
  const size = bufferedSizeOf(response);
  if (size === undefined) return 'stream';
  if (size > settings.maxEntryBytes) return 'size';
  if (response.error !== undefined || response.status >= 500) return 'error';
  if (response.hasHeader('set-cookie')) return 'cookie';
  if (reads.hasCsrfToken || hasNonce(response)) return 'one-time';

  const life = lifeOf(response, settings, outset.askedAt);
  const waived = waivedBehind(visit, response);
  const isForbidden =
    directivesOf(request.getHeaderLine('cache-control')).has('no-store') || varyOf(response).includes('*');
  if (life === undefined || waived === undefined || isForbidden) return 'uncacheable';
  if (reads.personal !== undefined && !visit.isScoped) return warnOfPersonal(visit, reads.personal, settings);
  if (visit.needsPublic && !life.isPublic) return 'credentials';

  // A session in front marks an answer as private only when the handler uses it, which does not happen on a hit.
  const needsMark = reads.personal !== undefined && !response.hasHeader('cache-control');
  const marked = needsMark ? response.withHeader('Cache-Control', 'private, no-cache') : response;
  const { requestId } = exchangeOf(request);
  const snapshot = snapshotOf(marked, requestId === outset.requestId ? undefined : requestId);
  if (requestId !== undefined && (reads.hasRequestId || requestId.length >= MIN_ID_LENGTH)) {
    if ([...snapshot.headers, snapshot.body].some((part) => part?.includes(requestId))) return 'one-time';
  }
  return { ...life, snapshot, waived };
}

export function varyOf(response: Response): string[] {
  return (
    response
      .getHeaderLine('vary')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? []
  );
}

/** The page holds the nonce too, so it is not enough to leave the header out. */
function hasNonce(response: Response): boolean {
  const policies = ['content-security-policy', 'content-security-policy-report-only'];
  return policies.some((name) => /'nonce-/i.test(response.getHeaderLine(name)));
}

/**
 * Middleware in front looks at the match for which an answer was made, so a hit has to give it the same one. This gives
 * the deferred guards that have been waived behind the cache, or undefined if the match differs in more than that.
 */
function waivedBehind({ request }: CacheVisit, response: Response): number[] | undefined {
  const { deferred, notes: outer } = matchOf(request);
  const behind = exchangeOf(request).matchBehind(request, response);
  for (let { notes } = behind; notes !== undefined && notes !== outer; notes = notes.rest) {
    // An inner CORS policy outranks an outer one, and `secureHeaders` notes a set of the headers that it leaves out.
    if (outer !== undefined || notes.note instanceof Set) return undefined;
  }
  return deferred.some(({ isNotFound }) => isNotFound) ? undefined : waivedFor(request, response);
}

const warnedCaches = new WeakSet<object>();

/** Such a route is never cached, which is not what its author asked for. */
function warnOfPersonal({ request }: CacheVisit, read: string, settings: CacheSettings): ReasonNotStored {
  const { route } = matchOf(request);
  if (settings.scope === undefined && !warnedCaches.has(route ?? settings)) {
    warnedCaches.add(route ?? settings);
    const message =
      `cache: the answers of ${route?.path ?? request.path} are not stored, because they may depend on ${read}. ` +
      "Give cache a scope, such as (request) => auth.of(request).sub, or () => 'all' if everyone may share them.";
    process.emitWarning(oneLine(message), { code: 'SHALLOT_CACHE_NEEDS_SCOPE' });
  }
  return 'personal';
}
