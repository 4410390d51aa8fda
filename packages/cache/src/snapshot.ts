import { Response } from '@shallot/http';
import { responseBodyOf } from '@shallot/http/internal';

/** A response as plain data, without what belongs to one request. */
export interface Snapshot {
  readonly status: number;
  readonly reason: string;
  /** Names and values in turn. */
  readonly headers: readonly string[];
  readonly body: Buffer | undefined;
}

const OF_ONE_CONNECTION = /^(?:connection|keep-alive|proxy-.+|te|trailer|transfer-encoding|upgrade)$/i;
const OF_ONE_REQUEST =
  /^(?:age|set-cookie|server-timing|x-response-time|trace(?:parent|state|response)|(?:x-)?ratelimit(?:-.+)?|(?:.+-)?(?:request|correlation|trace)-?id)$/i;

/** What the objects around a stored answer take of the heap, rounded up. */
const OVERHEAD = 1400;

/** The size of a body that is in memory. It is undefined for a stream. */
export function bufferedSizeOf(response: Response): number | undefined {
  const body = responseBodyOf(response) ?? '';
  return typeof body === 'string' || Buffer.isBuffer(body) ? Buffer.byteLength(body) : undefined;
}

/** For a response that is no stream. A header whose value is `requestId` is left out, whatever its name. */
export function snapshotOf(response: Response, requestId: string | undefined): Snapshot {
  const hopByHop = response
    .getHeaderLine('connection')
    .toLowerCase()
    .split(/[\s,]+/);
  const headers = Object.entries(response.getHeaders())
    .filter(([name]) => !OF_ONE_CONNECTION.test(name) && !hopByHop.includes(name.toLowerCase()))
    .filter(([name, [value]]) => !OF_ONE_REQUEST.test(name) && value !== requestId)
    .flatMap(([name, values]) => values.flatMap((value) => [name, detached(value)]));
  const given = responseBodyOf(response) as string | Buffer | undefined;
  // `Buffer.from` would put a small body into a shared block, and keep the whole block alive.
  const body = given === undefined ? undefined : Buffer.alloc(Buffer.byteLength(given));
  if (typeof given === 'string') body?.write(given);
  else body?.set(given as Buffer);
  return { status: response.status, reason: response.reasonPhrase, headers, body };
}

/** A copy of a text. A slice would keep alive all of the text that it was cut from, such as a long URL. */
function detached(text: string): string {
  return Buffer.from(text, 'latin1').toString('latin1');
}

export function responseOfSnapshot({ status, reason, headers, body }: Snapshot): Response {
  return new Response(status, body, headers).withStatus(status, reason);
}

/** How much memory it takes to keep a snapshot, or any small record in its place. */
export function weightOf(key: string, snapshot: Snapshot | undefined, texts: readonly string[] = []): number {
  const all = [key, ...texts, ...(snapshot?.headers ?? [])];
  return all.reduce((sum, text) => sum + 32 + 2 * text.length, OVERHEAD + (snapshot?.body?.length ?? 0));
}

/** The text that Redis keeps for a record, which may hold a snapshot. */
export function encodeRecord(record: { readonly snapshot?: Snapshot | undefined }): string {
  const { snapshot } = record;
  return JSON.stringify({ ...record, snapshot: snapshot && { ...snapshot, body: snapshot.body?.toString('base64') } });
}

export function decodeRecord<Decoded>(text: unknown): Decoded {
  const record = JSON.parse(String(text));
  if (record.snapshot?.body !== undefined) record.snapshot.body = Buffer.from(record.snapshot.body, 'base64');
  return record;
}
