import { checkCalls } from '../../support/calls.ts';
import { quoted } from '../../support/quoted.ts';
import { toWebStream } from '../body-init.ts';
import { bounded, collect } from '../bounded.ts';
import type { BodyLimits } from '../limits.ts';
import { type RawPart, rawParts } from './raw-parts.ts';

/**
 * A field or file of a multipart body, as it arrives. Read it before asking for the next part, or it is skipped.
 * Charsets are found as for a `Form`, but a `_charset_` field applies only to the parts that come after it.
 */
export interface FormPart {
  /** The name of the form field. */
  readonly field: string;
  /** The client's name for a file, without folders. Undefined for a text field. */
  readonly filename: string | undefined;
  /** The media type that the client claims, without parameters. */
  readonly type: string;
  /** The content as it arrives. It can be read once. If the part is cut short, the stream throws. */
  stream(): ReadableStream<Uint8Array>;
  /** The whole content, up to `limits.body`. */
  bytes(): Promise<Uint8Array>;
  /** The whole content as text, up to `limits.body`. */
  text(): Promise<string>;
}

export async function* readParts(
  chunks: AsyncIterable<Buffer>,
  contentType: string,
  limits: Required<BodyLimits>,
): AsyncGenerator<FormPart> {
  for await (const part of rawParts(chunks, contentType, limits)) yield partOf(part, limits.body);
}

function partOf({ label, content }: RawPart, limit: number): FormPart {
  const field = label.field();
  let isTaken = false;
  let whole: Promise<Buffer> | undefined;
  const take = (): AsyncGenerator<Buffer> => {
    if (isTaken) throw new Error(`the part ${quoted(field)} was already read, and is not stored; use form() for that`);
    isTaken = true;
    return content;
  };
  const read = (): Promise<Buffer> => {
    whole ??= collect(bounded(take(), limit, `the part ${quoted(field)}`));
    return whole;
  };
  const part: FormPart = {
    field,
    filename: label.isFile ? label.filename() : undefined,
    type: label.type,
    stream: () => toWebStream(take()),
    bytes: async () => new Uint8Array(await read()),
    text: async () => label.text(await read()),
  };
  return checkCalls(part, { text: {} });
}
