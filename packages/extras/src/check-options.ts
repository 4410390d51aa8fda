import { inspect } from 'node:util';

/** A test of an option's value, and the words for what it must be. */
export type Rule = readonly [accepts: (value: unknown) => boolean, expected: string];

export const BOOLEAN: Rule = [(value) => typeof value === 'boolean', 'true or false'];
export const FUNCTION: Rule = [(value) => typeof value === 'function', 'a function'];

/** Throws for an unknown option or a bad value. An undefined value stands for the default. */
export function checkOptions<Options>(owner: string, options: Options, rules: Record<keyof Options, Rule>): void {
  const names = Object.keys(rules).join(', ');
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`${owner} takes an object of options (${names}), not ${inspect(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) throw new TypeError(`${owner} has no option ${name}; it has ${names}`);
    const [accepts, expected] = rules[name as keyof Options];
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`${owner}: ${name} must be ${expected}, not ${inspect(value, { depth: 0 })}`);
    }
  }
}
