import { createHash } from 'node:crypto';
import { type Request, UserApiException } from '@shallot/http';
import { matchOf } from '@shallot/http/internal';

const MAX_KEY_LENGTH = 255;

/** The draft asks for a quoted string (RFC 9651 section 3.3.3), and most clients send a bare one. */
const IDEMPOTENCY_KEY = /^(?:"((?:[ !#-[\]-~]|\\["\\])+)"|([!#-+\--~]+))$/;

/** The request's key, or undefined if it has none. Throws a 400 for a malformed one, or for two. */
export function idempotencyKeyOf(request: Request): string | undefined {
  if (!request.hasHeader('idempotency-key')) return undefined;
  const [, quoted, bare] = IDEMPOTENCY_KEY.exec(request.getHeaderLine('idempotency-key')) ?? [];
  const key = quoted?.replace(/\\(.)/g, '$1') ?? bare;
  if (key !== undefined && key.length <= MAX_KEY_LENGTH) return key;
  throw new UserApiException(
    `send one Idempotency-Key of 1 to ${MAX_KEY_LENGTH} ASCII characters, such as a UUID`,
    400,
  );
}

/** Stands for what a request asks for: its method, host, path, query and body. */
export async function fingerprintOf(request: Request): Promise<string> {
  const { query } = request.uri;
  const type = request.getHeaderLine('content-type').split(';', 1)[0]?.trim().toLowerCase();
  const hash = createHash('sha256');
  hash.update(
    JSON.stringify([request.method, request.uri.host, matchOf(request).wholePathOf(request.path), query, type]),
  );
  if (type !== 'multipart/form-data') return hash.update(await request.bytes()).digest('base64url');

  // A client picks a new boundary each time that it sends a form, so the parts are compared instead of the bytes.
  const form = await request.form();
  hash.update(JSON.stringify(form.toObject()));
  for (const [field, files] of form.uploads) {
    for (const file of files) {
      hash.update(JSON.stringify([field, file.name, file.type, file.size]));
      for await (const chunk of file.stream()) hash.update(chunk);
    }
  }
  return hash.digest('base64url');
}
