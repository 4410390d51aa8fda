import { CorsPolicy } from '@shallot/cors/internal';
import { pathOf, type Scope, setupFactsOf, subjectOf } from '../declaring/scope.ts';
import { SetupError } from '../setup/setup-error.ts';
import type { Entry } from './entry.ts';

/** Whether a group has middleware and nothing to run it on. A CORS policy also serves requests without a route. */
export function guardsNothing({ router, children, fallback, uses }: Scope): boolean {
  const isEmpty = router === undefined && children.length === 0 && fallback === undefined;
  return isEmpty && uses.some(({ value }) => !(value instanceof CorsPolicy));
}

/** `group('/admin').use(auth)` looks like Express's `use('/admin', auth)`, but would leave `/admin/users` open. */
export function checkEmptyGroup(chain: readonly Scope[], entries: readonly Entry[]): void {
  const prefix = pathOf(chain).replace(/\/?$/, '/');
  const missed = prefix === '/' ? undefined : entries.find((entry) => `${pathOf(entry.chain)}/`.startsWith(prefix));
  if (missed === undefined) return;
  throw new SetupError(
    'BAD_MIDDLEWARE',
    `it has no routes, so its middleware does not cover ${subjectOf(missed.chain)}; add that route to the group`,
    setupFactsOf(chain),
  );
}

/** `router.with(…)` on a line of its own looks like `router.use(…)`, but would guard nothing. */
export function checkProvidersServe(scope: Scope): void {
  const provides = scope.uses.find((use) => use.provides !== undefined)?.provides;
  if (provides === undefined || serves(scope)) return;
  throw new SetupError(
    'BAD_MIDDLEWARE',
    `with({ ${provides} }) makes a new group, and no route was added to it; add routes to what it returns, or call use()`,
    { word: provides },
  );
}

function serves({ route, router, fallback, children }: Scope): boolean {
  return (route ?? router ?? fallback) !== undefined || children.some(serves);
}
