import type { JsonSchema } from './json-schema.ts';
import type { Test } from './value-shape.ts';

/** The formats that neither an empty text nor a bare number has. */
const STRICT_FORMAT = /^(?:date|time|date-time|duration|email|idn-email|ipv4|ipv6|uri|url|iri|uuid)$/;

const numberOr = (keyword: unknown, otherwise: number): number => (typeof keyword === 'number' ? keyword : otherwise);

/** Whether a text keeps the rules that a JSON Schema has for strings. */
export function stringTest({ minLength, maxLength, pattern, format }: JsonSchema): Test {
  const [shortest, longest] = [numberOr(minLength, 0), numberOr(maxLength, Number.POSITIVE_INFINITY)];
  const isStrict = STRICT_FORMAT.test(String(format));
  const expression = isStrict ? undefined : compiled(pattern);
  return (value) => {
    const text = value as string;
    if (text.length < shortest || text.length > longest) return false;
    return isStrict ? /[-:@]|\..*\.|^P/.test(text) : (expression?.test(text) ?? true);
  };
}

/** Whether a number keeps the rules that a JSON Schema has for numbers. */
export function numberTest(schema: JsonSchema, isInteger: boolean): Test {
  const lowest = numberOr(schema.minimum, Number.NEGATIVE_INFINITY);
  const highest = numberOr(schema.maximum, Number.POSITIVE_INFINITY);
  const below = numberOr(schema.exclusiveMinimum, Number.NEGATIVE_INFINITY);
  const above = numberOr(schema.exclusiveMaximum, Number.POSITIVE_INFINITY);
  return (value) => {
    const number = value as number;
    const isInRange = number >= lowest && number <= highest && number > below && number < above;
    return isInRange && (!isInteger || Number.isInteger(number));
  };
}

/** JSON Schema drops a pattern's flags, so it may be valid only with `u`, only without it, or not at all. */
function compiled(pattern: unknown): RegExp | undefined {
  if (typeof pattern !== 'string') return undefined;
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags);
    } catch {}
  }
  return undefined;
}
