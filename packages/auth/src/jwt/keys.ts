import { createPrivateKey, createPublicKey, createSecretKey, KeyObject, type webcrypto } from 'node:crypto';
import { types } from 'node:util';
import { listOf } from '../option-rules.ts';
import { checkedSecret, checkedSecrets, type Secrets } from '../secrets.ts';
import { algorithmsOfCryptoKey, algorithmsOfKeyObject, SUPPORTED_KEYS } from './algorithms.ts';
import { isPublicKeyText, keysInText } from './key-text.ts';

/**
 * A key, as text, bytes, a JWK, a `KeyObject` or a `CryptoKey`. A key pair from Node or Web Crypto works too. Text and
 * bytes may hold PEM, DER, a certificate, a JWK or a key set, or base64 of any of those. Quotes around the text, and
 * line breaks that are escaped or lost, do no harm.
 */
export type JwtKey =
  | string
  | Uint8Array
  | (webcrypto.JsonWebKey & {
      /** Goes into the header of the tokens that the key signs. */
      readonly kid?: string;
    })
  | KeyObject
  | webcrypto.CryptoKey
  | {
      /** The key that signs. */
      readonly privateKey: JwtKey;
      /** The key that verifies. */
      readonly publicKey: JwtKey;
    };

export type Material = KeyObject | webcrypto.CryptoKey;

export interface Key {
  /** The algorithms that it is used with. The first signs. */
  readonly algorithms: readonly string[];
  readonly verifier: Material;
  readonly signer?: Material;
  /** A JWK's `kid`. */
  readonly id?: string;
}

const PEM = '-----BEGIN ';

export function keysOfSecrets(secrets: Secrets, algorithms: readonly string[] | undefined): Key[] {
  const keys = checkedSecrets(secrets, 'jwtAuth').map((bytes) => {
    // Anyone could sign with a public key that is taken for a secret.
    if (bytes.includes(PEM)) throw new TypeError('jwtAuth: the secret is a PEM key; give it as key instead');
    if (isPublicKeyText(bytes)) {
      const warning = 'jwtAuth: the secret is a public key, with which anyone can forge tokens; give it as key instead';
      process.emitWarning(warning, { code: 'SHALLOT_BAD_OPTION' });
    }
    return fromKeyObject(createSecretKey(bytes), 'jwtAuth: secret');
  });
  return narrowed(keys, algorithms);
}

export function keysOf(given: JwtKey | readonly JwtKey[], algorithms: readonly string[] | undefined): Key[] {
  const list = listOf(given);
  if (list.length === 0) throw new TypeError('jwtAuth: give at least one key');
  const keys = list.flatMap((each, index) => {
    const subject = `jwtAuth: key${list.length > 1 ? ` ${index + 1}` : ''}`;
    // A provider's key set may also hold keys for encryption.
    const usable = keysIn(each, subject).filter(({ algorithms }) => algorithms.length > 0);
    if (usable.length === 0) throw new TypeError(`${subject} cannot check signatures; ${SUPPORTED_KEYS}`);
    if (usable.every(({ verifier }) => verifier.type !== 'private')) return usable;
    throw new TypeError(`${subject} is a private CryptoKey, which cannot verify; give { privateKey, publicKey }`);
  });
  return narrowed(keys, algorithms);
}

/** A key serves one algorithm unless the app lists others (RFC 8725 section 3.1). Ed25519 has two names for its one. */
function narrowed(keys: readonly Key[], wanted: readonly string[] | undefined): Key[] {
  const possible = [...new Set(keys.flatMap((key) => key.algorithms))];
  const unfit = wanted?.find((algorithm) => !possible.includes(algorithm));
  if (unfit !== undefined) {
    throw new TypeError(
      `jwtAuth: ${unfit} does not fit the kind or size of the key; choose from ${possible.join(', ')}`,
    );
  }
  return keys.map((key, index) => {
    const usual = key.algorithms.slice(0, key.algorithms[0] === 'EdDSA' ? 2 : 1);
    const algorithms = wanted?.filter((algorithm) => key.algorithms.includes(algorithm)) ?? usual;
    if (algorithms.length > 0) return { ...key, algorithms };
    throw new TypeError(`jwtAuth: none of the algorithms fits key ${index + 1}; add ${key.algorithms[0]}`);
  });
}

/** Text may hold several keys, as a key set does. */
function keysIn(given: JwtKey, subject: string): Key[] {
  if (typeof given === 'string' || given instanceof Uint8Array) {
    return keysInText(given, subject).map((each) => importedKeyOf(each, subject));
  }
  if (typeof given !== 'object' || given === null) throw notAKey(subject);
  if ('keys' in given && Array.isArray(given.keys)) return keysIn(JSON.stringify(given), subject);
  if (!('privateKey' in given)) return [importedKeyOf(given, subject)];
  const signer = keysIn(given.privateKey, subject)[0]?.signer;
  return keysIn(given.publicKey, subject).map((key) => ({ ...key, signer }));
}

function importedKeyOf(given: Material | webcrypto.JsonWebKey, subject: string): Key {
  if (types.isCryptoKey(given)) {
    const signer = given.usages.includes('sign') ? given : undefined;
    const isUsable = given.type === 'private' || given.usages.includes('verify');
    return { algorithms: isUsable ? algorithmsOfCryptoKey(given) : [], verifier: given, signer };
  }
  if (given instanceof KeyObject) return fromKeyObject(given, subject);
  const { alg, kid, use = 'sig' } = given as webcrypto.JsonWebKey & { kid?: string };
  const key = fromKeyObject(fromJwk(given, subject), subject);
  return { ...key, id: kid, algorithms: key.algorithms.filter((each) => use === 'sig' && each === (alg ?? each)) };
}

function fromKeyObject(key: KeyObject, subject: string): Key {
  if (key.type === 'secret') checkedSecret(key.export(), subject);
  return {
    algorithms: algorithmsOfKeyObject(key),
    verifier: key.type === 'private' ? createPublicKey(key) : key,
    signer: key.type === 'public' ? undefined : key,
  };
}

function fromJwk(given: webcrypto.JsonWebKey, subject: string): KeyObject {
  if (given.kty === undefined) throw notAKey(subject);
  try {
    if (given.kty === 'oct') return createSecretKey(given.k as string, 'base64url');
    return (given.d === undefined ? createPublicKey : createPrivateKey)({ key: { ...given }, format: 'jwk' });
  } catch {
    // Node's own error may quote the key.
    throw new TypeError(`${subject} is a JWK with a missing or damaged field; copy all of it again`);
  }
}

function notAKey(subject: string): TypeError {
  return new TypeError(`${subject} is not text, bytes, a JWK with a kty, a KeyObject or a CryptoKey`);
}
