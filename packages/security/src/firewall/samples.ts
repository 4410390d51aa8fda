import { unescape as unescapeLeniently } from 'node:querystring';

/** A piece of a request's text, and the name of the field that it is from. */
export type Sample = readonly [text: string, field?: string];

// Overlong UTF-8 for `.`, `/` and `\`, which lax decoders accept.
const OVERLONG = /%c0%ae|%c0%af|%c1%9c/gi;
const OVERLONG_MEANINGS: Record<string, string> = { '%c0%ae': '.', '%c0%af': '/', '%c1%9c': '\\' };

/** Decodes what escapes it can, and never throws. */
export function percentDecoded(text: string): string {
  if (!/%[0-9a-f]{2}/i.test(text)) return text;
  return unescapeLeniently(text.replace(OVERLONG, (escaped) => OVERLONG_MEANINGS[escaped.toLowerCase()] as string));
}

/** The path whole, and then by segment, as a route's parameters would hold it. */
export function* pathSamples(path: string): Generator<Sample> {
  yield [percentDecoded(path)];
  for (const segment of path.split('/')) if (segment !== '') yield [percentDecoded(segment)];
}

export function* fieldSamples(fields: Iterable<[string, string]>, ignored: ReadonlySet<string>): Generator<Sample> {
  for (const [name, value] of fields) {
    if (ignored.has(name)) continue;
    yield [name, name];
    yield [value, name];
  }
}

/** Every key and string in parsed data. It keeps a stack of its own, since the depth limit can be raised at will. */
export function* dataSamples(data: unknown, ignored: ReadonlySet<string>): Generator<Sample> {
  const pending: [value: unknown, field?: string][] = [[data]];
  for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
    const [value, field] = entry;
    if (typeof value === 'string') {
      yield [value, field];
    } else if (Array.isArray(value)) {
      for (const item of value) if (typeof item !== 'number') pending.push([item, field]);
    } else if (typeof value === 'object' && value !== null) {
      for (const [name, item] of Object.entries(value)) {
        if (ignored.has(name)) continue;
        yield [name, name];
        pending.push([item, name]);
      }
    }
  }
}
