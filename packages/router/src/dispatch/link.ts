import type { Request } from '@shallot/http';
import { stepOf, withStep } from '@shallot/http/internal';
import type { Handler, MiddlewareFunction } from '@shallot/middleware';
import type { Layer } from '../table/chain-layer.ts';
import type { Entry, Place } from '../table/entry.ts';
import type { Answer, Routing } from './routing.ts';

/** The key of the request's method that runs a layer, and records the step at which a response or a failure began. */
const RUN_LAYER = Symbol.for('shallot.runLayer');

interface LayerRunner {
  [RUN_LAYER](layer: MiddlewareFunction, next: Handler, name: string | undefined, sharer: Link | undefined): Answer;
}

/** Matches a changed request again, and goes on with the layers that it has not entered. */
export type Rematch = (request: Request, entered: readonly Layer[]) => Answer;

/**
 * The match that a link expects a request to have. A router's middleware just in front of the link may have changed the
 * method, path or host, and the link then calls `rematch` in place of its own layer.
 */
export interface Expected {
  readonly entry: Entry;
  readonly entered: readonly Layer[];
  readonly rematch: Rematch;
}

/** One layer in a chain. All links are of one class, which keeps each `next.handle` in users' middleware cheap. */
export class Link implements Handler {
  readonly #run: MiddlewareFunction;
  readonly #next: Handler;
  readonly #name: string | undefined;
  readonly #sharer: Link | undefined;
  readonly #place: Place | undefined;
  readonly #expected: Expected | undefined;

  /** With a `place`, the layer gets a step of its own. Without one, it shares that of the layer in front of it. */
  constructor(
    { run, name, isShared }: Pick<Layer, 'run'> & Partial<Layer>,
    next: Handler,
    place?: Place,
    expected?: Expected,
  ) {
    this.#run = run;
    this.#next = next;
    this.#name = name;
    this.#sharer = isShared ? this : undefined;
    this.#place = place;
    this.#expected = expected;
  }

  handle(request: Request): Answer {
    // This also throws a clear error for anything but a request.
    const step = stepOf(request);
    const expected = this.#expected;
    if (expected !== undefined && !isAsMatched(request, step.match.routing as Routing | undefined, expected.entry)) {
      return expected.rematch(request, expected.entered);
    }
    const place = this.#place;
    if (place !== undefined) request = withStep(request, step.next(step.match, place.holder, place.entered));
    return (request as Request & LayerRunner)[RUN_LAYER](this.#run, this.#next, this.#name, this.#sharer);
  }
}

function isAsMatched(request: Request, routing: Routing | undefined, entry: Entry): boolean {
  if (routing?.entry !== entry) return false;
  const { path, method, host } = routing;
  return path === request.path && method === request.method && (host === undefined || host === request.uri.host);
}

const PASS_ON: Pick<Layer, 'run'> = { run: (request, next) => next.handle(request) };

/** A handler as the last link of a chain, so that its answers and failures are noted like any layer's. */
export function lastLink(handler: Handler, place?: Place, expected?: Expected): Handler {
  return new Link(PASS_ON, handler, place, expected);
}
