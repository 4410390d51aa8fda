import type { Schema } from '@shallot/router';
import { innerShapesOf, planOf, type ValueShape } from '@shallot/router/internal';

/** OpenAPI's name for bracket names, such as `filter[x]=a`. */
export const BRACKETS = { style: 'deepObject', explode: true } as const;

/** The fields of a schema that hold an object, or a list of lists or objects, with their shapes. */
export function nestedFieldsOf(schema: Schema | undefined): Map<string, ValueShape> {
  const fields = schema ? planOf(schema).shape.objects.flatMap(({ properties }) => [...properties]) : [];
  const isNested = ({ kinds }: ValueShape): boolean =>
    kinds.some((kind) =>
      kind.type === 'object' ? !kind.isVerbatim : innerShapesOf(kind).some((item) => item.hasParts),
    );
  return new Map(fields.filter(([, shape]) => isNested(shape)));
}
