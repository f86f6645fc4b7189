import { type Clock, FaultyTransport, type Logger, type MemoryNetwork, type Random, skewed } from '@oribi/p2p';
import { Producer } from '@oribi/producer';
import {
  inlineRecovery,
  type KeyRecovery,
  MemoryStore,
  type NewChain,
  type NodeOptions,
  type NodeSnapshot,
  RelayNode,
} from '@oribi/relay';
import { signerFor } from '../boot/producers.ts';
import type { NodeLayout } from '../layout.ts';

/** What the nodes of one virtual cluster share. */
export interface World {
  readonly clock: Clock;
  readonly random: Random;
  readonly wires: MemoryNetwork;
  readonly chain: NewChain;
  readonly logFor: (name: string) => Logger;
  readonly recovery?: KeyRecovery;
}

export interface VirtualNodeSnapshot {
  readonly store: MemoryStore;
  readonly node: NodeSnapshot;
}

/** A machine in memory. Its disk, its clock and the faults on its wires outlast the node that runs on it. */
export class VirtualNode {
  readonly name: string;
  readonly transport: FaultyTransport;
  store = new MemoryStore();
  clockSkewMs = 0;
  /** Undefined while it is down. */
  relay: RelayNode | undefined;
  producer: Producer | undefined;
  /** Replace it before `start` for a producer that behaves otherwise. */
  makeProducer = (node: RelayNode): Producer => new Producer(node, signerFor(this.name));

  constructor(
    readonly layout: NodeLayout,
    private readonly world: World,
  ) {
    this.name = layout.name;
    this.transport = new FaultyTransport(world.wires.transportFor(this.name), world.clock, world.random);
  }

  private get options(): NodeOptions {
    const { name, store, transport, world } = this;
    const { random, recovery = inlineRecovery } = world;
    const clock = skewed(world.clock, () => this.clockSkewMs);
    return { name, peerUrls: this.layout.peers, clock, random, transport, store, recovery, log: world.logFor(name) };
  }

  /** Starts from what is on its disk, or on an empty disk from `chain`. */
  async start(chain = this.world.chain): Promise<void> {
    this.run(await RelayNode.open(this.options, chain));
  }

  restore({ store, node }: VirtualNodeSnapshot): void {
    this.store = store.clone();
    this.run(RelayNode.restore(this.options, node));
  }

  private run(relay: RelayNode): void {
    this.relay = relay;
    this.producer = this.layout.role === 'producer' ? this.makeProducer(relay) : undefined;
    relay.start();
    this.producer?.start();
  }

  async stop(): Promise<void> {
    const { relay, producer } = this;
    this.relay = this.producer = undefined;
    producer?.stop();
    await relay?.stop();
  }

  /** A power cut: what was not synced is lost. */
  async kill(): Promise<void> {
    const left = this.store.afterCrash();
    await this.stop();
    this.store = left;
  }
}
