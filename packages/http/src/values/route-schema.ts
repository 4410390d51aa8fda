/**
 * A schema of any library that implements Standard Schema, such as Zod, Valibot or ArkType. It may be asynchronous.
 *
 * Paths, queries, headers and forms carry only text, which is converted to the type that the schema asks for. Text that
 * cannot be converted is passed on as text, for the schema to refuse with its own message.
 *
 * - A number is text such as `3`, `-0.5`, `007` or `1e21`. `0x10`, `1,5` and `Infinity` are not, and nor is
 *   `9007199254740993`, which would lose a digit.
 * - A boolean is true for `true`, `on` and `1`, and false for `false`, `off` and `0`. `yes` is neither.
 * - A `Date` is a day such as `2024-02-29`, read as UTC, or a time such as `2024-02-29T10:00Z`. A day that does not
 *   exist is not converted, and nor is a time with neither `Z` nor an offset.
 * - A bigint is a whole number such as `9007199254740993`, but not `1.0`.
 * - `null` is the text `null`.
 * - A string stays as it is, even if it looks like a date.
 *
 * If a text fits several members of a union, the one that changes it least is chosen. So `3`, `null` and `x` stay
 * strings where a string is allowed beside a number, `null` or a list. In a union of objects, the discriminator and the
 * required fields decide.
 *
 * `z.coerce`, `z.stringbool()`, `z.preprocess`, a transform of a string and `z.any()` get the text unconverted.
 *
 * The types are read once, from the schema's JSON Schema, through its references, unions, intersections, tuples and
 * records. A Valibot schema is read directly. A schema that gives no JSON Schema gets text under the names that were
 * sent, a list for a repeated name, and no files.
 */
export interface Schema<Output = unknown> {
  /** The part that the standard defines. */
  readonly '~standard': {
    /** Gives `{ value }` or `{ issues }`, or a promise of either. */
    readonly validate: (value: unknown) => unknown;
    /** For the compiler only. */
    readonly types?:
      | {
          /** What a valid value becomes. */
          readonly output: Output;
        }
      | undefined;
  };
}

/** A class that `defineException` made. */
export interface ExceptionClass {
  /** The name that clients know the exception by. */
  readonly type: string;
  /** The status of its response. */
  readonly status: number;
  /** Its usual message. */
  readonly message: string;
  /** The schema of its details, if it has any. */
  readonly details: Schema | undefined;
}

/**
 * What a route takes and gives. The request's parts, `returns` and `yields` are validated, and `status` is applied. The
 * other keys only describe the route. {@link Schema} tells how a request's text becomes the types that a schema asks
 * for.
 *
 * @example
 * ```ts
 * router.post('/books', { body: NewBook, returns: Book, status: 201 }, (request) => books.add(request.valid.body));
 * ```
 */
export interface RouteSchema {
  /**
   * Validates the path parameters. A list is written `1,2`, and the object `{ x: 1 }` is written `x,1`. `%2C` separates
   * items just as a comma does. A list of objects cannot be sent.
   */
  readonly params?: Schema;
  /**
   * Validates the query's fields. A client can write a nested value in several ways, here and in a form:
   *
   * - `a: [1, 2]` is `a=1&a=2`, `a[]=1&a[]=2`, `a[0]=1&a[1]=2` or `a=[1,2]`. An index only puts the items in order, so
   *   `a[999999999]=1` is a list of one item, as `a=1` is.
   * - `a: []` is `a[]=`.
   * - `a: { x: 1 }` is `a[x]=1`, `a={"x":1}` or `x=1`. The last is OpenAPI's default, and is read as `a.x` unless the
   *   schema has another place for `x`. In a query, a record collects every undeclared field whose value fits it.
   * - `a: [{ x: 1 }]` is `a[0][x]=1` or `a={"x":1}`.
   * - In a query, `a: null` is `a[null]=`, which works even where the field also takes text.
   *
   * A name keeps its brackets if the schema declares it that way, as in `'page[size]'`. So does a name that the schema
   * does not declare, and one that contains `__proto__`.
   *
   * Brackets that do not fit a declared field, such as `title[x]=1` for a string, get a 422. They do not if the field
   * is also sent without brackets, if the schema coerces the field, or if the schema keeps unknown keys.
   *
   * Blank fields are read as they are in a `body`, but a missing field is never filled in with `false` or `[]`.
   */
  readonly query?: Schema;
  /**
   * Validates the headers, whose names the schema may write in upper or lower case. Lists and objects are written as in
   * `params`, and an empty header is an empty list.
   */
  readonly headers?: Schema;
  /**
   * Validates the parsed JSON, or a form's fields and files, or `undefined` if the body is empty. JSON that is
   * malformed or nested deeper than `limits.depth` is a 400. A string in JSON is converted only to a `Date` or a
   * bigint.
   *
   * A form's lists and objects are written as in a `query`. What a browser sends for an unused input is converted too:
   *
   * - A blank field is `''` if its schema accepts that. Otherwise it is left out, or is `null` if it is required and
   *   nullable. It never becomes 0. A required string with a rule against blanks, such as `z.string().min(1)`, still
   *   gets `''`, so that the user sees that rule's message.
   * - A nested object whose fields are all blank, such as a table's row, is left out unless its schema accepts them.
   * - A checkbox that is not ticked is `false` if the boolean is required. An optional one is left out, so its default
   *   applies.
   * - A multiple select with nothing picked is `[]` if the list is required.
   * - A file input with no file is left out, and a required list of files is `[]`.
   *
   * A file field is `z.file()` in Zod, `v.file()` in Valibot, `'File'` in ArkType, or a schema for an instance of
   * `File`. The handler gets a `File` that also has `moveTo`. A large one is read from disk until the response is sent,
   * and can still be read after it was moved. An upload that is not declared as a file is only in `request.form()`.
   *
   * A multipart part of the type `application/json` is parsed where the schema asks for an object. If its file name is
   * `blob`, which is `FormData`'s default, it is parsed for any field that is not a file.
   */
  readonly body?: Schema;
  /**
   * Validates the body of a success, for every kind of handler. The schema's output is what is sent. A mismatch is a
   * 500, whose log names each wrong field and the rule that it broke, but not its value.
   *
   * **What is checked**
   *
   * - A plain value is checked, and the output is sent as JSON, or as plain text if it is a string. If the handler
   *   returns nothing, the schema gets `undefined`, and the response has no body if it allows that.
   * - For `Response.json(value)` and a processor's data, the output replaces the body, and headers and cookies stay.
   *   Both write their JSON before the check, so return a plain value if the schema is meant to convert a bigint or a
   *   `Map`.
   * - Any other 2xx with JSON, such as one from `fetch`, is read whole and parsed. A date's text counts as a `Date`
   *   where the schema asks for one. It is a logged 500 if a codec's value in it could be in either form.
   * - A 2xx with text or HTML has its text checked, and keeps its content type.
   * - A 2xx with bytes, events or another stream cannot be checked, and is a logged 500. Describe it under `responses`
   *   instead.
   * - A response from `router.rewrite` or `router.run` is checked, because the client asked for this route. If the
   *   handler declines, only the next route's `returns` applies.
   *
   * These are not checked: a status from 300 up, a 204 or 205 that the handler chose, a response without a body to a
   * HEAD request, and responses from middleware, hooks and error handlers.
   *
   * **Undeclared keys**
   *
   * Zod and Valibot drop them. With `strictObject` they cause a 500, and with `looseObject` or `record` they are sent.
   * With ArkType they are dropped at every depth, although ArkType alone would keep them, unless there is an index
   * signature such as `'[string]': 'unknown'`. With any other library they are sent if its output has them.
   *
   * **Instances of a class**
   *
   * Zod and Valibot read an object's own fields and getters, and never call its `toJSON`, even inside `Response.json`.
   * If that method masks or hides a field, return `row.toJSON()`.
   *
   * ArkType's output keeps the class, which makes two cases a logged 500. One is a `toJSON` that returns an object,
   * since it could put dropped fields back; return `row.toJSON()` there too. The other is a declared field that is a
   * getter of the class, since JSON would leave it out.
   *
   * **Codecs**
   *
   * A codec encodes here, under `yields` and in an exception's details: the handler gives the decoded value, and the
   * client gets the wire form. A transform goes one way even in a response, and so does a codec that is followed by
   * one.
   *
   * The compiler can tell a codec from a transform only in Zod. So it cannot type the result of an ArkType schema that
   * has both.
   *
   * **Types and timing**
   *
   * The compiler checks the result of a function, and of an object's `handle` or `process`, against the schema's input.
   * It cannot check a class, a processor or a `[Controller, 'method']` pair, so give such a method the return type
   * `z.input<typeof User>` yourself.
   *
   * The check is synchronous unless the body is a stream or the schema might be asynchronous, as a Zod schema with a
   * refinement, a transform, a codec or a lazy part might be.
   */
  readonly returns?: Schema;
  /**
   * Validates each item that the handler's generator yields, as `returns` does a body. The generator waits for a slow
   * reader, and is ended when the client leaves or the server stops.
   *
   * The response begins with the first item, or with a heartbeat after 15 seconds without one. A failure before then is
   * an ordinary error response. After that, a `UserApiException` is sent behind the items so far. Any other error, or
   * an item that fails the schema, is logged and cuts the stream.
   *
   * The answer is an event stream, or NDJSON if `Accept` prefers `application/x-ndjson`. A stream without its end mark
   * is broken. A plain `EventSource` stops after the end.
   *
   * - In an event stream, an item is a message whose data is JSON, and a heartbeat is a comment. The end mark is
   *   `id: end` without data. An exception is an `error` event, whose data is JSON with `status` and `body`.
   * - In NDJSON, an item is a line of JSON, and a heartbeat is a space. The end mark is an empty line. An exception is
   *   a last line that has `error: ` before that same JSON.
   */
  readonly yields?: Schema;
  /** The exceptions from `defineException` that a caller should expect, for the document and the client's types. */
  readonly throws?: readonly ExceptionClass[];
  /**
   * The status of a success, from 200 to 299, with or without `returns`. Default 200, or 204 without a body.
   *
   * It applies when the handler names no status: to a plain value, to `Response.json(value)`, to the data of a
   * processor that sets no code, and to a 200 from `fetch`. `Response.json(value, 200)` and `withStatus(200)` keep
   * their 200, and their body is still checked.
   *
   * With 204 or 205, the handler's value is not sent, and declaring `returns` or `yields` beside it throws.
   */
  readonly status?: 200 | 201 | 202 | 204 | (number & {});
  /** Documents responses by status, each with the schema of its JSON or with a description. They are not validated. */
  readonly responses?: Readonly<Record<number, Schema | string>>;
  /** One line on what the route does. */
  readonly summary?: string;
  /** More on what it does, in Markdown. */
  readonly description?: string;
  /** The headings to list it under. */
  readonly tags?: readonly string[];
  /** Marks it as deprecated. */
  readonly deprecated?: boolean;
}
