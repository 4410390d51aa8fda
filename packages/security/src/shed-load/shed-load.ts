import { type Request, type Response, UserApiException } from '@shallot/http';
import { checkOptions } from '@shallot/http/internal';
import type { Handler, MiddlewareObject } from '@shallot/middleware';
import { EXEMPT, type Exemptions, exemptionTest } from '../exemptions.ts';
import { MAX_DELAY, wholeNumber } from '../option-rules.ts';
import { isMadeByRun, passAsExempt } from '../recheck.ts';
import { LoopWatch } from './loop-watch.ts';

/** The settings of {@link shedLoad}. */
export interface ShedLoadOptions {
  /**
   * How many milliseconds the event loop may fall behind before requests are refused. Default 100.
   *
   * The delay is how late a 10 ms timer fires. Refusals last as long as the excess, and a second at most. With a limit
   * of 100, a stall of 400 ms causes 300 ms of refusals.
   *
   * A backlog of new connections does not make the loop late, because Node accepts only one in each turn. So requests
   * are held back until Node has accepted the backlog, and are judged then. None is held for longer than this limit.
   */
  maxEventLoopDelay?: number;
  /** Requests that are never refused, such as health checks. */
  exempt?: Exemptions;
}

/**
 * Answers 503 with `Retry-After: 1` while the event loop is too far behind, so that the requests that are accepted stay
 * fast. Refusals are not logged as errors, so count them in the access log or the metrics.
 *
 * It refuses nothing in the first second after its first request, while code is still being compiled. Nor does it
 * refuse a route that the program runs with `router.run(name)`, since that is part of work that has already begun.
 *
 * @example
 * ```ts
 * router.use(shedLoad({ maxEventLoopDelay: 100, exempt: ['/health'] }));
 * ```
 */
export function shedLoad(options?: ShedLoadOptions): MiddlewareObject;
export function shedLoad(options: ShedLoadOptions = {}, ...extra: unknown[]): MiddlewareObject {
  checkOptions(
    'shedLoad',
    options,
    {
      maxEventLoopDelay: wholeNumber(MAX_DELAY),
      exempt: EXEMPT,
    },
    { extra },
  );
  if (globalThis.navigator?.userAgent === 'Cloudflare-Workers') {
    throw new TypeError('shedLoad cannot work on Cloudflare Workers, whose clock stands still while code runs');
  }
  const { maxEventLoopDelay = 100 } = options;
  const isExempt = exemptionTest('shedLoad', options.exempt);
  const loop = new LoopWatch(maxEventLoopDelay);

  function judge(request: Request, next: Handler): Response | Promise<Response> {
    if (!loop.isBehind()) return next.handle(request);
    throw new UserApiException('the server is too busy; try again in 1 s', 503, { headers: { 'Retry-After': 1 } });
  }

  function guard(request: Request, next: Handler): Response | Promise<Response> {
    // Such a request is part of work that was accepted, and no client could retry it.
    if (isMadeByRun(request)) return next.handle(request);
    return loop.accepts.drained()?.then(() => judge(request, next)) ?? judge(request, next);
  }

  return {
    name: 'shedLoad',
    process: (request, next) =>
      isExempt(request) ? passAsExempt(request, next, isExempt, guard) : guard(request, next),
  };
}
