import type { Loggable } from './failures.ts';
import type { Response } from './response.ts';

/** What stands for a layer: a router gives the middleware's name, and a pipeline gives its link. */
export type LayerLabel = string | object | undefined;

/** The promise that a request's latest error boundary has made. `answering/shared-layer.ts` keeps it. */
export interface PendingAnswer {
  readonly promise: Promise<Response>;
  /** The link that has just returned the promise, if no code that could wait for it has seen it so far. */
  openTo: object | undefined;
  /** Takes over the noting for a layer whose answer is the outermost boundary's. False if a layer further in has that one. */
  claim(request: Loggable, label: LayerLabel): boolean;
}
