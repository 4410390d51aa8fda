import type { MiddlewareFunction } from '@shallot/middleware';

/** One middleware in a route's chain. */
export interface Layer {
  readonly run: MiddlewareFunction;
  /** For error messages and the route table. */
  readonly name: string;
  /** The same for one middleware in every chain that has it. A hook has none. */
  readonly key?: unknown;
  /**
   * Set on middleware that runs whatever the route. A `router`'s own runs once, however often a request is matched
   * again. That of a `group` around a mounted router runs again for each new route.
   */
  readonly owner?: 'router' | 'group';
  /** The layer that `without` has waived, if this one stands in its place. */
  readonly standsFor?: Layer;
  /** Whether the boundary in front of it may share its promise, as `sharesLayer` tells of its middleware. */
  readonly isShared?: boolean;
  /** Whether it asks for work after the response. */
  readonly terminates?: boolean;
  /** The middleware that it runs, for what reads that middleware's properties. An alias or class has been looked up. */
  readonly middleware?: unknown;
  /** Whether it runs for only some of the route's paths. */
  readonly isPartial?: boolean;
  /** Whether its alias is given arguments that it cannot read. */
  readonly ignoresArguments?: boolean;
}

/** The name of the layers that the router adds by itself, which a route table leaves out. */
export const OWN_LAYER = 'the router';
