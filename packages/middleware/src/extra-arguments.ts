/**
 * Checks the arguments that follow those which a call takes. A middleware among them may be a guard that would never
 * run, so it throws. Anything else gets a warning. This package imports no sibling at run time, so it cannot use the
 * check in `@shallot/http`.
 */
export function checkExtra(owner: string, extra: readonly unknown[], count = 1): void {
  const found = extra.find((value) => value !== undefined);
  // `forEach` passes an index and the list, or a set's item again and the set.
  const isCallback = extra.at(-1) instanceof Set || (typeof extra.at(-2) === 'number' && Array.isArray(extra.at(-1)));
  if (found === undefined || isCallback) return;
  const isMiddleware = (value: unknown): boolean => typeof value === 'function' || 'process' in Object(value);
  const index = extra.findIndex((value) => [value].flat().some(isMiddleware));
  if (index !== -1) {
    throw new TypeError(
      `${owner} would ignore argument ${count + index + 1}; add several middleware with through([first, second])`,
    );
  }
  const warning = `${owner}: it has one argument too many, which has no effect; remove that argument`;
  globalThis.process?.emitWarning(warning, { code: 'SHALLOT_BAD_OPTION' });
}
