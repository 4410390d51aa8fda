import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { Exchange } from '../messages/exchange.ts';
import { findHeaderLine } from '../messages/header-list.ts';
import { Request } from '../messages/request.ts';
import { targetOfLine } from '../messages/request-target.ts';
import type { AdapterSettings } from './adapter-options.ts';

/** The exchange of a request from one of Node's servers. */
export class NodeExchange extends Exchange {
  readonly incoming: IncomingMessage;
  readonly outgoing: ServerResponse | undefined;

  constructor(incoming: IncomingMessage, outgoing: ServerResponse | undefined, settings: AdapterSettings | undefined) {
    super(incoming.rawHeaders, settings?.limits, settings?.errors);
    this.incoming = incoming;
    this.outgoing = outgoing;
  }

  ip(): string | undefined {
    return this.incoming.socket.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '');
  }

  override origin(): string {
    const host = findHeaderLine(this.headers, 'host');
    return host === undefined ? '' : `${'encrypted' in this.incoming.socket ? 'https' : 'http'}://${host}`;
  }

  source(): Readable | undefined {
    return hasBody(this.incoming) ? this.incoming : undefined;
  }

  protected watchClient(): void {
    const { outgoing } = this;
    // The request's own close event will not do: it fires as soon as the body is read.
    const onClose = (): void => {
      if (!outgoing?.writableFinished) this.abort();
    };
    if (outgoing?.destroyed) onClose();
    else outgoing?.once('close', onClose);
  }
}

/** RFC 9112 section 6.3. */
export function hasBody({ headers }: IncomingMessage): boolean {
  const length = headers['content-length'];
  return length === undefined ? headers['transfer-encoding'] !== undefined : length !== '0';
}

export function fromNodeRequest(
  incoming: IncomingMessage,
  outgoing?: ServerResponse,
  settings?: AdapterSettings,
): Request {
  const exchange = new NodeExchange(incoming, outgoing, settings);
  return new Request(incoming.method as string, targetOfLine(incoming.url as string), exchange, exchange.headers);
}
