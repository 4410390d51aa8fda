import type { PathParams } from '@shallot/router';
import type { ResultOf } from './results.ts';

/** What a route's type says of it. It is no tuple, because the compiler makes all of an array's methods for each one. */
interface RouteDeclaration<Method extends string, Path extends string, Schemas, Result> {
  readonly key: `${Method} ${Path}`;
  readonly method: Method;
  readonly path: Path;
  readonly schemas: Schemas;
  readonly result: Result;
}

/** The declarations of the routes among some values. A value of the type `any` would match whatever is asked of it. */
type DeclarationsIn<Routes> = Routes extends unknown
  ? { [Name in keyof Routes]-?: UnlessAny<Routes[Name]> }[keyof Routes]
  : never;

type UnlessAny<Value> = unknown extends Value ? never : DeclarationOf<Value>;

type DeclarationOf<Value> = Value extends {
  readonly '~types': () => { readonly type?: [infer Method, infer Path, infer Schemas, infer Result] };
}
  ? ByMethod<Method extends '*' ? AnyMethod : Method, Path & string, Schemas, Result>
  : never;

type AnyMethod = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** One declaration for each method. A method or path that is not a literal would make a key that matches many. */
type ByMethod<Method, Path extends string, Schemas, Result> = Method extends string
  ? Record<never, never> extends Record<`${Method} ${Path}`, true>
    ? never
    : RouteDeclaration<Method, Path extends '' ? '/' : Path, Schemas, Result>
  : never;

/**
 * A client. It has a function for each route, under the route's method and full pattern, such as `'GET /books/{id}'`.
 *
 * **What a call takes**
 *
 * - `params` has the path's parameters. An optional part of the path is written only if you give one of its parameters.
 *   A rest parameter, such as `{path*}`, keeps its slashes.
 * - `query` is the input of the route's `query` schema. Without a schema, it is any fields or a `URLSearchParams`.
 * - `body` is the input of the route's `body` schema. It is sent as JSON, or as multipart if it contains a `Blob`. One
 *   that is itself a `Blob`, bytes, a stream, `FormData` or `URLSearchParams` is sent as it is. So is a string, if you
 *   give a `Content-Type` other than JSON.
 * - `headers` replace the client's own headers of the same names. None is required, since the client's may supply it.
 * - `signal` aborts the call.
 *
 * **How values are sent**
 *
 * These forms work without knowing the route's schema, so a client in another language can use them too.
 *
 * - A string, number, boolean or bigint is its text, and a `Date` is its `toISOString()`. A whole number above
 *   `Number.MAX_SAFE_INTEGER` is written with `toExponential()`. A field that is `undefined` is left out.
 * - In a query or a multipart body, a list is `a=1&a=2` and an object is `a[x]=1&a[y]=2`. A nested list, or a list of
 *   objects or lists, has indexes, as in `a[tags][0]=b` and `a[0][x]=1`. An empty string is `a=`, an empty list is
 *   `a[]=`, and an empty object is `a={}`.
 * - In a query, `null` is `a[null]=`.
 * - In a multipart body, a `Blob` is a file part. `null` is a JSON part, which is
 *   `new Blob([JSON.stringify(value)], { type: 'application/json' })`. So is a string with a line break, which
 *   `FormData` would rewrite as CRLF. A list that holds such a value has indexes.
 * - In a path parameter or a header, a list is `1,2` and an object is `x,1,y,2`. An empty string is an empty header.
 *
 * **What is refused**
 *
 * If a value would not reach the handler unchanged, the call rejects with a `TypeError` and sends nothing. That goes
 * for:
 *
 * - `NaN`, `Infinity`, an invalid `Date`, a `Map`, a `Set`, and `undefined` in a list, anywhere in the call.
 * - A `Blob` outside the body, and the key `__proto__` outside JSON.
 * - In a query or a multipart body, a nested key that is empty or contains a bracket. A top-level key may contain one
 *   only if its value needs no further brackets.
 * - In a path parameter or a header, `null`, an empty or nested list or object, and an item or key that is empty or
 *   contains a comma.
 * - In a header, a line break, or white space at either end of a value or an item.
 * - A path parameter that is missing, empty, `.` or `..`, and a rest parameter with a `.` or `..` segment.
 * - A path parameter that the router would read as another. One example is `tar.gz` as the `ext` of `{name}.{ext}`.
 *   Another is a value for `b` but none for `a` in `/{a?}/{b?}`.
 *
 * @typeParam Routes - The type of a module or object that holds routes, or a union of several.
 * @typeParam OwnError - The JSON of errors, for an app that writes its own.
 */
export type Client<Routes, OwnError = never> = {
  readonly [Route in DeclarationsIn<Routes> as KeyOf<Route>]: CallOf<Route, OwnError>;
};

type KeyOf<Route> = Route extends Keyed ? Route['key'] : never;
type Keyed = { readonly key: string };

type CallOf<Route, OwnError> =
  Route extends RouteDeclaration<infer Method, infer Path, infer Schemas, infer Result>
    ? Call<CallInputOf<Method, Path, Schemas>, ResultOf<Method, Schemas, Result, OwnError>>
    : never;

/**
 * The routes of a mounted router, under the prefix that it is mounted at. A route's own type cannot know that prefix.
 *
 * @example
 * ```ts
 * const api = createClient<typeof pages | Under<'/api', typeof books>>();
 * await api['GET /api/books']();
 * ```
 */
export type Under<Prefix extends string, Routes> = Routes extends unknown
  ? {
      readonly [Name in keyof Routes]-?: Prefixed<
        Prefix extends `${infer Start}/` ? Start : Prefix,
        UnlessAny<Routes[Name]>
      >;
    }
  : never;

type Prefixed<Prefix extends string, Found> =
  Found extends RouteDeclaration<infer Method, infer Path, infer Schemas, infer Result>
    ? {
        readonly '~types': () => {
          readonly type?: [Method, Path extends '/' ? Prefix : `${Prefix}${Path}`, Schemas, Result];
        };
      }
    : never;

type Call<Input, Result> =
  Record<never, never> extends Input ? (input?: Input) => Promise<Result> : (input: Input) => Promise<Result>;

/** The input type of the schema for one part of a request, or `Otherwise` if the route has none. */
type Declared<Schemas, Part extends string, Otherwise> = Part extends keyof Schemas
  ? Schemas[Part] extends { readonly '~standard': { readonly types?: { readonly input: infer Input } | undefined } }
    ? Input
    : Otherwise
  : Otherwise;

type UrlScalar = string | number | bigint | boolean;
type AnyFields = Readonly<Record<string, unknown>>;

type CallInputOf<Method, Path extends string, Schemas> = PartsBesideBody<
  Shortened<Path>,
  keyof Schemas & ('params' | 'query' | 'headers') extends never ? unknown : Schemas
> &
  BodyPart<Method extends 'GET' | 'HEAD' ? undefined : Declared<Schemas, 'body', unknown>>;

/** Most routes are alike in these parts. They get equal type arguments, so the compiler works the parts out once. */
type PartsBesideBody<Path extends string, Schemas> = ParamsPart<Path, Declared<Schemas, 'params', unknown>> &
  QueryPart<Declared<Schemas, 'query', AnyFields | URLSearchParams>> &
  OtherParts<Declared<Schemas, 'headers', unknown>>;

/** A pattern with the same parameters, without the plain text that is cheap to cut off. */
type Shortened<Path extends string> = Path extends `${string}${'[' | '/:' | '\\'}${string}`
  ? Path
  : Path extends `${string}{${infer Rest}`
    ? Rest extends `${infer Only}}${infer After}`
      ? After extends `${string}}${string}`
        ? `{${Rest}`
        : `{${Only}}`
      : Path
    : '';

type ParamsPart<Path extends string, Input> = Path extends `${string}${'{' | '/:'}${string}`
  ? ParamsOf<PathParams<Path>, Input> extends infer Params
    ? Record<never, never> extends Params
      ? { readonly params?: Params }
      : { readonly params: Params }
    : never
  : { readonly params?: undefined };

/** The pattern names the parameters, and a schema may narrow their types. A path has no form for `null`. */
type ParamsOf<Names, Input> = {
  [Name in keyof Names]: Name extends keyof Input
    ? unknown extends Input[Name]
      ? UrlScalar | Date
      : Exclude<Input[Name], null>
    : UrlScalar;
};

type QueryPart<Query> = Record<never, never> extends Query ? { readonly query?: Query } : { readonly query: Query };
type BodyPart<Body> = undefined extends Body ? { readonly body?: Body } : { readonly body: Body };

type OtherParts<Input> = {
  /** None is required here, since the client's own `headers` may supply it. A header has no form for `null`. */
  readonly headers?: ({ [Name in keyof Input]?: Exclude<Input[Name], null> } & AnyFields) | Headers;
  /** Aborts the call. */
  readonly signal?: AbortSignal;
};
