import { isUtf8 } from 'node:buffer';
import { Response } from '@shallot/http';
import type { Format, LambdaContext, LambdaResult } from './formats.ts';

const MiB = 1024 * 1024;
/** The time that is kept for answering and logging when a stream does not end. */
const RESERVE = 500;
const TEXT_TYPE = /^(?:text\/|[^;]*[/+](?:json|xml|javascript|x-ndjson|x-www-form-urlencoded)\s*(?:;|$))/i;

/** Throws if the response cannot be given to Lambda whole. */
export async function lambdaResultOf(
  response: globalThis.Response,
  format: Format,
  context?: LambdaContext,
): Promise<LambdaResult> {
  const { status, headers } = response;
  const isBalancer = format.endsWith('balancer');
  const limit = isBalancer ? MiB : 6 * MiB;
  const bytes = await bodyBytesOf(response, limit, context);
  const isText = !headers.has('content-encoding') && TEXT_TYPE.test(headers.get('content-type') ?? '') && isUtf8(bytes);
  const isBase64Encoded = bytes.length > 0 && !isText;
  const result: LambdaResult = {
    statusCode: status,
    ...(isBalancer && {
      statusDescription: `${status} ${response.statusText || new Response(status).reasonPhrase}`.trim(),
    }),
    ...resultHeadersOf(headers, format),
    body: bytes.toString(isBase64Encoded ? 'base64' : 'utf8'),
    isBase64Encoded,
  };
  if (Buffer.byteLength(JSON.stringify(result)) > limit) throw resultTooLarge(limit);
  return result;
}

function resultTooLarge(limit: number): Error {
  return new Error(
    `the response, as JSON, is larger than the ${limit / MiB} MiB that AWS takes; send a link to it instead`,
  );
}

async function bodyBytesOf({ body }: globalThis.Response, limit: number, context?: LambdaContext): Promise<Buffer> {
  if (body === null) return Buffer.alloc(0);
  const reader = body.getReader();
  const release = (): void => void reader.cancel().catch(() => undefined);
  let isLate = false;
  const giveUp = (): void => {
    isLate = true;
    release();
  };
  const remaining = context?.getRemainingTimeInMillis?.();
  const timer = remaining === undefined ? undefined : setTimeout(giveUp, Math.max(remaining - RESERVE, remaining / 2));
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      if (size > limit) throw resultTooLarge(limit);
      chunks.push(next.value);
    }
  } finally {
    clearTimeout(timer);
    release();
  }
  if (isLate)
    throw new Error("the response's stream did not end in the function's time; Lambda takes only whole responses");
  return Buffer.concat(chunks);
}

function resultHeadersOf(headers: Headers, format: Format): Partial<LambdaResult> {
  const cookies = headers.getSetCookie().map(headerAsUtf8);
  const others = [...headers]
    .filter(([name]) => name !== 'set-cookie')
    .map(([name, value]) => [name, headerAsUtf8(value)] as const);
  if (format === '2.0') return { headers: Object.fromEntries(others), cookies };
  if (format === 'balancer') {
    return {
      headers: Object.fromEntries([...others, ...cookies.map((line, index) => [setCookieSpelling(index), line])]),
    };
  }
  const multiValueHeaders = Object.fromEntries(others.map(([name, value]) => [name, [value]]));
  if (cookies.length > 0) multiValueHeaders['set-cookie'] = cookies;
  return { multiValueHeaders };
}

/** A header holds bytes, and a result holds text. This undoes what is done to a request's headers. */
function headerAsUtf8(value: string): string {
  const bytes = Buffer.from(value, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : value;
}

/** Without multi-value headers each name has one value, so each cookie gets another mix of upper and lower case. */
function setCookieSpelling(index: number): string {
  let bit = 0;
  const name = 'set-cookie'.replace(/[a-z]/g, (letter) => ((index >> bit++) & 1 ? letter.toUpperCase() : letter));
  if (index >> bit > 0)
    throw new Error("the response has too many cookies; turn on the target group's multi-value headers");
  return name;
}
