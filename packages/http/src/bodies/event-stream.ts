import { inspect } from 'node:util';
import { jsonTextOf } from '../values/json-text.ts';
import { type ByteStream, isByteStream, iterate } from './body-init.ts';

/**
 * One server-sent event. A line break in `event` or `id` becomes a space, so users' text cannot add a field or an
 * event.
 */
export interface ServerSentEvent {
  /**
   * Text is sent as it is, and may have several lines. Anything else is sent as JSON. Without data or an `event`, a
   * browser takes only the `id` and `retry`.
   */
  data?: unknown;
  /** The name that the client listens for. Default `message`. */
  event?: string;
  /** What the client sends back as `Last-Event-ID` when it reconnects. */
  id?: string | number;
  /** How many milliseconds the client waits before it reconnects. */
  retry?: number;
}

/**
 * How `Response.events` keeps its stream alive.
 *
 * The headers are sent at once, together with a comment line. Among them are `Cache-Control: no-transform` and
 * `X-Accel-Buffering: no`, which keep `compress` and nginx from holding events back.
 *
 * A server that shuts down ends every `text/event-stream` response at once, and aborts its request's signal. Browsers
 * then reconnect by themselves.
 */
export interface EventStreamOptions {
  /**
   * After this many milliseconds without an event, a comment is sent so that proxies keep the connection open. Default
   * 15,000; 0 for none.
   */
  heartbeat?: number;
}

/** How the events of a stream are written. */
export interface StreamFormat<Event> {
  /** What is sent at once. Servers and proxies may hold the headers back until there is a byte to go with them. */
  readonly opening: string;
  /** What is sent as a heartbeat. Readers ignore it. */
  readonly filler: string;
  write(event: Event): string;
}

export const HEARTBEAT = 15_000;
const COMMENT = ':\n\n';
export const EVENT_STREAM: StreamFormat<string | ServerSentEvent> = {
  opening: COMMENT,
  filler: COMMENT,
  write: format,
};
const FIELDS = ['data', 'event', 'id', 'retry'];
const MAX_DELAY = 2 ** 31 - 1;

function field(name: string, value: string | number | undefined): string {
  if (value === undefined) return '';
  // Only data can span lines. Elsewhere a line break would start a field of the writer's choosing.
  return `${name}: ${String(value).replace(/[\r\n\0]+/g, ' ')}\n`;
}

/** The HTML standard, section 9.2.5. */
function format(item: string | ServerSentEvent): string {
  if (typeof item === 'string') return format({ data: item });
  if (typeof item !== 'object' || item === null || !FIELDS.some((name) => name in item)) {
    const found = inspect(item, { depth: 0 });
    throw new TypeError(`an event must be a string or { data, event, id, retry }, not ${found}; wrap it as { data }`);
  }
  const { event, id, retry } = item;
  if (retry !== undefined && !(Number.isSafeInteger(retry) && retry >= 0)) {
    throw new TypeError(`an event's retry must be a whole number of milliseconds, not ${inspect(retry)}`);
  }
  // A browser drops an event that has no data line, even a named one.
  const { data = event === undefined ? undefined : '' } = item;
  const text = typeof data === 'string' || data === undefined ? data : jsonTextOf(data);
  const lines = text === undefined ? '' : `data: ${text.replace(/\r\n?|\n/g, '\ndata: ')}\n`;
  return `${field('event', event)}${field('id', id)}${field('retry', retry)}${lines}\n`;
}

/** Events as the text of a `text/event-stream`. */
export function eventStream(
  source: AsyncIterable<string | ServerSentEvent>,
  { heartbeat = HEARTBEAT }: EventStreamOptions = {},
): ByteStream {
  if (!isByteStream(source as unknown)) {
    throw new TypeError('events must come from an async iterable, such as the result of calling an async generator');
  }
  if (typeof heartbeat !== 'number' || !(heartbeat >= 0)) {
    throw new TypeError(`heartbeat must be a number of milliseconds, or 0 for none, not ${inspect(heartbeat)}`);
  }
  return keptAlive(iterate(source), EVENT_STREAM, heartbeat);
}

/** Events as text, with a heartbeat whenever none has come for that many milliseconds. */
export function keptAlive<Event>(
  events: AsyncIterator<Event>,
  { opening, filler, write }: StreamFormat<Event>,
  heartbeat: number,
): ByteStream {
  let hasBegun = false;
  let timer: NodeJS.Timeout | undefined;
  let awaited: Promise<IteratorResult<string>> | undefined;
  let wake: ((hasEvent: boolean) => void) | undefined;
  let hasArrived = false;

  function ask(): Promise<IteratorResult<string>> {
    const answer = Promise.resolve(events.next()).then(
      (next): IteratorResult<string> => (next.done ? next : { value: write(next.value) }),
    );
    // Racing the answer against each heartbeat instead would pile reactions onto it for as long as the source is quiet.
    const arrive = (): void => {
      hasArrived = true;
      wake?.(true);
    };
    hasArrived = false;
    answer.then(arrive, arrive);
    return answer;
  }

  function arrivesBeforeHeartbeat(): Promise<boolean> {
    return new Promise((resolve) => {
      wake = resolve;
      if (heartbeat > 0) timer = setTimeout(resolve, Math.min(heartbeat, MAX_DELAY), false);
    });
  }

  // Not a generator, whose `return` would queue behind the wait for the next event.
  const text: AsyncIterator<string> = {
    async next(): Promise<IteratorResult<string>> {
      if (!hasBegun) {
        hasBegun = true;
        return { value: opening };
      }
      awaited ??= ask();
      if (!hasArrived && !(await arrivesBeforeHeartbeat())) return { value: filler };
      clearTimeout(timer);
      const answer = awaited;
      awaited = undefined;
      return answer;
    },
    async return(): Promise<IteratorResult<string>> {
      clearTimeout(timer);
      await events.return?.();
      return { done: true, value: undefined };
    },
  };
  return { [Symbol.asyncIterator]: () => text };
}
