import type { IncomingMessage } from 'node:http';
import { type AttributeKey, attributeKey, type Request } from '@shallot/http';
import { exchangeOf, type NodeExchange } from '@shallot/http/internal';
import { createNodeRequest } from './node-request.ts';

/** What the Connect middleware of one request share. */
export interface ConnectContext {
  /**
   * The `req` that they were given, with what they added to it, such as `session` or `user`. Under `toConnect` it is
   * the host's own.
   *
   * Otherwise it differs from Node's in these ways:
   *
   * - `url` has the same normalised path as `request.path`. `originalUrl` also has the prefix of a mount.
   * - `socket` tells only `remoteAddress` and `encrypted`, which follow `trustProxy`. `httpVersion` is always `1.1`.
   * - Copies of a request that are handled at the same time, as by two calls of `router.run`, share it. So only one
   *   Connect middleware works on it at a time.
   */
  readonly req: IncomingMessage & Record<string, unknown>;
  /** Their `res.locals`. */
  readonly locals: Record<string, unknown>;
}

/**
 * The attribute through which handlers reach what Connect middleware left for them.
 *
 * @example
 * ```ts
 * const session = request.getAttribute(CONNECT_CONTEXT)?.req.session;
 * ```
 */
export const CONNECT_CONTEXT: AttributeKey<ConnectContext> = attributeKey('connectContext');

/** Where Express keeps its place in its own routes. */
const ROUTING_STATE = ['res', 'next', 'baseUrl', 'params', 'route', '_parsedUrl', '_parsedOriginalUrl'];

/** The context for `fromConnect`, whose middleware must not get the host's own `req`, since it is given another URL. */
export function connectContextOf(request: Request): ConnectContext {
  const shared = request.getAttribute(CONNECT_CONTEXT);
  if (shared !== undefined && shared.req !== (exchangeOf(request) as NodeExchange).incoming) return shared;
  const req = createNodeRequest(request) as ConnectContext['req'];
  if (shared === undefined) return { req, locals: Object.create(null) };
  for (const name of Object.keys(shared.req)) {
    if (name in req || ROUTING_STATE.includes(name)) continue;
    // Not a copy, because a session that is renewed replaces itself on the host's `req`.
    Object.defineProperty(req, name, {
      get: () => shared.req[name],
      set: (value) => Reflect.set(shared.req, name, value),
      enumerable: true,
      configurable: true,
    });
  }
  return { req, locals: shared.locals };
}
