import { ApiException, type HeaderInit, Response, UserApiException } from '@shallot/http';

/** Why one of the guards of `anyOf` did not pass a request. */
export interface Rejection {
  readonly error: unknown;
  /**
   * Whether the guard is known to have found credentials. It is always false for a session's guard, which does not say.
   */
  readonly wasSent: boolean;
}

/** The exception that stands for a guard's answer. A redirect, as to a sign-in page, counts as a 403. */
export function errorIn(response: Response): unknown {
  if (response.error !== undefined) return response.error;
  if (response.status < 400) return new UserApiException('you are not allowed to do this', 403);
  const names = ['WWW-Authenticate', 'Retry-After'].filter((name) => response.hasHeader(name));
  const headers = names.map((name) => [name, response.getHeader(name)] as const);
  return new UserApiException(response.reasonPhrase.toLowerCase(), response.status, { headers });
}

/** Whether the guard refused only because the request had no credentials for it. */
export function isStrangers({ error, wasSent }: Rejection): boolean {
  return !wasSent && [401, 403].includes(statusOf(error));
}

/** The one exception for a request that every guard has turned away. */
export function joinedRejection(rejections: readonly Rejection[]): unknown {
  const ranked = rejections.toSorted((a, b) => rejectionRankOf(b) - rejectionRankOf(a));
  const { error, wasSent } = ranked[0] as Rejection;
  // An exception of the app's own class stays as it is, so that its error handlers know it.
  if (!isUnauthorized(error) || Object.getPrototypeOf(error) !== UserApiException.prototype) return error;
  const all = ranked.map((each) => each.error).filter(isUnauthorized);
  const challenges = challengesOf(all);
  if (challenges.length === 0) return error;
  const headers = responseWithHeadersOf(error).withHeader('WWW-Authenticate', challenges).getHeaders();
  const message = wasSent ? error.message : [...new Set(all.map((each) => each.message))].join(', or ');
  return new UserApiException(message, 401, { headers, details: error.details });
}

/**
 * Ranks a rejection by how much it tells the caller. One without credentials learns most from a 401, which says how to
 * sign in.
 */
function rejectionRankOf(rejection: Rejection): number {
  const { error } = rejection;
  if (isStrangers(rejection)) return isUnauthorized(error) ? 1 : 0;
  if (!isUnauthorized(error)) return statusOf(error);
  // Of two guards that read one header, the one that the token was meant for gives the more exact reason.
  return /(?:is not valid|another issuer)$/.test(error.message) ? 2 : 3;
}

/** One challenge for each scheme and realm. Each gets a header line, since browsers read only the first of a line. */
function challengesOf(errors: readonly ApiException[]): string[] {
  const challenges = errors.flatMap((error) => responseWithHeadersOf(error).getHeader('www-authenticate'));
  const spaces = challenges.map((challenge) => challenge.split(', error=', 1)[0]);
  return challenges.filter((_, index) => spaces.indexOf(spaces[index]) === index);
}

function responseWithHeadersOf({ headers }: { headers: HeaderInit | undefined }): Response {
  return new Response(401, { headers });
}

function isUnauthorized(error: unknown): error is ApiException {
  return error instanceof UserApiException && error.status === 401;
}

function statusOf(error: unknown): number {
  return error instanceof ApiException ? error.status : 500;
}
