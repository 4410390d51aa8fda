import type { Transform } from 'node:stream';
import { promisify } from 'node:util';
import { brotliCompress, constants, createBrotliCompress, createGzip, gzip, type Zlib } from 'node:zlib';

/** A content coding. Both forms work in Node's thread pool, off the event loop. */
export interface Coding {
  whole(bytes: Buffer | string): Promise<Buffer>;
  stream(): Transform & Zlib;
  /** The kind of flush that makes all input so far decodable, and keeps the dictionary. */
  readonly flush: number;
}

// Brotli's default quality of 11 is meant for build steps, and is far too slow for live responses.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } };

export const CODINGS: Readonly<Record<'br' | 'gzip', Coding>> = {
  br: {
    whole: (bytes) => promisify(brotliCompress)(bytes, BROTLI),
    stream: () => createBrotliCompress(BROTLI),
    flush: constants.BROTLI_OPERATION_FLUSH,
  },
  gzip: {
    whole: (bytes) => promisify(gzip)(bytes),
    stream: () => createGzip(),
    flush: constants.Z_SYNC_FLUSH,
  },
};
