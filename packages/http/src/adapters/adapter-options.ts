import { type RequestHandler, type ResponseMapper, respond } from '../answering/boundary.ts';
import type { BodyLimits } from '../bodies/limits.ts';
import { ERROR_RULES, type ErrorBoundaryOptions } from '../messages/error-settings.ts';
import { type Match, NO_MATCH, settingsOf } from '../messages/match.ts';
import { Request } from '../messages/request.ts';
import type { Response } from '../messages/response.ts';
import { checkOptions, type Rule } from '../support/options.ts';
import { kindOf, warnOfMisuse } from '../support/warn.ts';
import { UserApiException } from '../values/exceptions.ts';

/**
 * What every adapter takes. If a router sets `debug` or `logger` itself, its setting wins.
 *
 * An unknown option causes only a `SHALLOT_BAD_OPTION` warning, which names the nearest known one. A `debug` that is
 * not a boolean gets the same warning, and leaves debugging off.
 */
export interface AdapterOptions extends ErrorBoundaryOptions {
  /** How much a request may send. */
  limits?: BodyLimits;
  /**
   * The proxies whose `X-Forwarded-For`, `-Proto` and `-Host` decide `request.ip` and `request.uri`. List addresses,
   * ranges such as `10.0.0.0/8`, or the names `loopback`, `linklocal` and `uniquelocal`. The name `unix` trusts whoever
   * connects to the server's Unix socket, under `serve` or `toNodeListener`. Default: none.
   *
   * `X-Forwarded-For` is read from the right, and the first address that is not listed is the client's. The `Forwarded`
   * header is not read. `loopback` does not cover a Unix socket, whose connections have no address.
   */
  trustProxy?: readonly string[];
}

export const ADAPTER_RULES = { ...ERROR_RULES, limits: 'any', trustProxy: 'any' } as const;

/** Warns of mistakes. `routers.map(toNodeListener)` passes an index as the options, which counts as none. */
export function checkAdapterOptions(
  owner: string,
  options: unknown,
  rules: Readonly<Record<string, Rule>>,
  extra: readonly unknown[],
): void {
  if (typeof options === 'object') checkOptions(owner, options, rules, { warns: true, extra });
  else warnOfMisuse(`${owner}: its options must be an object, not ${kindOf(options)}`);
}

/** The match that an adapter's requests begin with: no route, and the adapter's limits and logger. */
export function serverMatchOf(options: AdapterOptions): Match {
  return { ...NO_MATCH, ...settingsOf(options) };
}

/** Answers a request, whatever is thrown, and hands the response to `send`. */
export type Responder = (request: Request, send?: ResponseMapper) => Response | Promise<Response>;

/**
 * A router has a method under this key. It reports set-up mistakes before the first request, and gives the router's own
 * error boundary, so that the adapter need not be a second one. It gets the class of the requests that will come.
 */
const PREPARE: unique symbol = Symbol.for('shallot.prepare');

export function responderOf(handler: RequestHandler): Responder {
  if (typeof handler?.handle !== 'function') {
    throw new TypeError('expected a handler: a Router, a Pipeline or any object with a handle(request) method');
  }
  const own = (handler as { [PREPARE]?(type: typeof Request): Responder | undefined })[PREPARE]?.(Request);
  return own ?? ((request, send) => respond(handler, request, send));
}

/** A handler that refuses every request. */
export function refusing(message: string, status: number): RequestHandler {
  return {
    handle(): never {
      throw new UserApiException(message, status);
    },
  };
}

/** RFC 9112 section 3.2. A proxy and the application might each believe a different one. */
export const refuseTwoHosts: Responder = responderOf(refusing('a request must have only one Host header', 400));

/** RFC 9112 section 3.2 asks for a 400 here too. */
export const refuseBadHost: Responder = responderOf(refusing('the Host header is not a valid host', 400));
