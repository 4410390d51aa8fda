import type { MiddlewareFunction } from '@shallot/middleware';
import { type Layer, OWN_LAYER } from './chain-layer.ts';
import type { Entry } from './entry.ts';

/**
 * A cache must drop its answers when another route on the same path writes. It offers a middleware for those routes
 * under this key.
 */
const ON_WRITE = Symbol.for('shallot.onWrite');

const listenersOf = ({ layers }: Entry): MiddlewareFunction[] =>
  layers.flatMap(({ middleware }) => (middleware as Record<symbol, MiddlewareFunction>)?.[ON_WRITE] ?? []);

/** A route's paths, without the names and constraints of their parameters. */
const outlinesOf = ({ shapes }: Entry): string[] =>
  shapes.map(({ segments }) => segments.map(({ texts }) => texts.join('{}')).join('/'));

/** Adds each cache's `ON_WRITE` middleware to the routes that share a path with the cached one and may write. */
export function shareWrites(entries: readonly Entry[]): void {
  const byPath = new Map<string, MiddlewareFunction[]>();
  for (const entry of entries) {
    for (const run of listenersOf(entry)) {
      for (const path of outlinesOf(entry)) byPath.set(path, [...(byPath.get(path) ?? []), run]);
    }
  }
  if (byPath.size === 0) return;
  for (const entry of entries.filter(({ methods }) => methods.some((method) => method !== 'GET'))) {
    const own = listenersOf(entry);
    for (const run of new Set(outlinesOf(entry).flatMap((path) => byPath.get(path) ?? []))) {
      if (!own.includes(run)) (entry.layers as Layer[]).push({ run, name: OWN_LAYER });
    }
  }
}
