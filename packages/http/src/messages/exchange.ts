import type { BodyOwner, BodySource } from '../bodies/body-owner.ts';
import { RequestBody } from '../bodies/request-body.ts';
import { toError } from '../values/error-facts.ts';
import { findHeaderLine, type HeaderList } from '../values/header-list.ts';
import { Answers } from './answers.ts';
import { answerOfCall } from './call.ts';
import { Failures, type Loggable } from './failures.ts';
import { type Match, patternOf } from './match.ts';
import type { PendingAnswer } from './pending-answer.ts';
import type { Response } from './response.ts';
import { type AtStep, STEP, Step } from './step.ts';
import { type Ending, Watch } from './watch.ts';

export type FinishCallback = (response: Response | undefined) => unknown;

/**
 * What all copies of one request share: the body, the client's leaving, and the work after the response.
 * Each adapter has its own kind, which knows the connection.
 */
export abstract class Exchange implements BodyOwner {
  /** The headers as they arrived. */
  readonly headers: HeaderList;
  /** Where the request enters. */
  readonly firstStep: Step;
  readonly answers: Answers = new Answers();
  readonly isServed: boolean;
  /**
   * True for a request that was made in memory, while no router, pipeline or error boundary is handling it. With no
   * server to say when the response is sent, the first of those to get the request does so through `track`.
   */
  needsTracking: boolean;
  /** Whether the response has been chosen. A failure after that has nobody to answer it. */
  isAnswered = false;
  /**
   * Set by `toConnect`. The surrounding app may serve a path's other methods, so a router passes on in place of a 405.
   */
  declare hostHasRoutes?: boolean;
  /** Set where a stream's headers are settled and its body may be long in coming, so that they are sent without it. */
  declare sendsHeadAtOnce?: true;
  /** The work that a `timeout` has stopped waiting for, which may still be running. */
  declare overdue?: Promise<unknown>[];
  /** The latest promise of an error boundary, until the answer that it waits for has come. */
  pending: PendingAnswer | undefined;
  /** Made by `observe`. */
  watch: Watch | undefined;
  /** The latest id given to the request. Log lines use it when the copy at hand has no id of its own. */
  requestId: string | undefined;
  #failures: Failures | undefined;
  #body: RequestBody | undefined;
  #aborter: AbortController | undefined;
  #finishCallbacks: FinishCallback[] | undefined;
  #isFinishing = false;

  constructor(headers: HeaderList, match: Match, isServed = true) {
    this.isServed = isServed;
    this.needsTracking = !isServed;
    this.headers = headers;
    this.firstStep = new Step(match, 'outside');
  }

  /** The client's address. */
  abstract ip(): string | undefined;

  /** The address at the connection's other end, which may be a proxy's. */
  peer(): string | undefined {
    return this.ip();
  }

  /** The path and query as the client sent them. */
  abstract requestTarget(): string;

  /** The body as it arrived, or undefined for none. Called once. */
  abstract source(): BodySource | undefined;

  /** Calls `abort` when the client leaves, at once if it has left. Called once. */
  protected abstract watchClient(): void;

  /** Ends the watch at the moment when the last byte is sent or the client leaves. */
  protected abstract watchEnd(watch: Watch): void;

  /** Runs work once the response is sent, or sooner if the client leaves. The work must not fail. */
  abstract afterResponse(work: (response: Response | undefined) => Promise<void>): void;

  /** Wraps the outermost call for a request whose `needsTracking` is true, to learn when that request is answered. */
  track<Answer>(call: () => Answer): Answer {
    return call();
  }

  protocolVersion(): string {
    return '1.1';
  }

  /** The scheme and authority that the client asked for, or `''` when unknown. */
  origin(): string {
    const host = findHeaderLine(this.headers, 'host');
    return host === undefined ? '' : `http://${host}`;
  }

  /** Sends a 103 with these `Link` values, where the connection can carry one. */
  sendEarlyHints(_links: readonly string[]): void {}

  takeArrived(_source: unknown, _limit: number): Buffer | undefined {
    return undefined;
  }

  /** Keeps a body that was asked for, but not awaited, from being discarded with the response. */
  protected claimBody(): void {
    this.#body?.claim();
  }

  get body(): RequestBody {
    this.#body ??= new RequestBody(this, this.source(), this.headers);
    return this.#body;
  }

  get failures(): Failures {
    this.#failures ??= new Failures(this);
    return this.#failures;
  }

  get signal(): AbortSignal {
    if (this.#aborter === undefined) {
      this.#aborter = new AbortController();
      this.watchClient();
    }
    return this.#aborter.signal;
  }

  /** What `signal.aborted` says, without the cost of making a signal. */
  get isAborted(): boolean {
    return this.hasClientLeft() || this.#aborter?.signal.aborted === true;
  }

  /** Whether the client left before the response was sent. */
  protected abstract hasClientLeft(): boolean;

  abort(reason?: unknown): void {
    this.#aborter ??= new AbortController();
    this.#aborter.abort(reason);
  }

  observe(): Watch {
    this.watch ??= new Watch((response) => this.matchBehind({ [STEP]: this.firstStep }, response));
    return this.watch;
  }

  /** Calls back when the last byte is sent or the client leaves. Unlike work after the response, it waits for nothing. */
  onEnd(listener: (ending: Ending) => void): void {
    const watch = this.observe();
    if (watch.listen(listener)) this.watchEnd(watch);
  }

  /**
   * The match under which `response` was made, at or behind this copy of the request. Without a response, it is the
   * match of the furthest step that the request has reached.
   */
  matchBehind(request: AtStep, response?: Response): Match {
    const step = request[STEP];
    return (response === undefined ? step.last : this.answers.makerOf(response, step)).match;
  }

  /** Hands the answer of a call such as `router.run` to its caller. If nobody waits for a failure, it is logged. */
  called(caller: Loggable, answer: Response | Promise<Response>): Response | Promise<Response> {
    // Work that goes on after the response, such as a socket's, deals with the failures of its own calls.
    const isAfterResponse = this.isAnswered;
    return answerOfCall(answer, {
      answered: (given, copy) => this.answers.handOver(given, copy, caller[STEP]),
      failed: (thrown, isAwaited) => {
        if (isAwaited()) {
          if (isAfterResponse) this.failures.noteHeard(thrown, caller);
          return;
        }
        const failure = this.failures.note(thrown, caller, false);
        // Until the response is sent, the caller may yet ask for the outcome.
        this.onFinish(() => isAwaited() || this.failures.logUnawaited(failure, true));
      },
    });
  }

  /** Writes an error line to a request's logger, with its route and id. */
  log(request: AtStep, details: Record<string, unknown>, message: string): void {
    const step = request[STEP];
    const route = patternOf((step.holder === 'route' ? step : step.last).match);
    const requestId = details.requestId ?? this.requestId;
    const line = { ...details, ...(route && { route }), ...(requestId !== undefined && { requestId }) };
    step.match.errors.logger.error(line, message);
  }

  /** Logs an internal error, once per request. */
  logError(request: Loggable, thrown: unknown): void {
    const error = toError(thrown);
    // Anything but an Error is wrapped anew each time, and would not be known as logged.
    if (error !== thrown) this.failures.take(thrown, request);
    this.failures.log(error, request);
  }

  /** Runs a callback once the handler has answered, and that answer is sent or the client has left. Its failure is logged. */
  onFinish(callback: FinishCallback): void {
    this.#finishCallbacks ??= [];
    this.#finishCallbacks.push(callback);
  }

  get awaitsFinish(): boolean {
    return this.#finishCallbacks !== undefined;
  }

  async finish(response: Response | undefined): Promise<void> {
    // A second call must not run the callbacks again, or beside the first.
    if (this.#finishCallbacks === undefined || this.#isFinishing) return;
    this.#isFinishing = true;
    // The loop also reaches callbacks that are added while it waits.
    for (const callback of this.#finishCallbacks) {
      try {
        await callback(response);
      } catch (err) {
        this.log({ [STEP]: this.firstStep.last }, { err }, 'work after the response failed');
      }
    }
    this.#finishCallbacks = undefined;
    this.#isFinishing = false;
  }
}
