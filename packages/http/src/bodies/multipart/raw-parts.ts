import { quoted } from '../../support/quoted.ts';
import { UserApiException } from '../../values/exceptions.ts';
import { bounded, collect } from '../bounded.ts';
import { charsetOf, mediaTypeOf } from '../charset.ts';
import type { BodyLimits } from '../limits.ts';
import { sourceChunks } from '../source-chunks.ts';
import { type FormCharsets, PartLabel } from './part-label.ts';
import { type PartHeaders, splitMultipart } from './split-parts.ts';

export interface RawPart {
  readonly label: PartLabel;
  /** It can be read once, until the next part is asked for. It ends only if the part is whole. */
  readonly content: AsyncGenerator<Buffer>;
}

const MAX_CHARSET_LENGTH = 100;

/** The parts of a `multipart/form-data` body (RFC 7578), in order. Both `form()` and `parts()` are built on it. */
export async function* rawParts(
  chunks: AsyncIterable<Buffer>,
  contentType: string,
  limits: Required<BodyLimits>,
): AsyncGenerator<RawPart> {
  const type = mediaTypeOf(contentType);
  if (type !== 'multipart/form-data') {
    throw new UserApiException(`the body must be multipart/form-data, not ${quoted(type)}`, 415);
  }
  const charsets: FormCharsets = { header: charsetOf(contentType) };
  const pieces = splitMultipart(chunks, contentType);
  // The piece after those taken. A failure stays here, so the loop sees it even if a part's reader caught it.
  let next: Promise<IteratorResult<PartHeaders | Buffer>> | undefined;
  let current = 0;

  async function peek(): Promise<PartHeaders | Buffer | undefined> {
    next ??= pieces.next();
    return (await next).value;
  }

  async function* contentOf(position: number): AsyncGenerator<Buffer> {
    for (;;) {
      const piece = await peek();
      if (position !== current) throw new Error("a part's content must be read before the next part is asked for");
      if (!Buffer.isBuffer(piece)) return;
      next = undefined;
      yield piece;
    }
  }

  let fields = 0;
  for (let piece = await peek(); piece !== undefined; piece = await peek()) {
    next = undefined;
    if (Buffer.isBuffer(piece)) continue;
    if (current >= limits.parts) throw new UserApiException(`the form has more than ${limits.parts} parts`, 413);
    const label = new PartLabel(piece, charsets);
    if (!label.isFile && ++fields > limits.fields) {
      throw new UserApiException(`the form has more than ${limits.fields} fields`);
    }
    let content = contentOf(current);
    if (label.isCharsetField) {
      const name = await collect(bounded(content, MAX_CHARSET_LENGTH, 'the form field "_charset_"'));
      charsets.field = name.toString('latin1').trim() || undefined;
      content = sourceChunks(name);
    }
    try {
      if (!label.isUnnamedFile || Buffer.isBuffer(await peek())) yield { label, content };
    } finally {
      current++;
    }
  }
}
