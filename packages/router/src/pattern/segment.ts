import type { Parts } from './pattern.ts';
import type { Parameter } from './tokens.ts';

/** Specificity, most specific first. A route's rank is one digit per segment, so ranks compare as text. */
export const RANK = { literal: '0', constrained: '1', plain: '2', constrainedRest: '3', rest: '4' } as const;

export type ConstraintOf = (parameter: Parameter) => RegExp | undefined;

// A separator is tried at this many places from each end of a segment, which keeps matching linear in its length.
const PLACES = 16;

/** Lower case that keeps every index, which `toLowerCase` does not do for a letter such as İ. */
export function foldCase(text: string): string {
  return text.replace(/[\p{Lu}\p{Lt}]/gu, (letter) => {
    const lower = letter.toLowerCase();
    return lower.length === letter.length ? lower : letter;
  });
}

/** One segment of a pattern, with its constraints resolved. */
export class Segment {
  /** The text before, between and after the parameters: always one more than there are parameters. */
  readonly texts: readonly string[];
  readonly names: readonly string[];
  readonly constraints: readonly (RegExp | undefined)[];
  readonly rank: string;
  /** Equal for segments that match the same text, whatever their parameters are called. */
  readonly key: string;
  readonly #ignoresCase: boolean;

  constructor(parts: Parts, constraintOf: ConstraintOf, ignoresCase: boolean) {
    const texts = [''];
    const parameters: Parameter[] = [];
    for (const part of parts) {
      if (typeof part === 'string') texts[parameters.length] = ignoresCase ? foldCase(part) : part;
      else texts[parameters.push(part)] = '';
    }
    this.texts = texts;
    this.names = parameters.map(({ name }) => name);
    this.constraints = parameters.map(constraintOf);
    this.#ignoresCase = ignoresCase;
    const isPlain = parts.length === 1 && this.constraints[0] === undefined;
    if (parameters.length === 0) this.rank = RANK.literal;
    else if (parameters[0]?.isRest) this.rank = isPlain ? RANK.rest : RANK.constrainedRest;
    else this.rank = isPlain ? RANK.plain : RANK.constrained;
    this.key = parameters.length === 0 ? (texts[0] as string) : JSON.stringify([texts, this.constraints.map(String)]);
  }

  /** How much of the segment is fixed. It orders segments of one rank: `{name}.json` before `{name}.{ext}`. */
  get detail(): number {
    return this.names.length === 0 ? 0 : this.texts.join('').length * 64 + this.constraints.filter(Boolean).length;
  }

  /** The parameters' values, each non-empty. Earlier parameters take as much as they can. */
  match(segment: string): string[] | undefined {
    const { texts, constraints } = this;
    const folded = this.#ignoresCase ? foldCase(segment) : segment;
    const first = texts[0] as string;
    const last = texts.at(-1) as string;
    if (constraints.length === 0) return folded === first ? [] : undefined;
    if (!folded.startsWith(first) || !folded.endsWith(last)) return undefined;

    const end = segment.length - last.length;
    const valueIn = (index: number, from: number, to: number): string | undefined => {
      const value = segment.slice(from, to);
      return from < to && (constraints[index]?.test(value) ?? true) ? value : undefined;
    };
    // From the right: for each place where a parameter could start, the values from there to the end.
    let tails: [separatorAt: number, values: string[]][] = [[end, []]];
    for (let index = constraints.length - 1; index >= 0; index--) {
      const separator = texts[index] as string;
      const found: typeof tails = [];
      for (const at of index === 0 ? [0] : indexesOf(separator, folded)) {
        for (const [to, values] of tails) {
          const value = valueIn(index, at + separator.length, to);
          if (value === undefined) continue;
          found.push([at, [value, ...values]]);
          break;
        }
      }
      tails = found;
    }
    return tails[0]?.[1];
  }
}

/** Where a separator stands, last first. */
function indexesOf(separator: string, text: string): number[] {
  const places: number[] = [];
  for (let at = text.indexOf(separator); at !== -1; at = text.indexOf(separator, at + 1)) places.push(at);
  if (places.length > 2 * PLACES) places.splice(PLACES, places.length - 2 * PLACES);
  return places.reverse();
}
