import type { HostPattern } from '../pattern/host.ts';
import { foldCase, RANK, type Segment } from '../pattern/segment.ts';
import type { SplitPath } from './path.ts';
import type { Pairs, Shape } from './shape.ts';

export const ANY_METHOD = '*';
export const USUAL_METHODS: readonly string[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

/** What the matcher needs to know of a route. */
export interface Matchable {
  readonly methods: readonly string[];
  readonly shapes: readonly Shape[];
  readonly host: HostPattern | undefined;
  readonly defaults: Pairs;
  /** Whether a `when` predicate may still turn the request down. */
  readonly isConditional: boolean;
}

/** One shape of one route, where it ends in the tree. */
export interface Leaf<T> {
  readonly value: T;
  readonly shape: Shape;
  /** The order of registration. */
  readonly order: number;
}

/** A leaf whose path matches. */
export interface Hit<T> extends Leaf<T> {
  readonly pairs: Pairs;
  /** False when only the trailing slash differs. */
  readonly isExact: boolean;
}

/** A tree of segments. Parameters share an edge when they match the same text, whatever they are called. */
export class Tree<T extends Matchable> {
  readonly literals = new Map<string, Tree<T>>();
  readonly parameters = new Map<string, { segment: Segment; tree: Tree<T> }>();
  readonly leaves: Leaf<T>[] = [];

  add(leaf: Leaf<T>): void {
    leaf.shape.segments.reduce((tree: Tree<T>, segment) => tree.#child(segment), this).leaves.push(leaf);
  }

  /** Every leaf that matches a path, in no order. Each node is visited at most once. */
  search(path: SplitPath, ignoresCase: boolean, hits: Hit<T>[] = [], depth = 0, values: string[] = []): Hit<T>[] {
    const text = path.segments[depth];
    for (const leaf of this.leaves) {
      const { segments, tail, hasTrailingSlash } = leaf.shape;
      if (tail === undefined && text !== undefined) continue;
      const exact = tail?.match(path, depth, true);
      const rest = tail === undefined ? [] : (exact ?? tail.match(path, depth, false));
      if (rest === undefined) continue;
      const pairs: Pairs = [];
      for (const { names } of segments) for (const name of names) pairs.push([name, values[pairs.length] as string]);
      pairs.push(...rest);
      const isExact = tail === undefined ? hasTrailingSlash === path.hasTrailingSlash : exact !== undefined;
      hits.push({ value: leaf.value, shape: leaf.shape, order: leaf.order, pairs, isExact });
    }
    if (text === undefined) return hits;

    this.literals.get(ignoresCase ? foldCase(text) : text)?.search(path, ignoresCase, hits, depth + 1, values);
    for (const { segment, tree } of this.parameters.values()) {
      const found = segment.rank === RANK.plain ? text !== '' && [text] : segment.match(text);
      if (found) tree.search(path, ignoresCase, hits, depth + 1, [...values, ...found]);
    }
    return hits;
  }

  *nodes(): Generator<Tree<T>> {
    yield this;
    for (const tree of this.literals.values()) yield* tree.nodes();
    for (const { tree } of this.parameters.values()) yield* tree.nodes();
  }

  #child(segment: Segment): Tree<T> {
    const { key } = segment;
    if (segment.rank === RANK.literal) {
      if (!this.literals.has(key)) this.literals.set(key, new Tree());
      return this.literals.get(key) as Tree<T>;
    }
    if (!this.parameters.has(key)) this.parameters.set(key, { segment, tree: new Tree() });
    return this.parameters.get(key)?.tree as Tree<T>;
  }
}
