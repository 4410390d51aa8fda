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

/** An answer that contains its request's id is not stored. An id shorter than this could appear there by chance. */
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

  // `sessions` marks an answer as private only when the handler uses the session. No handler runs on a hit, so the
  // stored answer has to carry that mark itself.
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
 * The indexes of the deferred guards that were waived behind the cache, or undefined if the answer must not be stored.
 *
 * Middleware in front of the cache reads the match under which an answer was made, so a hit must reproduce that match.
 * A hit can drop the same guards again, but it cannot reproduce any other change.
 */
function waivedBehind({ request }: CacheVisit, response: Response): number[] | undefined {
  const { deferred, notes: outer } = matchOf(request);
  const behind = exchangeOf(request).matchBehind(request, response);
  for (let { notes } = behind; notes !== undefined && notes !== outer; notes = notes.rest) {
    // Two kinds of note change what middleware in front does, and a hit would lack them: that of a CORS policy which
    // overrides an outer one, and the `Set` of headers that an inner `secureHeaders` leaves out.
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
