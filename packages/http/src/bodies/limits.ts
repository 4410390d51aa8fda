import { checkOptions, type Rule } from '../support/options.ts';
import { kindOf, warnOfMisuse } from '../support/warn.ts';

/** How much a request may send. Sizes are in bytes. A compressed body must fit both before and after decompression. */
export interface BodyLimits {
  /**
   * The size of a body that is read into memory, and of a multipart form's names and text fields together.
   * Default 4 MiB; 413 past it.
   *
   * JSON and URL-encoded forms are parsed in one go while other requests wait. In the worst case, 4 MiB of JSON takes
   * about a tenth of a second. A multipart body is parsed in turns of about 10 ms, and other requests run between them.
   */
  body?: number;
  /** The size of a multipart or streamed body. Default 256 MiB; 413 past it. */
  upload?: number;
  /** The number of parts in a multipart body. Default 1,000; 413 past it. */
  parts?: number;
  /** How much of a multipart body's files stays in memory; the rest goes to disk. Default 1 MiB. */
  spill?: number;
  /** The number of fields in a query or a form. Default 10,000; 400 past it. */
  fields?: number;
  /** The nesting of JSON, and of bracket names such as `a[b][c]`. Default 256; 400 past it. */
  depth?: number;
}

export type Limits = Required<BodyLimits>;

const MiB = 1024 * 1024;

export const DEFAULT_LIMITS: Limits = {
  body: 4 * MiB,
  upload: 256 * MiB,
  parts: 1000,
  spill: MiB,
  fields: 10_000,
  depth: 256,
};

const AMOUNT: Rule = [(value) => typeof value === 'number' && value >= 0, 'a number, 0 or more'];

/** The limits of `base` with the given ones in their place. Throws for a name that `base` lacks, or a bad value. */
export function limitsOver<All extends object>(base: All, given: Partial<All>): All {
  if (typeof given !== 'object' || given instanceof Promise) {
    warnOfMisuse(`limits must be an object such as { body: 1_000_000 }, not ${kindOf(given)}`);
  }
  const set = Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value !== undefined));
  const rules = Object.fromEntries(Object.keys(base).map((name) => [name, AMOUNT]));
  checkOptions('', set, rules, { kind: 'limit', prefix: 'limits.' });
  return { ...base, ...set };
}
