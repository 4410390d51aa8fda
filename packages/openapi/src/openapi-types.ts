/**
 * A JSON Schema of draft 2020-12. The keywords that are not named here are `unknown`.
 *
 * A route's schema is asked for one through the Standard JSON Schema interface, and is then shown like this:
 *
 * - A `Date` is a string with the format `date-time`.
 * - A codec is its wire form, in requests and responses alike.
 * - A bigint in a request is an integer, or a string of digits.
 * - A transform in a response is any value with Zod, and the type before the transform with Valibot. To state the
 *   result's type, pipe the transform into a schema.
 * - Any other part that JSON Schema cannot express is any value. So is a schema that gives no JSON Schema, for which
 *   you get a warning that says what to do.
 */
export interface JsonSchema {
  /** A pointer such as `#/components/schemas/Book`. */
  $ref?: string;
  /** One JSON type, or several. */
  type?: string | string[];
  /** A description, in Markdown. */
  description?: string;
  /** An object's properties. */
  properties?: Record<string, JsonSchema | boolean>;
  /** The properties that an object must have. */
  required?: string[];
  /** Any other keyword. */
  [keyword: string]: unknown;
}

/** The fields of your own that OpenAPI allows on most objects. */
export interface OpenApiExtensions {
  /** Any value under a name that starts with `x-`. */
  [name: `x-${string}`]: unknown;
}

/** What the API is. */
export interface OpenApiInfo extends OpenApiExtensions {
  /** The API's name. */
  title: string;
  /** The API's own version, such as `1.0.0`. */
  version: string;
  /** A summary in one line. */
  summary?: string;
  /** A description, in Markdown. */
  description?: string;
  /** The URL of the terms. */
  termsOfService?: string;
  /** Whom to contact about the API. */
  contact?: Partial<Record<'name' | 'url' | 'email', string>>;
  /** A name, and either an SPDX identifier or a URL. */
  license?: Record<'name', string> & Partial<Record<'identifier' | 'url', string>>;
}

/** Where the API runs. */
export interface OpenApiServer extends OpenApiExtensions {
  /** The URL that each path is added to. It may be relative, and may hold `{variables}`. */
  url: string;
  /** A description, such as `Staging`. */
  description?: string;
  /** For each variable its `default`, and maybe an `enum` and a `description`. */
  variables?: Record<string, Record<'default', string> & Partial<Record<'enum' | 'description', string | string[]>>>;
}

/** A heading that operations are listed under. */
export interface OpenApiTag extends OpenApiExtensions {
  /** As in a route's `tags`. */
  name: string;
  /** A description, in Markdown. */
  description?: string;
}

/** A way to authenticate, such as `{ type: 'http', scheme: 'bearer' }`. */
export interface OpenApiSecurityScheme {
  /** Its kind. */
  type: 'apiKey' | 'http' | 'mutualTLS' | 'oauth2' | 'openIdConnect';
  /** The fields of that kind, such as `scheme`, `name`, `in` and `flows`. */
  [field: string]: unknown;
}

/**
 * The ways in which a request may authenticate. Each maps names of security schemes to scopes. An empty list means that
 * no authentication is needed.
 */
export type OpenApiSecurity = Record<string, string[]>[];

/** One value in a request's path, query, headers or cookies. */
export interface OpenApiParameter extends OpenApiExtensions {
  /** Its name. */
  name: string;
  /** Where it is sent. */
  in: 'path' | 'query' | 'header' | 'cookie';
  /** Always true in a path. */
  required?: boolean;
  /** A description, in Markdown. */
  description?: string;
  /** Marks it as deprecated. */
  deprecated?: boolean;
  /** How a list or an object is written, such as `deepObject` for `filter[x]=a`. */
  style?: string;
  /** Whether each item or property is a field of its own. */
  explode?: boolean;
  /** The values that it takes. */
  schema: JsonSchema;
}

/** A body in one media type. */
export interface OpenApiContent extends OpenApiExtensions {
  /** What it holds. */
  schema?: JsonSchema;
  /** How each field is encoded in a form. */
  encoding?: Record<string, Pick<OpenApiParameter, 'style' | 'explode'>>;
  /** An example of the body. */
  example?: unknown;
}

/** What an operation reads. */
export interface OpenApiRequestBody extends OpenApiExtensions {
  /** A description, in Markdown. */
  description?: string;
  /** Whether a request without a body is refused. */
  required?: boolean;
  /** The bodies, by media type. */
  content: Record<string, OpenApiContent>;
}

/** One answer of an operation. */
export interface OpenApiResponse extends OpenApiExtensions {
  /** A description, in Markdown. */
  description: string;
  /** The response's headers, by name. */
  headers?: Record<string, Omit<OpenApiParameter, 'name' | 'in'>>;
  /** The bodies, by media type. */
  content?: Record<string, OpenApiContent>;
}

/** One method on one path. */
export interface OpenApiOperation extends OpenApiExtensions {
  /**
   * A name for the operation that is unique in the document. It is the route's name, or else is made from the method
   * and the path, as in `getBooksById`. A named route with several methods or forms gets a suffix for each, as in
   * `hookPost` and `postsWithoutPage`. An id that is still taken gets a number.
   */
  operationId: string;
  /** A summary in one line. */
  summary?: string;
  /** A description, in Markdown. */
  description?: string;
  /** The headings to list it under. */
  tags?: string[];
  /** Marks it as deprecated. */
  deprecated?: boolean;
  /**
   * What it reads from the path, query, headers and cookies. One way to send each value is listed, although the server
   * accepts others too.
   *
   * - `{id:int}` is an integer, and `{id:uuid}` is a string with the format `uuid`. Any other constraint is a
   *   `pattern`. An expression that needs the flag `i` or `s`, or is invalid in Unicode mode, goes into a description
   *   instead.
   * - `{rest*}` is one string. Clients send its slashes as `%2F`, and the handler gets the same value.
   * - An object or a list of objects in a query has `style: deepObject`, which is written `filter[x]=a`. Deeper levels
   *   add more brackets.
   * - The headers `Accept`, `Content-Type` and `Authorization` are left out, because OpenAPI ignores them as
   *   parameters. A guard describes `Authorization`.
   */
  parameters?: OpenApiParameter[];
  /**
   * What it reads from the body. That is `application/json`, or `multipart/form-data` if the schema has a file, or both
   * if the file can be left out. The body is optional if the schema accepts `undefined` synchronously.
   *
   * The server also accepts a form in place of a JSON object. To list that too, give the route's `OPENAPI` attribute
   * `requestBody: { content: { 'application/x-www-form-urlencoded': {} } }`.
   */
  requestBody?: OpenApiRequestBody;
  /**
   * The responses, by status, by range such as `2XX`, or as `default`. They come from what the route declares:
   *
   * - `returns` is shown under the route's `status`, or else 200. It is `application/json`, or `text/plain` for a
   *   string, or both if it allows either. If it allows `undefined` and there is no `status`, a 204 is shown too.
   * - A `status` without `returns` is shown with any content. A route that declares no success gets a `2XX` like that.
   * - `yields` is the schema of one item, as `text/event-stream` and as `application/x-ndjson`.
   * - Each exception in `throws` is shown under its status, with a schema such as `OutOfStockErrorBody`.
   * - Each status in `responses` is shown with its schema or description. A 2xx gets the schema of `returns`, if there
   *   is one, and an error that is described with text gets the error body. Nothing checks these responses, so the
   *   document never says that they have no further fields.
   * - `router.redirect` gives its 3xx, with a `Location` header.
   *
   * Every operation has a `default` with the schema `ErrorBody`. One that validates its request has a 422 with
   * `ValidationErrorBody`.
   */
  responses: Record<string, OpenApiResponse>;
  /**
   * Replaces the document's setting for this operation. It is built from the guards on the route, its groups and its
   * routers, also inside a pipeline or behind an alias. Each guard adds a 401 response.
   *
   * - A guard gives `[{ bearer: [] }]`. Its `require(…)` gives the same, and adds a 403.
   * - Its `optional` gives `[{}, { bearer: [] }]`.
   * - Two guards give `[{ bearer: [], apiKey: [] }]`, because both are needed.
   * - A route that is `without` its guard has no `security`, so it is open to everyone.
   */
  security?: OpenApiSecurity;
  /**
   * Replaces the document's setting for this operation. A route's `host` is shown here, with its parameters as
   * variables.
   */
  servers?: OpenApiServer[];
}

/** The operations on one path, by lower-case method. */
export type OpenApiPathItem = Partial<
  Record<'get' | 'put' | 'post' | 'delete' | 'options' | 'head' | 'patch' | 'trace', OpenApiOperation>
> & {
  /** The methods that OpenAPI 3.1 has no field for, such as QUERY or PURGE. The docs page does not show them. */
  'x-additionalOperations'?: Record<string, OpenApiOperation>;
};

/** An OpenAPI 3.1 document: plain JSON data that is yours to change. */
export interface OpenApiDocument extends OpenApiExtensions {
  /** The version of OpenAPI. */
  openapi: '3.1.0';
  /** What the API is. */
  info: OpenApiInfo;
  /** Where it runs. Without any, it runs where the document is served. */
  servers?: OpenApiServer[];
  /** The order and descriptions of its headings. */
  tags?: OpenApiTag[];
  /** The authentication that each operation requires, unless it has its own `security`. */
  security?: OpenApiSecurity;
  /**
   * The operations, by path template.
   *
   * - A route with optional parts, such as `/posts/{page?}` or `/a[/{b}]`, has one path for each form that it can take.
   *   Two parameters in a segment, as in `{name}.{ext}`, stay as they were written.
   * - Paths that differ only in the names of their parameters become one, with the names from the first route.
   * - Routes that differ only in `where`, `host` or `when` become one operation, whose `anyOf` allows what either
   *   allows.
   * - A route from `any` or `redirect` is shown for GET, POST, PUT, PATCH and DELETE, except for methods that have
   *   their own route on that path.
   * - A mounted router's routes are shown under the mount's prefix.
   * - A route whose path is a RegExp is left out, with a warning. Mounted handlers, fallbacks, and the automatic HEAD
   *   and OPTIONS are left out without one.
   */
  paths: Record<string, OpenApiPathItem>;
  /** What operations refer to. */
  components: {
    /**
     * The named and the recursive schemas, and the error bodies. A schema whose input and output differ and are both
     * used becomes two, such as `BookInput` and `Book`.
     */
    schemas: Record<string, JsonSchema>;
    /** The ways to authenticate. */
    securitySchemes?: Record<string, OpenApiSecurityScheme>;
  };
}
