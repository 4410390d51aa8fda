import { AsyncResource } from 'node:async_hooks';
import { oneLine } from '../support/one-line.ts';
import { factsOf, toError } from '../values/error-facts.ts';
import { type AtStep, STEP, type Step } from './step.ts';

/** What a log line needs of a request. */
export interface Loggable extends AtStep {
  readonly method: string;
  readonly path: string;
  readonly signal: AbortSignal;
  getAttributes(): Record<string, unknown>;
}

/** Writes the lines. */
interface Log {
  log(request: AtStep, details: Record<string, unknown>, message: string): void;
}

/** Something that was thrown, and where. The boundary that answers it may hold a copy from much further out. */
export interface NotedFailure {
  readonly thrown: unknown;
  readonly request: Loggable;
  readonly context: AsyncResource;
  isTaken: boolean;
  /** Set while it is to be logged as soon as the event loop turns. */
  isDue: boolean;
}

/** The error of a middleware or handler that gave something other than a response. */
export class NotAResponseError extends TypeError {}

/**
 * A long-lived request may catch any number of failures, so only this many are remembered. If a forgotten one reaches
 * an error boundary, it is treated as if it had begun there.
 */
const MAX_OPEN = 100;

const WRONG_RESPONSE = " (import Response from 'shallot'; the global one is fetch's)";

/** What an engine's message most likely means, for the usual slips. A hint is only added to the log line. */
const HINTS: [pattern: RegExp, hint: string][] = [
  [/^next is not a function/, ' (a middleware goes on with next.handle(request))'],
  [/^Response\.(?:text|html|stream|file|events) is not a function/, WRONG_RESPONSE],
  [/^.{0,40}Expected \d{3} to be one of: Null, Undefined, Object/, WRONG_RESPONSE],
  [/^.{0,120} returned fetch's Response instead/, WRONG_RESPONSE],
  [
    /^Failed to parse URL from \//,
    " (fetch and the global Response.redirect need a whole URL; Shallot's Response.redirect takes a path)",
  ],
  [
    /^.{0,80}\.with(?:Header|AddedHeader|Status|Cookie|Vary|outHeader|outCookie) is not a function/,
    " (await next.handle(request) first, and use the Response of 'shallot')",
  ],
];

/** The failures of one request: where each began, and which have been logged. Most requests never make one. */
export class Failures {
  readonly #log: Log;
  /** Those that no boundary has answered. Middleware may have caught them, or nobody may be waiting for them. */
  readonly #open: NotedFailure[] = [];
  readonly #logged = new WeakSet<Error>();
  /** The first layer that returned nothing, as messages name it. */
  #silent: string | undefined;
  /** A mistake that fails nothing by itself, but may well be the cause of an error that follows. */
  #slip: string | undefined;
  /**
   * Set once the request has failed because a layer returned no response. Such a layer has most likely not awaited
   * `next` either, so nobody will hear of the failures behind it unless they are logged.
   */
  #isAbandoned = false;

  constructor(log: Log) {
    this.#log = log;
  }

  /** Notes a failure as it leaves a layer. The first layer that it leaves is where it began. */
  note(thrown: unknown, request: Loggable, isLate: boolean): NotedFailure {
    const failure = this.#open[this.#indexOf(thrown, request[STEP])] ?? this.#begin(thrown, request);
    // This is checked at every layer, because a middleware may hold a failure until after the response, as for a
    // rollback.
    if ((isLate || this.#isAbandoned) && !failure.isDue) {
      failure.isDue = true;
      // Waiting one turn of the event loop gives an error boundary the chance to handle the failure first.
      setImmediate(() => failure.isDue && this.logUnawaited(failure, this.#isAbandoned));
    }
    return failure;
  }

  #begin(thrown: unknown, request: Loggable): NotedFailure {
    const failure = { thrown, request, context: new AsyncResource('ShallotFailure'), isTaken: false, isDue: false };
    if (this.#open.push(failure) > MAX_OPEN) this.#open.shift();
    return failure;
  }

  /** Cancels the logging of a failure that came after the response, because its caller awaits it and will handle it. */
  noteHeard(thrown: unknown, caller: AtStep): void {
    const failure = this.#open[this.#indexOf(thrown, caller[STEP])];
    if (failure) failure.isDue = false;
  }

  noteNoAnswer(author: string): void {
    this.#silent ??= author;
  }

  noteSlip(hint: string): void {
    this.#slip ??= ` (${hint})`;
  }

  /** Takes the failure that a boundary has caught. */
  take(thrown: unknown, boundary: AtStep): NotedFailure | undefined {
    const index = this.#indexOf(thrown, boundary[STEP]);
    const [failure] = index === -1 ? [] : this.#open.splice(index, 1);
    if (failure) failure.isTaken = true;
    return failure;
  }

  /** Logs an error once, if it is the server's fault. */
  log(error: Error, request: Loggable): void {
    if (factsOf(error).isClients) return;
    // A middleware that gets nothing from `next` fails with a TypeError as soon as it uses that as a response.
    const isFromSilence = this.#silent !== undefined && error instanceof TypeError;
    const needsCause = isFromSilence && !error.message.startsWith(this.#silent as string);
    this.#write(error, request, needsCause ? ` (${this.#silent} returned nothing)` : undefined);
    if (this.#isAbandoned || !(isFromSilence || error instanceof NotAResponseError)) return;
    this.#isAbandoned = true;
    for (const failure of [...this.#open]) this.logUnawaited(failure, true);
  }

  /** Logs a failure that no boundary has taken. A client's mistake is logged only if nobody else can hear of it. */
  logUnawaited(failure: NotedFailure, isUnheard: boolean): void {
    const error = toError(failure.thrown);
    if (failure.isTaken || (factsOf(error).isClients && !isUnheard)) return;
    failure.isTaken = true;
    failure.context.runInAsyncScope(() =>
      this.#write(error, failure.request, ' (nothing was waiting for this answer)'),
    );
  }

  #write(error: Error, request: Loggable, note?: string): void {
    const { method, path, signal } = request;
    // Work that stopped because the request's signal told it to has not failed.
    if (this.#logged.has(error) || (signal.aborted && (error === signal.reason || error.name === 'AbortError'))) return;
    this.#logged.add(error);
    const hint = note ?? HINTS.find(([pattern]) => pattern.test(error.message))?.[1] ?? this.#slip ?? '';
    // Each retry gets its own id, so the id on this copy is more exact than the latest one on the exchange.
    const { requestId } = request.getAttributes();
    const details = { err: error, method, path, ...(typeof requestId === 'string' && { requestId }) };
    this.#log.log(request, details, oneLine(`${method} ${path} failed: ${error.message}${hint}`));
  }

  #indexOf(thrown: unknown, from: Step): number {
    return this.#open.findLastIndex((failure) => failure.thrown === thrown && failure.request[STEP].isWithin(from));
  }
}
