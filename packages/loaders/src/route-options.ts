import type { Request, Response } from '@shallot/http';
import { checkOptions } from '@shallot/http/internal';
import type { Group, MethodReference, RouteSchema, RouteSettings, Target } from '@shallot/router';
import { warnOfIgnored } from './ignored-argument.ts';

/** The options of a decorated method, or of a route in a folder. */
export interface RouteOptions extends RouteSettings {
  /** Names the route, for `url`. */
  name?: string;
  /** What it validates and documents. */
  schema?: RouteSchema;
  /**
   * Runs after the middleware and before the handler. Return `true`, nothing or a `Request` to let the request in.
   * Return a `Response` to answer it, or `false`, `null`, `0` or `''` for a 403.
   */
  before?: ((request: Request) => unknown) | MethodReference;
  /** Runs after the handler. It may return another `Response`. */
  after?: ((request: Request, response: Response) => unknown) | MethodReference;
}

const ROUTE_OPTION_NAMES =
  'name schema before after middleware without host where defaults attributes when limits onError'.split(' ');
// The router checks the values.
const RULES = Object.fromEntries(ROUTE_OPTION_NAMES.map((key) => [key, 'any' as const]));

export function addRoute(
  group: Group,
  method: string | readonly string[],
  path: string | RegExp,
  target: Target,
  options: RouteOptions,
): void {
  if (typeof options === 'object') checkOptions('', options, RULES);
  else warnOfIgnored(`route "${path}"`, options, 'options such as { before: guard }');
  const { before, after, middleware, ...data } = options;
  // A group of one, since `addRoutes` gives no route back, and the hooks must follow the middleware.
  const own = group.group({ middleware }).addRoutes([{ ...data, method, path, target }]);
  if (before !== undefined) own.before(before);
  if (after !== undefined) own.after(after);
}
