import { FaultRules, type Faults } from '@oribi/p2p';
import type { Link } from '@oribi/testnet';
import type { NodeFaults } from '../process/messages.ts';

export interface LinkFaults extends Link {
  readonly faults: Faults;
}

/** What is wrong between and around a cluster's nodes. The supervisor keeps it, so it outlasts their processes. */
export class ClusterFaults {
  readonly clockSkewsMs = new Map<string, number>();
  /** What was asked for since the last healing, in words. */
  descriptions: string[] = [];
  private readonly byRoute = new Map<string, LinkFaults>();

  get links(): LinkFaults[] {
    return [...this.byRoute.values()];
  }

  /** Changes the faults that are named, and keeps the others. */
  injectFaults(links: readonly Link[], faults: Faults, description: string): void {
    // It throws here for a figure that every node would refuse.
    new FaultRules().set('', 'from', faults);
    for (const { from, to } of links) {
      const key = `${from} ${to}`;
      this.byRoute.set(key, { from, to, faults: { ...this.byRoute.get(key)?.faults, ...faults } });
    }
    this.descriptions = [...this.descriptions.filter((earlier) => earlier !== description), description];
  }

  /** Gives a new node's links the faults that those of `model` have. */
  copy(model: string, added: string): void {
    const renamed = (name: string): string => (name === model ? added : name);
    for (const link of this.links) {
      const [from, to] = [renamed(link.from), renamed(link.to)];
      this.byRoute.set(`${from} ${to}`, { from, to, faults: link.faults });
    }
  }

  forget(name: string): void {
    this.clockSkewsMs.delete(name);
    for (const [key, { from, to }] of this.byRoute) if (from === name || to === name) this.byRoute.delete(key);
  }

  heal(): void {
    this.byRoute.clear();
    this.descriptions = [];
  }

  /** A rule sits with the receiver, which learns the sender's name from its very first message. */
  of(name: string): NodeFaults {
    return {
      incoming: this.links.filter(({ to }) => to === name).map(({ from, faults }) => [from, faults]),
      clockSkewMs: this.clockSkewsMs.get(name) ?? 0,
    };
  }
}
