import { iterate } from '../bodies/body-init.ts';
import { HEARTBEAT, keptAlive } from '../bodies/event-stream.ts';
import { AS_EVENTS, AS_LINES, END_ID, type Frame } from '../bodies/item-formats.ts';
import { contentOf } from '../bodies/response-body.ts';
import { exchangeOf, type Request } from '../messages/request.ts';
import { Response } from '../messages/response.ts';
import { EVENT_HEADERS } from '../messages/response-parts.ts';
import { warnOfMisuse } from '../support/warn.ts';
import { factsOf } from '../values/error-facts.ts';
import { InternalApiException } from '../values/exceptions.ts';
import { jsonTextOf } from '../values/json-text.ts';
import { respond } from './boundary.ts';

/** Gives what is to be sent for an item, or a promise of that. It throws for an item that must not be sent. */
export type ItemCheck = (item: unknown) => unknown;

/** What the exchange of a server that can shut down has. */
interface Served {
  readonly settings?: { readonly activity?: { endAtShutdown(end: () => void): () => void } };
}

/** The HTML standard has an `EventSource` reconnect after any end of its stream, until it gets a 204. */
const NO_MORE_EVENTS = new Response(204, { headers: { 'cache-control': 'no-store' } });

/** The answer of a route with `yields`. It waits for the first item, so that a failure before it can have a status. */
export async function streamItems(
  source: AsyncIterable<unknown>,
  check: ItemCheck,
  request: Request,
  status: number,
): Promise<Response> {
  const frames = new ItemFrames(iterate(source), check, request);
  if (request.getHeaderLine('last-event-id') === END_ID) {
    frames.release();
    return NO_MORE_EVENTS;
  }
  const isReady = request.method === 'HEAD' || (await frames.begin());
  const format =
    request.accepts('text/event-stream', 'application/x-ndjson') === 'application/x-ndjson' ? AS_LINES : AS_EVENTS;
  // Without an item to send, the first heartbeat is due already.
  const text = keptAlive(frames, isReady ? format : { ...format, opening: format.filler }, HEARTBEAT);
  return new Response(status, contentOf(text), EVENT_HEADERS)
    .withHeader('content-type', format.type)
    .withVary('Accept');
}

/** The frames for a source's items. It is not a generator, whose `return` would queue behind the wait for an item. */
class ItemFrames implements AsyncIterator<Frame> {
  readonly #items: AsyncIterator<unknown>;
  readonly #check: ItemCheck;
  readonly #request: Request;
  #first: Promise<Frame> | undefined;
  #hasEnded = false;
  #isReleased = false;

  constructor(items: AsyncIterator<unknown>, check: ItemCheck, request: Request) {
    this.#items = items;
    this.#check = check;
    this.#request = request;
  }

  /**
   * Asks for the first frame, and gives whether it has come. It waits no longer than a heartbeat, since a proxy gives up
   * on a request that gets no headers.
   */
  begin(): Promise<boolean> {
    const { signal } = this.#request;
    const exchange = exchangeOf(this.#request);
    // A middleware may drop the response, and nothing else would then end the source that begins here.
    if (exchange.isServed) this.#request.afterResponse(() => this.release());
    const first = this.#read();
    this.#first = first;
    let giveUp = (): void => undefined;
    const waiting = new Promise<boolean>((resolve, reject) => {
      giveUp = () => resolve(false);
      first.then(() => resolve(true), reject);
    });
    const timer = setTimeout(giveUp, HEARTBEAT);
    // A stopping server ends the streams that have begun, but would wait for this request.
    const forget = (exchange as Served).settings?.activity?.endAtShutdown(giveUp);
    if (signal.aborted) giveUp();
    signal.addEventListener('abort', giveUp);
    return waiting.finally(() => {
      clearTimeout(timer);
      forget?.();
      signal.removeEventListener('abort', giveUp);
      if (signal.aborted) this.release();
    });
  }

  async next(): Promise<IteratorResult<Frame>> {
    if (this.#hasEnded) return { done: true, value: undefined };
    const asked = this.#first ?? this.#read();
    this.#first = undefined;
    const frame = await asked.catch((error: unknown) => this.#refusalOf(error));
    this.#hasEnded = frame === 'end' || 'refusal' in frame;
    return { value: frame };
  }

  async return(): Promise<IteratorResult<Frame>> {
    this.release();
    return { done: true, value: undefined };
  }

  /** Ends the source. That is not awaited, because a generator ends only when it reaches its next `yield`. */
  release(): void {
    if (this.#isReleased) return;
    this.#isReleased = true;
    const end = async (): Promise<unknown> => this.#items.return?.();
    end().catch((error: unknown) => exchangeOf(this.#request).logError(this.#request, error));
  }

  async #read(): Promise<Frame> {
    try {
      const { done, value } = await this.#items.next();
      if (!done) return { item: jsonTextOf(await this.#check(value)) };
      checkReturned(value);
      // A source that stops because it was told to has not given all of its items.
      this.#request.signal.throwIfAborted();
      if (this.#isReleased) throw new DOMException('the stream was released before its end', 'AbortError');
      return 'end';
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /**
   * A late failure passes the error handlers and the log like any other. A refusal is told to the client. The server's
   * own fault is thrown on, which cuts the response.
   */
  async #refusalOf(thrown: unknown): Promise<Frame> {
    if (this.#request.signal.aborted) throw thrown;
    const answer = await respond({ handle: () => Promise.reject(thrown) }, this.#request);
    const { status, error } = answer;
    if (status >= 500 && !(error && factsOf(error).isClients)) throw error ?? thrown;
    const text = await answer.text();
    const isJson = /^[^;]*[/+]json\s*(?:;|$)/i.test(answer.getHeaderLine('content-type'));
    const body: unknown = isJson && text ? JSON.parse(text) : { error: { code: status, message: text } };
    return { refusal: JSON.stringify({ status, body }) };
  }
}

/** A generator that returns a refusal, as other handlers may, must not end its stream as if all were well. */
function checkReturned(value: unknown): void {
  if (value === undefined || value === null) return;
  if (value instanceof Error) throw value;
  if (value instanceof Response || value instanceof globalThis.Response) {
    throw new InternalApiException(
      'a generator under "yields" cannot answer with the Response that it returns; throw a UserApiException instead',
    );
  }
  warnOfMisuse('a generator under "yields" returned a value, which is not sent; yield it instead');
}
