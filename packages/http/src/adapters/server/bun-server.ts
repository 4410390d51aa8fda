import { setTimeout as sleep } from 'node:timers/promises';
import { answerUnsent } from '../../answering/answer-error.ts';
import type { RequestHandler, ResponseMapper } from '../../answering/boundary.ts';
import type { StreamBody } from '../../bodies/response-body.ts';
import { headersOf } from '../../messages/message.ts';
import { exchangeOf, type Request } from '../../messages/request.ts';
import { Response, responseBodyOf } from '../../messages/response.ts';
import { SwitchingResponse } from '../../messages/switching-response.ts';
import { isClusterWorker } from '../../support/node-modules.ts';
import { warnOfMisuse } from '../../support/warn.ts';
import { HOP_BY_HOP } from '../../values/framing.ts';
import { flattenHeaders } from '../../values/header-list.ts';
import { responderOf } from '../adapter-options.ts';
import type { FetchParts, Runtime } from '../fetch/fetch-exchange.ts';
import { answerFetch, fromFetchRequest, sendFetch } from '../fetch/fetch-handler.ts';
import type { Activity } from '../node/activity.ts';
import type { NodeSettings } from '../node/node-exchange.ts';
import { MAX_DRAINED } from '../node/unread-body.ts';
import { BunExchange, type BunSocket, type BunSocketListener } from './bun-exchange.ts';
import { BunRequests } from './bun-requests.ts';
import { IDLE_GRACE, POLL_INTERVAL } from './connections.ts';
import type { ListenAddress } from './listen.ts';
import type { ServeOptions, Timeouts } from './serve-options.ts';

/** What `Bun.serve` gives. */
interface NativeServer extends Runtime {
  readonly port: number | undefined;
  upgrade(request: globalThis.Request, options: { headers: Headers; data: BunSocketListener }): boolean;
  stop(cutsConnections?: boolean): Promise<void>;
}

type BunAnswer = globalThis.Response | undefined;

const bun = (): { serve(options: object): NativeServer } | undefined => Reflect.get(globalThis, 'Bun');

/** The longest silence that Bun can time, in milliseconds. */
const LONGEST_SILENCE = 255_000;
/** A body of up to this many bytes is taken by the system at once, however slow its reader is. */
const SOCKET_BUFFER = 64 * 1024;
const TLS_FIELDS = ['key', 'cert', 'ca', 'passphrase'];
const PROTOCOL = 'sec-websocket-protocol';

/** Whether this is Bun, and `Bun.serve` can honour every option. Bun's `node:http` honours the others. */
export function suitsBun({ tls, http2 }: ServeOptions, { headersTimeout, keepAliveTimeout }: Timeouts): boolean {
  if (bun() === undefined) return false;
  const suits = !isClusterWorker() && Math.max(headersTimeout, keepAliveTimeout) <= LONGEST_SILENCE;
  if (tls)
    return suits && !http2 && !!tls.key && !!tls.cert && Object.keys(tls).every((name) => TLS_FIELDS.includes(name));
  if (http2 && !suits) warnOfMisuse('serve: on Bun, http2 needs tls in a cluster, or with a time limit over 255 s');
  return suits;
}

/** `serve` by means of `Bun.serve`. */
export class BunServer {
  readonly #options: object;
  readonly #requests: BunRequests;
  #native!: NativeServer;
  #hasClients = false;
  /** While it is set, answers wait for it. */
  #gate: Promise<void> | undefined;

  constructor(
    handler: RequestHandler,
    settings: NodeSettings & { activity: Activity },
    { headersTimeout, requestTimeout, keepAliveTimeout }: Timeouts,
    { tls, http2 }: ServeOptions,
  ) {
    const answer = responderOf(handler);
    const { activity } = settings;
    // TLS and HTTP/2 can send their close together with a request. Only on Linux is TCP's known to come a turn later.
    const mayCloseAtOnce = Boolean(tls || http2) || process.platform !== 'linux';
    const requests = new BunRequests(activity, requestTimeout, toSeconds(keepAliveTimeout), mayCloseAtOnce);
    const bunExchange = (given: globalThis.Request, native: Runtime | undefined, parts: FetchParts): BunExchange =>
      new BunExchange(given, native, parts, requests);
    // The outermost boundary passes on whatever this gives, so Bun's response needs no promise of its own.
    const send = ((response: Response, request: Request) =>
      this.#sendWhenReady(response, request)) as unknown as ResponseMapper;
    const fetch = (given: globalThis.Request, native: NativeServer): BunAnswer | Promise<BunAnswer> => {
      this.#hasClients = true;
      const request = fromFetchRequest(given, native, settings, bunExchange);
      const sent = answerFetch(answer, request, send) as unknown as BunAnswer | Promise<BunAnswer>;
      if (sent instanceof Promise) (exchangeOf(request) as BunExchange).awaitAnswer();
      return sent;
    };
    this.#requests = requests;
    this.#options = {
      fetch,
      websocket: SOCKET_OPTIONS,
      tls: tls || undefined,
      http2: Boolean(http2),
      idleTimeout: toSeconds(headersTimeout),
      // Each route has its own limit, and answers a larger body itself.
      maxRequestBodySize: Number.MAX_SAFE_INTEGER,
      development: false,
      reusePort: false,
    };
  }

  /** Gives the port. */
  listen(place: ListenAddress): number {
    const where = 'path' in place ? { unix: place.path } : { hostname: place.host, port: place.port };
    this.#native = bun()?.serve({ ...this.#options, ...where }) as NativeServer;
    return this.#native.port ?? 0;
  }

  /** Stops accepting, lets running requests finish for up to `timeout` milliseconds, and cuts the rest. */
  async drain(timeout: number): Promise<void> {
    const began = performance.now();
    // Bun cannot stop listening without dropping the idle connections, on which a request may be on its way. So those
    // requests get time to arrive, and answers are held back meanwhile, so that no client sends its next one.
    const grace = sleep(this.#hasClients ? Math.min(IDLE_GRACE, timeout / 2) : 0);
    let isOpen = true;
    this.#gate = grace.then(() => {
      this.#native.stop().then(() => {
        isOpen = false;
      });
      this.#gate = undefined;
      this.#requests.activity.stop();
    });
    await this.#gate;
    const waitUntil = async (deadline: number): Promise<void> => {
      while ((isOpen || this.#requests.activity.unfinished > 0) && performance.now() < deadline)
        await sleep(POLL_INTERVAL);
    };
    await waitUntil(began + timeout);
    void this.#native.stop(true);
    // The requests that were cut get a moment to see their signals abort and to remove their uploads.
    await waitUntil(performance.now() + IDLE_GRACE);
  }

  #sendWhenReady(response: Response, request: Request): BunAnswer | Promise<BunAnswer> {
    const exchange = exchangeOf(request) as BunExchange;
    exchange.beforeSending(response);
    const body = exchange.awaitedBodyOf(response);
    return body === undefined && this.#gate === undefined
      ? this.#send(response, request)
      : this.#sendLater(response, request, body);
  }

  async #sendLater(response: Response, request: Request, body: StreamBody | undefined): Promise<BunAnswer> {
    const exchange = exchangeOf(request) as BunExchange;
    try {
      if (body) await exchange.firstByteOf(body);
    } catch (error) {
      response = (body as StreamBody).context.runInAsyncScope(answerUnsent, undefined, error, request, response);
    }
    if (this.#gate) await this.#gate;
    return this.#send(response, request);
  }

  #send(response: Response, request: Request): BunAnswer {
    const exchange = exchangeOf(request) as BunExchange;
    if (response instanceof SwitchingResponse) {
      try {
        if (this.#upgrade(response, exchange)) return undefined;
      } catch (error) {
        return this.#send(answerUnsent(error, request, response), request);
      }
      // Bun has refused a handshake that passed every check, so its client has left.
      return this.#send(new Response(400), request);
    }
    const sent = sendFetch(response, request);
    exchange.afterSending();
    if (!exchange.isStreaming) this.#native.timeout?.(exchange.given, silenceAfter(response, this.#requests));
    if (response.status >= 400 && isTooLargeToDiscard(exchange.given, response.status))
      sent.headers.set('connection', 'close');
    return sent;
  }

  #upgrade(response: SwitchingResponse<BunSocketListener>, exchange: BunExchange): boolean {
    const { given } = exchange;
    const listener = response.claim(exchange);
    const flat = flattenHeaders(headersOf(response));
    const headers = new Headers();
    for (let index = 0; index < flat.length; index += 2)
      headers.append(flat[index] as string, flat[index + 1] as string);
    for (const name of [...HOP_BY_HOP, 'content-length', 'trailer']) headers.delete(name);
    // Where the answer names no subprotocol, Bun would agree to the first that the request names.
    const offered = given.headers.get(PROTOCOL);
    given.headers.delete(PROTOCOL);
    listener.protocol = headers.get(PROTOCOL) ?? '';
    const isUpgraded = this.#native.upgrade(given, { headers, data: listener });
    if (offered !== null) given.headers.set(PROTOCOL, offered);
    if (!isUpgraded) return false;
    exchange.isAnswered = true;
    exchange.finishSoon(response);
    return true;
  }
}

/** Unless the connection closes, Bun reads all the rest of a refused body, however long it is. */
function isTooLargeToDiscard({ headers }: globalThis.Request, status: number): boolean {
  return headers.has('transfer-encoding') ? status === 413 : Number(headers.get('content-length')) > MAX_DRAINED;
}

/** Bun has one limit for an idle connection and for a client that pauses its download, which must not be cut that soon. */
function silenceAfter(response: Response, { keepAliveSeconds }: BunRequests): number {
  const mayPause = (responseBodyOf(response)?.length ?? 0) > SOCKET_BUFFER;
  return mayPause && keepAliveSeconds > 0 ? toSeconds(LONGEST_SILENCE) : keepAliveSeconds;
}

const toSeconds = (milliseconds: number): number => Math.ceil(milliseconds / 1000);

/** Bun has one set of handlers and limits for a server, so each socket's own are left to its listener. */
const SOCKET_OPTIONS = {
  idleTimeout: 0,
  backpressureLimit: 0,
  open: (socket: BunSocket) => socket.data.onOpen(socket),
  message: (socket: BunSocket, data: string | Buffer) => socket.data.onMessage(data),
  ping: (socket: BunSocket, data: Buffer) => socket.data.onPing?.(data),
  pong: (socket: BunSocket, data: Buffer) => socket.data.onPong(data),
  drain: (socket: BunSocket) => socket.data.onDrain(),
  close: (socket: BunSocket, code: number, reason: string) => socket.data.onClose(code, reason),
};
