import { Readable, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { UserApiException } from '../errors/exceptions.ts';

const DECODERS = new Map<string, () => Transform>([
  ['gzip', zlib.createGunzip],
  ['x-gzip', zlib.createGunzip],
  ['deflate', zlib.createInflate],
  ['br', zlib.createBrotliDecompress],
]);

/** Undoes the codings of a `Content-Encoding` header (RFC 9110 section 8.4). */
export function decompress(source: Buffer | Readable, header: string, _limit: number): Buffer | Readable {
  const codings = header
    .toLowerCase()
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name && name !== 'identity');
  return codings.reduceRight<Buffer | Readable>((input, coding) => {
    const decoder = DECODERS.get(coding)?.();
    if (!decoder) throw new UserApiException(`the content coding ${JSON.stringify(coding)} is not supported`, 415);
    return (input instanceof Readable ? input : Readable.from([input])).pipe(decoder);
  }, source);
}
