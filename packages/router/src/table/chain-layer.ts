import type { MiddlewareFunction } from '@shallot/middleware';

/** One middleware in a route's chain. */
export interface Layer {
  readonly run: MiddlewareFunction;
  /** For error messages and the route table. */
  readonly name: string;
  /**
   * Identifies the middleware across chains, so that a request that is matched again can skip it. A hook has no key.
   */
  readonly key?: unknown;
  /**
   * Set on middleware that runs whatever the route. A `router`'s own runs once, however often a request is matched
   * again. That of a `group` around a mounted router runs again for each new route.
   */
  readonly owner?: 'router' | 'group';
  /** The layer that `without` has waived, if this one stands in its place. */
  readonly standsFor?: Layer;
  /**
   * Whether an error boundary in front may reuse this layer's promise in place of making one. `sharesLayer` decides.
   */
  readonly isShared?: boolean;
  /** Whether it asks for work after the response. */
  readonly terminates?: boolean;
  /** The middleware itself, with any alias or class resolved, so that set-up checks can read its properties. */
  readonly middleware?: unknown;
  /** Whether it runs for only some of the route's paths. */
  readonly isPartial?: boolean;
  /** Whether its alias is given arguments that it cannot read. */
  readonly ignoresArguments?: boolean;
}

/** The name of the layers that the router adds by itself, which a route table leaves out. */
export const OWN_LAYER = 'the router';
