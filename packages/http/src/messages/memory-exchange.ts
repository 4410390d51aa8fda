import { type BodyInit, sourceOf } from '../bodies/body-init.ts';
import type { BodySource } from '../bodies/body-owner.ts';
import { toError } from '../values/error-facts.ts';
import type { HeaderInit, HeaderList } from '../values/header-list.ts';
import { Exchange, type FinishCallback } from './exchange.ts';
import { type Match, NO_MATCH } from './match.ts';
import { Response } from './response.ts';
import type { Watch } from './watch.ts';

/** The parts of a request besides its method and URI. */
export interface RequestInit {
  /** The request's headers. */
  headers?: HeaderInit;
  /** The request's body. The request's copies share it, so make a new request for each test that sends one. */
  body?: BodyInit;
  /** The client's address. */
  ip?: string;
  /** When this signal aborts, so does `request.signal`. */
  signal?: AbortSignal;
}

/** The exchange of a request that a program made in memory. The adapter for fetch-style servers extends this class. */
export class MemoryExchange extends Exchange {
  readonly #source: BodySource | undefined;
  readonly #ip: string | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #target: string;
  #finished: { readonly response: Response | undefined } | undefined;

  /** Only an adapter gives `serverMatch`, and it then calls `finishSoon` itself. */
  constructor(headers: HeaderList, { body, ip, signal }: RequestInit, target = '/', serverMatch?: Match) {
    super(headers, serverMatch ?? NO_MATCH, serverMatch !== undefined);
    this.#source = body === undefined ? undefined : sourceOf(body);
    this.#ip = ip;
    this.#signal = signal;
    this.#target = target;
  }

  /** Aborts when the client leaves. */
  get clientSignal(): AbortSignal | undefined {
    return this.#signal;
  }

  /** Without a server, a response counts as sent when it leaves the outermost router, pipeline or boundary. */
  override track<Answer>(call: () => Answer): Answer {
    this.needsTracking = false;
    this.isAnswered = false;
    this.#finished = undefined;
    if (this.watch) this.watch.failure = undefined;
    const end = (outcome: unknown): void => {
      this.needsTracking = true;
      this.isAnswered = true;
      this.finishSoon(outcome instanceof Response ? outcome : undefined);
    };
    const fail = (thrown: unknown): void => {
      if (this.watch) this.watch.failure = toError(thrown);
      end(undefined);
    };
    try {
      const answer = call();
      if (answer instanceof Promise) answer.then(end, fail);
      else end(answer);
      return answer;
    } catch (thrown) {
      fail(thrown);
      throw thrown;
    }
  }

  /** Finishes after this turn of the event loop, by which time the caller has the response. */
  finishSoon(response: Response | undefined): void {
    this.#finished = { response };
    this.watch?.end(response, !this.isAborted);
    if (this.awaitsFinish) setImmediate(() => this.#finished && this.finish(this.#finished.response));
  }

  override onFinish(callback: FinishCallback): void {
    super.onFinish(callback);
    if (this.#finished) this.finishSoon(this.#finished.response);
  }

  afterResponse(work: (response: Response | undefined) => Promise<void>): void {
    this.onFinish(work);
    const signal = this.clientSignal;
    if (signal === undefined) return;
    const onLeave = (): void => void (this.isAnswered || work(undefined));
    if (signal.aborted) setImmediate(onLeave);
    signal.addEventListener('abort', onLeave);
    this.onFinish(() => signal.removeEventListener('abort', onLeave));
  }

  protected watchEnd(watch: Watch): void {
    const signal = this.clientSignal;
    if (this.#finished || signal?.aborted) setImmediate(() => watch.end(this.#finished?.response, !signal?.aborted));
    if (signal === undefined) return;
    const onLeave = (): void => void (this.isAnswered || watch.end(undefined, false));
    signal.addEventListener('abort', onLeave);
    watch.listen(() => signal.removeEventListener('abort', onLeave));
  }

  requestTarget(): string {
    return this.#target;
  }

  ip(): string | undefined {
    return this.#ip;
  }

  source(): BodySource | undefined {
    return this.#source;
  }

  protected hasClientLeft(): boolean {
    return this.clientSignal?.aborted === true;
  }

  protected watchClient(): void {
    const signal = this.clientSignal;
    if (signal?.aborted) this.abort(signal.reason);
    else signal?.addEventListener('abort', () => this.abort(signal.reason), { once: true });
  }
}
