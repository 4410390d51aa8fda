import { replaced } from './bounded-pattern.ts';
import { atOnce, type Work } from './work.ts';

/** A piece of a request's text, and the name of the field that it is from. */
export type Sample = readonly [text: string, field?: string];

/** Samples, and between them numbers that tell of work done to find them, as in {@link Work}. */
export type Samples = Iterable<Sample | number>;

/** One reading of a sample: as it is, or decoded once more. */
export interface Spelling {
  readonly text: string;
  /** The text in lower case and with single spaces. That is costly, so the rules share it. */
  readonly plain: string;
}

// Overlong UTF-8 for `.`, `/` and `\`, which lax decoders accept.
const OVERLONG_ESCAPES: Record<string, string> = { '%c0%ae': '.', '%c0%af': '/', '%c1%9c': '\\' };
const ESCAPED_CHARACTER = /%c0%a[ef]|%c1%9c|%(?:c[2-9a-f]|[d-f][0-9a-f])(?:%[89ab][0-9a-f]){1,3}|%[0-9a-f]{2}/gi;

/** Decodes what escapes it can, and never throws. */
export function percentDecoded(text: string): Work<string> {
  return replaced(text, ESCAPED_CHARACTER, characterOf);
}

function characterOf([escaped]: RegExpExecArray): string {
  if (escaped.length > 3)
    return OVERLONG_ESCAPES[escaped.toLowerCase()] ?? Buffer.from(escaped.replaceAll('%', ''), 'hex').toString();
  const byte = Number.parseInt(escaped.slice(1), 16);
  return byte < 0x80 ? String.fromCharCode(byte) : '\ufffd';
}

/** The path whole, and then by segment, as a route's parameters would hold it. */
export function* pathSamples(path: string): Generator<Sample> {
  for (const text of [path, ...path.split('/')]) yield [text.includes('%') ? atOnce(percentDecoded(text)) : text];
}

export function* fieldSamples(fields: Iterable<[string, string]>, ignored: ReadonlySet<string>): Generator<Sample> {
  for (const [name, value] of fields) {
    if (ignored.has(name)) continue;
    yield [name, name];
    yield [value, name];
  }
}
