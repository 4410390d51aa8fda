import type { Params } from '@shallot/http';
import { RANK, type Segment } from '../pattern/segment.ts';
import { type ParamsBuilder, paramsBuilder } from './params-builder.ts';
import { byPrecedence, methodFit } from './precedence.ts';
import { ANY_METHOD, type Leaf, type Matchable, type Tree } from './tree.ts';

const SLASH = 0x2f;
const PERCENT = 0x25;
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
  readonly #text: string;
  /** The next literal in the same bucket of the parent. */
  #sibling: Shortcut<T> | undefined;
  /** Literal children by the hash of their text. The length is a power of two. */
  readonly #buckets: (Shortcut<T> | undefined)[];
  readonly #constrained: { segment: Segment; node: Shortcut<T> }[] | undefined;
  readonly #plain: Shortcut<T> | undefined;
  readonly #winners: Winner<T> | undefined;

  constructor(tree: Tree<T>, text = '') {
    this.#text = text;
    this.#buckets = new Array(2 ** Math.ceil(Math.log2(2 * tree.literals.size || 1))).fill(undefined);
    for (const [literal, subtree] of tree.literals) {
      const child = new Shortcut(subtree, literal);
      const index = hashOf(literal) & (this.#buckets.length - 1);
      child.#sibling = this.#buckets[index];
      this.#buckets[index] = child;
    }
    for (const { segment, tree: subtree } of tree.parameters.values()) {
      if (segment.rank === RANK.plain) this.#plain = new Shortcut(subtree);
      else this.#constrained = [...(this.#constrained ?? []), { segment, node: new Shortcut(subtree) }];
    }
    this.#winners = winnersOf(tree.leaves.filter(({ shape }) => shape.tail === undefined));
  }

  find(method: string, path: string): Winner<T> | undefined {
    if (path.charCodeAt(0) !== SLASH) return undefined;
    const { length } = path;
    let node: Shortcut<T> = this;
    let count = 0;
    for (let start = 1, end = length === 1 ? 1 : 0; end < length; start = end + 1) {
      let hash = 0;
      for (end = start; end < length; end++) {
        const code = path.charCodeAt(end);
        if (code === SLASH) break;
        if (code === PERCENT || code > 0x7f) return undefined;
        hash = (Math.imul(hash, 31) + code) | 0;
      }
      if (end === start) return undefined;

      let child: Shortcut<T> | undefined = node.#buckets[hash & (node.#buckets.length - 1)];
      while (child !== undefined && !standsAt(child.#text, path, start, end)) child = child.#sibling;
      if (child === undefined) {
        child = node.#constrained === undefined ? node.#plain : node.#parameterFor(path.slice(start, end));
        if (child === undefined) return undefined;
        bounds[count++] = start;
        bounds[count++] = end;
      }
      node = child;
    }
    let winner = node.#winners;
    while (winner !== undefined && winner.method !== method && winner.method !== ANY_METHOD) winner = winner.next;
    return winner;
  }

  #parameterFor(text: string): Shortcut<T> | undefined {
    let found: Shortcut<T> | undefined;
    for (const { segment, node } of this.#constrained ?? []) {
      const isWhole = segment.names.length === 1 && segment.texts[0] === '' && segment.texts[1] === '';
      if (!(isWhole ? segment.constraints[0]?.test(text) : segment.match(text))) continue;
      if (found !== undefined || !isWhole) return undefined;
      found = node;
    }
    return found ?? this.#plain;
  }
}

function hashOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

function standsAt(text: string, path: string, start: number, end: number): boolean {
  if (text.length !== end - start) return false;
  for (let index = 0; index < text.length; index++) {
    if (text.charCodeAt(index) !== path.charCodeAt(start + index)) return false;
  }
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
