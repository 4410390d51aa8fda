import {
  type ExceptionClass,
  type HeaderInit,
  Response,
  type RouteSchema,
  type Schema,
  UserApiException,
} from '@shallot/http';
import { checkOptions, isThenable } from '@shallot/http/internal';
import type { Handler } from '@shallot/middleware';
import type { Decoded, Sent } from './codecs/types.ts';
import { outputCheckOf } from './output-check.ts';
import { isSchema } from './schema.ts';

/**
 * What one exception of a defined class may have of its own.
 *
 * @inline
 */
type DefinedExceptionOptions = {
  /** Takes the place of the usual message. */
  message?: string;
  /** Headers for the error response, such as `Retry-After`. */
  headers?: HeaderInit;
  /** The error that caused this one. It is never sent. */
  cause?: unknown;
};

/** The class that `defineException` gives. `Details` is the schema of its details, or `undefined` if it has none. */
export interface DefinedException<Type extends string, Status extends number, Details extends Schema | undefined>
  extends ExceptionClass {
  /** Makes an exception to throw. */
  new (
    ...args: Details extends Schema
      ? [details: GivenTo<Details>, options?: DefinedExceptionOptions]
      : [options?: DefinedExceptionOptions]
  ): UserApiException & {
    /** The name that clients know it by. */
    readonly type: Type;
    /** The status of its response. */
    readonly status: Status;
    /** Its details, as they are sent. */
    readonly details: Details extends Schema ? Sent<Details> : undefined;
  };
  readonly type: Type;
  readonly status: Status;
  readonly details: Details;
}

type GivenTo<Details> = Details extends {
  readonly '~standard': { readonly types?: { readonly input: infer Input } | undefined };
}
  ? Input | Decoded<Details>
  : unknown;

/** `error-facts.ts` in the http package reads what an exception has under this key. */
const DECLARATION = Symbol.for('shallot.declaredException');

interface Declaration {
  type: string;
  checking?: Promise<unknown>;
}

/** A problem document's `type` is a URI reference (RFC 9457 section 3.1.1), so these are the characters of one. */
const TYPE = /^[\w.~:/?#@!$&'()*+,;=%-]+$/;

const isErrorStatus = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 400 && Number(value) <= 599;

/**
 * Defines a failure that clients can tell from others by its `type`. List the class under a route's `throws`, and it
 * reaches the OpenAPI document and the client's types.
 *
 * The details are checked and stripped as `returns` does it, and a mismatch is a logged 500. A schema that calls your
 * own functions may finish later than the constructor. Error handlers wait for it, and so does a route that lists
 * the class under `throws`. Any other `catch` may find the details as they were given.
 *
 * @param type - A name such as `out-of-stock`, or a URI.
 * @example
 * ```ts
 * const OutOfStock = defineException('out-of-stock', {
 *   status: 409,
 *   message: 'too few left',
 *   details: z.object({ left: z.int() }),
 * });
 * throw new OutOfStock({ left: 0 });
 * ```
 */
export function defineException<
  Type extends string,
  Status extends number,
  Details extends Schema | undefined = undefined,
>(
  type: Type,
  definition: {
    /** The status of its response, from 400 to 599. */
    status: Status;
    /** What the client reads. Default: the type. */
    message?: string;
    /** The schema of its details, which are the constructor's first argument. */
    details?: Details;
  },
): DefinedException<Type, Status, NoInfer<Details>>;
export function defineException(
  type: string,
  definition: Partial<ExceptionClass>,
  ...extra: unknown[]
): ExceptionClass {
  if (typeof type !== 'string' || !TYPE.test(type)) {
    throw new TypeError(
      "defineException: its first argument is a name without spaces, such as 'out-of-stock', or a URI",
    );
  }
  checkOptions(
    'defineException',
    definition,
    {
      status: [isErrorStatus, 'a whole number from 400 to 599'],
      message: 'string',
      details: [isSchema, 'a Standard Schema, such as z.object({ ... })'],
    },
    { required: ['status'], extra },
  );
  const { status, message = type, details: schema } = definition as ExceptionClass;
  const check = schema && outputCheckOf(schema, { value: `the exception "${type}"`, schema: 'its "details"' });

  class Defined extends UserApiException {
    static readonly type = type;
    static readonly status = status;
    static readonly message = message;
    static readonly details = schema;
    readonly type = type;

    constructor(...args: unknown[]) {
      const [given, options = {}, ...more] = (check ? args : [undefined, ...args]) as [
        unknown,
        DefinedExceptionOptions?,
        ...unknown[],
      ];
      checkOptions(
        `the exception "${type}"`,
        options,
        { message: 'string', headers: 'any', cause: 'any' },
        { extra: more },
      );
      const checked = check?.(given);
      const details = isThenable(checked) ? given : sendable(checked);
      super(options.message ?? message, status, { headers: options.headers, cause: options.cause, details });
      Object.defineProperty(this, DECLARATION, { value: newDeclaration(this, checked) });
    }
  }
  return Object.defineProperty(Defined, 'name', { value: classNameFor(type) });
}

function newDeclaration(exception: UserApiException & { type: string }, checked: unknown): object {
  const declaration: Declaration = { type: exception.type };
  if (!isThenable(checked)) return declaration;
  declaration.checking = Promise.resolve(checked)
    .then((details) => {
      Object.assign(exception, { details: sendable(details) });
      declaration.checking = undefined;
      return exception;
    })
    // It must not reject, since the program may catch the exception, and then nobody waits for this.
    .catch((mismatch: unknown) => mismatch);
  return declaration;
}

/** Holds an endpoint's exception back until its details are stripped, since a middleware may catch and send them. */
export function withCheckedFailures(endpoint: Handler, { throws }: RouteSchema = {}): Handler {
  if (!throws?.some(({ details }) => details !== undefined)) return endpoint;
  return {
    handle(request): Response | Promise<Response> {
      try {
        const answer = endpoint.handle(request);
        return isThenable(answer) ? Promise.resolve(answer).catch(throwWhenChecked) : answer;
      } catch (thrown) {
        return throwWhenChecked(thrown);
      }
    },
  };
}

function throwWhenChecked(thrown: unknown): Promise<never> {
  const checking = (thrown as { [DECLARATION]?: Declaration } | undefined)?.[DECLARATION]?.checking;
  if (checking === undefined) throw thrown;
  return checking.then((checked) => Promise.reject(checked));
}

/** Throws for details whose content JSON would lose, as `returns` does. */
function sendable(details: unknown): unknown {
  Response.json(details);
  return details;
}

/** `out-of-stock`, or a URI that ends so, gives `OutOfStock`. */
function classNameFor(type: string): string {
  const words = /[^/:#]*(?=[/:#]*$)/.exec(type)?.[0].match(/[a-z\d]+/gi) ?? ['Exception'];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
