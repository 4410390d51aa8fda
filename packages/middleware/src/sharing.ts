/**
 * A middleware that has its own `process` method under this key promises never to look at the promise that an error
 * boundary or `next` gives it, but only to return it. The boundary in front of it may then share that promise.
 */
export const SHARES_LAYER: unique symbol = Symbol.for('shallot.sharesLayer');

/** Whether a middleware gives that promise. One whose `process` was replaced or overridden does not. */
export function sharesLayer(middleware: object): boolean {
  const { process, [SHARES_LAYER]: promised } = middleware as { process?: unknown; [SHARES_LAYER]?: unknown };
  return typeof middleware === 'object' && promised !== undefined && promised === process;
}
