import { fileURLToPath } from 'node:url';
import { z } from 'zod';

function wholeNumber(min: number, max: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number(error).min(min, error).max(max, error));
}

const proxy = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6(), z.enum(['loopback', 'linklocal', 'uniquelocal'])]);

const Settings = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: wholeNumber(0, 65_535).default(3000),
  DATA_DIR: z.string().default(fileURLToPath(new URL('../data', import.meta.url))),
  TRUST_PROXY: z
    .string()
    .transform((list) => list.match(/[^\s,]+/g) ?? [])
    .refine(
      (list) => list.every((entry) => proxy.safeParse(entry).success),
      "must list your proxies' addresses or ranges, such as loopback,10.0.0.0/8",
    )
    .default([]),
  RATE_LIMIT: wholeNumber(1, 1_000_000_000).default(2000),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: 'must be a URL such as redis://127.0.0.1:6379' }).optional(),
  CSRF_SECRET: z.string().min(32, 'must have 32 characters or more; try openssl rand -base64 32').optional(),
  DRAIN_SECONDS: wholeNumber(0, 3600).default(0),
});

export type Settings = z.infer<typeof Settings>;

/** Reads the environment, in which an empty value counts as unset. Throws with one line for each bad setting. */
export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const given = Object.entries(environment).map(([name, value]) => [name, value?.trim() || undefined]);
  const { data, error } = Settings.safeParse(Object.fromEntries(given));
  // The values stay out of the message, since some hold passwords.
  if (error) throw new Error(error.issues.map(({ path, message }) => `${String(path[0])} ${message}`).join('\n'));
  return data;
}
