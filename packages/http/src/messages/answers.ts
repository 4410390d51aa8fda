import { originOf, type Response } from './response.ts';
import type { Step } from './step.ts';

/**
 * Which step made each response to one request. A response is recorded once, when it leaves its first layer, and the
 * record holds for its copies too. The request keeps the record, because one response may be sent to many requests.
 */
export class Answers {
  /**
   * Header names for `Vary`, from layers that an exception has passed. Such a layer has no response to put them on, so
   * each error boundary adds them to whatever answers in the end.
   */
  owedVary: string[] | undefined;
  #origin: object | undefined;
  #maker: Step | undefined;
  /** The records before the latest. Most requests have only one response, and never need this. */
  #earlier: WeakMap<object, Step> | undefined;
  #promise: unknown;
  #promisedAt: Step | undefined;

  /** The step that made a response which has come to `step`. If nothing further in made it, it is recorded now. */
  makerOf(response: Response, step: Step): Step {
    const origin = originOf(response);
    const known = origin === this.#origin ? this.#maker : this.#earlier?.get(origin);
    return known?.isWithin(step) ? known : this.#record(response, step.reached);
  }

  /**
   * Moves the record from the response of a call such as `router.run` to the copy that the caller gets. The original
   * may be a constant, and if the caller answers with it too, it must not count as the called route's answer.
   */
  handOver(given: Response, copy: Response, caller: Step): void {
    this.#record(copy, this.makerOf(given, caller));
    this.#earlier?.delete(originOf(given));
  }

  #record(response: Response, maker: Step): Step {
    const origin = originOf(response);
    if (this.#origin !== undefined && this.#origin !== origin) {
      this.#earlier ??= new WeakMap();
      this.#earlier.set(this.#origin, this.#maker as Step);
    }
    this.#origin = origin;
    this.#maker = maker;
    return maker;
  }

  /** Records, on the step that a response is leaving, which step made that response. */
  note(response: Response, step: Step): void {
    step.answeredBy(this.makerOf(response, step));
  }

  /**
   * Whether a layer has returned a promise of its own. If it has only returned the next layer's promise, that one is
   * already being watched, and a second `then` would be wasted.
   */
  isNew(promise: unknown, step: Step): boolean {
    const isPassedOutward = promise === this.#promise && step.leadsTo(this.#promisedAt);
    this.#promise = promise;
    this.#promisedAt = step;
    return !isPassedOutward;
  }
}
