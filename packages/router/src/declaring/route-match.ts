import type { Params } from '@shallot/http';
import type { Route } from './route.ts';

/** What `find` found. */
export interface RouteMatch {
  /** The most specific route. */
  readonly route: Route;
  /** Its parameters, decoded. */
  readonly params: Params;
}
