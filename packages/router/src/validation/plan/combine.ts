import { ANY, ANY_KIND, type Kind, type ListKind, type ObjectKind, shapeAt, ValueShape } from './value-shape.ts';

/** An intersection of unions multiplies their alternatives. Past this many, objects are blended first. */
const MAX_ALTERNATIVES = 64;

/** Makes the shapes that stand for others of one schema, each once, so that a recursive schema has finitely many. */
export class Combiner {
  readonly #numbers = new Map<ValueShape, number>();
  readonly #made = new Map<string, ValueShape>();
  readonly #factors = new Map<ValueShape, readonly ValueShape[]>();
  readonly #verbatim = new Set<ValueShape>();

  /** The values that fit every one of some shapes. */
  all(shapes: readonly (ValueShape | undefined)[]): ValueShape {
    const known = shapes.flatMap((shape) => (shape && shape !== ANY ? (this.#factors.get(shape) ?? shape) : []));
    const factors = [...new Set(known)];
    if (factors.length <= 1) return factors[0] ?? ANY;
    const shape = this.#once('all', factors, () => this.intersect(factors.map(({ kinds }) => kinds)));
    this.#factors.set(shape, factors);
    return shape;
  }

  /** The kinds of the values that fit one kind from each list. */
  intersect(lists: readonly (readonly Kind[])[]): readonly Kind[] {
    return lists.reduce(
      (left, right) => {
        const isLarge = Math.min(left.length, right.length) > 1 && left.length * right.length > MAX_ALTERNATIVES;
        const others = isLarge ? this.#blended(right) : right;
        return left.flatMap((a) => others.flatMap((b) => this.#both(a, b) ?? []));
      },
      [ANY_KIND],
    );
  }

  /** The kinds for a schema that converts its input by itself: the same lists and objects, with text left alone. */
  verbatim(kinds: readonly Kind[]): Kind[] {
    const within = (shape: ValueShape): ValueShape => {
      if (this.#verbatim.has(shape)) return shape;
      const made = this.#once('verbatim', [shape], () => this.verbatim(shape.kinds));
      this.#verbatim.add(made);
      return made;
    };
    return kinds.map((kind) => {
      if (kind.type === 'array') return { ...kind, prefix: kind.prefix.map(within), items: within(kind.items) };
      if (kind.type !== 'object') return kind.type === 'file' ? kind : ANY_KIND;
      const properties = new Map([...kind.properties].map(([key, shape]) => [key, within(shape)]));
      return { ...kind, properties, required: new Set(), rest: kind.rest && within(kind.rest), isVerbatim: true };
    });
  }

  #both(a: Kind, b: Kind): Kind | undefined {
    if (a.type === 'any' || b.type === 'any') return a.type === 'any' ? b : a;
    if (a.type === 'coerced' || b.type === 'coerced') return a.type === 'coerced' ? a : b;
    if (a.type === 'object') return b.type === 'object' ? this.#bothObjects(a, b) : undefined;
    if (a.type === 'array') return b.type === 'array' ? this.#bothLists(a, b) : undefined;
    if (a.type !== b.type) return undefined;
    const allows = (value: unknown): boolean => a.allows(value) && b.allows(value);
    return { type: a.type, allows, isLiteral: a.isLiteral || b.isLiteral };
  }

  #bothObjects(a: ObjectKind, b: ObjectKind): ObjectKind {
    const keys = [...a.properties.keys(), ...b.properties.keys()];
    return {
      type: 'object',
      properties: new Map(keys.map((key) => [key, this.all([shapeAt(a, key), shapeAt(b, key)])])),
      required: new Set([...a.required, ...b.required]),
      rest: (a.rest || b.rest) && this.all([a.rest, b.rest]),
      isVerbatim: a.isVerbatim && b.isVerbatim,
    };
  }

  #bothLists(a: ListKind, b: ListKind): ListKind {
    const length = Math.max(a.prefix.length, b.prefix.length);
    return {
      type: 'array',
      prefix: Array.from({ length }, (_, index) => this.all([shapeAt(a, index), shapeAt(b, index)])),
      items: this.all([a.items, b.items]),
      minItems: Math.max(a.minItems, b.minItems),
    };
  }

  /** The same kinds, with one object that takes whatever any of their objects takes. */
  #blended(kinds: readonly Kind[]): Kind[] {
    const objects = kinds.filter((kind) => kind.type === 'object');
    if (objects.length <= 1) return [...kinds];
    const keys = [...new Set(objects.flatMap(({ properties }) => [...properties.keys()]))];
    const rests = objects.flatMap(({ rest }) => rest ?? []);
    const blend: ObjectKind = {
      type: 'object',
      properties: new Map(keys.map((key) => [key, this.#either(objects.flatMap((each) => shapeAt(each, key) ?? []))])),
      required: new Set(keys.filter((key) => objects.every(({ required }) => required.has(key)))),
      rest: rests.length > 0 ? this.#either(rests) : undefined,
    };
    return [...kinds.filter(({ type }) => type !== 'object'), blend];
  }

  #either(shapes: readonly ValueShape[]): ValueShape {
    const unlike = [...new Set(shapes)];
    if (unlike.length === 1) return unlike[0] as ValueShape;
    return this.#once('either', unlike, () => unlike.flatMap(({ kinds }) => kinds));
  }

  #once(operation: string, shapes: readonly ValueShape[], find: () => readonly Kind[]): ValueShape {
    for (const shape of shapes) if (!this.#numbers.has(shape)) this.#numbers.set(shape, this.#numbers.size);
    const key = `${operation} ${shapes.map((shape) => this.#numbers.get(shape)).sort()}`;
    const shape = this.#made.get(key) ?? new ValueShape(find);
    this.#made.set(key, shape);
    return shape;
  }
}
