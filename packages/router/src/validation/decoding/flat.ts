import type { ValueShape } from '../plan/value-shape.ts';
import { type Reading, readingOf } from './reading.ts';
import { parseScalar } from './scalars.ts';

/**
 * A shortcut for the usual query or path, in which each field is declared with one type and its text spells a value of
 * that type. There are then no readings to weigh. Undefined for any other input.
 */
export function readFlat(sent: Readonly<Record<string, unknown>>, { kinds }: ValueShape): Reading | undefined {
  const [object] = kinds;
  if (kinds.length !== 1 || object?.type !== 'object') return undefined;
  const fields: Record<string, unknown> = {};
  for (const name of Object.keys(sent)) {
    const text = sent[name];
    const choices = object.properties.get(name)?.kinds;
    const type = choices?.length === 1 ? choices[0]?.type : undefined;
    if (type === undefined || type === 'array' || type === 'object' || name === '__proto__') return undefined;
    const value = typeof text === 'string' && text.trim() !== '' ? parseScalar(type, text) : undefined;
    if (value === undefined) return undefined;
    fields[name] = value;
  }
  return readingOf(fields);
}
