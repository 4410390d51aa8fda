import type { Params } from '@shallot/http';
import { addToHash, BUCKETS, CONSTRAINED, END, LENGTH, MASK, PackedTree, PLAIN, SIBLING, TEXT } from './packed-tree.ts';
import { type ParamsBuilder, paramsBuilder } from './params-builder.ts';
import { byPrecedence, methodFit } from './precedence.ts';
import { ANY_METHOD, type Leaf, type Matchable, type Tree } from './tree.ts';

const SLASH = 0x2f;
const PERCENT = 0x25;
const QUESTION_MARK = 0x3f;
const MAX_PARAMETERS = 32;

/** Where the last descent found its parameters. It is read at once, before anything else can run. */
const bounds = new Int32Array(2 * MAX_PARAMETERS);

/** The winner for one method at one node. */
export class Winner<T> {
  readonly method: string;
  readonly value: T;
  readonly next: Winner<T> | undefined;
  readonly #names: readonly string[];
  #build: ParamsBuilder | undefined;

  constructor(method: string, { value, shape }: Leaf<T>, next: Winner<T> | undefined) {
    this.method = method;
    this.value = value;
    this.next = next;
    this.#names = shape.segments.flatMap((segment) => segment.names);
  }

  /** The parameters in the path that was just descended. */
  params(path: string): Params {
    this.#build ??= paramsBuilder(this.#names);
    return this.#build(path, bounds);
  }
}

/**
 * Answers the usual request with one pass over its path and no backtracking. It takes the most specific edge at each
 * segment, so a route that it reaches is the one that the full search would rank first. Whenever that is in doubt (an
 * escape, a dead end, two constraints that both fit, a host, a predicate) it gives up, and the full search decides.
 */
export class Shortcut<T extends Matchable> {
  readonly #tree: PackedTree<T, Winner<T>>;

  constructor(tree: Tree<T>) {
    this.#tree = new PackedTree(tree, (leaves) => winnersOf(leaves.filter(({ shape }) => shape.tail === undefined)));
  }

  find(method: string, path: string): Winner<T> | undefined {
    if (path.charCodeAt(0) !== SLASH) return undefined;
    const { cells, letters, ends } = this.#tree;
    const { length } = path;
    let node = 0;
    let count = 0;
    for (let start = 1, end = length === 1 ? 1 : 0; end < length; start = end + 1) {
      let hash = 0;
      for (end = start; end < length; end++) {
        const code = path.charCodeAt(end);
        if (code === SLASH) break;
        if (code === PERCENT || code === QUESTION_MARK || code > 0x7f) return undefined;
        hash = addToHash(hash, code);
      }
      if (end === start) return undefined;

      let child = cells[node + BUCKETS + (hash & (cells[node + MASK] as number))] as number;
      while (child !== 0) {
        if (cells[child + LENGTH] === end - start && standsAt(letters, cells[child + TEXT] as number, path, start, end))
          break;
        child = cells[child + SIBLING] as number;
      }
      if (child === 0) {
        child =
          cells[node + CONSTRAINED] === 0
            ? (cells[node + PLAIN] as number)
            : this.#parameterChild(node, path.slice(start, end));
        if (child === 0) return undefined;
        bounds[count++] = start;
        bounds[count++] = end;
      }
      node = child;
    }
    let winner = ends[cells[node + END] as number];
    while (winner !== undefined && winner.method !== method && winner.method !== ANY_METHOD) winner = winner.next;
    return winner;
  }

  /** The one child that is surely the best for a segment, or 0. */
  #parameterChild(node: number, text: string): number {
    const { cells, constrained } = this.#tree;
    let found = 0;
    for (const { segment, node: child } of constrained[cells[node + CONSTRAINED] as number] ?? []) {
      const isWhole = segment.names.length === 1 && segment.texts[0] === '' && segment.texts[1] === '';
      if (!(isWhole ? segment.constraints[0]?.test(text) : segment.match(text))) continue;
      if (found !== 0 || !isWhole) return 0;
      found = child;
    }
    return found || (cells[node + PLAIN] as number);
  }
}

function standsAt(letters: Uint8Array, from: number, path: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (letters[from++] !== path.charCodeAt(at)) return false;
  return true;
}

function isCertain({ value, shape }: Leaf<Matchable>): boolean {
  const isSimple = value.host === undefined && !value.isConditional && value.defaults.length === 0;
  return isSimple && !shape.hasTrailingSlash && shape.segments.length <= MAX_PARAMETERS;
}

function winnersOf<T extends Matchable>(leaves: readonly Leaf<T>[]): Winner<T> | undefined {
  if (leaves.length === 0 || !leaves.every(isCertain)) return undefined;
  let winners: Winner<T> | undefined;
  // The list is built backwards, so that "any" is tried last and GET first.
  const methods = [
    ANY_METHOD,
    'HEAD',
    ...leaves.flatMap(({ value }) => value.methods).filter((name) => name !== 'GET'),
    'GET',
  ];
  for (const method of new Set(methods)) {
    const [best] = leaves.filter(({ value }) => methodFit(value, method) !== -1).sort(byPrecedence(method));
    if (best !== undefined) winners = new Winner(method, best, winners);
  }
  return winners;
}
