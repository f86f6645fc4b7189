import type { Clock } from '../environment/clock.ts';
import type { Random } from '../environment/random.ts';
import type { Connection, ConnectionListener } from '../transport/transport.ts';
import { nameInHello } from '../wire/codec.ts';
import type { FaultRules } from './fault-rules.ts';
import { FaultyLane } from './faulty-lane.ts';

/** Who is at the other end, once a hello has told. */
export interface Remote {
  name?: string;
}

export class FaultyConnection implements Connection {
  readonly address: string;
  private readonly outgoing: FaultyLane;
  private readonly incoming: FaultyLane;
  private listener: ConnectionListener | undefined;
  private isPaused = false;
  /** What came out of a delay while the reader was paused. */
  private readonly held: Uint8Array[] = [];

  constructor(
    private readonly inner: Connection,
    private readonly remote: Remote,
    private readonly rules: FaultRules,
    private readonly clock: Clock,
    random: Random,
  ) {
    this.address = inner.address;
    this.outgoing = new FaultyLane(clock, random, (message) => inner.send(message));
    this.incoming = new FaultyLane(clock, random, (message) => {
      this.held.push(message);
      this.deliver();
    });
  }

  get bufferedBytes(): number {
    return this.inner.bufferedBytes + this.outgoing.heldBytes;
  }

  listen(listener: ConnectionListener): void {
    this.listener = listener;
    this.inner.listen({
      onMessage: (message) => {
        this.remote.name = nameInHello(message) ?? this.remote.name;
        this.incoming.carry(message, this.rules.get(this.remote.name, 'from'));
      },
      onClose: (reason) =>
        this.incoming.enqueue(0, () => {
          this.listener?.onClose(reason);
          this.listener = undefined;
        }),
    });
  }

  send(message: Uint8Array): void {
    this.outgoing.carry(message, this.rules.get(this.remote.name, 'to'));
  }

  pause(): void {
    this.isPaused = true;
    this.inner.pause();
  }

  resume(): void {
    this.isPaused = false;
    this.inner.resume();
    if (this.held.length > 0) this.clock.soon(() => this.deliver());
  }

  close(reason: string): void {
    this.listener = undefined;
    this.outgoing.enqueue(0, () => this.inner.close(reason));
  }

  private deliver(): void {
    while (!this.isPaused && this.held.length > 0) {
      const message = this.held.shift()!;
      this.listener?.onMessage(message);
    }
  }
}
