import { randomBytes } from 'node:crypto';
import type { Signer } from '@shallot/http/internal';

const RANDOM_ID = /^[\w-]{22}$/;
const CSRF_TOKEN = /^([\w-]{22})\.([\w-]+)$/;

/** Whom a token is for: the id in a browser's cookie, and the session id or the empty string. */
export type TokenOwner = readonly [browser: string, session: string];

export function randomId(): string {
  return randomBytes(16).toString('base64url');
}

export function isRandomId(text: string | undefined): text is string {
  return text !== undefined && RANDOM_ID.test(text);
}

/** The salt makes each page's token different, so that the size of compressed pages cannot reveal one (BREACH). */
export function makeToken(signer: Signer, holder: TokenOwner): string {
  const salt = randomId();
  return `${salt}.${signer.sign('csrf', JSON.stringify([salt, ...holder]))}`;
}

export function isTokenOf(token: string, signer: Signer, holder: TokenOwner): boolean {
  const [, salt, signature] = CSRF_TOKEN.exec(token) ?? [];
  return signature !== undefined && signer.verify('csrf', JSON.stringify([salt, ...holder]), signature);
}
