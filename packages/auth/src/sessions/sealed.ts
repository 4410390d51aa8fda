import { hkdfSync, subtle, type webcrypto } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Request, Response } from '@shallot/http';
import { CompactEncrypt, compactDecrypt } from 'jose';
import type { Cookie } from './cookie.ts';
import type { IncomingSession, Keeper } from './keeper.ts';
import { attributesOf, isWorthExtending, type Lifetime, LONGEST_LIFE, secondsOf } from './life.ts';
import { hasExpired, newId, type Recorded, recordOf, type Saved, savedIn } from './record.ts';

// The cookie is stored data. It is this prefix, and then the record as a compact JWE (RFC 7516).
const SEALED_PREFIX = 'v1.';
const HEADER = { alg: 'dir', enc: 'A256GCM' };
const ALLOWED_ALGORITHMS = { keyManagementAlgorithms: [HEADER.alg], contentEncryptionAlgorithms: [HEADER.enc] };
// What browsers keep of a name and value together.
const MAX_SIZE = 4096;

// A request that only reads must not send the data back, because that would undo a change or a sign-out that overtook
// it. So what a read does change is kept in two further cookies, whose names end like this.
const ALIVE = '.alive';
const FLASH = '.flash';

type Keys = Promise<webcrypto.CryptoKey[]>;

/** Keeps each session in its cookie, where the browser can neither read nor change it. */
export function sealedKeeper(secrets: readonly Buffer[], lifetime: Lifetime): Keeper {
  const keysByName = new Map<string, Keys>();

  function keysFor(name: string): Keys {
    const keys = keysByName.get(name) ?? Promise.all(secrets.map((secret) => derived(secret, name)));
    keysByName.set(name, keys);
    return keys;
  }

  async function unsealed(value: string, name: string): Promise<Recorded | undefined> {
    if (!value.startsWith(SEALED_PREFIX)) return undefined;
    for (const key of await keysFor(name)) {
      const opened = await compactDecrypt(value.slice(SEALED_PREFIX.length), key, ALLOWED_ALGORITHMS).catch(
        () => undefined,
      );
      if (opened !== undefined) return savedIn(Buffer.from(opened.plaintext).toString());
    }
    return undefined;
  }

  async function allIn(request: Request, name: string): Promise<Recorded[]> {
    const opened = await Promise.all(request.cookieValues(name).map((value) => unsealed(value, name)));
    return opened.filter((each) => each !== undefined);
  }

  async function withSealed(response: Response, cookie: Cookie, suffix: string, saved: Saved): Promise<Response> {
    const name = cookie.name + suffix;
    const seconds = secondsOf(saved, lifetime);
    const [newest] = (await keysFor(name)) as [webcrypto.CryptoKey];
    const sealer = new CompactEncrypt(Buffer.from(recordOf(saved, seconds))).setProtectedHeader(HEADER);
    const value = SEALED_PREFIX + (await sealer.encrypt(newest));
    const size = name.length + value.length;
    // The browser must keep a rolling session's data for as long as use may extend it.
    const maxAge = lifetime.rolling && suffix === '' ? LONGEST_LIFE : seconds;
    if (size <= MAX_SIZE) return response.withCookie(name, value, attributesOf(cookie, saved, maxAge));
    throw new RangeError(
      `the session is too large for a cookie (${size} bytes of ${MAX_SIZE}); ` +
        'keep less in it, or give sessions a store such as redisStore(client)',
    );
  }

  const extend: Keeper['extend'] = ({ id, life }, { cookie }, response) =>
    withSealed(response, cookie, ALIVE, { id, life, data: {} });

  const savedAt = ({ saved, expires }: Recorded): number => expires - secondsOf(saved, lifetime);

  return {
    extend,
    async load(request, cookie): Promise<IncomingSession> {
      const { name, attributes } = cookie;
      const companions = [name + ALIVE, name + FLASH].filter((each) => request.cookieValues(each).length > 0);
      const extensions = lifetime.rolling ? await allIn(request, name + ALIVE) : [];
      const endOf = ({ saved, expires }: Recorded): number =>
        Math.max(expires, ...extensions.filter((each) => each.saved.id === saved.id).map((each) => each.expires));
      const live = (await allIn(request, name)).filter((each) => !hasExpired(endOf(each)));
      // After a change of `domain` or `path`, a browser also sends the old cookie, which the app can no longer delete.
      // So the newest one wins. If the path is not `/`, the browser's order is kept, since it sends the longest path
      // first.
      if ((attributes.path ?? '/') === '/') live.sort((one, other) => savedAt(other) - savedAt(one));
      const [chosen] = live;
      const ids = live.map(({ saved }) => saved.id);
      if (chosen === undefined) return { cookie, ids, companions };
      const flash = (await allIn(request, name + FLASH)).find(({ saved }) => saved.id === chosen.saved.id)?.saved.data;
      return { cookie, ids, companions, saved: { ...chosen.saved, flash }, end: endOf(chosen) };
    },
    async save(change, arrival, response): Promise<Response> {
      const { cookie, ids, saved: from, end = 0, companions = [] } = arrival;
      // If the browser sent several session cookies, deleting this one would let another take over. So it is replaced
      // with an empty session. That is marked `isFirst`, so that a CSRF token made for no session stays valid.
      const to: Saved | undefined =
        change.to ?? (ids.length > 1 ? { id: newId(), data: {}, isFirst: true } : undefined);
      const spent = companions.filter((name) => (name.endsWith(FLASH) ? !to?.flash : to?.id !== from?.id));
      response = spent.reduce((rest, name) => rest.withoutCookie(name, cookie.attributes), response);
      if (to === undefined) return response;
      if (to.id !== from?.id || !isDeepStrictEqual(to.data, from.data)) {
        response = await withSealed(response, cookie, '', { ...to, flash: undefined, parent: undefined });
      } else if (isWorthExtending(to, end, lifetime)) {
        response = await extend(to, arrival, response);
      }
      return to.flash ? withSealed(response, cookie, FLASH, { id: to.id, life: to.life, data: to.flash }) : response;
    },
  };
}

/** The key depends on the cookie's name, so one cookie cannot stand in for another that shares the secret. */
function derived(secret: Buffer, name: string): Promise<webcrypto.CryptoKey> {
  const bytes = hkdfSync('sha256', secret, '', `shallot session v1 ${name}`, 32);
  return subtle.importKey('raw', bytes, 'AES-GCM', false, ['encrypt', 'decrypt']);
}
