import type { Clock } from '../environment/clock.ts';
import type { Connection, ConnectionListener } from './transport.ts';

/** One end of a pair. As over TCP, all arrives in order, and the closing comes last. */
export class MemoryConnection implements Connection {
  bufferedBytes = 0;
  private other: MemoryConnection | undefined;
  private listener: ConnectionListener | undefined;
  /** What has arrived and is not yet delivered: messages, and perhaps the reason for closing. */
  private readonly arrived: (Uint8Array | string)[] = [];
  private isPaused = false;
  private isClosed = false;

  private constructor(
    readonly address: string,
    private readonly clock: Clock,
    private readonly latencyMs: number,
  ) {}

  static pair(clock: Clock, latencyMs: number, dialer: string, dialed: string): [MemoryConnection, MemoryConnection] {
    const near = new MemoryConnection(dialed, clock, latencyMs);
    const far = new MemoryConnection(dialer, clock, latencyMs);
    near.other = far;
    far.other = near;
    return [near, far];
  }

  listen(listener: ConnectionListener): void {
    this.listener = listener;
  }

  send(message: Uint8Array): void {
    if (this.isClosed) return;
    this.bufferedBytes += message.length;
    this.transmit(message);
  }

  pause(): void {
    this.isPaused = true;
  }

  resume(): void {
    this.isPaused = false;
    this.clock.soon(() => this.deliver());
  }

  close(reason: string): void {
    if (this.isClosed) return;
    this.end();
    this.transmit(reason);
  }

  private transmit(item: Uint8Array | string): void {
    const other = this.other!;
    if (other.isClosed) return;
    this.clock.after(this.latencyMs, () => {
      if (other.isClosed) return;
      other.arrived.push(item);
      other.deliver();
    });
  }

  private deliver(): void {
    while (!this.isPaused && this.arrived.length > 0) {
      const item = this.arrived.shift()!;
      if (typeof item === 'string') {
        this.end();
        this.listener?.onClose(item);
      } else {
        this.other!.bufferedBytes -= item.length;
        this.listener?.onMessage(item);
      }
    }
  }

  private end(): void {
    this.isClosed = true;
    this.arrived.length = 0;
  }
}
