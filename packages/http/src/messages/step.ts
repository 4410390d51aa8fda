import { type Match, type MatchedRoute, withMount } from './match.ts';

/**
 * Who holds a step's copies of the request:
 * - `outside`: middleware in front of a router, or behind a mount.
 * - `preview`: middleware behind `router.matcher()`. It knows the route, but no router has the request yet.
 * - `router`: one of a router's own middleware.
 * - `route`: a route's middleware and handler. Only these never learn of another route.
 */
export type Holder = 'outside' | 'preview' | 'router' | 'route';

/** The key of the getter through which a request shows its step to this package. */
export const STEP: unique symbol = Symbol('step');

/** Stands for a request in the files that `Request` imports, which cannot import it in turn. */
export interface AtStep {
  readonly [STEP]: Step;
}

const NOTHING: readonly unknown[] = [];

/**
 * One place on a request's way in, with the match that is in force there. Copies that are made by `with…` stay at
 * their step. Retries and calls such as `router.run` branch into steps of their own, so the steps form a tree.
 */
export class Step {
  readonly match: Match;
  readonly holder: Holder;
  /** Those of the router's own middleware that the request has entered, outermost first. */
  readonly entered: readonly unknown[];
  readonly #outer: Step | undefined;
  /** The step that the request was last passed on to. */
  #inner: Step | undefined;
  /** The step that made the answer which has come back to this one. */
  #maker: Step | undefined;
  /**
   * The pipeline links that have shared this step, outermost first. Each is followed by whether it is still running.
   */
  #links: (object | boolean)[] | undefined;

  constructor(match: Match, holder: Holder, entered = NOTHING, outer?: Step) {
    this.match = match;
    this.holder = holder;
    this.entered = entered;
    this.#outer = outer;
  }

  /** The step of a request that is passed on, as by `next.handle`. */
  next(match: Match, holder = this.holder, entered = this.entered): Step {
    this.#maker = undefined;
    this.#inner = new Step(match, holder, entered, this);
    return this.#inner;
  }

  /** The step of a mounted handler, which gets the path `inner` for `outer`. It may be a pipeline with a router of its own. */
  mount(outer: string, inner: string): Step {
    return this.next(withMount(this.match, outer, inner), 'outside');
  }

  /** The step of a call, such as `router.run`. Outer middleware learns of it only if its answer is passed outward. */
  aside(match: Match, holder = this.holder, entered = this.entered): Step {
    return new Step(match, holder, entered, this);
  }

  /**
   * The step at which a link of a pipeline runs. Links share a step where they can, so that each gets the very request
   * object that the one before passed on. A retry needs a new step, or its links would see the route of another
   * attempt.
   */
  enter(link: { readonly isRouter?: boolean }): Step {
    if (this.holder === 'route') return this;
    if (this.holder !== 'outside') return this.next(this.match);
    this.#links ??= [];
    const index = this.#links.indexOf(link);
    // An earlier try is still running on this step, here or further in, and must not learn of this one.
    if (index !== -1 && this.#links.includes(true, index)) return this.aside(this.match).enter(link);
    if (this.#inner !== undefined) return this.next(this.match).enter(link);
    if (index !== -1) this.#links.length = index;
    // A router moves to a step of its own at once and never reads this one again, so it does not count as running here.
    this.#links.push(link, link.isRouter !== true);
    return this;
  }

  leave(link: object): void {
    const index = this.#links?.lastIndexOf(link) ?? -1;
    if (index !== -1) (this.#links as unknown[])[index + 1] = false;
  }

  answeredBy(maker: Step): void {
    this.#maker = maker;
  }

  /** The step that made this one's answer. Until there is an answer, it is the furthest that the request has reached. */
  get last(): Step {
    let step: Step = this;
    while (step.#maker === undefined && step.#inner !== undefined) step = step.#inner;
    return step.#maker ?? step;
  }

  /**
   * The step that the request reached when it was passed on from here. If a layer then makes a response of its own,
   * that response belongs to the route that was reached.
   */
  get reached(): Step {
    return this.#inner?.last ?? this;
  }

  get route(): MatchedRoute | undefined {
    return (this.holder === 'route' ? this : this.last).match.route;
  }

  /** Whether the request was passed on from here to a step, with no branch between the two. */
  leadsTo(inner: Step | undefined): boolean {
    let step: Step | undefined = this;
    while (step !== undefined && step !== inner) step = step.#inner;
    return step !== undefined;
  }

  isWithin(outer: Step): boolean {
    // Usually the next step inward has just recorded this one as its maker. Checking that first saves each layer of a
    // long chain from walking all the way out from the handler's step.
    if (outer.#inner !== undefined && outer.#inner.#maker === this) return true;
    let step: Step | undefined = this;
    while (step !== undefined && step !== outer) step = step.#outer;
    return step === outer;
  }
}
