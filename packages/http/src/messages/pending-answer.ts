import type { Loggable } from './failures.ts';
import type { Response } from './response.ts';

/** Identifies a layer: a router gives the middleware's name, and a pipeline gives its link. */
export type LayerLabel = string | object | undefined;

/** The promise that a request's latest error boundary has made. `answering/shared-layer.ts` keeps it. */
export interface PendingAnswer {
  readonly promise: Promise<Response>;
  /**
   * The link that has just returned the promise, as long as no middleware that might await it has had it. Only an error
   * boundary that called this very link may share the promise.
   */
  openTo: object | undefined;
  /**
   * Asks the boundary to record a layer's outcome when it comes, which saves the layer a `then` of its own. It gives
   * false if a layer further in has already asked the same boundary.
   */
  claim(request: Loggable, label: LayerLabel): boolean;
}
