import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { Exchange, type FinishCallback } from '../../messages/exchange.ts';
import { type Match, NO_MATCH, withMount } from '../../messages/match.ts';
import { Request } from '../../messages/request.ts';
import { RequestTarget, targetOfLine } from '../../messages/request-target.ts';
import type { Response } from '../../messages/response.ts';
import { type Switch, SwitchingResponse } from '../../messages/switching-response.ts';
import type { Watch } from '../../messages/watch.ts';
import { findHeaderLine, NO_HEADERS } from '../../values/header-list.ts';
import { plainAddress } from '../plain-address.ts';
import { type Forwarding, forwardingOf, type ProxyTrust, UNIX_PEER } from '../proxy-trust.ts';
import type { Activity } from './activity.ts';
import { writeEarlyHints } from './early-hints.ts';
import { completeResponse, inputOf, withKeptBody } from './hosted-request.ts';
import {
  closeIfEmpty,
  closeQuietly,
  hasBody,
  http2StreamOf,
  isArriving,
  isClosed,
  isOverUnixSocket,
  onSocketClose,
  rawHeadersOf,
} from './node-messages.ts';

export interface NodeSettings {
  /** What each request begins with. */
  readonly match: Match;
  readonly trustsProxy?: ProxyTrust;
  readonly activity?: Activity;
}

/** The exchange of a request from one of Node's servers. It listens to nothing until something needs it to. */
export class NodeExchange extends Exchange {
  incoming: IncomingMessage;
  readonly settings: NodeSettings | undefined;
  outgoing: ServerResponse | undefined;
  /** Whether other code may have Node's request and response, and would notice a shortcut. */
  readonly isObserved: boolean;
  /** What the body is read from. */
  input: Readable | undefined;
  #response: Response | undefined;
  #hasWholeBody = false;
  /** Node 22 counts a response as sent once it is ended, even if its connection has closed or its last write has failed. */
  #wasCut = false;
  #hasSwitched = false;
  #closeCallbacks: (() => void)[] | undefined;
  #unwatchSocket: (() => void) | undefined;

  constructor(incoming: IncomingMessage, outgoing?: ServerResponse, settings?: NodeSettings, isObserved = true) {
    const match = settings?.match ?? NO_MATCH;
    super(rawHeadersOf(incoming, isObserved), isObserved ? underHost(incoming, match) : match);
    this.incoming = incoming;
    this.settings = settings;
    this.outgoing = outgoing;
    this.isObserved = isObserved;
    this.input = isObserved ? inputOf(incoming, outgoing) : incoming;
  }

  ip(): string | undefined {
    return this.#forwarding()?.ip ?? this.peer();
  }

  requestTarget(): string {
    const { originalUrl, url = '' } = this.incoming as MountedMessage;
    return targetOfLine(originalUrl ?? url).line;
  }

  override protocolVersion(): string {
    return this.incoming.httpVersionMajor === 2 ? '2' : this.incoming.httpVersion;
  }

  /** The connection decides the scheme, whatever the client writes. `authority` outranks the `Host` header. */
  override origin(authority?: string): string {
    const forwarded = this.#forwarding();
    const host = forwarded?.host ?? authority ?? findHeaderLine(this.headers, 'host');
    if (host === undefined) return '';
    const isEncrypted = (this.incoming.socket as { encrypted?: boolean } | null)?.encrypted;
    return `${forwarded?.scheme ?? (isEncrypted ? 'https' : 'http')}://${host}`;
  }

  source(): Readable | undefined {
    return hasBody(this.incoming) ? this.input : undefined;
  }

  override takeArrived(source: unknown, limit: number): Buffer | undefined {
    if (this.isObserved) return undefined;
    const { incoming } = this;
    const { 'content-length': length, 'content-encoding': coding, expect } = incoming.headers;
    // Only a streaming read sends the 100 Continue that keeps an expecting client's connection open.
    if (source !== incoming || (coding ?? expect) !== undefined || incoming.readableFlowing !== null) return undefined;
    const size = incoming.readableLength;
    if (`${size}` !== length || size === 0 || size > limit || incoming.readableEncoding !== null) return undefined;
    // From Node 26 on, a read without a size gives only the first of the buffered pieces.
    const bytes: Buffer = incoming.read(size);
    this.#hasWholeBody = true;
    closeQuietly(incoming);
    return bytes;
  }

  /** Whether the client is still sending a body. */
  get isStillArriving(): boolean {
    return !this.#hasWholeBody && isArriving(this.incoming);
  }

  override sendEarlyHints(links: readonly string[]): void {
    if (this.outgoing && links.length > 0) writeEarlyHints(this.incoming, this.outgoing, links);
  }

  /** Notes the response that is being written, so that the exchange finishes when it is sent. */
  sending(response: Response, outgoing: ServerResponse): void {
    this.isAnswered = true;
    this.claimBody();
    const isFirst = this.#response === undefined;
    this.#response = response;
    if (isFirst) this.#wasCut = !outgoing.writableEnded && isClosed(this.incoming, outgoing);
    if (this.outgoing === undefined) {
      this.outgoing = outgoing;
      this.#unwatchSocket?.();
      if (this.#closeCallbacks) this.#watchClose();
    }
    if (isFirst && this.awaitsFinish) this.#finishOnClose();
  }

  /** A 101 for this request, which must have come by Node's `upgrade` event. `takeOver` runs only if it is sent. */
  switchingResponse(takeOver: (change: Switch) => void): Response {
    return new SwitchingResponse({ exchange: this, takeOver }, NO_HEADERS);
  }

  /** Notes that a 101 is sent. From now on it is for the new protocol to abort the signal. */
  switched(): void {
    this.#hasSwitched = true;
    // The exchange may now live for days, so it keeps only what a request can still be asked for.
    this.incoming = remainsOf(this.incoming);
    this.input = undefined;
    this.outgoing = undefined;
  }

  override onFinish(callback: FinishCallback): void {
    const isFirst = !this.awaitsFinish;
    super.onFinish(callback);
    // Without a Node response, the program may never send an answer, but temporary uploads must still be removed.
    if (isFirst && (this.#response !== undefined || this.outgoing === undefined)) this.#finishOnClose();
  }

  afterResponse(work: (response: Response | undefined) => Promise<void>): void {
    this.onFinish(work);
    this.onClose(() => {
      // With a response, `finish` runs the work, in the order in which it was asked for.
      if (this.#response !== undefined) return;
      const activity = this.settings?.activity;
      if (activity) activity.unfinished++;
      work(undefined).then(() => activity && activity.unfinished--);
    });
  }

  /** Calls back once the response is sent or the client has left; soon, if that has happened. */
  onClose(callback: () => void): void {
    if (this.#closeCallbacks) {
      this.#closeCallbacks.push(callback);
    } else {
      this.#closeCallbacks = [callback];
      this.#watchClose();
    }
  }

  protected watchClient(): void {
    // The request's own close event will not do: it fires as soon as the body is read.
    const abortUnlessSent = (): void => {
      if (!this.#wasSent()) this.abort();
    };
    if (isClosed(this.incoming, this.outgoing)) abortUnlessSent();
    else this.onClose(abortUnlessSent);
  }

  protected watchEnd(watch: Watch): void {
    this.onClose(() => watch.end(this.#response, this.#wasSent()));
  }

  protected hasClientLeft(): boolean {
    return isClosed(this.incoming, this.outgoing) && !this.#wasSent();
  }

  #wasSent(): boolean {
    if (this.#hasSwitched) return true;
    const stream = http2StreamOf(this.incoming);
    if (stream === undefined) return this.outgoing?.writableFinished === true && !this.#wasCut;
    return this.#response !== undefined && !stream.aborted;
  }

  #watchClose(): void {
    const outgoing = this.outgoing;
    const isOpen = !this.#hasSwitched && !isClosed(this.incoming, outgoing);
    const closed = (): void => {
      const callbacks = this.#closeCallbacks ?? [];
      this.#closeCallbacks = undefined;
      this.#unwatchSocket?.();
      this.#wasCut ||= isOpen && Boolean(this.incoming.socket?.errored);
      for (const callback of callbacks) callback();
    };
    if (!isOpen) {
      setImmediate(closed);
      return;
    }
    // It goes first, since OpenTelemetry's instrumentation of `node:http` ends its span on the same event.
    outgoing?.prependOnceListener('close', closed);
    // A response that waits in a pipeline hears nothing of its connection.
    if (!outgoing?.socket) this.#unwatchSocket = onSocketClose(this.incoming.socket, closed);
  }

  #finishOnClose(): void {
    const activity = this.settings?.activity;
    if (activity) activity.unfinished++;
    this.onClose(async () => {
      await this.finish(this.#response);
      if (activity) activity.unfinished--;
    });
  }

  override peer(): string | undefined {
    return plainAddress(this.incoming.socket?.remoteAddress);
  }

  #forwarding(): Forwarding | undefined {
    const trusts = this.settings?.trustsProxy;
    const peer = trusts && (this.peer() ?? (isOverUnixSocket(this.incoming) ? UNIX_PEER : undefined));
    return trusts && peer ? forwardingOf(peer, this.headers, trusts) : undefined;
  }
}

/** Express and Connect take a mount's prefix off `url`, and keep the whole in `originalUrl`. */
type MountedMessage = IncomingMessage & { originalUrl?: string; baseUrl?: string };

const NO_FIELDS = Object.freeze({});

/** What this file reads of a request without a body. */
function remainsOf({ socket, url, originalUrl, httpVersion }: MountedMessage): IncomingMessage {
  return { socket, url: originalUrl ?? url, httpVersion, headers: NO_FIELDS } as IncomingMessage;
}

function underHost({ originalUrl, baseUrl, url }: MountedMessage, match: Match): Match {
  if (!originalUrl || originalUrl === url) return match;
  const [outer, inner] = [targetOfLine(originalUrl).path, targetOfLine(url ?? '/').path];
  // A rewrite to `/`, as for a single-page app, looks like a mount at the whole path. Express names the true prefix.
  const root = baseUrl === undefined || inner !== '/' ? undefined : targetOfLine(`${baseUrl}/`).path;
  return withMount(match, root === undefined || root === `${outer}/` ? outer : root, inner);
}

const unanswered = new WeakMap<IncomingMessage, Request>();

/** The request for one of Node's. Without `outgoing`, it is remembered until a response is sent to it. */
export function fromNodeRequest(
  incoming: IncomingMessage,
  outgoing?: ServerResponse,
  settings?: NodeSettings,
  isObserved = true,
): Request {
  const exchange = new NodeExchange(incoming, outgoing, settings, isObserved);
  // An HTTP/2 CONNECT has no path.
  let target = targetOfLine(incoming.url ?? '');
  if (target.origin !== undefined) {
    // The absolute form, as in `GET https://app/`, names the host (RFC 9112 section 3.2.2) but cannot prove TLS.
    target = new RequestTarget(target.line, exchange.origin(target.origin.replace(/^.*\//, '')));
  }
  let request = new Request(incoming.method as string, target, exchange, exchange.headers);
  if (isObserved) {
    if (outgoing !== undefined && outgoing.req !== incoming) completeResponse(outgoing, incoming);
    if (incoming.readableDidRead) request = withKeptBody(request, incoming);
  } else {
    closeIfEmpty(incoming);
  }
  if (outgoing === undefined) unanswered.set(incoming, request);
  return request;
}

/** The request that a Node response answers. */
export function requestFor(outgoing: ServerResponse): Request {
  return unanswered.get(outgoing.req) ?? fromNodeRequest(outgoing.req, outgoing);
}
