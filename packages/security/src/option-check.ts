import { inspect } from 'node:util';

/** The longest wait that `setTimeout` keeps; a longer one fires at once. */
export const MAX_DELAY = 2 ** 31 - 1;

/** Checks one middleware's options at start-up. */
export class OptionCheck {
  readonly #owner: string;

  /** Throws for an option that is not in `names`, since a misspelt one would silently leave a guard off. */
  constructor(owner: string, options: object, names: readonly string[]) {
    this.#owner = owner;
    if (typeof options !== 'object' || options === null) this.fail(`give it an object with ${names.join(', ')}`);
    const unknown = Object.keys(options).find((name) => !names.includes(name));
    if (unknown !== undefined) this.fail(`there is no option "${unknown}"; choose from ${names.join(', ')}`);
  }

  expect(holds: boolean, name: string, expected: string, value: unknown): void {
    if (!holds) this.fail(`${name} must be ${expected}, not ${inspect(value, { depth: 0 })}`);
  }

  wholeNumber(name: string, value: number, min: number, max: number): void {
    const holds = Number.isInteger(value) && value >= min && value <= max;
    this.expect(holds, name, `a whole number from ${min} to ${max}`, value);
  }

  optional(name: string, value: unknown, type: 'boolean' | 'function'): void {
    this.expect(value === undefined || typeof value === type, name, `a ${type}`, value);
  }

  fail(problem: string): never {
    throw new TypeError(`${this.#owner}: ${problem}`);
  }
}
