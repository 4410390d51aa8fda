import type { Form, Request } from '@shallot/http';
import { bodyOf, matchOf } from '@shallot/http/internal';
import type { Plan } from '../plan/plan.ts';
import type { ObjectKind, ValueShape } from '../plan/value-shape.ts';
import { Field, type FieldValue, type SentFields, treeOf } from './field-tree.ts';
import { readFlat } from './flat.ts';
import { type Encoding, FieldReader } from './read-fields.ts';
import { JsonReader } from './read-json.ts';
import { bestOf, type Reading, readingOf } from './reading.ts';
import { readFields } from './top-level.ts';
import { addUploads } from './uploads.ts';

const IN_PATH: Encoding = { style: 'simple', split: (text) => text.split(',') };
// RFC 9110 section 5.6.1 allows white space around the commas of a list.
const IN_HEADER: Encoding = { style: 'simple', split: (text) => text.split(',').map((item) => item.trim()) };

export function readParams(request: Request, { shape }: Plan): Reading {
  const { params } = request;
  const flat = readFlat(params, shape);
  if (flat) return flat;
  const texts = Object.entries(params).filter((entry): entry is [string, string] => typeof entry[1] === 'string');
  const reading = readSimple(shape, IN_PATH, () => texts);
  if (reading === undefined) return readingOf({ ...params });
  // A parameter that the path left out is there as undefined, and a route's default may be of any type.
  for (const [name, value] of Object.entries(params)) {
    if (typeof value !== 'string') (reading.value as Record<string, unknown>)[name] = value;
  }
  return reading;
}

export function readHeaders(request: Request, { shape }: Plan): Reading {
  const lines = new Map(
    Object.keys(request.getHeaders()).map((name) => [name.toLowerCase(), request.getHeaderLine(name)]),
  );
  const reading = readSimple(shape, IN_HEADER, ({ properties, rest }) => {
    const named = new Map(lines);
    for (const key of properties.keys()) {
      const lower = key.toLowerCase();
      const line = lines.get(lower);
      if (line === undefined) continue;
      named.set(key, line);
      if (rest === undefined && !properties.has(lower)) named.delete(lower);
    }
    return [...named];
  });
  return reading ?? readingOf(Object.fromEntries(lines));
}

function readSimple(
  shape: ValueShape,
  encoding: Encoding,
  textsFor: (kind: ObjectKind) => [string, string][],
): Reading | undefined {
  const reader = new FieldReader(encoding);
  return bestOf(shape.kinds, (kind) => {
    if (kind.type !== 'object') return undefined;
    const fields = textsFor(kind).map(([name, text]) => [name, new Field([name], [text])] as const);
    return reader.object(fields, kind);
  });
}

export function readQuery(request: Request, { shape }: Plan): Reading {
  const sent = request.query.toObject();
  if (!shape.has('object')) return readingOf(sent);
  return readFlat(sent, shape) ?? readSent(request, textsOf(sent).map(withNull), shape, 'query');
}

/** `a[null]=` is how a query says that `a` is null. Where `a` takes text, `a=null` is that text. */
function withNull([name, texts]: [string, string[]]): [string, FieldValue[]] {
  const isNull = name.endsWith('[null]') && texts.length === 1 && texts[0] === '';
  return isNull ? [name.slice(0, -'[null]'.length), [{ json: null }]] : [name, texts];
}

/** `data` is what the body holds: JSON, a form, or undefined. */
export function readBody(request: Request, { shape, revives }: Plan, data: unknown): Reading | Promise<Reading> {
  if (!isForm(data)) return revives ? new JsonReader().read(data, shape) : readingOf(data);
  if (!shape.has('object')) return readingOf(data.toObject());
  const sent = new Map<string, readonly FieldValue[]>(textsOf(data.toObject()));
  const read = (): Reading => readSent(request, sent, shape, 'form');
  const { uploads } = data;
  if (uploads.size === 0) return read();
  return addUploads(sent, uploads, shape, matchOf(request).limits, jsonParser(request)).then(read);
}

/** A form of unticked checkboxes is sent as an empty body. Undefined if this body is no such form. */
export function readEmptyForm(request: Request, { shape }: Plan): Reading | undefined {
  const isUrlEncoded = /^application\/x-www-form-urlencoded\b/i.test(request.getHeaderLine('content-type'));
  const reading = isUrlEncoded && shape.has('object') ? readSent(request, [], shape, 'form') : undefined;
  return reading?.faults === 0 ? reading : undefined;
}

function readSent(request: Request, sent: SentFields, shape: ValueShape, style: Encoding['style']): Reading {
  const reader = new FieldReader({ style, parseJson: jsonParser(request) });
  return readFields(treeOf(sent, matchOf(request).limits), shape, reader);
}

function textsOf(fields: Record<string, string | string[]>): [string, string[]][] {
  return Object.entries(fields).map(([name, text]) => [name, typeof text === 'string' ? [text] : text]);
}

function jsonParser(request: Request): (text: string) => unknown {
  return (text) => bodyOf(request).jsonIn(text);
}

function isForm(data: unknown): data is Form {
  return typeof (data as Partial<Form> | undefined)?.files === 'function';
}
