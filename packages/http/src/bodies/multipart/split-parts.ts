/// <reference path="./dicer.d.ts" />
import type { Readable } from 'node:stream';
import Dicer from '@fastify/busboy/deps/dicer/lib/Dicer.js';
import { parse } from 'content-type';
import { quoted } from '../../support/quoted.ts';
import { UserApiException } from '../../values/exceptions.ts';
import { pacer } from './pacer.ts';
import { PaddingRemover } from './padding.ts';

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
const HEAD_SIZE = 1024;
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
export async function* splitMultipart(
  chunks: AsyncIterable<Buffer>,
  contentType: string,
): AsyncGenerator<PartHeaders | Buffer> {
  const open: OpenPart[] = [];
  let splitter: InstanceType<typeof Dicer> | undefined;
  let isComplete: Promise<boolean> | undefined;
  let padding: PaddingRemover | undefined;
  const pace = pacer();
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
    padding ??= new PaddingRemover(boundaryOf(contentType));
    if (head.length < HEAD_SIZE) {
      head += chunk.toString('latin1', 0, HEAD_SIZE - head.length);
      checkOpening(head, boundaryOf(contentType));
    }
    for (let offset = 0; offset < chunk.length; offset += FEED_SIZE) {
      const feed = padding.from(chunk.subarray(offset, offset + FEED_SIZE));
      if (feed.length === 0) continue;
      await pace();
      await new Promise((resolve) => splitter?.write(feed, resolve));
      // Only the last part can still grow.
      for (const part of open.splice(0, open.length - 1)) yield* take(part, true);
      if (open[0]) yield* take(open[0], false);
    }
  }
  if (splitter === undefined) return;
  splitter.end();
  if (await isComplete) {
    if (open[0]) yield* take(open[0], true);
  } else {
    const boundary = quoted(boundaryOf(contentType));
    const fault = hasParts
      ? 'ends before its final boundary'
      : `does not hold the boundary ${boundary} of Content-Type`;
    throw malformedMultipart(fault);
  }
}

function* take(part: OpenPart, isWhole: boolean): Generator<PartHeaders | Buffer> {
  const { headers, content } = part;
  if (headers === undefined) {
    if (isWhole)
      throw malformedMultipart('has a part whose headers do not end in an empty line; each line must end in CRLF');
    return;
  }
  if (!part.isAnnounced) {
    if (!headers['content-disposition'])
      throw malformedMultipart('has a part without Content-Disposition, or with a malformed line before it');
    if (Object.entries(headers).flat(2).join('').length > MAX_HEADER_SIZE) {
      throw new UserApiException(`the headers of a multipart part are larger than ${MAX_HEADER_SIZE} bytes`, 413);
    }
    part.isAnnounced = true;
    yield headers;
  }
  for (let chunk = content.read(); chunk !== null; chunk = content.read()) yield chunk;
}

/**
 * Names the slips of bodies that were written by hand or saved by an editor. The splitter would report them as some
 * other fault, or take the first part for a preamble and drop it.
 */
function checkOpening(head: string, boundary: string): void {
  if (/^(?:\xff\xfe|\xfe\xff)/.test(head)) throw malformedMultipart('is saved as UTF-16; send it as bytes or UTF-8');
  const at = head.indexOf(`--${boundary}`);
  if (at === -1) return;
  const after = head.slice(at + boundary.length + 2).replace(/^[ \t]+/, '');
  if (/^(?:\n|\r[^\n])/.test(after))
    throw malformedMultipart(`ends its lines with ${after[0] === '\n' ? 'LF' : 'CR'}, not CRLF`);
  if (at > 0 && !head.endsWith('\r\n', at)) {
    throw malformedMultipart(
      'has a byte-order mark or other text in front of its first boundary, which must begin a line',
    );
  }
}

function malformedMultipart(fault: string): UserApiException {
  return new UserApiException(`the multipart body ${fault}`);
}
