import { isToken } from '@shallot/http/internal';
import { needsFile } from './plan/files.ts';
import { planOf } from './plan/plan.ts';
import { innerShapesOf, type Kind, type ObjectKind, type ValueShape } from './plan/value-shape.ts';
import { PARTS, type Part, type RouteSchema } from './schema.ts';

/**
 * What a route's schemas ask for that no request can send, each with how to mend it.
 * `parameters` are the names that the route's path, host and defaults give, if they are known.
 */
export function unsatisfiable(schemas: RouteSchema, parameters: readonly string[] | undefined): string[] {
  return PARTS.flatMap((part) => {
    const schema = schemas[part];
    const problems = schema === undefined ? [] : problemsOf(part, planOf(schema).shape, parameters);
    return problems.map((problem) => `its ${part} schema ${problem}`);
  });
}

/** The schemas that failed to describe themselves, so that their fields are not decoded. */
export function unreadable(schemas: RouteSchema): string[] {
  return PARTS.flatMap((part) => {
    const schema = schemas[part];
    const failure = schema && planOf(schema).failure;
    if (failure === undefined) return [];
    return `its ${part} schema gave no JSON Schema (${failure}), so its fields stay as they were sent; mend that cause`;
  });
}

function problemsOf(part: Part, shape: ValueShape, parameters: readonly string[] | undefined): string[] {
  if (shape.has('any') || shape.kinds.length === 0) return [];
  if (!shape.has('object')) {
    if (part !== 'body') return ['takes no object, so no request can pass; give one such as z.object({ id: z.int() })'];
    return needsFile(shape)
      ? ['takes a file without a name; put it in an object, as in z.object({ photo: z.file() })']
      : [];
  }
  // One alternative of a union that can be satisfied is enough.
  const byAlternative = shape.objects.map((kind) => objectProblems(part, kind, parameters));
  return byAlternative.some((problems) => problems.length === 0) ? [] : (byAlternative[0] as string[]);
}

function objectProblems(part: Part, kind: ObjectKind, parameters: readonly string[] | undefined): string[] {
  return [...kind.properties].flatMap(([key, shape]) => {
    const name = JSON.stringify(key);
    const isRequired = kind.required.has(key) && !shape.has('any');
    if (part === 'params' && isRequired && parameters?.includes(key) === false) {
      return `requires ${name}, which is not a parameter; add {${key}} to the path, or correct the name`;
    }
    if (isRequired && shape.kinds.length === 0) {
      return `requires ${name} to be of a type that no request can carry, such as a Set; take a list and transform it`;
    }
    if (part === 'body') return [];
    if (needsFile(shape)) return `asks for a file in ${name}, which only a body can carry; move it to the body schema`;
    if (part === 'headers' && !isToken(key)) return `names ${name}, which cannot be the name of a header; correct it`;
    if (part !== 'query' && shape.kinds.length > 0 && shape.kinds.every(isNestedKind)) {
      return `nests lists or objects in ${name}, which commas cannot write; move it to the query or the body`;
    }
    return [];
  });
}

/** Whether a list or an object has a place that only another one can fill. */
function isNestedKind(kind: Kind): boolean {
  const isCompound = ({ kinds }: ValueShape): boolean =>
    kinds.length > 0 && kinds.every(({ type }) => type === 'array' || type === 'object');
  return !(kind.type === 'object' && kind.isVerbatim) && innerShapesOf(kind).some(isCompound);
}
