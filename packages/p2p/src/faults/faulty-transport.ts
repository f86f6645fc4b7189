import type { Clock } from '../environment/clock.ts';
import type { Random } from '../environment/random.ts';
import type { Connection, Transport } from '../transport/transport.ts';
import { FaultRules } from './fault-rules.ts';
import { FaultyConnection, type Remote } from './faulty-connection.ts';

/**
 * Any transport, with faults that can be changed while it runs. They strike messages: opening and closing a connection
 * always work. It learns names from hellos, so the first hello to a URL that has never answered escapes named rules.
 *
 * @example
 * const transport = new FaultyTransport(new WebSocketTransport(), systemClock, Math.random);
 * transport.faults.set('producer-2', 'both', { block: true });
 * transport.faults.set(EVERY_PEER, 'to', { loss: 0.3, delayMs: 50 });
 * transport.faults.clear();
 */
export class FaultyTransport implements Transport {
  private readonly remotes = new Map<string, Remote>();

  constructor(
    private readonly inner: Transport,
    private readonly clock: Clock,
    private readonly random: Random,
    /** Pass the same rules again to keep a node's faults across its restart. */
    readonly faults = new FaultRules(),
  ) {}

  dial(url: string): Connection {
    const remote = this.remotes.get(url) ?? {};
    this.remotes.set(url, remote);
    return this.wrap(this.inner.dial(url), remote);
  }

  accept(onConnection: (connection: Connection) => void): () => void {
    return this.inner.accept((connection) => onConnection(this.wrap(connection, {})));
  }

  private wrap(connection: Connection, remote: Remote): Connection {
    return new FaultyConnection(connection, remote, this.faults, this.clock, this.random);
  }
}
