import type { Response } from '@shallot/http';
import type { CacheSettings } from './options.ts';

/** How long an answer may be used, in seconds from when it was made. */
export interface Life {
  /** In milliseconds since 1970. An answer from another cache was made before it came here. */
  readonly madeAt: number;
  readonly freshFor: number;
  /** The time in which it is fresh, and the time after that in which it may be sent stale. */
  readonly usableFor: number;
  readonly isPublic: boolean;
}

/** RFC 9110 section 15.1: the statuses that may be stored without a lifetime of their own. */
const STORED_BY_DEFAULT = [200, 203, 204, 300, 301, 308, 404, 405, 410, 414];
const STORED_IF_ASKED = [...STORED_BY_DEFAULT, 302, 303, 307];
/** RFC 9111 section 1.2.2. */
const MAX_SECONDS = 2 ** 31;

/** The directives of a `Cache-Control` header. Of two with one name, the first counts (RFC 9111 section 4.2.1). */
export function directivesOf(line: string): Map<string, string> {
  const found = [...line.matchAll(/([^\s,=]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g)].reverse();
  return new Map(found.map(([, name = '', quoted, bare]) => [name.toLowerCase(), quoted ?? bare ?? '']));
}

/** A value that is no number counts as 0, which makes the answer stale. */
function secondsIn(text: string | undefined): number | undefined {
  return text === undefined ? undefined : /^\d+$/.test(text) ? Math.min(Number(text), MAX_SECONDS) : 0;
}

function secondsUntilExpires(response: Response, now: number): number | undefined {
  if (!response.hasHeader('expires')) return undefined;
  const [expires = Number.NaN, date] = ['expires', 'date']
    .map((name) => response.getHeaderLine(name))
    .map((text) => (text.endsWith(' GMT') ? Date.parse(text) : Number.NaN));
  return Math.max(0, (expires - (date || now)) / 1000) || 0;
}

/** The life of an answer in a shared cache, or undefined if it may not be stored (RFC 9111 sections 3 and 4.2). */
export function lifeOf(response: Response, settings: CacheSettings, askedAt: number): Life | undefined {
  const directives = directivesOf(response.getHeaderLine('cache-control'));
  const hasAny = (...names: string[]): boolean => names.some((name) => directives.has(name));
  if (hasAny('no-store', 'private', 'no-cache')) return undefined;

  const now = Date.now();
  const own = secondsIn(directives.get('s-maxage') ?? directives.get('max-age')) ?? secondsUntilExpires(response, now);
  if (!(own === undefined ? STORED_BY_DEFAULT : STORED_IF_ASKED).includes(response.status)) return undefined;
  const freshFor = own ?? settings.maxAge;
  const mayBeStale = own !== 0 && !hasAny('s-maxage');
  const staleFor = hasAny('must-revalidate', 'proxy-revalidate')
    ? 0
    : (secondsIn(directives.get('stale-while-revalidate')) ?? (mayBeStale ? settings.staleWhileRevalidate : 0));

  // An answer from another cache has aged on its way here (section 4.2.3). The handler's own is new when it returns.
  const age = secondsIn(response.getHeader('age')[0]);
  const madeAt = age === undefined ? now : askedAt - age * 1000;
  const life = { madeAt, freshFor, usableFor: freshFor + staleFor, isPublic: directives.has('public') };
  return endOfLife(life) > now ? life : undefined;
}

export function endOfLife({ madeAt, usableFor }: Life): number {
  return madeAt + usableFor * 1000;
}
