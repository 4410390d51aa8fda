import type { JWSHeaderParameters, JWTPayload } from 'jose';
import { listOf } from '../option-rules.ts';

const LOGOUT = 'logout+jwt';
const LOGOUT_EVENT = 'http://schemas.openid.net/event/backchannel-logout';

/**
 * Types that grant no access, though they may have the same keys, issuer and audience as a token that does (RFC 8725
 * section 2.8). They are a logout notice, a security event (RFC 8417), a proof of possession (RFC 9449), an
 * authorization request (RFC 9101) and an answer about another token (RFC 9701).
 */
const FOR_OTHER_PURPOSES = [LOGOUT, 'secevent+jwt', 'dpop+jwt', 'oauth-authz-req+jwt', 'token-introspection+jwt'];

/** Whether a token is of a wanted type. If none is named, whether it may be meant for access. */
export function isOfType(
  { typ }: JWSHeaderParameters,
  { events }: JWTPayload,
  wanted: string | readonly string[] | undefined,
): boolean {
  // A logout token need not say so in its header, but it must have this event.
  const isLogout = typeof events === 'object' && events !== null && LOGOUT_EVENT in events;
  const type = isLogout ? LOGOUT : typeof typ === 'string' ? shortType(typ) : '';
  return wanted === undefined ? !FOR_OTHER_PURPOSES.includes(type) : listOf(wanted).map(shortType).includes(type);
}

/** RFC 7515 section 4.1.9. */
function shortType(type: string): string {
  return type.toLowerCase().replace(/^application\//, '');
}
