/** How much a request may send. Sizes are in bytes. */
export interface BodyLimits {
  /** A body that is read into memory, after decompression. Default 4 MiB; 413 past it. */
  body?: number;
  /** A multipart or streamed body. Default 256 MiB; 413 past it. */
  upload?: number;
  /** The parts of a multipart body. Default 1,000; 413 past it. */
  parts?: number;
  /** How much of a multipart body's files stays in memory; the rest goes to disk. Default 1 MiB. */
  spill?: number;
  /** The fields of a query or a form. Default 10,000; 400 past it. */
  fields?: number;
  /** The nesting of JSON. Default 256; 400 past it. */
  depth?: number;
}

const MiB = 1024 * 1024;

export const DEFAULT_LIMITS: Required<BodyLimits> = {
  body: 4 * MiB,
  upload: 256 * MiB,
  parts: 1000,
  spill: MiB,
  fields: 10_000,
  depth: 256,
};

/** The limits that are set, checked against the names in `defaults`. */
export function checkedLimits<Limits extends object>(limits: Limits, defaults: object = DEFAULT_LIMITS): Limits {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(defaults, name)) {
      throw new TypeError(`there is no limit "${name}"; choose from ${Object.keys(defaults).join(', ')}`);
    }
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new TypeError(`limits.${name} must be a number, 0 or more, not ${JSON.stringify(value)}`);
    }
  }
  return Object.fromEntries(given) as Limits;
}
