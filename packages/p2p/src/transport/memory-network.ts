import type { Clock } from '../environment/clock.ts';
import type { Random } from '../environment/random.ts';
import { MemoryConnection } from './memory-connection.ts';
import type { Connection, Transport } from './transport.ts';

/** Each connection draws its latency from 1 ms up to this, so that seeds differ in who hears what first. */
const MAX_LATENCY_MS = 3;

/**
 * A network within one process, as reliable as loopback. A node's URL is `memory://` and its name, or just the name.
 *
 * @example
 * const wires = new MemoryNetwork(clock, seededRandom(seed));
 * new Network({ ...options, transport: wires.transportFor('relay-1'), peerUrls: ['memory://producer-1'] });
 */
export class MemoryNetwork {
  private readonly acceptors = new Map<string, (connection: Connection) => void>();

  constructor(
    private readonly clock: Clock,
    private readonly random: Random,
  ) {}

  transportFor(name: string): Transport {
    return {
      dial: (url) => this.connect(name, url.replace(/^memory:\/\//, '')),
      accept: (onConnection) => {
        this.acceptors.set(name, onConnection);
        return () => void (this.acceptors.get(name) === onConnection && this.acceptors.delete(name));
      },
    };
  }

  private connect(dialer: string, dialed: string): Connection {
    const latencyMs = 1 + Math.floor(this.random() * MAX_LATENCY_MS);
    const [near, far] = MemoryConnection.pair(this.clock, latencyMs, `memory://${dialer}`, `memory://${dialed}`);
    this.clock.after(latencyMs, () => {
      const onConnection = this.acceptors.get(dialed);
      if (onConnection) onConnection(far);
      else far.close(`nothing listens at memory://${dialed}`);
    });
    return near;
  }
}
