import asyncHooks from 'node:async_hooks';
import { IS_WORKERD } from '../../support/workerd.ts';

const kept: unknown[] = [];

/**
 * Keeps `process.nextTick` fast, which Node calls several times for each request. Node makes an object for each tick.
 * If a full garbage collection finds none of them alive, V8 forgets their shape, and from then on makes each one in a
 * way that is several times slower. Holding on to a single one prevents that.
 */
export function keepTicksFast(): void {
  const isNode = !IS_WORKERD && !('Bun' in globalThis) && !('Deno' in globalThis);
  if (isNode && kept.length === 0) process.nextTick(() => kept.push(asyncHooks.executionAsyncResource()));
}
