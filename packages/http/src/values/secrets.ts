import { warnOfMisuse } from '../support/warn.ts';

const MIN_BYTES = 32;
// This refuses a repeated word as a secret. Even 32 random hex digits almost always have this many different bytes.
const MIN_DISTINCT_BYTES = 8;

/** One secret, or a list whose first one is the newest. */
export type Secrets = string | Uint8Array | readonly (string | Uint8Array)[];

/**
 * The keys that some secrets stand for. The first is the newest secret exactly as it was given, and is the one to sign
 * with. The last are other spellings, since files and shells hand one secret to different processes in different ways.
 * A weak secret throws, and no message shows it.
 */
export function secretKeysOf(secrets: Secrets, owner: string, noun: 'key' | 'secret'): [Buffer, ...Buffer[]] {
  const list: readonly unknown[] = Array.isArray(secrets) ? secrets : [secrets];
  if (list.length === 0) throw new TypeError(`${owner}: give at least one ${noun}`);
  const isNumbered = noun === 'key' || list.length > 1;
  const subjectOf = (index: number): string => `${owner}: ${noun}${isNumbered ? ` ${index + 1}` : ''}`;
  const given = list.map((secret, index) => checkedKey(secret, subjectOf(index)));
  const others = given.flatMap((key, index) => otherSpellings(key, subjectOf(index), index === 0));
  return [...given, ...others] as [Buffer, ...Buffer[]];
}

function isStrong(bytes: Buffer): boolean {
  return bytes.length >= MIN_BYTES && new Set(bytes).size >= MIN_DISTINCT_BYTES;
}

function checkedKey(secret: unknown, subject: string): Buffer {
  const bytes = typeof secret === 'string' || secret instanceof Uint8Array ? Buffer.from(secret) : undefined;
  if (bytes !== undefined && isStrong(bytes)) return bytes;
  throw new TypeError(
    `${subject} is ${secretFaultOf(secret, bytes)}; ` +
      `use at least ${MIN_BYTES} random bytes, such as the output of: openssl rand -base64 32`,
  );
}

function secretFaultOf(secret: unknown, bytes: Buffer | undefined): string {
  if (secret === undefined) return 'not text or bytes but undefined, as an environment variable is when it is not set';
  if (secret instanceof Promise) return 'not text or bytes but a promise that was not awaited';
  if (bytes === undefined) return 'not text or bytes';
  if (bytes.length === 0) return 'too weak, because it is empty';
  if (isPlaceholder(bytes.toString())) return 'too weak, because it is a variable or a command that no shell expanded';
  if (bytes.length < MIN_BYTES) return `too weak, because it has only ${bytes.length} bytes`;
  return 'too weak, because it repeats a few characters';
}

function isPlaceholder(text: string): boolean {
  return /^\$(?:\{.+\}|\(.+\)|[A-Z]+(?:_[A-Z\d]+)+)$/.test(text);
}

/** Warns if a process that has the plain secret would not recognise what this one signs. */
function otherSpellings(key: Buffer, subject: string, signs: boolean): Buffer[] {
  const text = key.toString('latin1');
  if (!/^[\t\n\r -~]+$/.test(text)) return [];
  const warn = (fault: string): void => warnOfMisuse(`${subject} ${fault}`);
  const plain = unwrapped(text);
  const parts = plain
    .replace(/^\[(.*)\]$/s, '$1')
    .split(/[,\n]/)
    .map(unwrapped)
    .filter((part) => part !== '');
  const isList = parts.length > 1 && parts.every((part) => /^[\w+/=-]+$/.test(part) && isStrong(Buffer.from(part)));
  if (isPlaceholder(plain)) {
    warn('is a variable or a command that no shell expanded, so anyone can guess it; give its value');
  } else if (signs && isList) {
    warn('looks like several secrets in one text, and all of that text signs; give a list, with that text last');
  } else if (signs && text !== plain && text !== `${plain}\n`) {
    warn('has quotes or white space around it, which count as part of it; list the plain secret in front of it');
  }
  // A secret that was read from a file ends with a line break.
  return (isList ? parts : [plain])
    .filter((spelling) => isStrong(Buffer.from(spelling)))
    .flatMap((spelling) => [spelling, `${spelling}\n`])
    .filter((spelling) => spelling !== text)
    .map((spelling) => Buffer.from(spelling));
}

function unwrapped(text: string): string {
  return text.trim().replace(/^(["'])(.*)\1$/s, '$2');
}
