import { inspect } from 'node:util';
import { oneLine } from '../support/one-line.ts';
import type { Response } from './response.ts';

/** Where internal errors go. A pino logger fits, and so does `console`. */
export interface Logger {
  /**
   * Logs one error. `details.err` is the error. `route` and `requestId` are there when the request has them.
   *
   * `method` and `path` are the request's. Both are absent when a listener or an `afterResponse` callback failed.
   *
   * It is called in the async context in which the error was thrown, so it can read any `AsyncLocalStorage`. When a
   * response's stream fails, it is called in the context in which the response was made.
   */
  error(details: Record<string, unknown>, message: string): void;
}

/** How error boundaries answer and log. */
export interface ErrorBoundaryOptions {
  /**
   * Sends an internal error's message and stack to the client. Never use it in production. It also lets the log name an
   * async middleware that returned nothing. Only `true` turns it on. Default false.
   */
  debug?: boolean;
  /**
   * Where internal errors are logged. By default, standard error gets a line such as
   * `GET /books/13 failed: the shelf fell route=/books/{id} id=5f0c…`, followed by the stack.
   */
  logger?: Logger;
}

/** Answers an error, or gives undefined to leave it to the next renderer. A request holds these, so its type is left open. */
export type ErrorRenderer<Request = never> = (
  error: Error,
  request: Request,
  status: number,
) => Promise<Response | undefined>;

/** What a client is told about an error. */
export interface ErrorReport {
  readonly code: number;
  readonly type: string | undefined;
  readonly message: string;
  readonly details: unknown;
  readonly stack: string | undefined;
}

export interface ErrorSettings extends Required<ErrorBoundaryOptions> {
  /** Arranges a report as the JSON body. */
  readonly toJson: (report: ErrorReport) => unknown;
  readonly internalMessage: string;
  /** Innermost first. */
  readonly renderers: readonly ErrorRenderer[];
}

const standardError: Logger = {
  error({ err, route, requestId }, message): void {
    const notes = [route && `route=${route}`, requestId && `id=${requestId}`].filter(Boolean);
    // Indented, so that no line of an error's message can pass for an entry of its own.
    const lines = err === undefined ? [] : inspect(err).split('\n');
    console.error([[message, ...notes].join(' '), ...lines].map(oneLine).join('\n  '));
  },
};

export const DEFAULT_ERROR_SETTINGS: ErrorSettings = {
  debug: false,
  logger: standardError,
  toJson: (error) => ({ error }),
  internalMessage: 'internal server error',
  renderers: [],
};

export const ERROR_RULES = { debug: 'boolean', logger: 'any' } as const;

export function errorSettingsOf(options: ErrorBoundaryOptions, base = DEFAULT_ERROR_SETTINGS): ErrorSettings {
  const { logger } = options;
  // The text "false" from an environment variable must not send stacks to clients.
  const debug = options.debug === undefined ? base.debug : options.debug === true;
  if (logger !== undefined && typeof logger?.error !== 'function')
    throw new TypeError('a logger needs an error method');
  return { ...base, debug, logger: logger === undefined ? base.logger : guarded(logger) };
}

/** A logger that fails must not cost the client its answer. */
function guarded(logger: Logger): Logger {
  return {
    error(details, message): void {
      const fallBack = (err: unknown): void => {
        standardError.error(details, message);
        standardError.error({ err }, 'the logger failed');
      };
      try {
        // An async logger's rejection would end the process.
        Promise.resolve(logger.error(details, message)).catch(fallBack);
      } catch (err) {
        fallBack(err);
      }
    },
  };
}
