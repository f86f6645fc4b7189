import { TICK_MS } from '../limits.ts';
import { type Farewell, PeerError } from '../wire/farewell.ts';
import type { NodeId } from '../wire/messages.ts';
import { type Backoff, backoffMs } from './backoff.ts';

const BAN: Backoff = { firstMs: 2000, factor: 2, maxMs: 30_000 };
const MAX_OFFENDERS_REMEMBERED = 1024;

interface Record {
  readonly offences: number;
  readonly untilMs: number;
  readonly detail: string;
}

/** Nodes that are kept out for a while. They are known by id, since on a testnet all share one address. */
export class Offenders {
  private readonly records = new Map<NodeId, Record>();
  private elapsedMs = 0;

  tick(): void {
    this.elapsedMs += TICK_MS;
  }

  add(nodeId: NodeId, { detail }: Farewell): void {
    const earlier = this.records.get(nodeId)?.offences ?? 0;
    this.records.delete(nodeId);
    this.records.set(nodeId, { offences: earlier + 1, untilMs: this.elapsedMs + backoffMs(BAN, earlier), detail });
    if (this.records.size > MAX_OFFENDERS_REMEMBERED) this.records.delete(this.records.keys().next().value!);
  }

  checkWelcome(nodeId: NodeId): void {
    const record = this.records.get(nodeId);
    if (record && record.untilMs > this.elapsedMs) throw new PeerError('backed_off', record.detail);
  }
}
