import { TICK_MS } from '../limits.ts';
import { type GoAway, PeerError } from '../wire/go-away.ts';
import type { NodeId } from '../wire/messages.ts';
import { type Backoff, backoffMs } from './backoff.ts';

const BAN: Backoff = { firstMs: 2000, factor: 2, maxMs: 30_000 };
const MAX_OFFENDERS_REMEMBERED = 1024;

interface Ban {
  readonly offences: number;
  readonly untilMs: number;
  readonly detail: string;
}

/** Nodes that are kept out for a while. They are known by id, since on a testnet all share one address. */
export class Offenders {
  private readonly bans = new Map<NodeId, Ban>();
  private elapsedMs = 0;

  tick(): void {
    this.elapsedMs += TICK_MS;
  }

  add(nodeId: NodeId, { detail }: GoAway): void {
    const earlier = this.bans.get(nodeId)?.offences ?? 0;
    this.bans.delete(nodeId);
    this.bans.set(nodeId, { offences: earlier + 1, untilMs: this.elapsedMs + backoffMs(BAN, earlier), detail });
    if (this.bans.size > MAX_OFFENDERS_REMEMBERED) this.bans.delete(this.bans.keys().next().value!);
  }

  checkWelcome(nodeId: NodeId): void {
    const ban = this.bans.get(nodeId);
    if (ban && ban.untilMs > this.elapsedMs) throw new PeerError('backed_off', ban.detail);
  }
}
