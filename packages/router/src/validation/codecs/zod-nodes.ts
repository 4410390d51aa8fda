import type { Conversion } from './direction.ts';

// Zod is no dependency, so its schemas are read and copied through `_zod`, which it documents for libraries.

export interface Payload {
  value: unknown;
  issues: unknown[];
}

export type Run<Context> = (payload: Payload, context: Context) => Payload | Promise<Payload>;

export interface ZodDef {
  readonly type: string;
  readonly checks?: readonly { readonly _zod: { readonly def: { readonly check: string } } }[];
  readonly shape?: Readonly<Record<string, ZodNode>>;
  readonly options?: readonly ZodNode[];
  readonly innerType: ZodNode;
  readonly in: ZodNode;
  out: ZodNode;
  readonly transform?: Conversion;
  readonly reverseTransform?: Conversion;
}

/** Whether an object's field may be absent from the input, and from the output. */
interface Presence {
  readonly optin?: string | undefined;
  readonly optout?: string | undefined;
}

export interface ZodNode {
  readonly _zod: Presence & {
    readonly def: ZodDef;
    readonly constr: new (def: object) => ZodNode;
    readonly innerType: ZodNode;
    run: Run<object>;
  };
}

/** A getter in a shape can make a new schema at each level, and so never end. */
const MAX_NODES = 10_000;

/** Reading a default calls the function that makes it, and a lazy schema's cache must not reach a copy. */
const NOT_CHILDREN = new Set(['checks', 'defaultValue', '_cachedInner']);

const isNode = (value: unknown): value is ZodNode => typeof value === 'object' && value !== null && '_zod' in value;

const definitionEntriesOf = (def: ZodDef): [string, unknown][] =>
  Object.keys(def).flatMap((key) => (NOT_CHILDREN.has(key) ? [] : [[key, Reflect.get(def, key)]]));

function childrenOf({ _zod }: ZodNode): ZodNode[] {
  if (_zod.def.type === 'lazy') return [_zod.innerType];
  return definitionEntriesOf(_zod.def)
    .flatMap(([key, field]) => (key === 'shape' ? Object.values(field as object) : field))
    .filter(isNode);
}

/** A schema and all that it holds, but for the parts of those that `enters` refuses. */
export function nodesIn(root: ZodNode, enters: (node: ZodNode) => boolean = () => true): ZodNode[] {
  const reached = new Set([root]);
  for (const node of reached) {
    if (reached.size > MAX_NODES) break;
    if (enters(node)) for (const part of childrenOf(node)) reached.add(part);
  }
  return [...reached];
}

/** A copy of a schema with other fields in its definition. */
export function copyOfNode({ _zod }: ZodNode, changes: object = {}): ZodNode {
  const { _cachedInner, ...fields } = Object.getOwnPropertyDescriptors(_zod.def) as PropertyDescriptorMap;
  return new _zod.constr(Object.defineProperties({}, { ...fields, ...Object.getOwnPropertyDescriptors(changes) }));
}

/** A copy of a schema with each part replaced. Shapes and lazy parts are replaced on use, since they may lead back here. */
export function withParts(node: ZodNode, replace: (part: ZodNode) => ZodNode, changes?: object): ZodNode {
  const { def } = node._zod;
  if (def.type === 'lazy') return copyOfNode(node, { getter: () => replace(node._zod.innerType), ...changes });
  const replaced = (field: unknown): unknown =>
    Array.isArray(field) ? field.map(replaced) : isNode(field) ? replace(field) : field;
  const lazily = (shape: object): object => {
    const getters = Object.entries(shape).map(([key, part]) => [key, { get: () => replace(part), enumerable: true }]);
    return Object.defineProperties({}, Object.fromEntries(getters));
  };
  const fields = definitionEntriesOf(def).map(([key, field]) => [
    key,
    key === 'shape' ? lazily(field as object) : replaced(field),
  ]);
  return copyOfNode(node, { ...Object.fromEntries(fields), ...changes });
}

/** A schema that runs in its own way. To those around it, it is as optional as `like`, and has the same literals. */
export function running<Context>(like: ZodNode, run: Run<Context>, presence: Presence = like._zod): ZodNode {
  const copy = copyOfNode(like);
  copy._zod.run = run as Run<object>;
  // Zod works these out on first use, which for a schema that holds itself must not be now.
  Object.defineProperties(copy._zod, { optin: { get: () => presence.optin }, optout: { get: () => presence.optout } });
  return copy;
}

/** A function of a schema that works each result out once. */
export function remembering<Result>(compute: (node: ZodNode) => Result): (node: ZodNode) => Result {
  const results = new WeakMap<ZodNode, Result>();
  return (node) => {
    if (!results.has(node)) results.set(node, compute(node));
    return results.get(node) as Result;
  };
}
