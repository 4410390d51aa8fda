/**
 * A middleware puts its `process` method under this key to declare that it never awaits or inspects the promise that it
 * gets from `next` or from an error boundary, but only returns it. The boundary in front of it can then reuse that
 * promise in place of making another.
 */
export const SHARES_LAYER: unique symbol = Symbol.for('shallot.sharesLayer');

/**
 * Whether a middleware has declared that. The declaration does not cover a `process` that was replaced or overridden.
 */
export function sharesLayer(middleware: object): boolean {
  const { process, [SHARES_LAYER]: promised } = middleware as { process?: unknown; [SHARES_LAYER]?: unknown };
  return typeof middleware === 'object' && promised !== undefined && promised === process;
}
