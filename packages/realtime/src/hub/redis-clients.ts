// The two Redis packages, behind one interface.

/** One connection to Redis, which never reconnects, so that it never sends a command twice. */
export interface RedisLine {
  connect(): Promise<unknown>;
  ping(): Promise<unknown>;
  publish(channel: string, bytes: Buffer): Promise<unknown>;
  subscribe(channel: string): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
  drop(): void;
}

export interface LineListeners {
  onMessage(channel: string, bytes: Buffer): void;
  onLoss(cause: unknown): void;
}

/** The client that the program gave. */
export interface HubRedis extends NodeJS.EventEmitter {
  duplicate(settings: object): this;
  connect(): Promise<unknown>;
  ping(): Promise<unknown>;
  publish(channel: string, bytes: Buffer): Promise<unknown>;
  subscribe(channel: string, listener?: (bytes: Buffer, channel: Buffer) => void, asBytes?: true): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
  disconnect(): unknown;
  readonly options?: { readonly socket?: object };
  /** Only `ioredis` has it. */
  readonly status?: string;
  /** Only `redis` has these, and `destroy` only since version 5. */
  readonly isOpen?: boolean;
  destroy?(): void;
}

export function checkedClient(given: unknown): HubRedis {
  const client = given as (Partial<HubRedis> & { isCluster?: boolean; masters?: unknown }) | null;
  if (![client?.duplicate, client?.subscribe, client?.on].every((method) => typeof method === 'function')) {
    throw new TypeError('createHub: redis must be a client made with the ioredis or redis package');
  }
  if (client?.isCluster || (client && 'masters' in client)) {
    throw new TypeError("createHub: give it a client of one of the cluster's nodes, which passes messages to the rest");
  }
  return client as HubRedis;
}

export function lineFrom(client: HubRedis, { onMessage, onLoss }: LineListeners): RedisLine {
  const isIoredis = typeof client.status === 'string';
  const never = (): null => null;
  const own = client.duplicate(
    isIoredis
      ? { lazyConnect: true, retryStrategy: never, sentinelRetryStrategy: never, reconnectOnError: null }
      : { socket: { ...client.options?.socket, reconnectStrategy: false } },
  );
  const receive = (bytes: Buffer, channel: Buffer): void => onMessage(channel.toString(), bytes);
  own.on('error', onLoss).on('end', () => onLoss(new Error('the connection closed')));
  own.on('messageBuffer', (channel: Buffer, bytes: Buffer) => receive(bytes, channel));
  return {
    connect: () => own.connect(),
    ping: () => own.ping(),
    publish: (channel, bytes) => own.publish(channel, bytes),
    subscribe: (channel) => (isIoredis ? own.subscribe(channel) : own.subscribe(channel, receive, true)),
    unsubscribe: (channel) => own.unsubscribe(channel),
    drop(): void {
      if (isIoredis ? own.status === 'end' : !own.isOpen) return;
      if (own.destroy) own.destroy();
      else own.disconnect();
    },
  };
}
