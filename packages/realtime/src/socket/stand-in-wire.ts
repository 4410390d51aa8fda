import type { Socket } from 'node:net';
import type { OutgoingMessage } from '../outgoing-message.ts';
import type { Host } from '../server/socket-host.ts';
import { NodeWire } from './node-wire.ts';
import type { Acceptance } from './socket-hooks.ts';
import { HIGH_WATER_MARK } from './wire.ts';

/** A WebSocket on Bun's `node:http`. Bun's stand-in for `ws` takes the socket away, so only its own methods may be used. */
export class StandInWire extends NodeWire {
  #heard = 0;
  #onDrained: (() => void) | undefined;

  readonly #afterWrite = (): void => {
    if (this.isFull) return;
    const callback = this.#onDrained;
    this.#onDrained = undefined;
    callback?.();
  };

  override start(stream: Socket, accepted: Acceptance, host: Host): void {
    const hear = (): void => void this.#heard++;
    this.on('message', hear).on('pong', hear);
    super.start(stream, accepted, host);
  }

  override get isFull(): boolean {
    return this.bufferedAmount >= HIGH_WATER_MARK;
  }

  override get waiting(): number {
    return this.bufferedAmount;
  }

  override get heard(): number {
    return this.#heard;
  }

  override write({ bytes, isBinary }: OutgoingMessage): void {
    this.send(bytes, { binary: isBinary }, this.#afterWrite);
  }

  override onceDrained(callback: () => void): void {
    this.#onDrained = callback;
  }
}
