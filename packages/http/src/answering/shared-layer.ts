import type { Exchange } from '../messages/exchange.ts';
import type { Loggable } from '../messages/failures.ts';
import { noteAnswer, noteFailure } from '../messages/layer.ts';
import type { LayerLabel, PendingAnswer } from '../messages/pending-answer.ts';
import type { Request } from '../messages/request.ts';
import type { Response } from '../messages/response.ts';
import { awaitableLater } from '../support/thenable.ts';
import { answerError } from './answer-error.ts';

type Answer = Response | Promise<Response>;

/** Gets the response that leaves a boundary, and gives the one to pass on. */
export type ResponseMapper = (response: Response, request: Request) => Answer;

/** What a boundary does with the outcome that has come back to it. */
type Settle = (outcome: unknown, request: Request, map: ResponseMapper) => Answer;

/** An error boundary that waits for an answer. */
interface Boundary {
  readonly request: Request;
  readonly map: ResponseMapper;
  /** The request and label of the middleware that returned this boundary's promise, to record the outcome for it. */
  owner: Loggable | undefined;
  label: LayerLabel;
  outer: Boundary | undefined;
}

function boundaryOf(request: Request, map: ResponseMapper): Boundary {
  return { request, map, owner: undefined, label: undefined, outer: undefined };
}

/**
 * Lets neighbouring error boundaries wait for one answer with a single promise, in place of one each. Their middleware
 * has run as usual on the way in. When the answer comes, this calls each boundary's `map` in turn, innermost first,
 * just as separate promises would have.
 */
export class SharedLayer implements PendingAnswer {
  readonly promise: Promise<Response>;
  openTo: object | undefined;
  readonly #exchange: Exchange;
  readonly #settle: Settle;
  #outermost: Boundary;

  constructor(
    outcome: PromiseLike<unknown>,
    request: Request,
    map: ResponseMapper,
    exchange: Exchange,
    settle: Settle,
  ) {
    const first = boundaryOf(request, map);
    this.#exchange = exchange;
    this.#settle = settle;
    this.#outermost = first;
    this.promise = Promise.resolve(outcome).then(
      (value) => this.#enter(first, value),
      (thrown) => this.#enter(first, answerError(thrown, request)),
    );
    exchange.pending = this;
  }

  /** Adds the next boundary further out. */
  join(request: Request, map: ResponseMapper): Promise<Response> {
    const boundary = boundaryOf(request, map);
    this.#outermost.outer = boundary;
    this.#outermost = boundary;
    this.openTo = undefined;
    return this.promise;
  }

  claim(owner: Loggable, label: LayerLabel): boolean {
    const boundary = this.#outermost;
    if (boundary.owner !== undefined) return false;
    boundary.owner = owner;
    boundary.label = label;
    return true;
  }

  #enter(boundary: Boundary, outcome: unknown): Answer {
    // Once the answer is on its way out, it is too late to join or to claim.
    if (this.#exchange.pending === this) this.#exchange.pending = undefined;
    let answer: Answer;
    try {
      answer = this.#settle(outcome, boundary.request, boundary.map);
    } catch (thrown) {
      return this.#fail(boundary, thrown);
    }
    return answer instanceof Promise ? this.#leaveLater(boundary, answer) : this.#leave(boundary, answer);
  }

  #leaveLater(boundary: Boundary, answer: Promise<Response>): Answer {
    return answer.then(
      (response) => this.#leave(boundary, response),
      (thrown) => this.#fail(boundary, thrown),
    );
  }

  #leave({ owner, label, outer }: Boundary, response: Response): Answer {
    if (owner !== undefined) noteAnswer(response, owner, label, this.#exchange);
    return outer === undefined ? response : this.#enter(outer, response);
  }

  #fail({ owner, label, outer }: Boundary, thrown: unknown): Answer {
    if (owner !== undefined) noteFailure(thrown, owner, label, this.#exchange, this.#exchange.isAnswered);
    if (outer !== undefined) return this.#enter(outer, answerError(thrown, outer.request));
    // A failure that has been noted is logged if nobody waits for it, and so must not end the process.
    if (owner !== undefined) awaitableLater(this.promise);
    throw thrown;
  }
}
