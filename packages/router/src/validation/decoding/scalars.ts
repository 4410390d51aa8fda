import type { ScalarKind } from '../plan/value-shape.ts';

/** HTML's floating-point number, which is JSON's with leading zeros or a leading point allowed. */
const NUMBER = /^-?(\d+(?:\.\d+)?|\.\d+)([eE][+-]?\d+)?$/;
/** The length is bounded because parsing a bigint takes more than linear time. */
const INTEGER = /^-?\d{1,4096}$/;
/** RFC 3339. A time without an offset is left out, since only the sender knows which moment it means. */
const DATE = /^(\d{4}-\d\d-\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/i;
const TRUE = /^(?:true|on|1)$/i;
const FALSE = /^(?:false|off|0)$/i;

/** The value of a type that a text spells, or undefined if it spells none. */
export function parseScalar(type: ScalarKind['type'], text: string): unknown {
  switch (type) {
    case 'number':
      return parseNumber(text);
    case 'bigint':
      return INTEGER.test(text) ? BigInt(text) : undefined;
    case 'boolean':
      return TRUE.test(text) || (FALSE.test(text) ? false : undefined);
    case 'null':
      return text === 'null' ? null : undefined;
    case 'date':
      return parseDate(text);
    case 'file':
      return undefined;
    default:
      return text;
  }
}

function parseNumber(text: string): number | undefined {
  const [, digits, exponent] = NUMBER.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const number = Number(text);
  if (number === 0) return /[1-9]/.test(digits) ? undefined : number;
  // Whoever writes an exponent expects rounding. Whoever writes every digit, as in an id, does not.
  return Math.abs(number) <= (exponent ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER) ? number : undefined;
}

function parseDate(text: string): Date | undefined {
  const day = DATE.exec(text)?.[1];
  // `Date` would turn 30 February into a day of March.
  if (day === undefined || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  const date = new Date(text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
