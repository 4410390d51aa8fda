import type { Request, Response } from '@shallot/http';
import type { Group, RouteSchema, RouteSettings, Target } from '@shallot/router';
import { advice } from './nearest.ts';

/** What a decorated method, or a route in a folder, may say about itself. */
export interface RouteOptions extends RouteSettings {
  /** Names the route, for `url`. */
  name?: string;
  /** What it validates and documents. */
  schema?: RouteSchema;
  /** Runs on the way in, after the middleware. It may return a `Response` to answer, or false for a 403. */
  before?: (request: Request) => unknown;
  /** Runs on the way out. It may return another `Response`. */
  after?: (request: Request, response: Response) => unknown;
}

const KEYS = 'name schema before after middleware without host where defaults attributes when limits'.split(' ');

export function addRoute(
  group: Group,
  method: string | readonly string[],
  path: string | RegExp,
  target: Target,
  options: RouteOptions,
): void {
  const unknown = Object.keys(options).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw new TypeError(`a route has no option "${unknown}"${advice(unknown, KEYS)}`);
  const { before, after, middleware, ...data } = options;
  // A group of one, since `addRoutes` gives no route back, and the hooks must follow the middleware.
  const own = group.group({ middleware }).addRoutes([{ ...data, method, path, target }]);
  if (before !== undefined) own.before(before);
  if (after !== undefined) own.after(after);
}
