import type { Kind, ValueShape } from '../plan/value-shape.ts';

export type Path = readonly (string | number)[];

/** One way to understand some input, with how well it suits the schema. */
export interface Reading {
  value: unknown;
  /** How much of it the schema would refuse. */
  faults: number;
  /** How many fields the schema would ignore, or had to be made up. */
  strays: number;
  /** How far the value is from the text that was sent. */
  changes: number;
  /** The field that it came from, and its position if that field was repeated. */
  source: Path | undefined;
  /** Set if its parts came from fields of their own, such as `a[b]`. */
  isSpread: boolean;
  parts: Map<string, Reading> | undefined;
}

/** A wrong literal outweighs other faults, so that a union's discriminator picks the alternative. */
const LITERAL_FAULT = 1000;

export function readingOf(value: unknown, faults = 0, changes = 0): Reading {
  return { value, faults, strays: 0, changes, source: undefined, isSpread: false, parts: undefined };
}

/** The faults of a value that a kind refuses. */
export function faultOf(kind: Kind): number {
  return 'isLiteral' in kind && kind.isLiteral ? LITERAL_FAULT : 1;
}

/** Counts a part's marks towards the whole. */
export function addMarks(whole: Reading, part: Reading): void {
  whole.faults += part.faults;
  whole.strays += part.strays;
  whole.changes += part.changes;
}

/** The reading with the fewest faults, then strays, then changes. Undefined if no kind can read the input. */
export function bestOf(kinds: readonly Kind[], read: (kind: Kind) => Reading | undefined): Reading | undefined {
  let best: Reading | undefined;
  for (const kind of kinds) {
    const next = read(kind);
    if (next === undefined) continue;
    if (next.faults + next.strays + next.changes === 0) return next;
    if (!best || (next.faults - best.faults || next.strays - best.strays || next.changes - best.changes) < 0)
      best = next;
  }
  return best;
}

/** The reading of input that no kind of a shape can read. It goes on unchanged, for the schema to refuse. */
export function misfit(value: unknown, { kinds }: ValueShape): Reading {
  return readingOf(value, kinds.length > 0 && kinds.every((kind) => faultOf(kind) > 1) ? LITERAL_FAULT : 1);
}

/** Remembers how each piece of input reads as each shape. Without it, nested unions would take exponential time. */
export class Readings {
  #byShape: Map<ValueShape, Map<object, Reading>> | undefined;

  once(input: object, shape: ValueShape, read: () => Reading): Reading {
    this.#byShape ??= new Map();
    const known = this.#byShape.get(shape) ?? new Map<object, Reading>();
    this.#byShape.set(shape, known);
    const reading = known.get(input) ?? read();
    known.set(input, reading);
    return reading;
  }
}

/** Turns a path into the decoded value into one that starts with the field's name as the client sent it. */
export function spelt(root: Reading, path: Path): Path {
  let reading = root;
  let depth = 0;
  for (const key of path) {
    const part = reading.parts?.get(String(key));
    if (part === undefined) break;
    reading = part;
    depth++;
  }
  const { source, isSpread } = reading;
  const rest = path.slice(depth);
  if (source === undefined) return depth > 0 && rest.length > 0 && isSpread ? rest : path;
  return isSpread ? [source[0] + rest.map((key) => `[${key}]`).join('')] : [...source, ...rest];
}
