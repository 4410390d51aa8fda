import type { Request, Response } from '@shallot/http';
import { exchangeOf, type Match, matchOf } from '@shallot/http/internal';

// A router refuses at start-up a route that has a guard behind `idempotent`. It cannot foresee that a request comes to
// such a route by `rewrite` or `run`, or from an `idempotent` outside the router, so that is found here.

/** What a router lists for a route: its guards and its `idempotent`, in order. */
interface Check {
  readonly middleware: { find?(request: Request): unknown };
  readonly name: string;
  readonly replays: boolean;
}

function checksAt({ routing }: Match): readonly Check[] {
  return (routing?.entry as { checks?: readonly Check[] } | undefined)?.checks ?? [];
}

/** The name of a guard that this response has come through, and that a replay of it would skip. */
export function skippedGuard(request: Request, response: Response): string | undefined {
  const inFront = checksAt(matchOf(request)).map(({ middleware }) => middleware);
  return checksAt(exchangeOf(request).matchBehind(request, response)).find(
    // If a guard can already `find` the caller, it has run in front too, as in a pipeline around the router.
    ({ middleware, replays }) => !replays && !inFront.includes(middleware) && middleware.find?.(request) === undefined,
  )?.name;
}
