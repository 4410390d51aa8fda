import { createPrivateKey, createPublicKey, KeyObject, type webcrypto, X509Certificate } from 'node:crypto';

// A key that has been through a dashboard, a shell and an .env file is seldom plain PEM any more. Node reads the key
// itself, and this file only takes off what is wrapped around it. No message quotes the text, which may be secret.

type ParsedKey = KeyObject | webcrypto.JsonWebKey;

const PEM_BLOCK = /-----BEGIN ([A-Z\d ]+)-----(.*?)-----END \1-----/gs;
const BASE64 = /^[\w+/-]+={0,2}$/;

/** Private forms come first, since Node would also read a private key as its public half. */
const DER_READERS: ((key: Buffer) => KeyObject)[] = [
  (key) => createPrivateKey({ key, format: 'der', type: 'pkcs8' }),
  (key) => createPrivateKey({ key, format: 'der', type: 'pkcs1' }),
  (key) => createPrivateKey({ key, format: 'der', type: 'sec1' }),
  (key) => createPublicKey({ key, format: 'der', type: 'spki' }),
  (key) => createPublicKey({ key, format: 'der', type: 'pkcs1' }),
  (key) => new X509Certificate(key).publicKey,
];

/** Why some text is no key. The first that matches is the cause. */
const CAUSES: [pattern: RegExp, cause: string][] = [
  [/^(?:undefined|null)?$/, 'is empty; check that its environment variable is set'],
  [/^\$[{(]?\w+[})]?$/, "is a variable's name that nothing has replaced with its value"],
  [/ENCRYPTED/, 'is encrypted; give createPrivateKey({ key, passphrase }) from node:crypto'],
  [/BEGIN OPENSSH|^(?:ssh|ecdsa)-\S+ AAAA/, "is in OpenSSH's format; convert it to PEM with ssh-keygen -m PKCS8"],
  [/^(?!.*-----END ).*-----BEGIN /s, 'is PEM that is cut off; in an .env file, put a value of several lines in quotes'],
  [/-----(?:BEGIN|END) /, 'is PEM that is damaged, or that holds no key or certificate; copy all of it again'],
  [/^[{[]/, 'is JSON that is damaged, or that is no JWK or key set; check that a shell has not removed its quotes'],
  [/^https?:\/\//i, "is a URL; give the URL of a provider's keys as jwks"],
  [/^[^\n]{1,255}\.(?:pem|key|pub|crt|cer|der|json|jwk)$/i, "is a file's name; give what readFileSync reads from it"],
  [/^eyJ[\w-]+\.[\w-]+\.[\w-]+$/, 'is a token, and not the key that signed it'],
  [/^(?:MI[GHI]|MFkw|MHYw|MHcC|MCow|MC4C)/, 'is a base64 key that is cut off or damaged; copy all of it again'],
];

const UNKNOWN = 'is not PEM, DER, a certificate or a JWK, nor base64 of one; give a shared secret as secret instead';

/** The keys that some text or bytes hold. If there is none, it throws the cause in the name of `subject`. */
export function keysInText(given: string | Uint8Array, subject: string): ParsedKey[] {
  const bytes = Buffer.from(given);
  const found = read(bytes);
  const text = unwrapped(bytes);
  if (found?.length === 1 && /BEGIN (?:\w+ )?(PUBLIC|PRIVATE) KEY-.*BEGIN (?:\w+ )?\1 KEY-/s.test(text)) {
    const warning = `${subject} holds several PEM keys, and only the first is used; give them as a list`;
    process.emitWarning(warning, { code: 'SHALLOT_BAD_OPTION' });
  }
  if (found !== undefined) return found;
  const inner = decodedKeyText(text);
  const cause = causeOf(text) ?? (inner !== undefined && isWrapped(inner) ? causeOf(unwrapped(inner)) : undefined);
  throw new TypeError(`${subject} ${cause ?? UNKNOWN}`);
}

/** Whether the bytes that were given as a secret are really a public key, with which anyone could forge tokens. */
export function isPublicKeyText(bytes: Buffer): boolean {
  const isPublic = (key: ParsedKey): boolean =>
    key instanceof KeyObject ? key.type === 'public' : key.kty !== 'oct' && key.d === undefined;
  return read(bytes)?.every(isPublic) ?? false;
}

function causeOf(text: string): string | undefined {
  return CAUSES.find(([pattern]) => pattern.test(text))?.[1];
}

/** Whether bytes begin as PEM or JSON does, which those of a random secret do not. */
function isWrapped(bytes: Buffer): boolean {
  return /^(?:-----|\{\s*")/.test(unwrapped(bytes));
}

function read(bytes: Buffer): ParsedKey[] | undefined {
  const text = unwrapped(bytes);
  const found = fromDer(bytes) ?? fromJson(text) ?? fromPem(text);
  if (found !== undefined) return found;
  const inner = decodedKeyText(text);
  return inner === undefined ? undefined : read(inner);
}

/** The text without a byte-order mark and the quotes around it. PowerShell writes files as UTF-16. */
function unwrapped(bytes: Buffer): string {
  const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
  return text.replace(/^(?:\s|\\*["'`])+|(?:\s|\\*["'`])+$/g, '');
}

/** Line breaks mean nothing in base64, so it does not matter how they were escaped or what has replaced them. */
function decodedKeyText(text: string): Buffer | undefined {
  const bare = text.replace(/\\+[nr]|[\s\\]/g, '');
  return BASE64.test(bare) ? Buffer.from(bare, 'base64') : undefined;
}

function fromDer(bytes: Buffer | undefined): KeyObject[] | undefined {
  // Every form begins with the tag of an ASN.1 sequence.
  if (bytes?.[0] !== 0x30) return undefined;
  for (const reader of DER_READERS) {
    const key = orUndefined(() => reader(bytes));
    if (key !== undefined) return [key];
  }
  return undefined;
}

/** Gives one key. The rest of a certificate chain belongs to authorities, which must not be able to sign tokens. */
function fromPem(text: string): KeyObject[] | undefined {
  const blocks = [...text.matchAll(PEM_BLOCK)].map(([, label, body = '']) => {
    const lines = decodedKeyText(body)
      ?.toString('base64')
      .replace(/.{64}(?=.)/g, '$&\n');
    return `-----BEGIN ${label}-----\n${lines}\n-----END ${label}-----\n`;
  });
  if (blocks.length === 0) return undefined;
  const create = text.includes('PRIVATE KEY-----') ? createPrivateKey : createPublicKey;
  return orUndefined(() => [create(blocks.join(''))]);
}

function fromJson(text: string): ParsedKey[] | undefined {
  // Inside double quotes, the JSON's own quotes are escaped.
  const value = orUndefined(() => JSON.parse(text)) ?? orUndefined(() => JSON.parse(JSON.parse(`"${text}"`)));
  const keys: (webcrypto.JsonWebKey | undefined)[] = [Array.isArray(value) ? value : (value?.keys ?? value)].flat();
  return keys.length > 0 && keys.every((key) => typeof key?.kty === 'string') ? (keys as ParsedKey[]) : undefined;
}

function orUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
