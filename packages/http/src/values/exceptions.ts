import { brand } from '../support/brand.ts';
import { textOf } from '../support/text.ts';
import { warnOfExtra, warnOfMisuse } from '../support/warn.ts';
import { type HeaderInit, headerListOf } from './header-list.ts';

/** What an exception carries besides its message and status. */
export interface ApiExceptionOptions {
  /** The error that caused this one. It is logged, never sent. */
  cause?: unknown;
  /** Headers for the error response, such as `WWW-Authenticate`. */
  headers?: HeaderInit;
  /** Sent as `error.details` by a `UserApiException`. */
  details?: unknown;
}

const OPTION_NAMES = ['cause', 'headers', 'details'];
/** Other frameworks' exceptions take these, so they are no sign that an object is a cause. */
const LABELS = ['code', 'type'];

/** Any other object is a cause. It may be another server's answer, whose headers and details must not reach a client. */
function optionsOf(given: unknown): ApiExceptionOptions {
  if (given === undefined || given === null) return {};
  if (![Object.prototype, null].includes(Object.getPrototypeOf(given))) return { cause: given };
  const others = Object.keys(given).filter((key) => !OPTION_NAMES.includes(key));
  if (others.length === 0) return given;
  const { code, headers, details } = given as ApiExceptionOptions & { code?: unknown };
  if (headers === undefined && details === undefined) return { cause: given };
  const isGrpcStatus = typeof code === 'number' && typeof details === 'string' && headers === undefined;
  if (isGrpcStatus || !others.every((key) => LABELS.includes(key))) {
    warnOfMisuse(
      "an exception's third argument has other keys besides details and headers, so it is taken as the cause and " +
        'none of it is sent; give only { cause, details, headers }',
    );
    return { cause: given };
  }
  warnOfMisuse(`an exception has no option "${others[0]}", so that is not sent; put it into details`);
  return { cause: given, ...given };
}

/** A program's subclass may take more arguments, and pass them all on with `super(...args)`. */
const isOwn = (type: unknown): boolean =>
  type === ApiException || type === UserApiException || type === InternalApiException;

/** A message that has no text must not cost the exception its status. */
function messageOf(message: unknown): string {
  try {
    return textOf(message ?? '', "an exception's message");
  } catch (mistake) {
    warnOfMisuse(`${(mistake as Error).message}; give data in { details }`);
    return 'the request failed';
  }
}

/**
 * The base of the exceptions that name their own HTTP status.
 *
 * @example
 * ```ts
 * const status = error instanceof ApiException ? error.status : 500;
 * ```
 */
export class ApiException extends Error {
  /** The status of the error response. */
  readonly status: number;
  /** Headers for the error response. */
  readonly headers: HeaderInit | undefined;
  /** Data that explains the error. */
  readonly details: unknown;

  static {
    brand(ApiException, 'ApiException');
  }

  constructor(message: string, status?: number, options?: ApiExceptionOptions);
  constructor(message: string, status?: number, cause?: unknown);
  constructor(message: string, status = 500, causeOrOptions?: unknown, ...extra: unknown[]) {
    const { cause, headers, details } = optionsOf(causeOrOptions);
    super(messageOf(message), cause === undefined ? undefined : { cause });
    if (isOwn(new.target)) warnOfExtra(`new ${new.target.name}`, extra);
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError(`an exception's status must be from 400 to 599, not ${status}`, { cause: this });
    }
    // A bad header should throw here, where the stack points at its author.
    if (headers) headerListOf(headers);
    this.name = new.target.name;
    this.status = status;
    this.headers = headers;
    this.details = details;
  }
}

/**
 * The client's mistake. The client sees the message and details, and nothing is logged.
 *
 * @example
 * ```ts
 * throw new UserApiException('sign in first', 401, { headers: { 'WWW-Authenticate': 'Bearer' } });
 * ```
 */
export class UserApiException extends ApiException {
  static {
    brand(UserApiException, 'UserApiException');
  }

  constructor(message: string, status?: number, options?: ApiExceptionOptions);
  constructor(message: string, status?: number, cause?: unknown);
  constructor(message: string, status = 400, causeOrOptions?: unknown, ...extra: unknown[]) {
    super(message, status, causeOrOptions);
    if (isOwn(new.target)) warnOfExtra(`new ${new.target.name}`, extra);
  }
}

/**
 * The server's fault. The client sees `internal server error`; the message and cause are logged.
 *
 * @example
 * ```ts
 * throw new InternalApiException('the database is away', 503, cause);
 * ```
 */
export class InternalApiException extends ApiException {}

/** One thing that is wrong with a request. */
export interface ValidationIssue {
  /** The part of the request that it is in. */
  readonly in: 'params' | 'query' | 'headers' | 'body';
  /**
   * The keys that lead to the value within that part. The first is the field's name, spelled as the client sent it:
   *
   * - `ids=1&ids=x` gives `['ids', 1]`, and `ids[]=1&ids[]=x` gives `['ids[]', 1]`.
   * - `rows[4][id]=x` gives `['rows[4][id]']`.
   * - `meta={"id":"x"}` and the JSON body `{"meta":{"id":"x"}}` both give `['meta', 'id']`.
   */
  readonly path: readonly (string | number)[];
  /**
   * What is wrong with the value. A library's own message does not repeat the refused value, which may be a password. A
   * message that you set is sent as it is.
   */
  readonly message: string;
}

/**
 * The 422 of a request that fails its route's schemas. Throw one yourself for a rule that no schema can check.
 *
 * @example
 * ```ts
 * throw new ValidationException([{ in: 'body', path: ['email'], message: 'is taken' }]);
 * ```
 */
export class ValidationException extends UserApiException {
  /** What is wrong with the request. */
  declare readonly details: readonly ValidationIssue[];

  constructor(details: readonly ValidationIssue[], message?: string);
  constructor(details: readonly ValidationIssue[], message = 'the request is not valid', ...extra: unknown[]) {
    if (!Array.isArray(details)) {
      throw new TypeError("ValidationException takes a list such as [{ in: 'body', path: ['email'], message }]");
    }
    super(message, 422, { details });
    warnOfExtra('new ValidationException', extra);
  }
}
