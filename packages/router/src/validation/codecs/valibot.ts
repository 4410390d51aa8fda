/** The fields in which Valibot's schemas hold other schemas, and actions. */
const CHILD_KEYS = ['pipe', 'wrapped', 'item', 'items', 'rest', 'key', 'value', 'options'];

/** A lazy schema can make a new one at each level, and so never end. */
const MAX_PARTS = 10_000;

interface ValibotNode {
  readonly type?: string;
  readonly entries?: object;
  getter?(input: unknown): unknown;
}

/** The transforms in a schema. Valibot has no codecs, so each of them goes one way. */
export function valibotConversionsOf(schema: object): object[] {
  const reached = new Set<ValibotNode>([schema]);
  for (const part of reached) {
    if (reached.size > MAX_PARTS) break;
    const held = [...CHILD_KEYS.flatMap((key) => Reflect.get(part, key)), ...Object.values(part.entries ?? {})];
    for (const each of [...held, part.getter?.(undefined)]) if (each?.kind !== undefined) reached.add(each);
  }
  return [...reached].filter(({ type }) => type === 'transform' || type === 'raw_transform');
}
