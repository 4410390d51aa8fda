import { UserApiException } from '@shallot/http';
import type { OutgoingMessage } from '../outgoing-message.ts';
import type { Topic, TopicReader, Topics } from './topics.ts';

/** An event stream carries only text, so bytes come as an event of their own, in Base64. */
type Item = string | { event: 'binary'; data: string };
type Subscription = AsyncIterableIterator<Item> & { readonly ready: Promise<void> };
type Result = IteratorResult<Item, undefined>;

const ENDED: Result = { done: true, value: undefined };
/** About what it costs to keep a message, besides its bytes. Without it, empty messages would hardly count. */
const MESSAGE_OVERHEAD = 128;

const costOf = (message: OutgoingMessage): number => message.frame.length + MESSAGE_OVERHEAD;

function iteratorResultOf({ isBinary, text }: OutgoingMessage): Result {
  return { done: false, value: isBinary ? { event: 'binary', data: text } : text };
}

/** The messages that one subscriber has yet to read. */
class Backlog implements TopicReader {
  readonly #topic: Topic;
  readonly #limit: number;
  readonly #signal: AbortSignal | undefined;
  readonly #asking: ((result: Result) => void)[] = [];
  /** Two stacks make a queue from which taking is quick however long it is. */
  #arrived: OutgoingMessage[] = [];
  #next: OutgoingMessage[] = [];
  #size = 0;
  #state: 'open' | 'overrun' | 'ended' = 'open';
  #ready: Promise<void> | undefined;
  #settleReady: ((refusal?: Error) => void) | undefined;

  constructor(topics: Topics, name: string, limit: number, signal: AbortSignal | undefined) {
    this.#topic = topics.add(name, this);
    this.#limit = limit;
    this.#signal = signal;
    if (signal?.aborted) this.cancel();
    else signal?.addEventListener('abort', this.cancel);
  }

  /** Made on first use, so that a refusal is no unhandled rejection in a program that never asks. */
  get ready(): Promise<void> {
    this.#ready ??= new Promise((resolve, reject) => {
      this.#settleReady = (refusal) => (refusal ? reject(refusal) : resolve());
      this.notice();
    });
    return this.#ready;
  }

  notice(): void {
    const { reach } = this.#topic;
    if (reach === 'all' || this.#state !== 'open') this.#settleReady?.();
    else if (reach instanceof Error) this.#settleReady?.(reach);
  }

  deliver(message: OutgoingMessage): void {
    if (this.#asking.length > 0) {
      this.#asking.shift()?.(iteratorResultOf(message));
    } else if (this.#size > this.#limit) {
      this.cancel();
      this.#state = 'overrun';
    } else {
      this.#arrived.push(message);
      this.#size += costOf(message);
    }
  }

  async take(): Promise<Result> {
    if (this.#state === 'overrun') {
      this.#state = 'ended';
      // It is the reader's fault, so an event stream is cut without a line in the log.
      throw new UserApiException(`the subscriber fell more than ${this.#limit} bytes behind`, 408);
    }
    if (this.#next.length === 0) [this.#next, this.#arrived] = [this.#arrived.reverse(), this.#next];
    const message = this.#next.pop();
    if (message === undefined) return this.#state === 'ended' ? ENDED : new Promise((give) => this.#asking.push(give));
    this.#size -= costOf(message);
    return iteratorResultOf(message);
  }

  /** Takes no more messages. Those that wait can still be read. */
  end(): void {
    this.#state = 'ended';
    this.#topic.remove(this);
    this.notice();
    this.#signal?.removeEventListener('abort', this.cancel);
    for (const give of this.#asking.splice(0)) give(ENDED);
  }

  readonly cancel = (): void => {
    this.#arrived = [];
    this.#next = [];
    this.end();
  };
}

/** Middleware may drop a response without releasing its body, and then nobody ever reads or ends the subscription. */
const unread = new FinalizationRegistry<Backlog>((backlog) => backlog.cancel());

/** Not a generator, which would begin only at its first read, and could not be ended while it waits. */
export function subscribe(topics: Topics, name: string, limit: number, signal?: AbortSignal): Subscription {
  const backlog = new Backlog(topics, name, limit, signal);
  let isRead = false;
  const subscription: Subscription = {
    get ready(): Promise<void> {
      return backlog.ready;
    },
    [Symbol.asyncIterator]: () => subscription,
    next(): Promise<Result> {
      if (!isRead) unread.unregister(backlog);
      isRead = true;
      return backlog.take();
    },
    async return(): Promise<Result> {
      backlog.cancel();
      return ENDED;
    },
  };
  unread.register(subscription, backlog, backlog);
  return subscription;
}
