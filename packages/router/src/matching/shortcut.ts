import type { Params } from '@shallot/http';
import {
  addToHash,
  BUCKETS,
  CONSTRAINED,
  endOfNode,
  LENGTH,
  MASK,
  PackedTree,
  PLAIN,
  SIBLING,
  TEXT,
} from './packed-tree.ts';
import { type ParamsBuilder, paramsBuilder } from './params-builder.ts';
import { byPrecedence, methodFit } from './precedence.ts';
import { ANY_METHOD, type Leaf, type Matchable, type Tree, USUAL_METHODS } from './tree.ts';

const SLASH = 0x2f;
const PERCENT = 0x25;
const QUESTION_MARK = 0x3f;
const MAX_PARAMETERS = 32;

// A node ends in its winners, of three cells each, and then NO_MORE.
const METHOD = 0;
const VALUE = 1;
const NAMES = 2;
const WINNER_SIZE = 3;
const NO_MORE = -1;

/** What a descent found. There is one for all descents, so it must be read before anything else can run. */
export class Winner<T> {
  /** The value's place in the matcher's list. */
  index = 0;
  /** Which list of parameter names it has. */
  names = 0;
  /** Whether it was found as a route for any method. */
  isForAny = false;
  /** The start and end of each parameter in the path. */
  readonly bounds = new Int32Array(2 * MAX_PARAMETERS);
  readonly #nameLists: (readonly string[])[] = [];
  readonly #builders: (ParamsBuilder | undefined)[] = [];
  readonly #values: readonly T[];

  constructor(values: readonly T[]) {
    this.#values = values;
  }

  get value(): T {
    return this.#values[this.index] as T;
  }

  /** Makes room for a list of parameter names, and gives its place. */
  addNames(names: readonly string[]): number {
    this.#builders.push(undefined);
    return this.#nameLists.push(names) - 1;
  }

  params(path: string): Params {
    const { names } = this;
    this.#builders[names] ??= paramsBuilder(this.#nameLists[names] as string[]);
    return this.#builders[names](path, this.bounds);
  }
}

/**
 * Answers the usual request with one pass over its path and no backtracking. It takes the most specific edge at each
 * segment, so a route that it reaches is the one that the full search would rank first. Whenever that is in doubt (an
 * escape, a dead end, two constraints that both fit, a host, a predicate) it gives up, and the full search decides.
 */
export class Shortcut<T extends Matchable> {
  readonly #tree: PackedTree<T>;
  readonly #winner: Winner<T>;
  /** A method's cell is its place here. The usual ones are literals, which compare by address. */
  readonly #methods: string[];

  constructor(tree: Tree<T>, values: readonly T[]) {
    this.#winner = new Winner(values);
    this.#methods = [...new Set([ANY_METHOD, ...USUAL_METHODS, ...values.flatMap(({ methods }) => methods)])];
    const indexes = new Map(values.map((value, index) => [value, index]));
    const nameLists = new Map<string, number>();
    const cellsOf = ([method, { value, shape }]: [string, Leaf<T>]): number[] => {
      const names = shape.segments.flatMap((segment) => segment.names);
      const key = names.join('/');
      if (!nameLists.has(key)) nameLists.set(key, this.#winner.addNames(names));
      return [this.#methods.indexOf(method), indexes.get(value) as number, nameLists.get(key) as number];
    };
    this.#tree = new PackedTree(tree, (leaves) => [...winnersOf(leaves).flatMap(cellsOf), NO_MORE]);
  }

  find(method: string, path: string): Winner<T> | undefined {
    if (path.charCodeAt(0) !== SLASH) return undefined;
    const { cells, letters } = this.#tree;
    const { bounds } = this.#winner;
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
    return this.#winnerAt(node, method);
  }

  #winnerAt(node: number, method: string): Winner<T> | undefined {
    const { cells } = this.#tree;
    for (let at = endOfNode(cells, node); cells[at] !== NO_MORE; at += WINNER_SIZE) {
      const own = this.#methods[cells[at + METHOD] as number];
      if (own !== method && own !== ANY_METHOD) continue;
      const winner = this.#winner;
      winner.index = cells[at + VALUE] as number;
      winner.names = cells[at + NAMES] as number;
      winner.isForAny = own === ANY_METHOD;
      return winner;
    }
    return undefined;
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

/** The best leaf for each method that a node answers, with "any" last. None, if anything but the path may decide. */
function winnersOf<T extends Matchable>(all: readonly Leaf<T>[]): [method: string, Leaf<T>][] {
  const leaves = all.filter(({ shape }) => shape.tail === undefined);
  if (leaves.length === 0 || !leaves.every(isCertain)) return [];
  const named = leaves.flatMap(({ value }) => value.methods).filter((method) => method !== ANY_METHOD);
  return [...new Set([...named, 'HEAD', ANY_METHOD])].flatMap((method): [string, Leaf<T>][] => {
    const [best] = leaves.filter(({ value }) => methodFit(value, method) !== -1).sort(byPrecedence(method));
    return best === undefined ? [] : [[method, best]];
  });
}
