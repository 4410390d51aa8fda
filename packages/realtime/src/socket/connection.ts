import { inspect } from 'node:util';
import { Response } from '@shallot/http';
import { checkCalls, exchangeOf, responseBodyOf } from '@shallot/http/internal';
import { type Hub, topicsOf } from '../hub/hub.ts';
import { Topic, type TopicReader } from '../hub/topics.ts';
import { DEFAULT_MAX_BUFFERED } from '../option-rules.ts';
import { DONE, type OutgoingMessage, outgoingMessageOf } from '../outgoing-message.ts';
import type { Host } from '../server/socket-host.ts';
import type { WebSocketConnection } from './options.ts';
import { type Acceptance, Hooks } from './socket-hooks.ts';
import type { Wire } from './wire.ts';

const GOING_AWAY = 1001;
const CUT = 1006;
const MAX_REASON = 123;
/** A loop that sends to a fast reader never has to wait, so it is made to let other work run this often. */
const SENDS_PER_TURN = 256;
/** The least that a waiting message counts for. An empty one has two bytes, but keeping it takes far more memory. */
const LEAST_COST = 32;

/**
 * How a wire reports to its connection. These are not methods, because the app gets the connection and could call them.
 */
export let CONNECTION_EVENTS: {
  message(connection: Connection, data: string | Buffer): void;
  /** The client broke the protocol or a limit, and the wire has begun to close. */
  fault(connection: Connection, code: number, reason: string): void;
  close(connection: Connection, code: number, reason: string): void;
};

/** One open WebSocket, on any host. */
export class Connection implements WebSocketConnection, TopicReader {
  readonly #wire: Wire;
  readonly #accepted: Acceptance;
  readonly #host: Host;
  readonly #hooks: Hooks;
  readonly #maxBuffered: number;
  readonly #heartbeat: NodeJS.Timeout | undefined;
  /** Most sockets are in one room, and need no set. */
  #topics: Topic | Set<Topic> | undefined;
  #sends = 0;
  /** How many messages have had to wait since the client last took some, and how many bytes waited after the last one. */
  #lateMessages = 0;
  #lateBytes = 0;
  /** What had been heard at the last ping, or -1 if the client has shown since then that it reads. */
  #readAtPing = -1;
  #room: { readonly promise: Promise<void>; readonly resolve: () => void } | undefined;
  /** Set if this side closed first. */
  #ownClose: readonly [code: number, reason: string] | undefined;

  static {
    const inTopic = { hub: 'any', topic: 'any' } as const;
    checkCalls(Connection.prototype, {
      send: { data: 'any' },
      close: { code: 'any', 'reason?': 'string' },
      join: inTopic,
      leave: inTopic,
    });
  }

  constructor(wire: Wire, accepted: Acceptance, host: Host) {
    const { maxBuffered = DEFAULT_MAX_BUFFERED, heartbeat = 30_000 } = accepted.options;
    this.#wire = wire;
    this.#accepted = accepted;
    this.#host = host;
    this.#hooks = new Hooks(accepted, this, wire);
    this.#maxBuffered = maxBuffered;
    this.#heartbeat = heartbeat > 0 ? setInterval(Connection.#beat, heartbeat, this).unref() : undefined;
  }

  start(): void {
    this.#hooks.open();
    this.#host.add(this);
  }

  get protocol(): string {
    return this.#wire.protocol;
  }

  send(data: unknown): Promise<void> {
    this.deliver(outgoingMessageOf(data));
    if (!this.#wire.isOpen) {
      this.#windDown();
      return nextTurn();
    }
    if (this.#wire.isFull) return this.#whenThereIsRoom();
    this.#sends = (this.#sends + 1) % SENDS_PER_TURN;
    return this.#sends === 0 ? nextTurn() : DONE;
  }

  /** Runs none of the program's code, so that nothing can be published in the middle of a broadcast. */
  deliver(message: OutgoingMessage): void {
    if (!this.#wire.isOpen) return;
    if (this.#wire.isFull && this.#isOverrunBy(message.frame)) this.#cut('the client reads too slowly');
    else this.#wire.write(message);
  }

  close(code = 1000, reason = ''): void {
    checkCode(code);
    const text = responseBodyOf(Response.text(reason ?? '')) as string;
    this.#hooks.ignoreMessages();
    this.#sayGoodbye(code, shortReason(text));
  }

  /** Closes for a shutdown. The messages that the client sent before it learnt of that still reach their hook. */
  goAway(): void {
    this.#sayGoodbye(GOING_AWAY, 'the server is shutting down');
  }

  terminate(): void {
    this.#cut('the server has shut down');
  }

  join(hub: Hub, name: string): Promise<void> {
    const topics = topicsOf(hub, name);
    if (!this.#wire.isOpen) return DONE;
    const topic = topics.add(name, this);
    if (this.#topics instanceof Topic) this.#topics = new Set([this.#topics]);
    this.#topics = this.#topics?.add(topic) ?? topic;
    return topic.heard;
  }

  leave(hub: Hub, name: string): void {
    const topic = topicsOf(hub, name).find(name);
    if (topic === undefined) return;
    topic.remove(this);
    if (this.#topics instanceof Set) this.#topics.delete(topic);
    else if (this.#topics === topic) this.#topics = undefined;
  }

  /**
   * Whether too much is waiting for a slow client. This is checked only while the wire is full. `send` waits at such
   * times, so a sender that awaits it never has its socket cut.
   */
  #isOverrunBy(frame: Buffer): boolean {
    const waiting = this.#wire.waiting;
    this.#lateMessages = waiting < this.#lateBytes ? 1 : this.#lateMessages + 1;
    this.#lateBytes = waiting + frame.length;
    return Math.max(waiting, this.#lateMessages * LEAST_COST) > this.#maxBuffered;
  }

  #whenThereIsRoom(): Promise<void> {
    if (this.#room) return this.#room.promise;
    let resolve!: () => void;
    const promise = new Promise<void>((settle) => {
      resolve = settle;
    });
    this.#room = { promise, resolve };
    this.#wire.onceDrained(() => {
      this.#readAtPing = -1;
      this.#room = undefined;
      setImmediate(resolve);
    });
    return promise;
  }

  #sayGoodbye(code: number, reason: string): void {
    if (!this.#wire.isOpen) return;
    this.#ownClose = [code, reason];
    this.#wire.close(code, reason);
    this.#windDown();
  }

  #cut(reason: string): void {
    if (this.#wire.isOpen) this.#ownClose = [CUT, reason];
    this.#wire.terminate();
  }

  /** Ends whatever waits to send something. */
  #windDown(): void {
    for (const topic of this.#topics instanceof Topic ? [this.#topics] : (this.#topics ?? [])) topic.remove(this);
    this.#topics = undefined;
    this.#room?.resolve();
    exchangeOf(this.#accepted.request).abort();
  }

  static #beat(connection: Connection): void {
    const wire = connection.#wire;
    // While a slow hook keeps the socket paused, the client's answer lies unread, which is no fault of the client's.
    const isExcused = wire.isPaused && wire.waiting === 0;
    if (wire.heard === connection.#readAtPing && !isExcused) {
      connection.#cut('the client did not answer a ping');
      return;
    }
    connection.#readAtPing = isExcused ? -1 : wire.heard;
    if (wire.isOpen) wire.ping();
  }

  static {
    CONNECTION_EVENTS = {
      message: (connection, data): void => connection.#hooks.message(data),
      fault(connection, code, reason): void {
        connection.#ownClose ??= [code, reason];
      },
      close(connection, clientsCode, clientsReason): void {
        const [code, reason] = connection.#ownClose ?? [clientsCode, clientsReason];
        clearInterval(connection.#heartbeat);
        connection.#windDown();
        connection.#hooks.close(code, reason, () => connection.#host.remove(connection));
      },
    };
  }
}

let comingTurn: Promise<void> | undefined;

/** All callers share one promise, so that many sends to a closed socket keep no memory. */
function nextTurn(): Promise<void> {
  comingTurn ??= new Promise((resolve) => {
    setImmediate(() => {
      comingTurn = undefined;
      resolve();
    });
  });
  return comingTurn;
}

/** RFC 6455 section 7.4. The codes 1004 to 1006 and 1015 are never sent. */
function checkCode(code: number): void {
  const isStandard = code >= 1000 && code <= 1014 && (code < 1004 || code > 1006);
  if (Number.isInteger(code) && (isStandard || (code >= 3000 && code <= 4999))) return;
  throw new RangeError(
    `${inspect(code)} cannot be sent as a close code; use 1000, or one of your own from 4000 to 4999`,
  );
}

function shortReason(reason: string): string {
  return reason.slice(0, new TextEncoder().encodeInto(reason, new Uint8Array(MAX_REASON)).read);
}
