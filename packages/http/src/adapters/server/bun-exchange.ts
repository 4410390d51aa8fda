import { finished, type Readable } from 'node:stream';
import type { BodySource, HostedBody } from '../../bodies/body-owner.ts';
import { FileSlice } from '../../bodies/file-body.ts';
import { ITEMS_TYPE } from '../../bodies/item-formats.ts';
import { StreamBody } from '../../bodies/response-body.ts';
import type { FinishCallback } from '../../messages/exchange.ts';
import { NO_MATCH } from '../../messages/match.ts';
import { type Response, responseBodyOf } from '../../messages/response.ts';
import { SwitchingResponse } from '../../messages/switching-response.ts';
import { warnOfMisuse } from '../../support/warn.ts';
import { isBodiless } from '../../values/framing.ts';
import { findHeader, NO_HEADERS } from '../../values/header-list.ts';
import { FetchExchange, type FetchParts, isEndless, type Runtime } from '../fetch/fetch-exchange.ts';
import type { BlobMaker } from '../fetch/fetch-response.ts';
import { DroppedBody, TimedBody } from './bun-bodies.ts';
import type { BunRequests } from './bun-requests.ts';

/** Bun's end of a WebSocket. */
export interface BunSocket {
  readonly data: BunSocketListener;
  readonly readyState: number;
  readonly isPaused: boolean;
  sendText(text: string): void;
  sendBinary(bytes: Uint8Array): void;
  getBufferedAmount(): number;
  pause(): void;
  resume(): void;
  ping(data?: Uint8Array): void;
  close(code: number, reason: string): void;
  terminate(): void;
}

/** What hears the events of one of Bun's WebSockets. */
export interface BunSocketListener {
  /** The subprotocol that the 101 names, or the empty string. It is set before the socket opens. */
  protocol: string;
  onOpen(socket: BunSocket): void;
  onMessage(data: string | Buffer): void;
  onPing?(data: Buffer): void;
  onPong(data: Buffer): void;
  onDrain(): void;
  onClose(code: number, reason: string): void;
}

const LATE_ADDRESS =
  'request.ip was read after the response, when Bun no longer knew it; later requests keep it, but read it before you answer or in afterResponse';

/** The exchange of a request to `serve` on Bun. It adds what a server of one's own has: limits, shutdown and upgrades. */
export class BunExchange extends FetchExchange implements BlobMaker {
  readonly settings: BunRequests;
  /** Whether the response is a stream, whose connection may then be silent for any time. */
  isStreaming = false;
  /** Whether the address has been asked for. Bun forgets it once the client has left or the response is made. */
  #hasAddress = false;
  #isWaiting = false;
  #deadline: number | undefined;
  #timedBody: TimedBody | undefined;
  #isCounted = false;
  #opened: Readable | undefined;

  constructor(given: globalThis.Request, runtime: Runtime | undefined, parts: FetchParts, requests: BunRequests) {
    super(given, runtime, parts);
    this.settings = requests;
    if (requests.readsAddresses) this.#keepAddress();
  }

  protected override get idleSeconds(): number {
    return this.settings.keepAliveSeconds;
  }

  protected override isFromBun(): boolean {
    return true;
  }

  override peer(): string | undefined {
    const isLate = !this.#hasAddress && this.isAnswered;
    this.settings.readsAddresses = true;
    this.#keepAddress();
    if (isLate && this.address === undefined) warnOfMisuse(LATE_ADDRESS);
    return super.peer();
  }

  #keepAddress(): void {
    if (!this.#hasAddress) this.takeAddress();
    this.#hasAddress = true;
  }

  /**
   * Saves the client's address, which Bun forgets with the response, if the program may still ask for it. That is so if
   * work follows the response, if the response stays open, or if this is the route's first answer and nothing is known
   * of it yet.
   */
  beforeSending(response: Response): void {
    if (this.#hasAddress) return;
    const goesOn = this.awaitsFinish || this.watch !== undefined || this.overdue !== undefined;
    const lasts = response instanceof SwitchingResponse || responseBodyOf(response) instanceof StreamBody;
    if (goesOn || lasts || this.settings.isFirstOf(this.firstStep.last.match.route ?? NO_MATCH)) this.#keepAddress();
  }

  /** Notes that the handler has given a promise. */
  awaitAnswer(): void {
    // Bun closes the connection as soon as it reads a malformed chunk, and then `linger` is too late for the address.
    if (this.settings.mayCloseAtOnce || this.given.headers.has('transfer-encoding')) this.#keepAddress();
    this.#wait();
  }

  /** Has `linger` called when the event loop turns. */
  #wait(): void {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    this.settings.wait(this);
  }

  /** Notes that Bun has the response. */
  afterSending(): void {
    // A stream may yet read the request's body, which then needs its deadline.
    if (this.isStreaming) this.#wait();
    else if (this.#isWaiting && this.#deadline === undefined && !this.#timedBody?.isBeingRead)
      this.settings.forget(this);
  }

  linger(now: number): void {
    this.#deadline = now + this.settings.requestTimeout;
    this.#timedBody?.setDeadline(this.#deadline);
    if (this.isAnswered) return;
    this.#keepAddress();
    // Bun would take a slow handler for a silent client.
    this.runtime?.timeout?.(this.given, 0);
  }

  override source(): BodySource | undefined {
    const source = super.source() as HostedBody | undefined;
    if (source === undefined) {
      const { method, headers } = this.given;
      const hasBody = Number(headers.get('content-length')) > 0 || headers.has('transfer-encoding');
      return hasBody ? new DroppedBody(method) : undefined;
    }
    if (this.settings.requestTimeout === 0) return source;
    this.#timedBody ??= new TimedBody(source, this.#deadline);
    this.#wait();
    return this.#timedBody;
  }

  /** A 101 for this request. `listener` hears of the socket only if that response is sent. */
  upgradingResponse(listener: BunSocketListener): Response {
    return new SwitchingResponse({ exchange: this, takeOver: listener }, NO_HEADERS);
  }

  /** Bun states the length of its own files, but never that of a stream. */
  blobOf(body: StreamBody, headers: string[]): Blob | undefined {
    if (!(body instanceof FileSlice && body.length)) return undefined;
    // Bun would add one that tells the file's name on the disk.
    if (findHeader(headers, 'content-disposition') === undefined) headers.push('content-disposition', 'inline');
    const file: Blob = Reflect.get(globalThis, 'Bun').file(body.path);
    return file.slice(body.start, body.start + body.length);
  }

  /** Bun has no address for a client that has left already, which is no fault of the program's. */
  protected override warnOfNoPeer(): void {}

  /** The response's stream, if its headers are to wait for the first byte. A failure can then still set the status. */
  awaitedBodyOf(response: Response): StreamBody | undefined {
    const body = responseBodyOf(response);
    if (!(body instanceof StreamBody) || body instanceof FileSlice) return undefined;
    const isAtOnce = this.sendsHeadAtOnce || isEndless(response);
    return isAtOnce || this.given.method === 'HEAD' || isBodiless(response.status) ? undefined : body;
  }

  /** Opens the body. Resolves when it has a byte or has ended, or when the client has left. Rejects if it fails first. */
  firstByteOf(body: StreamBody): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const source = body.open();
      this.#opened = source;
      finished(source, { writable: false }, (error) => (error ? reject(error) : resolve(undefined)));
      // The listener stays, since without one a stream that has a `data` listener would flow away.
      source.on('readable', resolve);
      if (this.clientSignal.aborted) resolve(undefined);
      else this.clientSignal.addEventListener('abort', resolve);
    });
  }

  override open(body: StreamBody): Readable {
    return this.#opened ?? body.open();
  }

  override sending(stream: ReadableStream, source: Readable, response: Response): ReadableStream {
    this.isStreaming = !source.readableEnded;
    this.allowSilence(source);
    const reader = stream.getReader();
    const start = (controller: ReadableStreamDefaultController): void => {
      if (!isEndless(response)) return;
      // End event streams at shutdown, so that their clients reconnect to another server.
      const forget = this.settings.activity.endAtShutdown(() => {
        // A stream from `yields` has its own end mark. It is cut here, so that no client takes an orderly close for its
        // end.
        if (ITEMS_TYPE.test(response.getHeaderLine('content-type')) || source.destroyed) controller.error();
        else controller.close();
        source.destroy();
      });
      finished(source, { writable: false }, forget);
    };
    const pull = (controller: ReadableStreamDefaultController): Promise<void> =>
      reader.read().then(
        ({ done, value }) => (done ? controller.close() : controller.enqueue(value)),
        // The logger has the error. Given it too, Bun would print it with its source code.
        () => controller.error(),
      );
    return new ReadableStream({ start, pull, cancel: (reason) => reader.cancel(reason) }, { highWaterMark: 0 });
  }

  override onFinish(callback: FinishCallback): void {
    if (!this.#isCounted) this.settings.activity.unfinished++;
    this.#isCounted = true;
    super.onFinish(callback);
  }

  override async finish(response: Response | undefined): Promise<void> {
    await super.finish(response);
    if (this.awaitsFinish || !this.#isCounted) return;
    this.#isCounted = false;
    this.settings.activity.unfinished--;
  }
}
