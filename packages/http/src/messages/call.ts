import { ignore, isThenable } from '../support/thenable.ts';
import { Response, withOwnOrigin } from './response.ts';

type Answer = Response | Promise<Response>;

/** A promise that knows whether anyone has asked for its outcome. */
class CallPromise extends Promise<Response> {
  isAwaited = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  // biome-ignore lint/suspicious/noThenProperty: it is a promise, and `await`, `catch` and `Promise.all` all come here.
  override then<Fulfilled = Response, Rejected = never>(
    onFulfilled?: ((response: Response) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((thrown: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.isAwaited = true;
    return super.then(onFulfilled, onRejected);
  }

  /** Sees the failure without counting as someone who waits for it. */
  onFailure(listener: (thrown: unknown) => void): void {
    super.then(ignore, listener);
  }
}

/** What the caller's side does about the outcome of a call. */
export interface CallListener {
  /** The call gave `given`, and the caller gets `copy`. */
  answered(given: Response, copy: Response): void;
  /** The call failed. `isAwaited` tells whether anyone has asked for its outcome so far. */
  failed(thrown: unknown, isAwaited: () => boolean): void;
}

/**
 * Prepares the answer of a call such as `router.run` for its caller. The caller gets a copy of the response that is
 * tracked apart from the original. Otherwise, if the caller and the called route both answered with one constant,
 * nothing could tell which of them had made the final answer.
 */
export function answerOfCall(answer: Answer, listener: CallListener): Answer {
  const copyOf = (given: Response): Response => {
    // A copy would lose what a program's own subclass adds.
    if (given?.constructor !== Response) return given;
    const copy = withOwnOrigin(given);
    listener.answered(given, copy);
    return copy;
  };
  if (!isThenable(answer)) return copyOf(answer);
  const promise = new CallPromise((resolve, reject) => answer.then((given) => resolve(copyOf(given)), reject));
  promise.onFailure((thrown) => listener.failed(thrown, () => promise.isAwaited));
  return promise;
}
