import type { TlsOptions } from 'node:tls';
import { type BodyLimits, DEFAULT_LIMITS, limitsOver } from '../../bodies/limits.ts';
import { isRecord } from '../../support/calls.ts';
import { checkOptions, type Rule } from '../../support/options.ts';
import { ADAPTER_RULES } from '../adapter-options.ts';
import type { NodeListenerOptions } from '../node/node-listener.ts';

/**
 * How much a request may send, and how long it may take. Times are in milliseconds, and 0 turns one off.
 *
 * Timeouts are checked at intervals, so a 408 can be up to 10% late, but never more than a second.
 *
 * With `Bun.serve`, `headersTimeout` and `keepAliveTimeout` may be up to 4 seconds off, and close the connection
 * without a 408. After a body over 64 KiB, Bun lets the connection stay idle, or its download stay paused, for
 * 255 seconds.
 */
export interface ServerLimits extends BodyLimits {
  /**
   * The time to send a request's headers, and to finish a TLS handshake. Default 30,000; 408 past it. A connection that
   * is late with its handshake, or with its first HTTP/2 request, is closed without a 408.
   */
  headersTimeout?: number;
  /**
   * The time to send a whole request. Default 300,000; 408 past it. The headers are part of the request, so a shorter
   * time also shortens `headersTimeout`.
   */
  requestTimeout?: number;
  /**
   * How long an idle connection stays open. Default 72,000, which outlasts most load balancers' 60,000. An HTTP/1
   * connection is closed one second later than its client was told, so that a last request is not lost.
   */
  keepAliveTimeout?: number;
}

/** How a server stops. Times are in milliseconds. */
export interface ShutdownOptions {
  /**
   * How long running requests have to finish before their connections are cut. Default 10,000. Work after a response
   * has the same time. The signals of requests that are cut abort.
   */
  timeout?: number;
  /**
   * How long to keep serving before the shutdown begins. `closing` is true meanwhile, so that a load balancer can
   * notice. Default 0.
   */
  delay?: number;
  /**
   * Whether SIGTERM and SIGINT close the server and then end the process. Default true.
   *
   * - The process exits as soon as nothing keeps it alive, or else `delay + timeout` after the signal. Your own
   *   clean-up always gets at least a second after `server.closed` resolves.
   * - A second signal kills the process at once, if it comes more than a second after the first.
   * - If your program listens for the signal itself, the server closes but the process is not ended.
   */
  signals?: boolean;
}

/** How {@link serve} listens. */
export interface ServeOptions extends NodeListenerOptions {
  /** The port to listen on. Default 3000. With 0 the system picks one. */
  port?: number;
  /**
   * The address to listen on. Default `127.0.0.1`, which only this machine can reach. In a container, use `0.0.0.0` or
   * `::`.
   */
  host?: string;
  /**
   * The path of a Unix socket to listen on, in place of `port` and `host`. The file is removed at shutdown. If a killed
   * process left it behind, the next start replaces it.
   *
   * Have a proxy speak HTTP/1.1 to it, or the proxy takes a stream that failed for a complete one. HTTP/1.0 ends every
   * stream by closing the connection, and a Unix socket cannot signal a failure by a reset.
   */
  unix?: string;
  /** How much a request may send, and how long it may take. */
  limits?: ServerLimits;
  /** Serves HTTPS. Give the contents of `key` and `cert`, and any other option of Node's `tls.createServer`. */
  tls?: TlsOptions;
  /**
   * Serves HTTP/2 beside HTTP/1.1. Browsers need `tls` for it. Without that, only a client that starts with HTTP/2,
   * such as a proxy, gets it. Default false.
   *
   * `:authority` arrives as the `Host` header, and headers that HTTP/2 forbids are left out of a response. A large body
   * is written in pieces of 64 KiB, so that a slow download does not hold up the others on its connection.
   */
  http2?: boolean;
  /** How the server stops. */
  shutdown?: ShutdownOptions;
}

/** The options whose rule is `any` are checked where they are used, and a bad value there throws. */
export const SERVE_RULES = {
  ...ADAPTER_RULES,
  port: 'any',
  host: 'string',
  unix: 'any',
  tls: 'any',
  http2: 'boolean',
  shutdown: [isRecord, 'an object such as { timeout: 10_000 }'],
} as const;

const TIME: Rule = [(value) => typeof value === 'number' && value >= 0, 'a number of milliseconds, 0 or more'];

/** The time limits, with 0 for none. */
export type Timeouts = Required<Omit<ServerLimits, keyof BodyLimits>>;

const DEFAULT_TIMEOUTS: Timeouts = { headersTimeout: 30_000, requestTimeout: 300_000, keepAliveTimeout: 72_000 };

/** The longest delay that Node's timers take, less the margins that are added to one. */
const LONGEST = 2 ** 31 - 10_000;

export function splitLimits(limits: ServerLimits = {}): [BodyLimits, Timeouts] {
  const all = limitsOver({ ...DEFAULT_LIMITS, ...DEFAULT_TIMEOUTS }, limits);
  const { headersTimeout, requestTimeout, keepAliveTimeout, ...bodyLimits } = all;
  const whole = (time: number): number => (time > LONGEST ? 0 : Math.ceil(time));
  const request = whole(requestTimeout);
  const timeouts = {
    // The headers are part of the request, and Node refuses to give them longer.
    headersTimeout: Math.min(whole(headersTimeout), request || LONGEST),
    requestTimeout: request,
    keepAliveTimeout: whole(keepAliveTimeout),
  };
  return [bodyLimits, timeouts];
}

export function checkedShutdown(options: ShutdownOptions = {}): Required<ShutdownOptions> {
  const { timeout = 10_000, delay = 0, signals = true } = options;
  const settings = { prefix: 'shutdown.', kind: 'shutdown option' };
  checkOptions('serve', { timeout, delay }, { timeout: TIME, delay: TIME }, settings);
  checkOptions(
    'serve',
    { ...options },
    { timeout: 'any', delay: 'any', signals: 'boolean' },
    { ...settings, warns: true },
  );
  return { timeout: Math.min(timeout, LONGEST), delay: Math.min(delay, LONGEST), signals };
}
