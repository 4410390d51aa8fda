import { setupFactsOf, subjectOf } from '../declaring/scope.ts';
import type { Leaf, Tree } from '../matching/tree.ts';
import { SetupError } from '../setup/setup-error.ts';
import { mayDecline } from '../targets/kinds.ts';
import type { Entry } from './entry.ts';

/** Throws for a route that no request can reach, because earlier routes take each of its forms and methods. */
export function checkReachable(tree: Tree<Entry>, slashCounts: boolean): void {
  const hidden = new Map<Entry, { by: Entry; count: number }>();
  for (const { leaves } of tree.nodes()) {
    if (leaves.length < 2) continue;
    const takers = new Map<string, Entry>();
    for (const leaf of leaves) {
      const entry = leaf.value;
      // A conditional route is tried before the others, and may let a request through to them.
      if (entry.isConditional) continue;
      for (const method of entry.methods) {
        const key = keyOf(leaf, method, slashCounts);
        const by = takers.get(key);
        if (by !== undefined) hidden.set(entry, { by, count: (hidden.get(entry)?.count ?? 0) + 1 });
        else if (entry.route && !mayDecline(entry.route.target)) takers.set(key, entry);
      }
    }
  }
  for (const [entry, { by, count }] of hidden) {
    if (count < entry.shapes.length * entry.methods.length) continue;
    throw new SetupError(
      'DUPLICATE_ROUTE',
      `${subjectOf(by.chain)} takes all of its requests; remove one, or tell them apart with where(), host() or when()`,
      { ...setupFactsOf(entry.chain), rival: setupFactsOf(by.chain) },
    );
  }
}

function keyOf({ value, shape }: Leaf<Entry>, method: string, slashCounts: boolean): string {
  return JSON.stringify([method, value.host?.key, shape.tail?.key, slashCounts && shape.hasTrailingSlash]);
}
