import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';

const RANDOM_ID = /^[\w-]{22}$/;
const TOKEN = /^[\w-]{22}\.[\w-]{43}$/;

/** Whom a token is for: the id in a browser's cookie, and the session id or the empty string. */
export type Holder = readonly [browser: string, session: string];

export function randomId(): string {
  return randomBytes(16).toString('base64url');
}

export function isRandomId(text: string | undefined): text is string {
  return text !== undefined && RANDOM_ID.test(text);
}

/** The salt makes each page's token different, so that the size of compressed pages cannot reveal one (BREACH). */
export function signToken(secret: string, holder: Holder, salt = randomId()): string {
  const signed = JSON.stringify(['csrf', salt, ...holder]);
  return `${salt}.${createHmac('sha256', secret).update(signed).digest('base64url')}`;
}

export function isTokenOf(token: string, secrets: readonly string[], holder: Holder): boolean {
  if (!TOKEN.test(token)) return false;
  const salt = token.slice(0, token.indexOf('.'));
  return secrets.some((secret) => timingSafeEqual(Buffer.from(token), Buffer.from(signToken(secret, holder, salt))));
}
