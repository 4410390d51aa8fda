import { checkCalls } from '../support/calls.ts';
import { Fields, groupByName } from '../values/fields.ts';
import type { FieldLimits } from '../values/nested-fields.ts';

/**
 * A file sent in a form. It lasts until the response is sent, unless it is moved. A part of a multipart body counts as
 * a file if it has a file name or the type `application/octet-stream`. `form()` never gives a file that was cut short.
 *
 * Past `limits.spill`, files go to a `shallot-upload-*` folder in the system's temporary folder, which only the
 * server's user can enter. It is removed after the response, or at once if the upload fails or is cancelled. A request
 * that came through no server or adapter, such as `new Request(…)` in a test, keeps all of its files in memory.
 */
export interface Upload {
  /** The client's name for the file, without folders or control characters. It may be empty. Do not trust it. */
  readonly name: string;
  /** The media type that the client claims, without parameters. */
  readonly type: string;
  /** The file's size in bytes. */
  readonly size: number;
  /** The whole content. */
  bytes(): Promise<Uint8Array>;
  /** The content as a stream. */
  stream(): ReadableStream<Uint8Array>;
  /**
   * Moves the file to a path, also on another file system. It works once, and never leaves a partial file. Missing
   * folders are made, and an existing file is replaced.
   */
  moveTo(path: string): Promise<void>;
}

/** An upload as Shallot's own code sees it. */
export interface StoredUpload extends Upload {
  /** The same content as a `File` that has `moveTo` too. It reads a temporary file only when it is read itself. */
  toFile(): Promise<File>;
}

/**
 * The fields and files of a form. The charset of its text is the first of these that applies:
 *
 * - In a URL-encoded form: a byte-order mark, the `_charset_` field, the `charset` in `Content-Type`, and then UTF-8.
 * - In a multipart form: the part's own `charset`, the `_charset_` field, UTF-8 if the bytes are valid in it, and then
 *   the `charset` in the request's `Content-Type`. A part's own `charset` does not apply to its field name or file
 *   name.
 *
 * These habits of real clients are understood:
 *
 * - A URL-encoded form that is in UTF-16, has a byte-order mark, or ends with a line break
 * - A quoted boundary with unquoted names (.NET), and spaces or tabs after a boundary
 * - A file name written as `filename*=utf-8''…` or `=?utf-8?B?…?=` (.NET, PowerShell)
 * - A quote in a name, written as `%22` (browsers, curl) or `\"`
 * - A text field with its own type and charset (Java, .NET)
 *
 * A multipart body with LF line ends, with a byte-order mark, or without its final boundary gets a 400 that names the
 * fault. A part whose `Content-Transfer-Encoding` is `base64` or `quoted-printable` gets a 415. So does a type that is
 * no form, such as `multipart/mixed`.
 *
 * @example
 * ```ts
 * const form = await request.form();
 * await form.file('photo')?.moveTo(`photos/${crypto.randomUUID()}`);
 * ```
 */
export class Form extends Fields {
  readonly #files: ReadonlyMap<string, readonly StoredUpload[]>;

  static {
    checkCalls(Form.prototype, { file: { name: 'string' }, files: { name: 'string' } });
  }

  /** @internal */
  constructor(
    fields: readonly (readonly [string, string])[],
    limits: FieldLimits,
    files: Iterable<readonly [string, StoredUpload]> = [],
  ) {
    super(fields, limits);
    this.#files = groupByName(files);
  }

  /** @internal */
  get uploads(): ReadonlyMap<string, readonly StoredUpload[]> {
    return this.#files;
  }

  /** The first file of a field, or undefined if the input was left empty. */
  file(name: string): Upload | undefined {
    return this.files(name)[0];
  }

  /** Every file of a field, whether its input is named `images` or, as PHP needs, `images[]`. */
  files(name: string): Upload[] {
    return (this.#files.get(name) ?? this.#files.get(`${name}[]`))?.slice() ?? [];
  }
}
