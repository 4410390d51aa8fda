import { createHash, timingSafeEqual } from 'node:crypto';
import { signedCookies } from '@shallot/http';
import { listOf } from './option-rules.ts';

/** One secret, or a list whose first one is the newest. */
export type Secrets = string | Uint8Array | readonly (string | Uint8Array)[];

/** The bytes of each secret. A weak one throws, in the name of `owner`, and no message shows it. */
export function checkedSecrets(secrets: Secrets, owner: string): Buffer[] {
  const list = listOf(secrets);
  if (list.length === 0) throw new TypeError(`${owner}: give at least one secret`);
  return list.map((secret, index) =>
    checkedSecret(secret, `${owner}: secret${list.length > 1 ? ` ${index + 1}` : ''}`),
  );
}

export function checkedSecret(secret: string | Uint8Array, subject: string): Buffer {
  const isGiven = typeof secret === 'string' || secret instanceof Uint8Array;
  if (!isGiven || !isStrong(secret)) {
    throw new TypeError(
      `${subject} is ${isGiven ? 'too weak' : 'not text or bytes'}; ` +
        'use at least 32 random bytes, such as the output of: openssl rand -base64 32',
    );
  }
  return Buffer.from(secret);
}

/** Signed cookies decide what is strong enough, so that all of Shallot has one rule. */
function isStrong(secret: string | Uint8Array): boolean {
  try {
    signedCookies(secret);
    return true;
  } catch {
    return false;
  }
}

/**
 * Compares a client's text with a fixed password or API key in constant time, so that timing gives nothing away. Empty
 * text never matches, so a setting that was left blank lets nobody in.
 *
 * @example
 * ```ts
 * tokenAuth({ header: 'X-API-Key', verify: (key) => safeEqual(key, apiKey) && 'billing' });
 * ```
 */
export function safeEqual(given: string, expected: string): boolean {
  if (typeof given !== 'string' || typeof expected !== 'string') {
    throw new TypeError(`safeEqual compares two strings, not ${typeof given} and ${typeof expected}`);
  }
  return timingSafeEqual(digestOf(given), digestOf(expected)) && expected !== '';
}

/** Digests are of one length, which `timingSafeEqual` needs. UTF-8 would make all lone surrogates alike. */
function digestOf(text: string): Buffer {
  return createHash('sha256').update(text, 'utf16le').digest();
}
