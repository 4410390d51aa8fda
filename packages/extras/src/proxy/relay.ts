import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { type BodyInit, InternalApiException, type Request, Response } from '@shallot/http';
import { bodyOf, exchangeOf, matchOf } from '@shallot/http/internal';
import type { Dispatcher } from 'undici';
import { downstreamHeaders, hasOtherTransferCoding, type UpstreamHeaders } from './headers.ts';
import type { Line } from './line.ts';
import { type ProxiedSite, withPublicAddresses } from './locations.ts';
import type { Outbound, Upstream } from './upstream.ts';
import { type Handover, switchTo } from './websockets.ts';

type UpstreamController = Dispatcher.DispatchController;

/** A request's body, as it is sent. */
interface RelayedBody {
  readonly content: Buffer | AsyncIterable<Buffer>;
  readonly size: number | undefined;
}

interface UpstreamHead {
  readonly status: number;
  readonly headers: UpstreamHeaders;
  /** The connection, after a 101. */
  readonly socket?: Socket;
}

const TIMEOUTS = ['UND_ERR_CONNECT_TIMEOUT', 'UND_ERR_HEADERS_TIMEOUT', 'UND_ERR_BODY_TIMEOUT', 'ETIMEDOUT'];
const HANG_UPS = ['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'];
/** A proxy must repeat no other method (RFC 9110 section 9.2.2). */
const IDEMPOTENT = ['GET', 'HEAD', 'OPTIONS', 'TRACE', 'PUT', 'DELETE', 'QUERY'];
/** A longer timer would fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** One request's trip to the upstream. Undici calls its `on…` methods, and it makes a response of them. */
export class Relay implements Dispatcher.DispatchHandler {
  readonly #request: Request;
  readonly #upstream: Upstream;
  readonly #site: ProxiedSite;
  readonly #outbound: Outbound;
  readonly #head: Promise<UpstreamHead>;
  #resolve!: (head: UpstreamHead) => void;
  #reject!: (error: unknown) => void;
  #controller: UpstreamController | undefined;
  #line: Line | undefined;
  #canRepeat = false;
  #handover: Handover | undefined;
  /** The chunks that came before the response was made. */
  readonly #early: Buffer[] = [];
  #body: Readable | undefined;
  #unreadTimer: NodeJS.Timeout | undefined;
  #isComplete = false;
  #failure: { readonly error: unknown } | undefined;
  readonly #onLeave = (): void => this.#fail(this.#request.signal.reason);

  constructor(request: Request, upstream: Upstream, site: ProxiedSite, outbound: Outbound) {
    this.#request = request;
    this.#upstream = upstream;
    this.#site = site;
    this.#outbound = outbound;
    this.#head = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    request.signal.addEventListener('abort', this.#onLeave);
  }

  /** Sends the request, and gives the response. With a handover, it asks for a WebSocket. */
  send(body: RelayedBody | undefined, handover: Handover | undefined): Promise<Response> {
    this.#handover = handover;
    if (handover) this.#outbound.upgrade = 'websocket';
    // Only a body within `limits.body` is kept, and so can be sent again.
    const isKept = body === undefined || (body.size ?? Infinity) <= matchOf(this.#request).limits.body;
    this.#canRepeat = isKept && IDEMPOTENT.includes(this.#outbound.method);
    this.#upstream.send(this.#carrying(body), this);
    // A promise's callback runs once undici has parsed all that came with the headers.
    return this.#head.then((head) => this.#responseOf(head));
  }

  async #repeat(): Promise<void> {
    this.#canRepeat = false;
    this.#controller = undefined;
    const body = await bodyOf(this.#request).outbound();
    if (!this.#failure) this.#upstream.sendAfresh(this.#carrying(body), this);
  }

  #carrying(body: RelayedBody | undefined): Outbound {
    const content = body?.content;
    // Undici takes any async iterable, though its types do not say so.
    this.#outbound.body =
      content === undefined || Buffer.isBuffer(content) ? content : (this.#watched(content) as never);
    return this.#outbound;
  }

  /** A failure to read the request's body, such as a 413, is not blamed on the upstream. */
  async *#watched(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    try {
      yield* chunks;
    } catch (error) {
      this.#fail(error);
      throw error;
    }
  }

  onRequestStart(controller: UpstreamController): void {
    this.#controller = controller;
    this.#line = this.#outbound.carrier?.line;
    this.#line?.begin();
    if (this.#failure) controller.abort(this.#failure.error as Error);
  }

  onResponseStart(_controller: UpstreamController, status: number, headers: UpstreamHeaders): void {
    if (status === 103)
      this.#request.sendEarlyHints([headers.link ?? []].flat().filter((link) => /^<[^>]*>/.test(link)));
    if (status === 101) throw new Error('its 101 names no protocol');
    if (status < 200) return;
    // Undici hands what is thrown here to `onResponseError`.
    if (status > 599) throw new RangeError(`${status} is not an HTTP status`);
    if (hasOtherTransferCoding(headers['transfer-encoding'])) throw new Error('its transfer coding is not "chunked"');
    this.#resolve({ status, headers });
  }

  onRequestUpgrade(controller: UpstreamController, status: number, headers: UpstreamHeaders, socket: Socket): void {
    // Undici has let go of the socket, and an error without a listener would end the process.
    socket.on('error', () => undefined);
    if (String(headers.upgrade).toLowerCase() === 'websocket') {
      this.onResponseEnd();
      this.#resolve({ status, headers, socket });
    } else {
      socket.destroy();
      this.onResponseError(controller, new Error('it switched to another protocol than WebSocket'));
    }
  }

  onResponseData(controller: UpstreamController, chunk: Buffer): void {
    if (this.#body === undefined) this.#early.push(chunk);
    else if (!this.#body.push(chunk)) controller.pause();
  }

  onResponseEnd(): void {
    this.#isComplete = true;
    this.#stopWatching();
    this.#body?.push(null);
  }

  onResponseError(_controller: UpstreamController, cause: NodeJS.ErrnoException): void {
    if (this.#canRepeat && this.#line?.mayBeStale && HANG_UPS.includes(cause.code as string)) {
      this.#repeat().catch((error) => this.#fail(error));
      return;
    }
    const status = TIMEOUTS.includes(cause.code as string) ? 504 : 502;
    const message = `the upstream ${this.#upstream.origin} failed: ${cause.message || cause.code}`;
    this.#fail(new InternalApiException(message, status, cause));
  }

  #fail(error: unknown): void {
    if (this.#isComplete || this.#failure) return;
    this.#failure = { error };
    this.#stopWatching();
    this.#reject(error);
    this.#body?.destroy(error as Error);
    this.#controller?.abort(error as Error);
  }

  get #patience(): number {
    return Math.min(this.#upstream.timeout, MAX_DELAY);
  }

  #stopWatching(): void {
    this.#request.signal.removeEventListener('abort', this.#onLeave);
    clearTimeout(this.#unreadTimer);
  }

  #responseOf({ status, headers, socket }: UpstreamHead): Response {
    const passed = downstreamHeaders(withPublicAddresses(headers, this.#request, this.#site));
    if (socket) {
      return switchTo({ socket, headers: passed }, this.#request, this.#handover as Handover, this.#patience);
    }
    // These have no body, whatever their `Content-Length` says.
    const isBodiless = this.#request.method === 'HEAD' || status === 204 || status === 304;
    // A body of unknown length may be a feed, whose client should not wait for the first item to learn that it is open.
    const isQuiet = !this.#isComplete && this.#early.length === 0 && headers['content-length'] === undefined;
    if (isQuiet) exchangeOf(this.#request).sendsHeadAtOnce = true;
    return new Response(status, { headers: passed, body: isBodiless ? null : this.#content() });
  }

  #content(): BodyInit {
    if (this.#failure) throw this.#failure.error;
    // Most responses come in one piece, and need no stream.
    if (this.#isComplete) return this.#early.length === 1 ? this.#early[0] : Buffer.concat(this.#early);
    const body = new Readable({
      read: () => this.#controller?.resume(),
      destroy: (error, done) => {
        if (!this.#isComplete) this.#fail(error ?? new Error('the response is no longer wanted'));
        done(error);
      },
    });
    this.#body = body;
    for (const chunk of this.#early.splice(0)) body.push(chunk);
    // A middleware may send another response in place of this one, which would hold its connection for ever.
    if (exchangeOf(this.#request).isServed) {
      this.#request.afterResponse(() => body.readableFlowing === null && body.destroy());
    } else {
      // Nothing tells when the caller of `router.run` is done with a response, and undici's timer stops during a pause.
      this.#unreadTimer = setTimeout(() => this.#failIfUnread(body), this.#patience).unref();
    }
    return body;
  }

  #failIfUnread(body: Readable): void {
    if (body.readableFlowing !== null) return;
    const { origin, timeout } = this.#upstream;
    this.#fail(new InternalApiException(`the response of ${origin} was not read within ${timeout} ms`));
  }
}
