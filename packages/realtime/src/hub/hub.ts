import type { Logger } from '@shallot/http';
import { checkCalls, checkOptions, settingsOf } from '@shallot/http/internal';
import { BYTES, DEFAULT_MAX_BUFFERED } from '../option-rules.ts';
import { DONE, outgoingMessageOf } from '../outgoing-message.ts';
import { RedisBridge } from './redis-bridge.ts';
import { subscribe } from './subscription.ts';
import { Topics } from './topics.ts';

/** The settings of {@link createHub}. */
export interface HubOptions {
  /**
   * A client from `ioredis` or `redis`. For a cluster, give a client for one of its nodes. Default: this process alone.
   *
   * The hub makes two connections with the client's settings, and closes them when you close the hub or the client.
   * After an outage it reconnects and subscribes again by itself.
   *
   * If Redis's ACL forbids a channel, the hub logs that once. That topic stays within each process, and the others are
   * not affected.
   */
  redis?: {
    /** Makes a client with the same settings. Each package has its own arguments for it. */
    duplicate(...parameters: never[]): unknown;
  };
  /**
   * The start of each Redis channel's name, which the topic follows. Apps that share a Redis need different prefixes.
   * Default `shallot:`. Another program can reach your readers with a plain `PUBLISH shallot:lobby hello`.
   */
  prefix?: string;
  /** Gets one error each time that Redis goes down. Default: standard error. */
  logger?: Logger;
}

/**
 * Carries messages to the WebSockets and event streams that read a topic. A reader gets each message at most once.
 *
 * Messages from one process reach every reader in the order of publishing. Messages from different processes may reach
 * two readers in different orders. A message is encoded once for all sockets. A topic exists only while it has a
 * reader.
 */
export interface Hub {
  /**
   * Sends text, bytes, or any other value as JSON to a topic's readers. Those in this process get it at once. The
   * promise waits for Redis, but not for the readers. It never rejects.
   */
  publish(
    topic: string,
    data: unknown,
    options?: {
      /** A socket that does not get the message, such as the one that it came from. */
      except?: object;
    },
  ): Promise<void>;
  /** A topic's messages from now on, for `Response.events` or `for await`. Bytes come as a `binary` event, in Base64. */
  subscribe(
    topic: string,
    options?: {
      /**
       * How many bytes may wait for a slow reader. Default 4 MiB. Past it, the next read throws, which cuts an event
       * stream.
       */
      maxBuffered?: number;
      /** Ends the subscription. */
      signal?: AbortSignal;
    },
  ): AsyncIterableIterator<
    | string
    | {
        /** Marks the message as bytes. */
        event: 'binary';
        /** The bytes in Base64. */
        data: string;
      }
  > & {
    /**
     * Resolves once no later message can be missed: at once in one process, and otherwise when Redis has confirmed the
     * subscription. While Redis is down it waits, unless the subscription ends. It rejects if Redis forbids the channel.
     */
    readonly ready: Promise<void>;
  };
  /** Ends all subscriptions. The hub's connections to Redis close once all published messages have been sent. */
  close(): Promise<void>;
}

const topicsByHub = new WeakMap<Hub, Topics>();

/** A hub's topics. Throws unless the hub and the name of the topic are what they should be. */
export function topicsOf(hub: Hub, name: string): Topics {
  const topics = topicsByHub.get(hub);
  if (topics === undefined) throw new TypeError('expected a hub from createHub, as in socket.join(hub, topic)');
  if (typeof name !== 'string') throw new TypeError(`a topic must be a string, not ${typeof name}`);
  return topics;
}

/**
 * Makes a hub, which joins WebSockets and event streams into rooms, in one process or through Redis.
 *
 * @example
 * ```ts
 * const hub = createHub();
 * router.get('/feeds/{room}', ({ params }) => Response.events(hub.subscribe(params.room)));
 * await hub.publish('lobby', { text: 'Hello' });
 * ```
 */
export function createHub(options?: HubOptions): Hub;
export function createHub(options: HubOptions = {}, ...extra: unknown[]): Hub {
  // `redis` is checked by the bridge, whose message does not quote the value: a Redis URL may hold a password.
  checkOptions('createHub', options, { redis: 'any', prefix: 'string', logger: 'any' }, { extra });
  const { redis, prefix = 'shallot:' } = options;
  const { logger } = settingsOf({ logger: options.logger }).errors;
  const topics = new Topics();
  const bridge = redis === undefined ? undefined : new RedisBridge(redis, prefix, topics, logger);
  topics.source = bridge;

  const hub: Hub = {
    publish(name, data, publishing): Promise<void> {
      if (publishing !== undefined) checkOptions('publish', publishing, { except: 'any' });
      const message = outgoingMessageOf(data);
      topicsOf(hub, name).deliver(name, message, publishing?.except);
      return bridge?.publish(name, message) ?? DONE;
    },
    subscribe(name, reading = {}): ReturnType<Hub['subscribe']> {
      checkOptions('subscribe', reading, {
        maxBuffered: BYTES,
        signal: [(value) => value instanceof AbortSignal, 'an AbortSignal'],
      });
      return subscribe(topicsOf(hub, name), name, reading.maxBuffered ?? DEFAULT_MAX_BUFFERED, reading.signal);
    },
    async close(): Promise<void> {
      for (const { readers } of topics.byName.values()) for (const reader of readers) reader.end?.();
      topics.source = undefined;
      await bridge?.close();
    },
  };
  checkCalls(hub, {
    publish: {
      topic: 'any',
      data: 'any',
      'options?': { fields: { except: [(value) => typeof value === 'object', 'a socket'] } },
    },
    subscribe: { topic: 'any', options: 'any' },
    close: {},
  });
  topicsByHub.set(hub, topics);
  return hub;
}
