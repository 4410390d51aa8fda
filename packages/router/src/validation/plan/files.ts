import { innerShapesOf, type Kind, type ValueShape } from './value-shape.ts';

/** Shapes are made on demand, and a recursive intersection of large unions can make new ones without end. */
const MAX_SHAPES = 10_000;

/** Whether a file can stand anywhere in a value of this shape. */
export function takesFiles(shape: ValueShape): boolean {
  const reached = new Set([shape]);
  for (const each of reached) {
    if (each.has('file')) return true;
    if (reached.size > MAX_SHAPES) continue;
    for (const part of each.kinds.flatMap(innerShapesOf)) reached.add(part);
  }
  return false;
}

/** Whether every value of this shape holds a file. */
export function needsFile(shape: ValueShape, known = new Map<ValueShape, boolean>()): boolean {
  if (!known.has(shape)) {
    known.set(shape, false);
    const holdsFile = (kind: Kind): boolean => {
      if (kind.type === 'array') return kind.minItems > 0 && needsFile(kind.prefix[0] ?? kind.items, known);
      if (kind.type !== 'object') return kind.type === 'file';
      return [...kind.properties].some(([key, part]) => kind.required.has(key) && needsFile(part, known));
    };
    known.set(shape, shape.kinds.length > 0 && shape.kinds.every(holdsFile));
  }
  return known.get(shape) as boolean;
}
