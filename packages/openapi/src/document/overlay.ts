import type {
  JsonSchema,
  OpenApiContent,
  OpenApiParameter,
  OpenApiRequestBody,
  OpenApiResponse,
} from '../openapi-types.ts';

// What an `OPENAPI` attribute says is laid over what is known already, from the route's schemas or from an outer group.
// A field that it leaves out stays as it was.

type Contents = Record<string, OpenApiContent>;
type Header = Partial<Omit<OpenApiParameter, 'name' | 'in'>>;

export type ParameterNote = Header & Pick<OpenApiParameter, 'name' | 'in'>;
export type RequestBodyNote = Partial<OpenApiRequestBody>;
export type ResponseNote = Partial<OpenApiResponse>;

/** Whether a schema says what a value is. One that does not, such as `{ maxLength: 9 }`, adds to the known schema. */
function isWhole(schema: JsonSchema | undefined): boolean {
  return ['type', '$ref', 'anyOf', 'oneOf', 'allOf'].some((keyword) => schema?.[keyword] !== undefined);
}

function withSchema<Holder extends { schema?: JsonSchema }>(known: Partial<Holder> | undefined, note: Holder): Holder {
  if (known?.schema === undefined || isWhole(note.schema)) return { ...known, ...note };
  return { ...known, ...note, schema: { ...known.schema, ...note.schema } };
}

/** What makes a parameter unique in its operation. A header's name has no case. */
export function parameterKeyOf({ name, in: place }: ParameterNote): string {
  return `${place} ${place === 'header' ? name.toLowerCase() : name}`;
}

/** One parameter for each name and place, in which later notes lie over earlier ones. */
export function overlaidParameters(all: readonly ParameterNote[]): ParameterNote[] {
  const byKey = new Map<string, ParameterNote>();
  for (const note of all) {
    const known = byKey.get(parameterKeyOf(note));
    // The way in which a value is written goes with its schema.
    const { style: _, explode: __, ...unstyled } = known ?? {};
    byKey.set(parameterKeyOf(note), withSchema(isWhole(note.schema) ? unstyled : known, note));
  }
  return [...byKey.values()];
}

/** Whether a note has a schema for each of its media types, and so stands in for the known ones. */
export function hasWholeContent(note: RequestBodyNote | undefined): boolean {
  const written = Object.values(note?.content ?? {});
  return written.length > 0 && written.every(({ schema }) => isWhole(schema));
}

export function overlaidRequestBody(
  known: RequestBodyNote | undefined,
  note: RequestBodyNote | undefined,
): RequestBodyNote | undefined {
  if (known?.content === undefined || note?.content === undefined) return (known ?? note) && { ...known, ...note };
  const { content } = known;
  const written = Object.entries(note.content);
  // A body in a further media type, such as a form, passes the same schema.
  const schema = Object.values(content)[0]?.schema;
  const overlaid = written.map(([type, each]) => [type, withSchema(content[type] ?? { schema }, each)]);
  return { ...known, ...note, content: { ...(!hasWholeContent(note) && content), ...Object.fromEntries(overlaid) } };
}

export function overlaidResponses(
  known: Record<string, ResponseNote> = {},
  notes: Record<string, ResponseNote> = {},
): Record<string, ResponseNote> {
  const overlaid = Object.entries(notes).map(([status, note]) => {
    const { headers, content } = known[status] ?? {};
    const response = { ...known[status], ...note };
    if (headers && note.headers) response.headers = overlaidHeaders(headers, note.headers);
    if (content && note.content) response.content = overlaidContent(content, note.content);
    return [status, response];
  });
  return { ...known, ...Object.fromEntries(overlaid) };
}

function overlaidHeaders(...both: NonNullable<OpenApiResponse['headers']>[]): OpenApiResponse['headers'] {
  const all = both.flatMap((headers) => Object.entries(headers));
  const overlaid = overlaidParameters(all.map(([name, header]) => ({ ...header, name, in: 'header' })));
  return Object.fromEntries(overlaid.map(({ name, in: _, ...header }) => [name, header])) as OpenApiResponse['headers'];
}

/** Only the handler knows the exact media type, so `text/csv` takes the place of `text/plain`, and stands beside JSON. */
function overlaidContent(known: Contents, notes: Contents): Contents {
  const familyOf = (type: string): string => (/[/+]json\b/.test(type) ? 'json' : (type.split('/')[0] as string));
  const isAlike = (one: string, other: string): boolean => one === '*/*' || familyOf(one) === familyOf(other);
  const written = Object.keys(notes);
  // An empty list says that there is no body.
  const kept = Object.entries(known).filter(
    ([type]) => written.length > 0 && !written.some((each) => isAlike(type, each)),
  );
  const overlaid = Object.entries(notes).map(([type, note]) => {
    const alike = known[type] ?? Object.entries(known).find(([each]) => isAlike(each, type))?.[1];
    return [type, withSchema(alike, note)];
  });
  return Object.fromEntries([...kept, ...overlaid]);
}
