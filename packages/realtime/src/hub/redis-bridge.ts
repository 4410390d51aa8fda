import { isUtf8 } from 'node:buffer';
import { randomBytes } from 'node:crypto';
import type { Logger } from '@shallot/http';
import { oneLine } from '@shallot/http/internal';
import { DONE, OutgoingMessage } from '../outgoing-message.ts';
import { checkedClient, type HubRedis } from './redis-clients.ts';
import { RedisLink } from './redis-link.ts';
import type { Source, Topic, Topics } from './topics.ts';

// On Redis, a message is the mark, the format's version, twelve bytes that name its hub, its kind, and its content.
// The mark is a byte that UTF-8 never holds, so that plain text from another program is told apart.
const MARK_BYTE = 0xff;
const VERSION = 1;
const KIND_AT = 14;
const TEXT_FLAG = Uint8Array.of(0);
const BINARY = Uint8Array.of(1);

const FIRST_PAUSE = 50;
const LONGEST_PAUSE = 2000;
/** How many refusals are remembered, so that each is logged once. Clients may choose the names of topics. */
const MAX_REFUSALS = 1000;

/** Carries a hub's messages to and from other processes. While Redis is down they are dropped, and it tries again. */
export class RedisBridge implements Source {
  readonly #client: HubRedis;
  readonly #prefix: string;
  readonly #topics: Topics;
  readonly #logger: Logger;
  readonly #stamp = Buffer.concat([Uint8Array.of(MARK_BYTE, VERSION), randomBytes(KIND_AT - 2)]);
  readonly #refusals = new Set<string>();
  #link: RedisLink | undefined;
  #retry: NodeJS.Timeout | undefined;
  /** The attempts that have failed since Redis last worked. */
  #failures = 0;

  constructor(client: unknown, prefix: string, topics: Topics, logger: Logger) {
    this.#client = checkedClient(client);
    this.#prefix = prefix;
    this.#topics = topics;
    this.#logger = logger;
    // The hub's connections follow the program's own, so that closing that one lets the process end.
    this.#client.on('end', this.#disconnect).on('ready', this.#connect);
    this.#connect();
  }

  publish(name: string, message: OutgoingMessage): Promise<void> {
    if (this.#link === undefined) return DONE;
    const bytes = Buffer.concat([this.#stamp, message.isBinary ? BINARY : TEXT_FLAG, message.bytes]);
    return this.#link.publish(this.#prefix + name, bytes).then((outcome) => {
      if (outcome instanceof Error) this.#refusal('publish', name, outcome);
    });
  }

  async listen(name: string, topic: Topic): Promise<void> {
    const link = this.#link;
    topic.reach = 'local';
    const outcome = await link?.change(this.#prefix + name, 'subscribe');
    if (this.#link !== link) return;
    if (outcome === 'done') topic.reach = 'all';
    else if (outcome instanceof Error) topic.reach = this.#refusal('subscribe', name, outcome);
  }

  forget(name: string): void {
    void this.#link?.change(this.#prefix + name, 'unsubscribe');
  }

  close(): Promise<void> {
    this.#client.off('end', this.#disconnect).off('ready', this.#connect);
    return this.#disconnect();
  }

  readonly #connect = (): void => {
    if (this.#link !== undefined) return;
    clearTimeout(this.#retry);
    const link: RedisLink = new RedisLink(this.#client, {
      onMessage: (channel, bytes) => this.#link === link && this.#receive(channel.slice(this.#prefix.length), bytes),
      onLoss: (cause) => this.#link === link && this.#tryAgain(cause),
    });
    this.#link = link;
    const listening = [...this.#topics.byName].map(([name, topic]) => this.listen(name, topic));
    void Promise.all([link.started, ...listening]).then(() => {
      if (this.#link === link) this.#failures = 0;
    });
  };

  readonly #disconnect = async (): Promise<void> => {
    const link = this.#link;
    this.#unlink();
    clearTimeout(this.#retry);
    await link?.flush();
    link?.drop();
  };

  #unlink(): void {
    this.#link = undefined;
    for (const topic of this.#topics.byName.values()) topic.reach = 'local';
  }

  /** The error for a channel that Redis forbids. It is logged the first time. */
  #refusal(command: 'publish' | 'subscribe', name: string, cause: Error): Error {
    const channel = JSON.stringify(this.#prefix + name);
    const message = oneLine(
      `Redis does not let the hub ${command} to the channel ${channel} (${cause.message}); allow it in the user's ACL`,
    );
    const err = new Error(message, { cause });
    if (this.#refusals.has(message)) return err;
    if (this.#refusals.size === MAX_REFUSALS) this.#refusals.clear();
    this.#refusals.add(message);
    this.#logger.error({ err }, message);
    return err;
  }

  #tryAgain(err: unknown): void {
    this.#unlink();
    this.#retry = setTimeout(this.#connect, Math.min(FIRST_PAUSE * 2 ** this.#failures, LONGEST_PAUSE)).unref();
    if (this.#failures++ > 0) return;
    const { message, code } = err as NodeJS.ErrnoException;
    this.#logger.error(
      { err },
      oneLine(`Redis is down (${message || code}); until it is back, the hub reaches only this process`),
    );
  }

  #receive(name: string, bytes: Buffer): void {
    // This hub's own readers had the message when it was published.
    if (this.#stamp.equals(bytes.subarray(0, KIND_AT))) return;
    const isStamped = bytes[0] === MARK_BYTE && bytes[1] === VERSION && bytes.length > KIND_AT;
    const content = isStamped ? bytes.subarray(KIND_AT + 1) : bytes;
    // A browser closes its socket for text that is not UTF-8.
    const isBinary = (isStamped && bytes[KIND_AT] === BINARY[0]) || !isUtf8(content);
    this.#topics.deliver(name, new OutgoingMessage(content, isBinary));
  }
}
