import type { Params } from '@shallot/http';
import { byPrecedence, methodFit } from '../matching/precedence.ts';
import { ANY_METHOD, type Leaf, type Matchable, type Tree, USUAL_METHODS } from '../matching/tree.ts';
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

/** The start and end of each parameter in the path. One array serves all descents, since none can interrupt another. */
const bounds = new Int32Array(2 * MAX_PARAMETERS);

export interface ShortcutHit<Route> {
  readonly route: Route;
  readonly params: Params;
}

/**
 * Answers the usual request with one pass over its path and no backtracking. It takes the most specific edge at each
 * segment, so a route that it reaches is the one that the full search would rank first. Whenever that is in doubt (an
 * escape, a dead end, two constraints that both fit, a host, a predicate) it gives up, and the full search decides.
 */
export class Shortcut<T extends Matchable> {
  readonly #tree: PackedTree<T>;
  /** Each list of parameter names, and the function that fills it, which is made on first use. */
  readonly #nameLists: (readonly string[])[] = [];
  readonly #builders: (ParamsBuilder | undefined)[] = [];
  /** A method's cell is its place here. The usual ones are literals, which compare by address. */
  readonly #methods: string[];

  constructor(tree: Tree<T>, values: readonly T[]) {
    this.#methods = [...new Set([ANY_METHOD, ...USUAL_METHODS, ...values.flatMap(({ methods }) => methods)])];
    const indexes = new Map(values.map((value, index) => [value, index]));
    const nameLists = new Map<string, number>();
    const cellsOf = ([method, { value, shape }]: [string, Leaf<T>]): number[] => {
      const names = shape.segments.flatMap((segment) => segment.names);
      const key = names.join('/');
      if (!nameLists.has(key)) nameLists.set(key, this.#nameLists.push(names) - 1);
      return [this.#methods.indexOf(method), indexes.get(value) as number, nameLists.get(key) as number];
    };
    this.#tree = new PackedTree(tree, (leaves) => [...winnersOf(leaves).flatMap(cellsOf), NO_MORE]);
    this.#builders.push(...this.#nameLists.map(() => undefined));
  }

  /** `routes` holds what to give for each of the values that the shortcut was made from. */
  find<Route>(method: string, path: string, routes: readonly Route[]): ShortcutHit<Route> | undefined {
    if (path.charCodeAt(0) !== SLASH) return undefined;
    const { cells, letters } = this.#tree;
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
    return this.#winnerAt(node, method, path, routes);
  }

  #winnerAt<Route>(
    node: number,
    method: string,
    path: string,
    routes: readonly Route[],
  ): ShortcutHit<Route> | undefined {
    const { cells } = this.#tree;
    for (let at = endOfNode(cells, node); cells[at] !== NO_MORE; at += WINNER_SIZE) {
      const own = this.#methods[cells[at + METHOD] as number];
      if (own !== method && own !== ANY_METHOD) continue;
      // `find` takes a method in any case, and a route for that very method would outrank this one.
      if (own === ANY_METHOD && method !== method.toUpperCase()) return undefined;
      const names = cells[at + NAMES] as number;
      this.#builders[names] ??= paramsBuilder(this.#nameLists[names] as string[]);
      // Filled in afterwards, or V8 would fetch the route from memory only to check its class.
      const found = { route: undefined as Route | undefined, params: this.#builders[names](path, bounds) };
      found.route = routes[cells[at + VALUE] as number];
      return found as ShortcutHit<Route>;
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
