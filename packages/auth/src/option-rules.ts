import type { Rule } from '@shallot/http/internal';

export function matching(pattern: RegExp, expected: string): Rule {
  return [(value) => typeof value === 'string' && pattern.test(value), expected];
}

/** The names of headers, cookies and schemes are all tokens (RFC 9110 section 5.6.2). */
export function token(expected: string): Rule {
  return matching(/^[\w!#$%&'*+.^`|~-]+$/, expected);
}

export function wholeNumber(unit: string, least: number, most = 2 ** 31 - 1): Rule {
  const isInRange = (value: number): boolean => Number.isInteger(value) && value >= least && value <= most;
  return [(value) => isInRange(value as number), `a whole number of ${unit} from ${least} to ${most}`];
}

export function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every((name) => typeof (value as Record<string, unknown> | undefined)?.[name] === 'function');
}

export function listOf<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T];
}
