import { UserApiException } from '../errors/exceptions.ts';
import { decodeText } from './charset.ts';

const NEEDS_DECODING = /[%+\x80-\xff]/;
const ESCAPE = /\+|%([0-9A-Fa-f]{2})/g;

/**
 * Parses `application/x-www-form-urlencoded` bytes, given as Latin-1 text. It differs from `URLSearchParams` in
 * knowing charsets, in refusing invalid bytes where that would garble them, and in stopping at a limit.
 */
export function parseUrlEncoded(text: string, charset: string, maxFields: number, kind: string): [string, string][] {
  const decode = (part: string, subject: string): string => {
    if (!NEEDS_DECODING.test(part)) return part;
    const bytes = part.replace(ESCAPE, (_, hex?: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : ' ',
    );
    return decodeText(Buffer.from(bytes, 'latin1'), charset, subject);
  };

  const pairs: [string, string][] = [];
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('&', start);
    if (end === -1) end = text.length;
    if (end === start) continue;
    if (pairs.length >= maxFields) throw new UserApiException(`the ${kind} has more than ${maxFields} fields`);
    const pair = text.slice(start, end);
    const equals = pair.indexOf('=');
    const name = decode(equals === -1 ? pair : pair.slice(0, equals), `a name in the ${kind}`);
    pairs.push([name, equals === -1 ? '' : decode(pair.slice(equals + 1), `the ${kind} field "${name}"`)]);
  }
  return pairs;
}
