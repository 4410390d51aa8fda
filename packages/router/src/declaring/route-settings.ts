import type { BodyLimits, Request } from '@shallot/http';
import type { Constraint } from '../pattern/constraints.ts';
import type { ErrorHandler } from './scope.ts';
import type { UsableMiddleware } from './usable.ts';

/** Which routes a hook skips. */
export interface HookOptions {
  /** The routes that skip the hook. Give their full names, with the name prefixes of their groups. */
  except?: readonly string[];
}

/** The options of `bind`. */
export interface BindOptions<T> {
  /** Decides whether this request may use the loaded entity. Return `true` to allow it. Anything else is a 403. */
  allow?: (entity: T, request: Request) => boolean | Promise<boolean>;
}

/** The settings of a route or group as data. Each one does what its method does. */
export interface RouteSettings {
  /** See `use`. */
  middleware?: UsableMiddleware | readonly UsableMiddleware[];
  /** See `without`. */
  without?: UsableMiddleware | readonly UsableMiddleware[];
  /** See `host`. */
  host?: string;
  /** See `where`. */
  where?: Readonly<Record<string, Constraint>>;
  /** See `defaults`. */
  defaults?: Readonly<Record<string, string | number>>;
  /** See `attribute`. */
  attributes?: Readonly<Record<string, unknown>>;
  /** See `when`. */
  when?: (request: Request) => boolean;
  /** See `limits`. */
  limits?: BodyLimits;
  /** See `onError`. */
  onError?: ErrorHandler;
}
