import type { Readable } from 'node:stream';
import { parse } from 'content-type';
import { UserApiException } from '../../errors/exceptions.ts';
import { quoted } from '../quoted.ts';

/** A part's headers under their lower-case names, with each byte as one Latin-1 character. */
export type PartHeaders = Readonly<Record<string, readonly string[] | undefined>>;

interface OpenPart {
  readonly content: Readable;
  headers?: PartHeaders;
  isAnnounced?: boolean;
}

// The splitter makes an object for each boundary in what it is fed, before any limit can be checked.
const FEED_SIZE = 64 * 1024;
// RFC 2046 allows 70 characters. Some clients send more, and the splitter takes this many.
const MAX_BOUNDARY = 250;
const MAX_HEADER_SIZE = 16 * 1024;

function boundaryOf(contentType: string): string {
  const { boundary } = parse(contentType).parameters;
  if (!boundary) {
    throw new UserApiException('the multipart Content-Type has no boundary; let the client set that header itself');
  }
  if (boundary.length <= MAX_BOUNDARY && /^[ -~]+$/.test(boundary)) return boundary;
  throw new UserApiException(`the multipart boundary must be at most ${MAX_BOUNDARY} ASCII characters`);
}

/**
 * A multipart body as a flat sequence: each part's headers, then its chunks. It ends only after the final boundary.
 *
 * This uses busboy's splitter alone, because the layer above it drops malformed parts silently, replaces invalid
 * bytes, and hides a part's charset.
 */
export async function* splitParts(
  chunks: AsyncIterable<Buffer>,
  contentType: string,
): AsyncGenerator<PartHeaders | Buffer> {
  const { Dicer } = await import('@fastify/busboy');
  const open: OpenPart[] = [];
  let splitter: InstanceType<typeof Dicer> | undefined;
  let isComplete: Promise<boolean> | undefined;
  let head = '';
  let hasParts = false;

  function start(): InstanceType<typeof Dicer> {
    // It never has to pause, since all that it gives is taken before it is fed again.
    const options = { boundary: boundaryOf(contentType), partHwm: 4 * FEED_SIZE, maxHeaderSize: 2 * MAX_HEADER_SIZE };
    const dicer = new Dicer(options).on('part', (content) => {
      const part: OpenPart = { content };
      content.on('header', (headers) => Object.assign(part, { headers })).on('error', () => undefined);
      open.push(part);
      hasParts = true;
    });
    isComplete = new Promise((resolve) => dicer.on('finish', () => resolve(true)).on('error', () => resolve(false)));
    return dicer;
  }

  for await (const chunk of chunks) {
    splitter ??= start();
    if (head.length < 1024) head += chunk.toString('latin1', 0, 1024);
    for (let offset = 0; offset < chunk.length; offset += FEED_SIZE) {
      await new Promise((resolve) => splitter?.write(chunk.subarray(offset, offset + FEED_SIZE), resolve));
      // Only the last part can still grow.
      for (const part of open.splice(0, open.length - 1)) yield* take(part, true, head, contentType);
      if (open[0]) yield* take(open[0], false, head, contentType);
    }
  }
  if (splitter === undefined) return;
  splitter.end();
  if (await isComplete) {
    if (open[0]) yield* take(open[0], true, head, contentType);
  } else {
    const boundary = quoted(boundaryOf(contentType));
    const fault = hasParts
      ? 'ends before its final boundary'
      : `does not hold the boundary ${boundary} of Content-Type`;
    throw malformed(fault, head, contentType);
  }
}

function* take(part: OpenPart, isWhole: boolean, head: string, contentType: string): Generator<PartHeaders | Buffer> {
  const { headers, content } = part;
  if (headers === undefined) {
    if (isWhole) throw malformed('has a part with no empty line after its headers', head, contentType);
    return;
  }
  if (!part.isAnnounced) {
    if (!headers['content-disposition']) throw malformed('has a part without Content-Disposition', head, contentType);
    if (Object.entries(headers).flat(2).join('').length > MAX_HEADER_SIZE) {
      throw new UserApiException(`the headers of a multipart part are larger than ${MAX_HEADER_SIZE} bytes`, 413);
    }
    part.isAnnounced = true;
    yield headers;
  }
  for (let chunk = content.read(); chunk !== null; chunk = content.read()) yield chunk;
}

/** Bodies written by hand often have the wrong line ends, which then show as some other fault. */
function malformed(fault: string, head: string, contentType: string): UserApiException {
  const hasBareLineFeeds = head.includes(`--${boundaryOf(contentType)}\n`);
  return new UserApiException(`the multipart body ${hasBareLineFeeds ? 'ends its lines with LF, not CRLF' : fault}`);
}
