import { type AttributeKey, type Request, type Response, UserApiException } from '@shallot/http';
import { checkOptions, exchangeOf, respond, responseBodyOf, withMatch } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { afterOverdueWork } from '../overdue.ts';
import { bufferedSizeOf, responseOfSnapshot, snapshotOf } from '../snapshot.ts';
import { digest, SAFE_METHODS, STORAGE_RULES, type StorageOptions, scopeText, seconds, storageOf } from '../storage.ts';
import { dropDeferred, waivedFor } from '../waivers.ts';
import { fingerprintOf, idempotencyKeyOf } from './fingerprint.ts';
import { memoryLedger, type Receipt, redisLedger, type Settle } from './ledger.ts';
import { skippedGuard } from './skipped-guard.ts';

/** The settings of {@link idempotent}. */
export interface IdempotentOptions extends StorageOptions {
  /** Names the caller whom a guard in front has identified. Each caller has keys of their own. */
  scope: (request: Request) => string | number | undefined;
  /**
   * Answers 400 to a request without a key. Default false: such a request just runs. In either case, a key above 255
   * characters gets 400, and the OpenAPI document lists the header.
   */
  required?: boolean;
  /** For how many seconds a key and its answer are kept. Default 86,400, which is one day. */
  maxAge?: number;
  /** On Redis, how many seconds after its process has died a key is free again. Default 10. */
  lease?: number;
}

const RULES = {
  scope: 'function',
  required: 'boolean',
  maxAge: seconds(1),
  lease: seconds(0.1, 3600),
  ...STORAGE_RULES,
} as const;

/** These say that the request was not acted on, and ask the client to send it again. */
const TRY_AGAIN = [401, 408, 429];
const freesKey = (status: number): boolean => status >= 500 || TRY_AGAIN.includes(status);
const RETRY_SOON = { headers: { 'Retry-After': 1 } };
const RECORD_TRIES = 60;

/**
 * The key that this request has claimed. After a rewrite, the request may pass this middleware again, and must not be
 * refused as a repeat of itself.
 */
const HELD: AttributeKey<string> = { name: '', isImpersonal: true };

/**
 * Runs a write once for each `Idempotency-Key`. A repeat gets the first answer without its cookies, marked
 * `Idempotent-Replayed: true`. It gets 409 while the first is running, and 422 if it differs from the first. If the
 * first answer was too large to keep, or a stream of unknown length, a repeat gets 410.
 *
 * The handler finishes and is recorded even if its client leaves. A 5xx frees the key, and so do 401, 408 and 429. If a
 * process dies after the handler's side effect and before the record, a repeat runs the handler again. While Redis is
 * down, a request with a key gets 503. It is an error boundary, so that errors are recorded too.
 *
 * A replay skips all that is behind this middleware, so add it after every check of the caller:
 *
 * - It is a set-up error if a route that writes has a guard, a provider of `with`, an `ipFilter`, a `before` hook or
 *   the `allow` of a `bind` behind it.
 * - If a request meets one of those only after `rewrite` or `run`, or in a router that this middleware is outside of,
 *   the answer is not kept. That is logged, and a repeat gets 410.
 * - Shallot cannot tell that a middleware of your own is a guard, nor see the rest of a pipeline that is outside a
 *   router. There the order is up to you.
 *
 * Providers run for a repeat too, so one that loads a note answers 404 to a repeated DELETE. To have that answer
 * replayed, load the note in the handler.
 *
 * If a `timeout` is behind it, the key stays taken until the handler ends, and after a late success a repeat gets 410.
 *
 * @example
 * ```ts
 * signedIn.post('/payments', pay).use(idempotent({ scope: (request) => auth.of(request).sub, required: true }));
 * ```
 */
export function idempotent(options: IdempotentOptions): MiddlewareObject;
export function idempotent(options: IdempotentOptions, ...extra: unknown[]): MiddlewareObject {
  checkOptions('idempotent', options, RULES, { required: ['scope'], extra });
  const { redis, name, maxBytes, maxEntryBytes } = storageOf('idempotent', options);
  const { scope, required = false, maxAge = 86_400, lease = 10 } = options;
  const claim = redis === undefined ? memoryLedger(maxBytes, maxAge) : redisLedger(redis, name, maxAge, lease);

  async function once(request: Request, next: Handler, key: string): Promise<Response> {
    const caller = scopeText('idempotent', scope(request));
    if (caller === undefined) {
      throw new TypeError('idempotent: scope named no caller; put a guard in front, and return the id that it finds');
    }
    const fingerprint = await fingerprintOf(request);
    const claimed = await claim(digest(`${key}\n${caller}`), fingerprint, request).catch(() => {
      // The outage has already been logged once. A user exception keeps each refused request from logging it again.
      throw new UserApiException('the Idempotency-Key cannot be checked just now; try again shortly', 503, RETRY_SOON);
    });
    if (typeof claimed !== 'function') return replayReceipt(claimed, request, fingerprint);

    const aborter = new AbortController();
    let receipt: Receipt | undefined;
    try {
      const response = await respond(
        next,
        withMatch(request.withAttribute(HELD, key), { signal: () => aborter.signal }),
      );
      const { status } = response;
      if (freesKey(status)) return response;
      // The work is done, so the key stays taken even if the body now fails.
      receipt = { fingerprint, status, waived: waivedFor(request, response) };
      const guard = skippedGuard(request, response);
      if (guard !== undefined) {
        const problem = `the answer is not kept, because a replay would skip ${guard}; add idempotent after that guard`;
        exchangeOf(request).log(request, {}, `idempotent: ${problem}`);
        return response;
      }
      const whole = await wholeOf(response, maxEntryBytes);
      receipt = { ...receipt, snapshot: whole && snapshotOf(whole, exchangeOf(request).requestId) };
      return whole ?? response;
    } finally {
      // If a `timeout` further in has given up on the handler, the key stays taken until the handler ends. That late
      // answer has skipped the middleware between the timeout and here, so only its status is kept.
      const recordLate = (status: number): Promise<void> =>
        record(claimed, freesKey(status) ? undefined : { fingerprint, status }, request);
      if (receipt !== undefined || !afterOverdueWork(request, recordLate)) await record(claimed, receipt, request);
      // A stream that is still to be sent has to end when its client leaves.
      const { signal } = request;
      if (signal.aborted) aborter.abort(signal.reason);
      else signal.addEventListener('abort', () => aborter.abort(signal.reason), { once: true });
    }
  }

  const middleware = {
    name: 'idempotent',
    // A router reads this, and refuses a route that has a guard behind this middleware.
    replaysAnswers: true,
    // The OpenAPI document lists this for each method that is not safe.
    openApiWriteParameter: {
      name: 'Idempotency-Key',
      in: 'header',
      required,
      description: `A unique key, such as a UUID. For ${maxAge} seconds, a repeat with this key gets the first answer. It gets 409 while the first is running, and 422 if it differs from the first.`,
      schema: { type: 'string', minLength: 1, maxLength: 255 },
    },
    process(request: Request, next: Handler): Response | Promise<Response> {
      if (SAFE_METHODS.includes(request.method)) return next.handle(request);
      const key = idempotencyKeyOf(request);
      if (key === undefined && required) {
        throw new UserApiException('send an Idempotency-Key header with a unique value, such as a UUID', 400);
      }
      return key === undefined || request.getAttribute(HELD) === key ? next.handle(request) : once(request, next, key);
    },
  };
  return middleware;
}

function replayReceipt(receipt: Receipt, request: Request, ofRepeat: string): Response {
  const { fingerprint, status, snapshot, waived = [] } = receipt;
  if (fingerprint !== ofRepeat) {
    throw new UserApiException('this Idempotency-Key was used for another request; send a new key', 422);
  }
  if (status === undefined) {
    throw new UserApiException('the first request with this Idempotency-Key is still running', 409, RETRY_SOON);
  }
  if (waived.length > 0) dropDeferred(request, waived);
  if (snapshot !== undefined) return responseOfSnapshot(snapshot).withHeader('Idempotent-Replayed', 'true');
  throw new UserApiException(`the first request with this Idempotency-Key got a ${status}, which was not kept`, 410);
}

/** The response with its body in memory, unless that is too large or of unknown size. */
async function wholeOf(response: Response, limit: number): Promise<Response | undefined> {
  const size = bufferedSizeOf(response);
  if (size !== undefined) return size <= limit ? response : undefined;
  const length = responseBodyOf(response)?.length ?? Number(response.getHeader('content-length')[0]);
  return length <= limit ? response.withBody(await response.bytes()) : undefined;
}

/** The client gets its answer whether or not Redis takes the receipt. If it does not, this keeps trying for a minute. */
async function record(settle: Settle, receipt: Receipt | undefined, request: Request, tries = 1): Promise<void> {
  const log = (problem: string): void =>
    exchangeOf(request).log(request, {}, `idempotent: a request may run twice, because ${problem}`);
  try {
    if ((await settle(receipt)) === false) log('its lease ran out and another took the key; raise lease');
  } catch {
    if (receipt === undefined) return;
    if (tries === RECORD_TRIES) log('Redis did not take its record');
    else setTimeout(() => void record(settle, receipt, request, tries + 1), 1000).unref?.();
  }
}
