import { type Faults, MemoryNetwork } from '@oribi/p2p';
import { type Logger, seededRandom, silentLogger, VirtualClock } from '@oribi/p2p/environment';
import type { KeyRecovery, NewChain, RelayNode } from '@oribi/relay';
import { adoptSafetyRecord, type HandOver, handOversBetween, safetyRecordIn, safetyRecordOn } from '../hand-over.ts';
import type { NodeLayout } from '../layout.ts';
import { refuseUnknownNode, type Link, linksAcross, linksBetween } from '../links.ts';
import { type SharedByNodes, VirtualNode } from './virtual-node.ts';

/** Far above any disk's latency. */
const MAX_WRITE_MS = 60_000;

export interface VirtualClusterOptions {
  readonly layout: readonly NodeLayout[];
  readonly chain: NewChain;
  readonly startMs: number;
  readonly seed: number;
  readonly logFor?: (name: string, clock: VirtualClock) => Logger;
  readonly recovery?: KeyRecovery;
  /** Each write takes up to this long, so that a power cut can fall between a write and its sync. */
  readonly diskLatencyMs?: number;
  /** A small one makes checkpoints frequent, too. With Infinity there are none, which is the fastest. */
  readonly stateCacheMb?: number;
  /** Called at each start of each node, before it meets a peer. */
  readonly onStart?: (node: VirtualNode, relay: RelayNode) => void;
}

/** The nodes of `oribi up`, on a virtual clock, in-memory wires and in-memory disks. One seed gives one history. */
export class VirtualCluster {
  readonly clock: VirtualClock;
  nodes: readonly VirtualNode[];
  private readonly shared: SharedByNodes;

  constructor({ layout, startMs, seed, logFor = () => silentLogger, ...shared }: VirtualClusterOptions) {
    const clock = (this.clock = new VirtualClock(startMs));
    const random = seededRandom(seed);
    const wires = new MemoryNetwork(clock, random);
    this.shared = { clock, random, wires, logFor: (name) => logFor(name, clock), ...shared };
    this.nodes = layout.map((node) => new VirtualNode(node, this.shared));
  }

  node(name: string): VirtualNode {
    return this.nodes.find((node) => node.name === name) ?? refuseUnknownNode(this.names, name);
  }

  async start(): Promise<void> {
    for (const node of this.nodes) await node.start();
  }

  async stop(): Promise<void> {
    for (const node of this.nodes) await node.stop();
  }

  /** See `Roster.setLayout`. */
  async setLayout(layout: readonly NodeLayout[], beside?: string): Promise<void> {
    const before = this.nodes;
    const layoutBefore = before.map((node) => node.layout);
    for (const handOver of handOversBetween(layoutBefore, layout)) await this.handOver(handOver);
    this.nodes = layout.map(
      (node) => before.find(({ name }) => name === node.name) ?? new VirtualNode(node, this.shared),
    );
    for (const gone of before.filter((node) => !this.nodes.includes(node))) {
      await gone.stop();
      for (const { transport } of this.nodes) transport.faults.clear(gone.name);
    }
    for (const [index, node] of this.nodes.entries()) node.assign(layout[index]!);
    for (const added of this.nodes.filter((node) => !before.includes(node))) {
      if (beside !== undefined) this.copyFaults(this.node(beside), added);
      await added.start();
    }
  }

  private async handOver({ account, from, to }: HandOver): Promise<void> {
    const [old, { relay: standby }] = [this.node(from.name), this.node(to)];
    old.assign(from);
    const record = old.relay ? safetyRecordOn(old.relay, account) : safetyRecordIn(old.store, account);
    if (!record || !standby) return;
    let isStored = false;
    const storing = adoptSafetyRecord(standby, account, record).finally(() => (isStored = true));
    if (await this.clock.runUntil(() => isStored, MAX_WRITE_MS)) await storing;
  }

  private copyFaults(model: VirtualNode, added: VirtualNode): void {
    added.transport.faults.adopt(model.transport.faults);
    for (const { transport } of this.nodes) {
      const faults = transport.faults.get(model.name, 'from');
      if (faults) transport.faults.set(added.name, 'from', faults);
    }
  }

  /** No message passes between two groups. The nodes that are not named form one more. Cuts add up until `heal`. */
  partition(...groups: (readonly string[])[]): void {
    this.injectFaults(linksAcross(this.names, groups), { block: true });
  }

  /** A one-way partition: nothing that `from` sends reaches `to`. */
  cut(from: readonly string[], to: readonly string[]): void {
    this.injectFaults(linksBetween(this.names, from, to), { block: true });
  }

  /** Delays, loses, repeats or reorders what `from` sends to `to`. Either stands for all nodes if it is left out. */
  disturb(faults: Faults, from: readonly string[] = this.names, to: readonly string[] = this.names): void {
    this.injectFaults(linksBetween(this.names, from, to), faults);
  }

  /** Ends every partition and disturbance. Nodes that are down stay down, and clocks stay as they are. */
  heal(): void {
    for (const { transport } of this.nodes) transport.faults.clear();
  }

  private get names(): string[] {
    return this.nodes.map(({ name }) => name);
  }

  /** The rule sits with the receiver, which learns the sender's name from its very first message. */
  injectFaults(links: readonly Link[], faults: Faults): void {
    for (const { from, to } of links) this.node(to).transport.faults.set(from, 'from', faults);
  }
}
