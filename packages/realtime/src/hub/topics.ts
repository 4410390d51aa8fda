import { DONE, type OutgoingMessage } from '../outgoing-message.ts';

/** A socket or a subscription. */
export interface TopicReader {
  deliver(message: OutgoingMessage): void;
  /** Told that the hub has closed. */
  end?(): void;
  /** Told that the topic's `reach` has changed. */
  notice?(): void;
}

/** Whether a topic gets `all` messages, or for now only the `local` ones. An error says why it is refused the others. */
export type Reach = 'all' | 'local' | Error;

/** Whatever brings a topic's messages from other processes. */
export interface Source {
  /** Sets the topic's `reach`. Resolves once messages arrive, or once it is clear that for now they cannot. Never rejects. */
  listen(name: string, topic: Topic): Promise<void>;
  forget(name: string): void;
}

/** The readers of one topic in this process. */
export class Topic {
  readonly readers = new Set<TopicReader>();
  /** Resolves once other processes are heard, or once it is clear that for now they cannot be. */
  heard: Promise<void> = DONE;
  #reach: Reach = 'all';
  readonly #drop: () => void;

  constructor(drop: () => void) {
    this.#drop = drop;
  }

  get reach(): Reach {
    return this.#reach;
  }

  set reach(reach: Reach) {
    this.#reach = reach;
    for (const reader of this.readers) reader.notice?.();
  }

  remove(reader: TopicReader): void {
    if (this.readers.delete(reader) && this.readers.size === 0) this.#drop();
  }
}

/** The topics that have a reader in this process. */
export class Topics {
  readonly byName = new Map<string, Topic>();
  source: Source | undefined;

  find(name: string): Topic | undefined {
    return this.byName.get(name);
  }

  add(name: string, reader: TopicReader): Topic {
    const known = this.byName.get(name);
    const topic = known ?? new Topic(this.#drop.bind(this, name));
    if (known === undefined) this.byName.set(name, topic);
    // A topic that was refused may have been allowed since.
    if (this.source && (known === undefined || known.reach instanceof Error)) {
      topic.heard = this.source.listen(name, topic);
    }
    topic.readers.add(reader);
    return topic;
  }

  deliver(name: string, message: OutgoingMessage, except?: unknown): void {
    const topic = this.byName.get(name);
    if (topic) for (const reader of topic.readers) if (reader !== except) reader.deliver(message);
  }

  #drop(name: string): void {
    this.byName.delete(name);
    this.source?.forget(name);
  }
}
