import type { Readable } from 'node:stream';
import type { BodySource } from '../../bodies/body-owner.ts';
import { ITEMS_TYPE } from '../../bodies/item-formats.ts';
import type { StreamBody } from '../../bodies/response-body.ts';
import type { Match } from '../../messages/match.ts';
import { MemoryExchange } from '../../messages/memory-exchange.ts';
import type { Response } from '../../messages/response.ts';
import { warnOfMisuse } from '../../support/warn.ts';
import { IS_WORKERD } from '../../support/workerd.ts';
import type { HeaderList } from '../../values/header-list.ts';
import { plainAddress } from '../plain-address.ts';
import { type Forwarding, forwardingOf, type ProxyTrust, UNIX_PEER } from '../proxy-trust.ts';
import { CountedBody, FramedBody, UsedBody } from './fetch-body.ts';

/** The second argument of a fetch handler. */
export interface Runtime {
  /** Bun. */
  requestIP?(request: globalThis.Request): { address: string } | null;
  /** Bun. */
  url?: { protocol: string };
  /** Bun. It sets how many seconds the request's connection may be silent, with 0 for no limit. */
  timeout?(request: globalThis.Request, seconds: number): void;
  /** Deno, and the adapter for Lambda, which also says that `X-Forwarded-For` lists this address. */
  remoteAddr?: { hostname?: string; transport?: string; isListed?: boolean };
}

/** What an exchange takes from a fetch request and its adapter. */
export interface FetchParts {
  readonly headers: HeaderList;
  readonly host: string | null;
  readonly line: string;
  readonly match: Match;
}

const METHODS_WITH_BODY = ['POST', 'PUT', 'PATCH'];
const NO_PEER =
  "trustProxy has no effect, because the host did not say who connected; pass the host's second argument on to the fetch handler";
const NOTHING_YET = {};
/** Cloudflare keeps a Worker for at most 30 seconds after its client has left. */
const TIME_TO_RELEASE = 25_000;

/** Whether a response is a stream of events or items, which may be quiet for long and need never end. */
export function isEndless(response: Response): boolean {
  const type = response.getHeaderLine('content-type');
  return ITEMS_TYPE.test(type) || /^text\/event-stream\b/i.test(type);
}

/** The exchange of a fetch-style server. The body and the signal cost the server work, so they are taken on first use. */
export class FetchExchange extends MemoryExchange {
  /** A Worker has no disk. */
  readonly keepsUploadsInMemory: boolean = IS_WORKERD;
  /** The host's second argument, which in a Worker is `env`. */
  readonly runtime: Runtime | undefined;
  /** The host's third argument, which in a Worker is `ctx`. */
  context: unknown;
  readonly given: globalThis.Request;
  /** The `Host` header. */
  readonly host: string | null;
  protected address: string | undefined;
  #body: BodySource | undefined;
  #forwarding: Forwarding | undefined;
  #onFinished: (() => void) | undefined;

  constructor(given: globalThis.Request, runtime: Runtime | undefined, { headers, host, line, match }: FetchParts) {
    super(headers, NOTHING_YET, line, match);
    this.runtime = runtime;
    this.given = given;
    this.host = host;
  }

  /** Takes at once what Bun and Deno forget when the client has left or the response is made. */
  keepConnection(): this {
    this.takeAddress();
    // Deno cannot give the body of a closed request, and a signal that it makes late never aborts.
    if (this.runtime?.remoteAddr !== undefined) void [this.source(), this.given.signal];
    return this;
  }

  protected takeAddress(): void {
    this.address = this.runtime?.requestIP?.(this.given)?.address ?? this.runtime?.remoteAddr?.hostname;
  }

  override get clientSignal(): AbortSignal {
    return this.given.signal;
  }

  override source(): BodySource | undefined {
    this.#body ??= this.#takeBody();
    return this.#body;
  }

  #takeBody(): BodySource | undefined {
    const given = this.given;
    if (this.isFromBun() && METHODS_WITH_BODY.includes(given.method)) {
      const { headers } = given;
      const size = Number(headers.get('content-length'));
      if (size > 0 && !headers.has('transfer-encoding')) return new FramedBody(given, size);
    }
    if (given.bodyUsed) return new UsedBody();
    const { body } = given;
    return body ? new CountedBody(body, this.runtime?.remoteAddr !== undefined) : undefined;
  }

  /**
   * Bun's server gives an address only for a request that it took from a socket, and not for one that a program made.
   * A program's stand-in for that server may give one for any request, but it has no `pendingRequests`.
   */
  protected isFromBun(): boolean {
    return this.address !== undefined && 'pendingRequests' in (this.runtime as Runtime);
  }

  override ip(): string | undefined {
    return this.#forwarding?.ip ?? this.peer();
  }

  /** Reads what trusted proxies say of the client, and gives the origin that the client asked for. */
  believe(trusts: ProxyTrust, origin: string | undefined): string | undefined {
    const { url, remoteAddr } = this.runtime ?? {};
    const isOverUnixSocket = (): boolean => remoteAddr?.transport === 'unix' || url?.protocol === 'unix:';
    const peer = this.peer() ?? (isOverUnixSocket() ? UNIX_PEER : undefined);
    if (peer === undefined) this.warnOfNoPeer();
    else this.#forwarding = forwardingOf(peer, this.headers, trusts, remoteAddr?.isListed);
    const [ownScheme = 'http', ownHost] = origin?.split('://') ?? [];
    const { scheme = ownScheme, host = ownHost } = this.#forwarding ?? {};
    return host === undefined ? origin : `${scheme}://${host}`;
  }

  protected warnOfNoPeer(): void {
    warnOfMisuse(NO_PEER);
  }

  override peer(): string | undefined {
    return plainAddress(IS_WORKERD ? addressInWorker(this.given) : this.address);
  }

  /** The bytes of the body that is about to be sent. */
  open(body: StreamBody): Readable {
    return body.open();
  }

  /** Gives the stream that the host is to send, which is made from `source`. */
  sending(stream: ReadableStream, source: Readable, response: Response): ReadableStream {
    if (this.isFromBun() && (this.sendsHeadAtOnce || isEndless(response))) this.allowSilence(source);
    return stream;
  }

  /** How long Bun lets the connection be idle between requests. This is its default, since it does not tell. */
  protected get idleSeconds(): number {
    return 10;
  }

  /** Keeps Bun from closing the connection while a source is quiet. */
  protected allowSilence(source: Readable): void {
    this.runtime?.timeout?.(this.given, 0);
    // Bun keeps the limit for the connection, and takes a new one only until it has ended the response.
    source.prependOnceListener('end', () => this.runtime?.timeout?.(this.given, this.idleSeconds));
  }

  /** Resolves once the response is sent or given up, and all work after it is done. */
  finished(): Promise<void> {
    this.onFinish(() => undefined);
    return new Promise((resolve) => {
      this.#onFinished = resolve;
    });
  }

  override async finish(response: Response | undefined): Promise<void> {
    await super.finish(response);
    if (this.awaitsFinish || this.#onFinished === undefined) return;
    // A generator reaches its `finally` only after the wait that it is in, and a Worker that is done drops that wait.
    if (IS_WORKERD && this.isAborted) setTimeout(this.#onFinished, TIME_TO_RELEASE);
    else this.#onFinished();
  }
}

/**
 * A self-hosted workerd gives the peer's address in `cf`, and there a client could forge `CF-Connecting-IP`. So that
 * header is trusted only when `cf` has no address, as on Cloudflare itself.
 */
function addressInWorker(given: globalThis.Request & { cf?: { clientIp?: string } }): string | undefined {
  const peer = given.cf?.clientIp?.replace(/^\[(.+)\]:\d+$|^([\d.]+):\d+$/, '$1$2');
  return peer ?? given.headers.get('cf-connecting-ip') ?? undefined;
}
