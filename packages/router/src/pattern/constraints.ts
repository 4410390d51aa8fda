import { SetupError } from '../setup/setup-error.ts';

/**
 * A placeholder's name, the source of a regular expression, or a RegExp. It tests the whole decoded value. A bare word
 * is always read as a placeholder, so write `(?:word)` to match the word itself.
 *
 * These placeholders are built in:
 *
 * - `int`, `alpha` and `alnum` match ASCII digits, letters, and both.
 * - `slug` matches lower-case words joined by hyphens, such as `red-shoes-2`.
 * - `uuid` matches a UUID of any version, in upper or lower case.
 * - `year` matches four digits.
 * - `month` matches 1 to 12, and `day` 1 to 31, with or without a leading zero.
 */
export type Constraint = string | RegExp;

const HEX = '[0-9a-fA-F]';

export const BUILT_IN_PLACEHOLDERS: ReadonlyMap<string, RegExp> = new Map(
  Object.entries({
    int: '[0-9]+',
    alpha: '[A-Za-z]+',
    alnum: '[A-Za-z0-9]+',
    slug: '[a-z0-9]+(?:-[a-z0-9]+)*',
    uuid: `${HEX}{8}-${HEX}{4}-${HEX}{4}-${HEX}{4}-${HEX}{12}`,
    year: '[0-9]{4}',
    month: '0?[1-9]|1[0-2]',
    day: '0?[1-9]|[12][0-9]|3[01]',
  }).map(([name, source]) => [name, compileSource(source)]),
);

/** A bare word is always a placeholder, so that a misspelt one is an error and not a route that never matches. */
export function isPlaceholderName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

export function wholeMatch({ source, flags }: { source: string; flags: string }): RegExp {
  return new RegExp(`^(?:${source})$`, flags.replace(/[gym]/g, ''));
}

export function compileSource(source: string): RegExp {
  let failure: unknown;
  // Unicode mode understands \p{L}, but refuses needless escapes such as \_.
  for (const flags of ['u', '']) {
    try {
      return wholeMatch(new RegExp(source, flags));
    } catch (error) {
      failure = error;
    }
  }
  throw new SetupError('BAD_CONSTRAINT', `${(failure as Error).message}; mend it, or name a placeholder`);
}

/** Compiles a constraint, unless it names a placeholder, which may be defined later. */
export function checkedConstraint(constraint: Constraint): Constraint {
  if (constraint instanceof RegExp) return wholeMatch(constraint);
  if (typeof constraint !== 'string' || constraint === '') {
    throw new SetupError('BAD_CONSTRAINT', 'a constraint is missing; give a placeholder or a regular expression');
  }
  return isPlaceholderName(constraint) ? constraint : compileSource(constraint);
}

export function checkedPlaceholder(name: string, pattern: Constraint): RegExp {
  if (!isPlaceholderName(name))
    throw new SetupError('BAD_CONSTRAINT', `"${name}" cannot name a placeholder; use one word`);
  return resolveConstraint(checkedConstraint(pattern), BUILT_IN_PLACEHOLDERS);
}

export function resolveConstraint(constraint: Constraint, placeholders: ReadonlyMap<string, RegExp>): RegExp {
  if (constraint instanceof RegExp) return constraint;
  const pattern = isPlaceholderName(constraint) ? placeholders.get(constraint) : compileSource(constraint);
  if (pattern !== undefined) return pattern;
  throw new SetupError(
    'BAD_CONSTRAINT',
    `there is no placeholder "${constraint}"; choose from ${[...placeholders.keys()].join(', ')}, ` +
      `add it with router.placeholder(), or write (?:${constraint}) for that very word`,
    { unknown: 'placeholder', word: constraint, choices: [...placeholders.keys()] },
  );
}
