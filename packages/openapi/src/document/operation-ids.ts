import { freeName, pascalCase } from '../names.ts';
import type { Slot } from './placements.ts';

/** A unique id for each operation. The names that people gave are served first, so a made-up one never takes them. */
export function operationIdsOf(slots: readonly Slot[]): Map<Slot, string> {
  const wishes = slots.map((slot) => ({ slot, id: wishOf(slot) }));
  const given = wishes.filter(({ slot, id }) => id === operationNameOf(slot));
  const ids = new Map<Slot, string>();
  const taken = new Set<string>();
  for (const { slot, id } of new Set([...given, ...wishes])) {
    const free = freeName(id, taken);
    taken.add(free);
    ids.set(slot, free);
  }
  return ids;
}

function operationNameOf({ placements: [{ annotation, route }] }: Slot): string | undefined {
  return annotation.operationId ?? route.fullName;
}

function wishOf(slot: Slot): string {
  const [{ entry, route, method, template }] = slot.placements;
  const name = operationNameOf(slot);
  if (name === undefined) {
    const words = template.path.replace(/%[0-9A-F]{2}/g, '').replaceAll('{', ' by ');
    return method.toLowerCase() + (pascalCase(words) || 'Root');
  }
  const hasSeveralMethods = route.methods.length > 1 || route.methods[0] === '*';
  const absent = entry.pattern.parameters
    .map((parameter) => parameter.name)
    .filter((each) => !template.parameters.some((parameter) => parameter.name === each));
  const suffix = [hasSeveralMethods ? method.toLowerCase() : '', absent.length > 0 ? 'without' : '', ...absent];
  return name + pascalCase(suffix.join(' '));
}
