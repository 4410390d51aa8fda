import type {
  OpenApiContent,
  OpenApiOperation,
  OpenApiParameter,
  OpenApiResponse,
  OpenApiServer,
} from '../openapi-types.ts';
import { combined, distinct } from '../schemas/subschemas.ts';
import { parameterKeyOf } from './overlay.ts';

type Some<T> = [T, ...T[]];

/** One operation that allows whatever any of several allows. Its texts are those of the first that has them. */
export function mergeOperations(
  all: OpenApiOperation[],
  defaults: Pick<OpenApiOperation, 'servers' | 'security'>,
): OpenApiOperation {
  const [first] = all as Some<OpenApiOperation>;
  if (all.length === 1) return first;
  const parameters = grouped(
    all.flatMap((each) => each.parameters?.map((one) => [parameterKeyOf(one), one] as const) ?? []),
  );
  const responses = grouped(all.flatMap((each) => Object.entries(each.responses)));
  const bodies = all.flatMap(({ requestBody }) => requestBody ?? []);
  const tags = distinct(all.flatMap((each) => each.tags ?? []));
  const servers = (each: OpenApiOperation): OpenApiServer[] => each.servers ?? defaults.servers ?? [{ url: '/' }];
  // Among alternatives, `{}` is the one that asks for nothing.
  const security = ({ security = defaults.security }: OpenApiOperation) => (security?.length ? security : [{}]);
  return {
    ...first,
    summary: all.find((each) => each.summary)?.summary,
    description: all.find((each) => each.description)?.description,
    tags: tags.length > 0 ? tags : undefined,
    deprecated: all.every((each) => each.deprecated) || undefined,
    parameters: parameters.length > 0 ? parameters.map(([, alike]) => mergeParameters(alike, all.length)) : undefined,
    requestBody: bodies[0] && {
      ...bodies[0],
      required: all.every(({ requestBody }) => requestBody?.required),
      content: mergeContent(bodies) ?? {},
    },
    responses: Object.fromEntries(
      responses.map(([status, alike]) => [
        status,
        { ...alike[0], headers: mergeHeaders(alike), content: mergeContent(alike) },
      ]),
    ),
    servers: all.some((each) => each.servers) ? distinct(all.flatMap(servers)) : undefined,
    security: all.some((each) => each.security) ? distinct(all.flatMap(security)) : undefined,
  };
}

function mergeParameters<Parameter extends Pick<OpenApiParameter, 'schema' | 'required'>>(
  alike: Some<Parameter>,
  operations: number,
): Parameter {
  const schemas = alike.map(({ schema }) => schema);
  const required = alike.length === operations && alike.every((each) => each.required);
  return { ...alike[0], required, schema: combined('anyOf', schemas) };
}

function mergeHeaders(responses: OpenApiResponse[]): OpenApiResponse['headers'] {
  const names = grouped(responses.flatMap(({ headers = {} }) => Object.entries(headers)));
  const merged = names.map(([name, alike]) => [name, mergeParameters(alike, responses.length)]);
  return merged.length > 0 ? Object.fromEntries(merged) : undefined;
}

function mergeContent(
  holders: { content?: Record<string, OpenApiContent> }[],
): Record<string, OpenApiContent> | undefined {
  const types = grouped(holders.flatMap(({ content = {} }) => Object.entries(content)));
  const merged = types.map(([type, alike]) => {
    const schemas = alike.map(({ schema = {} }) => schema);
    return [type, { ...alike[0], schema: combined('anyOf', schemas) }];
  });
  return merged.length > 0 ? Object.fromEntries(merged) : undefined;
}

function grouped<T>(pairs: (readonly [string, T])[]): [string, Some<T>][] {
  const keys = new Set(pairs.map(([key]) => key));
  return [...keys].map((key) => [key, pairs.filter(([each]) => each === key).map(([, value]) => value) as Some<T>]);
}
