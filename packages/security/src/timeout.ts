import { setMaxListeners } from 'node:events';
import { InternalApiException, type Request, Response, UserApiException } from '@shallot/http';
import { checkOptions, exchangeOf, isThenable, withMatch } from '@shallot/http/internal';
import type { MiddlewareObject } from '@shallot/middleware';
import { checkValue, MAX_DELAY, wholeNumber } from './option-rules.ts';

/** How {@link timeout} answers. */
export interface TimeoutOptions {
  /** The status of the error. Default 503. Use 504 in a gateway that waits for another server. */
  status?: 503 | 504;
}

/**
 * Limits how long to wait for a response. When time is up, it aborts the `request.signal` that it passed on, logs one
 * line and throws a 503. Sending a streamed body is not timed.
 *
 * - The clock runs from when the handler returns a promise until that settles, so a synchronous handler is not timed.
 *   Reading the request's body counts. Of two timeouts, the shorter wins.
 * - The signal's reason is a `TimeoutError`. Middleware in front keeps a signal that has not aborted, and if it
 *   retries, each try gets a new signal and the full time.
 * - A late response is dropped, and its stream is released. A late error is logged, unless the abort caused it.
 *
 * @example
 * ```ts
 * router.use(timeout(5000));
 * router.get('/rates', ({ signal }) => fetch('https://rates.example', { signal }));
 * ```
 */
export function timeout(milliseconds: number, options?: TimeoutOptions): MiddlewareObject;
export function timeout(milliseconds: number, options: TimeoutOptions = {}, ...extra: unknown[]): MiddlewareObject {
  checkOptions('timeout', options, { status: { oneOf: [503, 504] } }, { extra });
  checkValue('timeout', 'the time in milliseconds', milliseconds, wholeNumber(MAX_DELAY));
  const { status = 503 } = options;
  return {
    name: 'timeout',
    process(request, next): Response | Promise<Response> {
      const deadline = new Deadline(request);
      const outcome = next.handle(deadline.request);
      return isThenable(outcome) ? answerWithin(milliseconds, status, Promise.resolve(outcome), deadline) : outcome;
    },
  };
}

/** Gives a copy of a request a signal of its own, so that a retry from further out begins with a live one. */
class Deadline {
  readonly request: Request;
  readonly #outer: Request;
  #aborter: AbortController | undefined;

  constructor(outer: Request) {
    this.#outer = outer;
    this.request = withMatch(outer, { signal: () => this.#linked().signal });
  }

  expire(reason: unknown): void {
    this.#linked().abort(reason);
  }

  // The signals are linked by hand. Node keeps one from `AbortSignal.any` alive while it has a listener, so one that
  // never aborts would leak its request.
  #linked(): AbortController {
    if (this.#aborter !== undefined) return this.#aborter;
    const aborter = new AbortController();
    const { signal } = this.#outer;
    // Each try adds a listener, and all of them end with the request.
    setMaxListeners(0, signal);
    if (signal.aborted) aborter.abort(signal.reason);
    else signal.addEventListener('abort', () => aborter.abort(signal.reason), { once: true });
    this.#aborter = aborter;
    return aborter;
  }
}

function answerWithin(
  milliseconds: number,
  status: number,
  outcome: Promise<Response>,
  deadline: Deadline,
): Promise<Response> {
  const { request } = deadline;
  return new Promise((resolve, reject) => {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      const exchange = exchangeOf(request);
      exchange.overdue ??= [];
      exchange.overdue.push(outcome);
      const message = `the server had no answer within ${milliseconds} ms`;
      // The operator and the client should both learn the cause, and each kind of exception tells only one of them.
      exchange.logError(request, new InternalApiException(message, status));
      reject(new UserApiException(message, status));
      deadline.expire(new DOMException(message, 'TimeoutError'));
    }, milliseconds);
    outcome
      .then(
        (response) => {
          clearTimeout(timer);
          if (!isLate) resolve(response);
          else if (response instanceof Response) return response.stream().cancel();
        },
        (error) => {
          clearTimeout(timer);
          if (isLate) throw error;
          reject(error);
        },
      )
      .catch((error) => exchangeOf(request).logError(request, error));
  });
}
