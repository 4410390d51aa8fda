import { nodeCrypto } from '../support/node-modules.ts';
import { type Secrets, secretKeysOf } from './secrets.ts';

/** What a signed cookie holds. */
export interface SignedValue {
  readonly value: string;
  /** When it expires, in Unix seconds. */
  readonly end: number | undefined;
}

/** Signs text with HMAC-SHA256. `purpose` keeps a signature made for one use from passing for another. */
export interface Signer {
  /** The key that signs, and then the others that are accepted. */
  readonly keys: readonly Buffer[];
  /** The signature by the first key, in base64url. */
  sign(purpose: string, text: string): string;
  /** Whether any of the keys made the signature. */
  verify(purpose: string, text: string, signature: string): boolean;
  /** The cookie is stored data. It is `end.value.signature`, where the end is empty if there is none. */
  signCookie(name: string, content: SignedValue): string;
  /** What a cookie holds, or undefined if it is forged or has expired. */
  openCookie(name: string, cookie: string): SignedValue | undefined;
}

/** Throws for weak keys, in the name of `owner`. */
export function signerOf(keys: Secrets, owner: string, noun: 'key' | 'secret' = 'key'): Signer {
  const secrets = secretKeysOf(keys, owner, noun);
  const [newest] = secrets;
  // Loaded here, so that a program that signs nothing does not pay for it.
  const { createHmac, timingSafeEqual } = nodeCrypto();
  const signWith = (secret: Buffer, purpose: string, text: string): string =>
    createHmac('sha256', secret)
      .update(JSON.stringify([purpose, text]))
      .digest('base64url');

  const signer: Signer = {
    keys: secrets,
    sign: (purpose, text) => signWith(newest, purpose, text),
    verify(purpose, text, signature): boolean {
      const given = Buffer.from(signature);
      return secrets.some((secret) => {
        const expected = Buffer.from(signWith(secret, purpose, text));
        return given.length === expected.length && timingSafeEqual(given, expected);
      });
    },
    signCookie(name, { value, end }): string {
      const signed = `${end ?? ''}.${value}`;
      return `${signed}.${signer.sign(`cookie ${name}`, signed)}`;
    },
    openCookie(name, cookie): SignedValue | undefined {
      const lastDot = cookie.lastIndexOf('.');
      const signed = cookie.slice(0, lastDot);
      if (lastDot === -1 || !signer.verify(`cookie ${name}`, signed, cookie.slice(lastDot + 1))) return undefined;
      const firstDot = signed.indexOf('.');
      const end = firstDot > 0 ? Number(signed.slice(0, firstDot)) : undefined;
      return end !== undefined && end * 1000 <= Date.now() ? undefined : { value: signed.slice(firstDot + 1), end };
    },
  };
  return signer;
}
