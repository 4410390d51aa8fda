import type { AsyncResource } from 'node:async_hooks';
import type { Request, Schema } from '@shallot/http';
import { exchangeOf, isThenable, oneLine } from '@shallot/http/internal';
import { type ValidationResult, validatorOf } from '@shallot/middleware/internal';
import { DONE } from '../outgoing-message.ts';
import type { AnyOptions, WebSocketConnection } from './options.ts';
import type { Wire } from './wire.ts';

/** What `acceptWebSocket` knew. */
export interface Acceptance {
  readonly request: Request;
  readonly options: AnyOptions;
  readonly context: AsyncResource;
}

interface Closing {
  readonly code: number;
  readonly reason: string;
  readonly done: () => void;
}

type HookName = 'open' | 'message' | 'close';

const INVALID_DATA = 1007;
const INTERNAL_ERROR = 1011;
/** How many `message` hooks of a `concurrent` socket may run at once, so that one client cannot fill the memory. */
const MAX_CONCURRENT = 1000;
/** How long a closed socket waits for its last hooks, which may be ones that never end. */
const HOOK_PATIENCE = 5000;

/** Runs one socket's hooks: `open`, then `message` for each message, then `close`. */
export class Hooks {
  readonly #accepted: Acceptance;
  readonly #socket: WebSocketConnection;
  readonly #wire: Wire;
  #running = 0;
  /** How many hooks may run at once. */
  #room = 1;
  #isDeaf = false;
  /** The messages that arrived while a hook was running. */
  #waiting: (string | Buffer)[] | undefined;
  /** Set from the socket's closing until its `close` hook begins. */
  #ending: Closing | undefined;
  #patience: NodeJS.Timeout | undefined;
  /** Called when `close` is the only hook left. */
  #onAlone: (() => void) | undefined;

  constructor(accepted: Acceptance, socket: WebSocketConnection, wire: Wire) {
    this.#accepted = accepted;
    this.#socket = socket;
    this.#wire = wire;
  }

  open(): void {
    this.#run('open', this.#callOpen, undefined);
  }

  message(data: string | Buffer): void {
    if (this.#isDeaf) return;
    if (this.#running < this.#room) {
      this.#run('message', this.#callMessage, data);
      return;
    }
    this.#waiting ??= [];
    this.#waiting.push(data);
    // Reading pauses only once a message has to wait. Until then, a client that leaves during a long hook is noticed.
    this.#wire.pause();
  }

  /** Drops the messages that wait and those to come. The socket is read again, for the client's answer to a close. */
  ignoreMessages(): void {
    this.#isDeaf = true;
    this.#waiting = undefined;
    this.#wire.resume();
  }

  /** Runs `close` after the messages that wait, and then calls back. */
  close(code: number, reason: string, done: () => void): void {
    this.#ending = { code, reason, done };
    this.#goOn();
  }

  #run<Input>(name: HookName, call: (this: Hooks, input: Input) => unknown, input: Input): void {
    this.#running++;
    try {
      const outcome = this.#accepted.context.runInAsyncScope(call, this, input);
      if (outcome !== DONE && isThenable(outcome)) {
        void this.#await(name, outcome);
        return;
      }
    } catch (error) {
      this.#fail(name, error);
    }
    this.#ended(name);
  }

  async #await(name: HookName, outcome: PromiseLike<unknown>): Promise<void> {
    try {
      await outcome;
    } catch (error) {
      this.#fail(name, error);
    }
    this.#ended(name);
    this.#goOn();
  }

  #ended(name: HookName): void {
    if (--this.#running === 1) this.#onAlone?.();
    if (name === 'open' && this.#accepted.options.concurrent) this.#room = MAX_CONCURRENT;
  }

  #goOn(): void {
    while (this.#waiting?.length && this.#running < this.#room) {
      this.#run('message', this.#callMessage, this.#waiting.shift() as string | Buffer);
    }
    if (this.#waiting?.length === 0) this.#waiting = undefined;
    if (this.#ending === undefined) {
      if (this.#running < this.#room && this.#wire.isPaused) this.#wire.resume();
    } else if (this.#running === 0 || this.#room === MAX_CONCURRENT) {
      this.#finish();
    } else if (this.#waiting === undefined) {
      this.#patience ??= setTimeout(() => this.#finish(), HOOK_PATIENCE).unref();
    }
  }

  #finish(): void {
    const ending = this.#ending as Closing;
    this.#ending = undefined;
    clearTimeout(this.#patience);
    // A message that is still waiting, or being validated, would start work that nothing ends.
    this.#isDeaf = true;
    this.#waiting = undefined;
    this.#run('close', this.#callClose, ending);
  }

  #callOpen(): unknown {
    return this.#accepted.options.open?.(this.#socket);
  }

  #callMessage(data: string | Buffer): unknown {
    const { options } = this.#accepted;
    return options.schema ? this.#validate(options.schema, data) : options.message?.(this.#socket, data);
  }

  async #callClose({ code, reason, done }: Closing): Promise<void> {
    try {
      await this.#accepted.options.close?.(this.#socket, code, reason);
    } catch (error) {
      this.#fail('close', error);
    }
    // A shutdown must not end, and the program close its database, while concurrent hooks still do their work.
    if (this.#room === MAX_CONCURRENT && this.#running > 1) {
      await new Promise<void>((resolve) => {
        this.#onAlone = resolve;
        this.#patience = setTimeout(resolve, HOOK_PATIENCE).unref();
      });
      clearTimeout(this.#patience);
    }
    done();
  }

  #validate(schema: Schema, data: string | Buffer): unknown {
    const value = typeof data === 'string' ? parsed(data) : undefined;
    if (value === undefined) return this.#socket.close(INVALID_DATA, 'a message must be JSON text');
    const verdict = validatorOf(schema)(value);
    return isThenable(verdict) ? verdict.then((late) => this.#obey(late as ValidationResult)) : this.#obey(verdict);
  }

  #obey({ value, issues }: ValidationResult): unknown {
    if (this.#isDeaf) return undefined;
    if (!issues) return this.#accepted.options.message?.(this.#socket, value);
    const { message = 'the message is not valid', path = [] } = issues[0] ?? {};
    const place = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)).join('.');
    return this.#socket.close(INVALID_DATA, place === '' ? message : `${place}: ${message}`);
  }

  #fail(name: HookName, thrown: unknown): void {
    const { request, context } = this.#accepted;
    const { method, path, signal } = request;
    const err = thrown instanceof Error ? thrown : new Error(`it threw a ${typeof thrown}`, { cause: thrown });
    // Work that stopped because the request's signal told it to has not failed.
    if (signal.aborted && (thrown === signal.reason || err.name === 'AbortError')) return;
    const text = oneLine(`the ${name} hook of the WebSocket at ${path} failed: ${err.message}`);
    context.runInAsyncScope(() => exchangeOf(request).log(request, { err, method, path }, text));
    this.#socket.close(INTERNAL_ERROR, 'internal server error');
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
