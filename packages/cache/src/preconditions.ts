import { Request, Response, UserApiException } from '@shallot/http';
import { applyPreconditions, checkOptions, exchangeOf, type Rule } from '@shallot/http/internal';

/** What tells one version of a resource from the next. */
export interface ResourceVersion {
  /** The `ETag` that a GET of the resource sends. The quotes are optional, so `7` stands for `"7"`. */
  etag?: string | number | bigint;
  /** The time of the last change, for `If-Unmodified-Since`. That header counts whole seconds only. */
  lastModified?: Date;
}

/**
 * How strict {@link checkPreconditions} is.
 *
 * @inline
 */
type PreconditionOptions = {
  /** Answers 428 to a write that has no condition which could be checked. Default false. */
  required?: boolean;
};

const TAG = /^(?:(?:W\/)?"([!#-~\x80-\xff]*)"|([!#-~\x80-\xff]+))$/;
const READS = ['GET', 'HEAD', 'QUERY', 'OPTIONS'];

const VERSION_RULES: Readonly<Record<keyof ResourceVersion, Rule>> = {
  etag: [
    (etag) => (typeof etag === 'string' ? TAG.test(etag) : typeof etag === 'bigint' || Number.isFinite(etag)),
    'a number, or text without spaces',
  ],
  lastModified: [(date) => date instanceof Date && !Number.isNaN(date.getTime()), 'a valid Date'],
};

/**
 * Throws a 412 unless the request's `If-Match`, `If-Unmodified-Since` and `If-None-Match` hold for the resource as it
 * is now. Give `undefined` for a resource that does not exist. Await nothing between this check and the write, or do
 * both in one transaction.
 *
 * A tag matches with or without `W/`, because `compress` weakens the tag of a version that has not changed.
 *
 * With `If-None-Match: *`, a client can create a resource only if it does not exist yet.
 *
 * @example
 * ```ts
 * checkPreconditions(request, { etag: book.version }, { required: true });
 * ```
 */
export function checkPreconditions(
  request: Request,
  current: ResourceVersion | null | undefined,
  options?: PreconditionOptions,
): void;
export function checkPreconditions(
  request: Request,
  current: ResourceVersion | null | undefined,
  options: PreconditionOptions = {},
  ...extra: unknown[]
): void {
  // This throws a clear error for anything but a request.
  exchangeOf(request);
  checkOptions('checkPreconditions', options, { required: 'boolean' }, { extra });
  const version = current === undefined || current === null ? undefined : validatorsOf(current);
  const isWrite = !READS.includes(request.method);
  const [match, noneMatch, since] = ['if-match', 'if-none-match', 'if-unmodified-since'].map((name) =>
    request.hasHeader(name) ? request.getHeaderLine(name) : undefined,
  );

  if (match === '' || (match !== undefined && version === undefined)) refuse('is not at the version that was named');
  if (version !== undefined) {
    const conditions = {
      'if-match': match?.replace(/(^|[\s,])W\/"/g, '$1"'),
      'if-unmodified-since': since,
      'if-none-match': noneMatch,
    };
    // What is a 304 for a read is a 412 for a write (RFC 9110 section 13.1.2).
    if (isNotModified(conditions, version) && isWrite) refuse('exists already');
  }

  const hasCheckedDate = version?.hasHeader('last-modified') && since !== undefined && isHttpDate(since);
  if (options.required && isWrite && match === undefined && noneMatch !== '*' && !hasCheckedDate) {
    throw new UserApiException("send the resource's ETag in If-Match, or If-None-Match: * to create it", 428);
  }
}

function validatorsOf(current: ResourceVersion): Response {
  checkOptions('checkPreconditions', current, VERSION_RULES, { kind: 'validator' });
  const { etag, lastModified } = current;
  if (etag === undefined && lastModified === undefined) {
    throw new TypeError('checkPreconditions: give an etag or a lastModified, or undefined if there is no resource');
  }
  const [, quoted, bare] = TAG.exec(String(etag)) ?? [];
  const headers = {
    etag: etag === undefined ? undefined : `"${quoted ?? bare}"`,
    'last-modified': lastModified?.toUTCString(),
  };
  return new Response(200, { headers });
}

/** Judges conditions as those of a GET are judged, which throws a 412 for a version that has changed. */
function isNotModified(conditions: Record<string, string | undefined>, version: Response): boolean {
  return applyPreconditions(new Request('GET', '/', { headers: conditions }), version).status === 304;
}

/**
 * An invalid date in a condition is ignored, so comparing the text with itself gives a 304 only for a valid HTTP date.
 */
function isHttpDate(text: string): boolean {
  return isNotModified({ 'if-modified-since': text }, new Response(200, { headers: { 'last-modified': text } }));
}

function refuse(state: string): never {
  throw new UserApiException(`the resource ${state}`, 412);
}
