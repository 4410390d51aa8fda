import type { IncomingMessage } from 'node:http';
import { InternalApiException, type Request, UserApiException } from '@shallot/http';
import { type Activity, type BunExchange, exchangeOf, isToken, type NodeExchange } from '@shallot/http/internal';
import { socketHostOf } from './server/attach.ts';
import { Host } from './server/socket-host.ts';

interface ClientOffer {
  readonly host: Host;
  /** The subprotocols that the client speaks. */
  readonly offered: readonly string[];
}

export interface NodeHandshake extends ClientOffer {
  readonly exchange: NodeExchange;
  readonly incoming: IncomingMessage;
}

interface BunHandshake extends ClientOffer {
  readonly exchange: BunExchange;
  readonly incoming?: undefined;
}

/** A request that can become a WebSocket. */
export type Handshake = NodeHandshake | BunHandshake;

/** Sixteen bytes in Base64. */
const WEBSOCKET_KEY = /^[+/0-9A-Za-z]{22}==$/;
const NOT_A_HANDSHAKE =
  'a WebSocket handshake must be a GET with "Connection: Upgrade" and no body, and must not be pipelined';

/** Checks all that the host would (RFC 6455 section 4.2.1), so that a refusal is an ordinary error which middleware sees. */
export function handshakeOf(request: Request): Handshake {
  checkOffer(request);
  const exchange = exchangeOf(request);
  if ('upgradingResponse' in exchange) return handshakeOnBun(exchange as BunExchange);
  const { incoming, outgoing } = exchange as NodeExchange;
  if (incoming === undefined) throw cannotUpgrade(request, whyNotThroughFetch());
  const host = socketHostOf(incoming);
  if (host === undefined)
    throw cannotUpgrade(request, 'call attachWebSockets(server) on your Node server, or use serve');
  if (!(incoming as { upgrade?: boolean }).upgrade || !outgoing) throw new UserApiException(NOT_A_HANDSHAKE);
  const offered = checkedProtocols((name) => incoming.headers[name] as string | undefined);
  return { exchange: exchange as NodeExchange, incoming, host, offered };
}

const hostsOnBun = new WeakMap<Activity, Host>();

function handshakeOnBun(exchange: BunExchange): BunHandshake {
  const header = (name: string): string | undefined => exchange.given.headers.get(name) ?? undefined;
  const isUpgrade = exchange.given.method === 'GET' && /\bupgrade\b/i.test(header('connection') ?? '');
  if (!isUpgrade || exchange.source() !== undefined) throw new UserApiException(NOT_A_HANDSHAKE);
  const { activity } = exchange.settings;
  const host = hostsOnBun.get(activity) ?? new Host(activity);
  hostsOnBun.set(activity, host);
  return { exchange, host, offered: checkedProtocols(header) };
}

/** Checks the handshake's own headers, as they arrived, and gives the subprotocols that they offer. */
function checkedProtocols(header: (name: string) => string | undefined): string[] {
  if (header('sec-websocket-version') !== '13') {
    throw upgradeRequired('Sec-WebSocket-Version must be 13', { 'Sec-WebSocket-Version': '13' });
  }
  if (!WEBSOCKET_KEY.test(header('sec-websocket-key') ?? ''))
    throw new UserApiException('Sec-WebSocket-Key must be 16 bytes in Base64');
  const offered = header('sec-websocket-protocol')?.split(/[ \t]*,[ \t]*/) ?? [];
  if (offered.every(isToken) && new Set(offered).size === offered.length) return offered;
  throw new UserApiException('Sec-WebSocket-Protocol must be a list of different names');
}

function whyNotThroughFetch(): string {
  const [runtime] = globalThis.navigator?.userAgent.split('/') ?? [];
  const problem = 'a fetch handler cannot hand over its connection';
  if (runtime === 'Cloudflare-Workers') return `on Cloudflare Workers, ${problem}`;
  // AWS sets this in every function.
  if (process.env.AWS_LAMBDA_FUNCTION_NAME) return `on Lambda, ${problem}`;
  return `${problem}; use serve${runtime === 'Bun' || runtime === 'Deno' ? `, which ${runtime} runs too` : ''}`;
}

function checkOffer(request: Request): void {
  const version = request.protocolVersion;
  const isOffered = request.method === 'GET' && request.getHeaderLine('upgrade').toLowerCase() === 'websocket';
  if (isOffered && version === '1.1') return;
  const notes = [
    'this address takes only WebSocket connections',
    version !== '1.1' && `they need HTTP/1.1, and this request came over HTTP/${version}`,
    !request.hasHeader('upgrade') &&
      request.hasHeader('sec-websocket-key') &&
      'a proxy on the way must pass on the Upgrade and Connection headers',
  ];
  throw upgradeRequired(notes.filter(Boolean).join('; '));
}

/** RFC 9110 sections 7.8 and 15.5.22. With a `Connection` header that lacks `close`, Node would never close. */
function upgradeRequired(message: string, headers?: Record<string, string>): UserApiException {
  return new UserApiException(message, 426, {
    headers: { Upgrade: 'websocket', Connection: 'Upgrade, close', ...headers },
  });
}

/** The operator and the client should both learn the cause, and each kind of exception tells only one of them. */
function cannotUpgrade(request: Request, advice: string): UserApiException {
  const message = 'this server cannot upgrade a connection to a WebSocket';
  exchangeOf(request).logError(request, new InternalApiException(`${message}: ${advice}`, 501));
  return new UserApiException(message, 501);
}
