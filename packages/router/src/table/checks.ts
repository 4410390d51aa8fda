import { Pipeline } from '@shallot/middleware';
import type { Scope, Use } from '../declaring/scope.ts';
import { SetupError } from '../setup/setup-error.ts';
import type { Layer } from './chain-layer.ts';

// `idempotent` answers a repeated write from its store, so a guard behind it would never check that request. This file
// finds such guards at start-up.

/** A guard in a chain, or a middleware that replays answers. */
export interface Check {
  readonly middleware: unknown;
  readonly name: string;
  readonly replays: boolean;
}

/** The properties that identify a guard or `idempotent`. Every middleware that `with` accepts has an `of`. */
interface Marks {
  readonly name?: string;
  readonly of?: unknown;
  readonly openApiGuard?: unknown;
  readonly replaysAnswers?: boolean;
}

const SAFE_METHODS = ['GET', 'HEAD', 'QUERY', 'OPTIONS', 'TRACE'];

/** The checks among a route's layers, in order. Throws if a replay would skip a guard. */
export function checksOf(chain: readonly Scope[], layers: readonly Layer[], methods: readonly string[]): Check[] {
  const functions = guardFunctionsOf(chain);
  const all = layers.flatMap(({ middleware, run, name }) => checksIn(middleware ?? run, name, functions));
  // A guard that a request meets twice has judged it the first time.
  const checks = all.filter((check, index) => all.findIndex((each) => each.middleware === check.middleware) === index);
  const first = checks.findIndex(({ replays }) => replays);
  const skipped = first === -1 ? undefined : checks.slice(first).find(({ replays }) => !replays);
  if (skipped === undefined || methods.every((method) => SAFE_METHODS.includes(method))) return checks;
  const cure = skipped.name.startsWith('bind:')
    ? 'check with with() instead, and add idempotent after that'
    : 'add idempotent after it, such as on the route itself';
  throw new SetupError('BAD_MIDDLEWARE', `${skipped.name} is behind idempotent, so a replay would skip it; ${cure}`);
}

/** The functions of `with`, the `before` hooks, and the bindings that have an `allow`. */
function guardFunctionsOf(chain: readonly Scope[]): Use[] {
  return chain.flatMap(({ uses, bindings }) => [
    ...uses.filter(({ hook, giver, value }) => hook === 'before' || (giver !== undefined && giver !== value)),
    ...bindings.filter(({ isGuard }) => isGuard),
  ]);
}

function checksIn(middleware: unknown, name: string, functions: readonly Use[]): Check[] {
  if (middleware instanceof Pipeline) {
    return middleware.getMiddleware().flatMap((each) => checksIn(each, (each as Marks).name ?? name, functions));
  }
  const { name: ownName, of, openApiGuard, replaysAnswers: replays = false } = middleware as Marks;
  const use = functions.find(({ value }) => value === middleware);
  const isGuard = (use ?? of ?? openApiGuard) !== undefined || ownName === 'ipFilter';
  return isGuard || replays ? [{ middleware, name: use?.hook ? 'a before() hook' : name, replays }] : [];
}
