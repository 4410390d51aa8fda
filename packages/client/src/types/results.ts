import type { Html, Response as ServerResponse, ValidationIssue } from '@shallot/http';
import type { Decoded, Sent } from '@shallot/router/internal';
import type { Json } from './json.ts';

/** The JSON body of Shallot's errors. If a failure's body is not JSON, the client puts it into this shape too. */
export interface ErrorBody<Details = unknown> {
  /** The error. */
  error: {
    /** The HTTP status. */
    code: number;
    /** What went wrong. */
    message: string;
    /** Whatever else the error tells. In a 422 it lists what is wrong with the request. */
    details?: Details;
  };
}

/** The JSON body of an exception that a route lists under `throws`. */
export interface DeclaredErrorBody<Type, Details> {
  /** The error. */
  error: {
    /** The HTTP status. */
    code: number;
    /** The name that `defineException` was given. */
    type: Type;
    /** What went wrong. */
    message: string;
    /** What the exception's schema made of its details. */
    details: Details;
  };
}

/**
 * The result of a call whose status is a 2xx.
 *
 * The types can be vague or wrong in these cases:
 *
 * - `data` is `unknown` if the handler is a class, a processor, a controller's method or a fixed response. So it is if
 *   the function may return a redirect, a file, `new Response`, the result of `withStatus`, or a `Response` from
 *   `fetch`. Declare `returns` if the body is JSON or text. `returns` refuses any other body, so read such a file with
 *   `response.blob()` instead.
 * - With `returns`, the types lack a status that a processor sets, and a 204 or a failure that is made with
 *   `withStatus` or `new Response`. Return `Response.json(value, status)`, or allow `undefined` in `returns`.
 * - A `status` among schemas that are kept in a variable is typed as any 2xx. Add `as const` to the variable's value.
 * - A middleware's answer is typed as if the route had returned it. So is an exception whose status the route also
 *   passes to `Response.json`. Throw an exception in both places, so that the bodies have one shape.
 */
export interface Success<Status, Data> {
  /** Whether the call succeeded. */
  readonly ok: true;
  /** The HTTP status. */
  readonly status: Status;
  /**
   * The body: parsed JSON, text, the items of `yields`, undefined if there is none, or else an unread stream of bytes.
   * It is typed as it arrives, as {@link Json} describes.
   *
   * - With `returns`, it is that schema's output, with each codec in its wire form.
   * - With `yields`, it is an `AsyncIterable` of the items. The loop throws an `ApiError` for a `UserApiException`. It
   *   also throws after any other failure, if the connection is lost, or if the server stops or is killed.
   * - Otherwise it is what the function returns. Text and `html` give a `string`, and nothing gives `undefined` with
   *   the status 204.
   * - `Response.json(value, 201)` gives the type of `value` when `status` is 201. With a status from 300 up, `value`
   *   gives the type of a failure's `error` instead.
   * - Bytes, a stream and `Response.events` are typed as a `ReadableStream`. If the `Content-Type` is text or JSON, the
   *   value is really the text or the parsed JSON.
   */
  readonly data: Data;
  /** Always undefined, since only a failure has an error. */
  readonly error: undefined;
  /**
   * The response, for its headers. Its body is still unread, so `response.blob()` gives a download of any type.
   *
   * A text or JSON file is read into memory, to give it as `data` too. To let the user save a large file, link to its
   * route instead. A browser sends the session's cookie with a link, but no `Authorization` header.
   */
  readonly response: Response;
}

/**
 * The result of a call whose status is not a 2xx. A 2xx with broken JSON counts as a failure too, unless it is a
 * download with `Content-Disposition: attachment`.
 */
export interface Failure<Status, Body> {
  /** Whether the call succeeded. */
  readonly ok: false;
  /** The HTTP status. */
  readonly status: Status;
  /** Always undefined, since only a success has data. */
  readonly data: undefined;
  /** The parsed body. One that is not JSON becomes an {@link ErrorBody} that has its text as the `message`. */
  readonly error: Body;
  /** The response, for its headers. */
  readonly response: Response;
}

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type NumberOf<Text> = Text extends `${infer Value extends number}` ? Value : never;
type SuccessStatus = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207 | 208 | 226;
type FailureStatus = NumberOf<`${3 | 4 | 5}${Digit}${Digit}`>;

/**
 * The condition is always true. It makes the compiler cache the result for each set of statuses, and not work it out
 * again for each exception.
 */
type OtherStatus<Taken> = [Taken] extends [unknown] ? Exclude<FailureStatus, Taken | 422> : never;

/** Any call can fail, in middleware or on the way. `Own` holds the statuses for which the route has a body of its own. */
type UsualFailures<Own, OwnError> =
  | Failure<OtherStatus<Own>, ErrorBody | OwnError>
  | (422 extends Own ? never : Failure<422, ErrorBody<ValidationIssue[]> | OwnError>);

/** Beside declared failures the others have a `type` too, so that it can be tested without a test of the status. */
type UndeclaredErrorBody<Details = unknown> = {
  error: { code: number; type?: undefined; message: string; details?: Details };
};

interface Thrown {
  readonly type: string;
  readonly status: number;
  readonly details: unknown;
}

/** A route's type does not tell in which form an exception was given its details. */
type DetailsOf<Schema> = Schema extends object
  ? Sent<Schema> | Exclude<Sent<Schema, Decoded<Schema>>, Sent<Schema>>
  : undefined;

/** As a field, what is undefined is left out, and does not become null. */
type FieldOf<Value> = Value extends undefined ? undefined : Json<Value>;

type DeclaredFailure<Class, OwnError> = Class extends Thrown
  ? Failure<
      number extends Class['status'] ? FailureStatus : Class['status'],
      DeclaredErrorBody<Class['type'], FieldOf<DetailsOf<Class['details']>>> | OwnError
    >
  : never;

type LiteralStatusOf<Class> = Class extends Thrown ? (number extends Class['status'] ? never : Class['status']) : never;

/** A status that `throws` names has only the declared bodies. A 422 keeps that of validation too. */
type FailuresWith<Class, Own, OwnError> =
  | DeclaredFailure<Class, OwnError>
  | Failure<OtherStatus<Own | LiteralStatusOf<Class>>, UndeclaredErrorBody | OwnError>
  | (422 extends Own ? never : Failure<422, UndeclaredErrorBody<ValidationIssue[]> | OwnError>);

type FailuresOf<Schemas, Own, OwnError> = Schemas extends { readonly throws: readonly (infer Class)[] }
  ? FailuresWith<Class, Own, OwnError>
  : UsualFailures<Own, OwnError>;

/** What a call of a route gives. */
export type ResultOf<Method, Schemas, Result, OwnError> =
  Outcomes<Schemas, Result extends AnyPromise ? Awaited<Result> : Result> extends infer Known
    ? (Method extends 'HEAD' ? WithoutBody<Known> : Known) | FailuresOf<Schemas, OwnStatuses<Known>, OwnError>
    : never;

// Named types like this one are made once. Written in place, they would be made anew for each route.
type AnyPromise = { then: unknown };

type WithoutBody<Outcome> = Outcome extends Success<infer Status, unknown> ? Success<Status, undefined> : never;
type AnyFailure = { ok: false; status: unknown };
type OwnStatuses<Outcome> = Outcome extends AnyFailure
  ? FailureStatus extends Outcome['status']
    ? never
    : Outcome['status']
  : never;

type Outcomes<Schemas, Result> = Schemas extends { readonly returns: infer Returns extends object }
  ? OfChecked<
      Result,
      [Decoded<Returns>] extends [never] ? Sent<Returns> : Sent<Returns, BodyOf<Result>>,
      StatusOf<Schemas>
    >
  : Schemas extends { readonly yields: infer Item extends object }
    ? Success<Or<StatusOf<Schemas>, 200>, AsyncIterable<Json<Sent<Item, ItemOf<Result>>>>> | Refusals<Result>
    : OfResult<Result, StatusOf<Schemas>>;

type OfChecked<Result, Output, Status> = OfValue<Output, Status> | OfCheckedResponse<Result, Output, Status>;

/** What a handler gives as the body of a success. */
type BodyOf<Result> = Result extends AnyResponse
  ? '~types' extends keyof Result
    ? Result extends Noted<unknown, `${3 | 4 | 5}${string}`>
      ? never
      : Result extends Noted<infer Body, string>
        ? Body
        : unknown
    : unknown
  : Result extends void
    ? undefined
    : Result;

type ItemOf<Result> = Result extends AsyncIterable<infer Item> | Iterable<infer Item> ? Item : never;

/** With `yields`, a response of the handler's own adds only its failure. */
type Refusals<Result> = Result extends ServerResponse ? Extract<OfResult<Result, undefined>, { ok: false }> : never;

/** The declared status, or undefined. One that was widened to `number` could be that of any success. */
type StatusOf<Schemas> = Schemas extends { readonly status: infer Status }
  ? number extends Status
    ? SuccessStatus
    : Status
  : undefined;
type Or<Status, Default> = Status extends undefined ? Default : Status;

type AnyResponse = ServerResponse | Response;

interface Noted<Body, Status> {
  readonly '~types'?: () => { readonly type?: [body: Body, status: Status] };
}

type OfResult<Result, Status> = unknown extends Result
  ? Success<SuccessStatus, unknown>
  : Result extends AnyResponse
    ? '~types' extends keyof Result
      ? Result extends Noted<infer Body, infer Own>
        ? OfResponse<Body, Own, Status>
        : never
      : Success<SuccessStatus, unknown>
    : Result extends Error
      ? 'stack' extends keyof Result
        ? never
        : OfValue<Result, Status>
      : OfValue<Result, Status>;

/** With `returns`, a response adds only its own status, or its failure. */
type OfCheckedResponse<Result, Output, Status> = Result extends AnyResponse
  ? '~types' extends keyof Result
    ? Result extends Noted<infer Body, infer Own extends `${number}`>
      ? `${number}` extends Own
        ? OfAnyStatus<Output>
        : OfResponse<Own extends `2${string}` ? Exclude<Output, undefined> : Body, Own, Status>
      : never
    : OfAnyStatus<Output>
  : never;

/** A checked response whose type does not tell its status. */
type OfAnyStatus<Output> = Success<Exclude<SuccessStatus, 204 | 205>, DataOf<Exclude<Output, undefined>>>;

/** The type of a response does not tell whether its 200 was given, or gives way to the route's `status`. */
type OfResponse<Body, Own, Status> = `${number}` extends Own
  ? Success<SuccessStatus, DataOf<Body>> | Failure<FailureStatus, ErrorOf<Body>>
  : Own extends '204' | '205'
    ? Success<NumberOf<Own>, undefined>
    : Own extends `2${string}`
      ? Success<NumberOf<Own> | (Own extends '200' ? Or<Status, never> : never), DataOf<Body>>
      : Failure<NumberOf<Own>, ErrorOf<Body>>;

type ErrorOf<Body> = Body extends string ? ErrorBody : Json<Body>;

type OfValue<Value, Status> = [Status] extends [204 | 205]
  ? Success<Status, undefined>
  : unknown extends Value
    ? Success<Or<Status, 200 | 204>, unknown>
    : Value extends void
      ? Success<Or<Status, 204>, undefined>
      : Success<Or<Status, 200>, DataOf<Value>>;

type Bytes = AsyncIterable<unknown> | ArrayBufferView | ArrayBufferLike;

type DataOf<Value> = unknown extends Value
  ? unknown
  : Value extends Html
    ? string
    : Value extends Bytes
      ? ReadableStream<Uint8Array>
      : Value extends Blob
        ? unknown
        : Json<Value>;
