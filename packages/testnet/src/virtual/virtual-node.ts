import { FaultyTransport, type MemoryNetwork } from '@oribi/p2p';
import { type Clock, type Logger, type Random, skewed } from '@oribi/p2p/environment';
import { Producer, type ProducerClass, type Signer } from '@oribi/producer';
import { refuse } from '@oribi/protocol';
import {
  Archive,
  inlineRecovery,
  type KeyRecovery,
  MemoryStore,
  type NewChain,
  type NodeOptions,
  type NodeSnapshot,
  RelayNode,
} from '@oribi/relay';
import { accountOf, type NodeLayout, signerOf } from '../layout.ts';
import { replaceProducer } from '../producer-host.ts';
import { SlowDisk } from './slow-disk.ts';

/** What the nodes of one virtual cluster share. */
export interface SharedByNodes {
  readonly clock: Clock;
  readonly random: Random;
  readonly wires: MemoryNetwork;
  readonly chain: NewChain;
  readonly logFor: (name: string) => Logger;
  readonly recovery?: KeyRecovery;
  readonly diskLatencyMs?: number;
  readonly stateCacheMb?: number;
  readonly onStart?: (node: VirtualNode, relay: RelayNode) => void;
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
  /** From its next start on. */
  retainBlocks: number | undefined;
  /** Undefined while it is down. */
  relay: RelayNode | undefined;
  producer: Producer | undefined;
  /** Replace it before `start` for a producer that behaves otherwise. */
  makeProducer = (node: RelayNode, signer: Signer): Producer => new Producer(node, signer);
  private disk: SlowDisk | undefined;

  constructor(
    public layout: NodeLayout,
    private readonly shared: SharedByNodes,
  ) {
    this.name = layout.name;
    this.transport = new FaultyTransport(shared.wires.transportFor(this.name), shared.clock, shared.random);
  }

  private powerOn(): NodeOptions {
    const { name, transport, shared } = this;
    if (this.relay) refuse('invalid_arg_exception', `${name} is already running`);
    const store = (this.disk = new SlowDisk(this.store, shared.clock, shared.random));
    const { random, recovery = inlineRecovery, stateCacheMb } = shared;
    const clock = skewed(shared.clock, () => this.clockSkewMs);
    return {
      name,
      peerUrls: this.layout.peers,
      clock,
      random,
      transport,
      store,
      recovery,
      stateCacheMb,
      retainBlocks: this.retainBlocks,
      log: shared.logFor(name),
    };
  }

  /** Starts from what is on its disk, or on an empty disk from `chain`. */
  async start(chain = this.shared.chain): Promise<void> {
    // A snapshot's states may still read from the store of the run before, which must therefore stay as it is.
    this.store = this.store.clone();
    this.run(await RelayNode.open(this.powerOn(), chain));
  }

  restore({ store, node }: VirtualNodeSnapshot): void {
    this.store = store.clone();
    this.run(RelayNode.restore(this.powerOn(), node));
  }

  private run(relay: RelayNode): void {
    this.relay = relay;
    this.producer = this.producerOn(relay);
    this.disk!.maxLatencyMs = this.shared.diskLatencyMs ?? 0;
    this.shared.onStart?.(this, relay);
    relay.start();
    this.producer?.start();
  }

  /** An orderly stop: all that it wrote reaches the disk. */
  async stop(): Promise<void> {
    const stopped = this.halt();
    this.disk?.hurry();
    await stopped;
  }

  /** A power cut: what was not synced is lost. */
  kill(): Promise<void> {
    this.disk?.cutPower();
    this.store = this.store.afterCrash();
    // It never finishes stopping, since its disk no longer answers.
    void this.halt();
    return Promise.resolve();
  }

  /** Stops it and empties its disk. A producer forgets what it has signed, too. */
  async wipe(): Promise<void> {
    await this.kill();
    this.store = new MemoryStore();
  }

  /** A power cut that also damages its disk, and then a repair. It may lose blocks, but not what it has signed. */
  async damage(): Promise<void> {
    await this.kill();
    const genesis = new Archive(this.store).genesis();
    if (!genesis) return;
    const { random, recovery = inlineRecovery } = this.shared;
    const { damagedAndRepaired } = await import('./damaged-disk.ts');
    this.store = await damagedAndRepaired(this.store, genesis, random, recovery);
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  /** Sets its time of day this far ahead of the others', or behind if negative. Zero sets it right. */
  skew(offsetMs: number): void {
    if (!Number.isFinite(offsetMs)) refuse('invalid_arg_exception', `a clock cannot be off by ${offsetMs} ms`);
    this.clockSkewMs = offsetMs;
  }

  /** From now on, and across restarts, a producer of this kind signs its blocks, such as one that lies. */
  produceAs(Kind: ProducerClass): void {
    if (this.layout.role !== 'producer') refuse('invalid_arg_exception', `${this.name} signs no blocks to lie in`);
    this.makeProducer = (node, signer) => new Kind(node, signer);
    if (this.relay) replaceProducer(this, this.relay, this.producerOn(this.relay));
  }

  /** Gives it other peers, keys or another role, without a restart. */
  assign(layout: NodeLayout): void {
    const signsAsBefore = accountOf(layout) === accountOf(this.layout) && layout.rotations === this.layout.rotations;
    this.layout = layout;
    this.relay?.network.setPeers(layout.peers);
    if (this.relay && !signsAsBefore) replaceProducer(this, this.relay, this.producerOn(this.relay));
  }

  private producerOn(relay: RelayNode): Producer | undefined {
    const signer = signerOf(this.layout);
    return signer && this.makeProducer(relay, signer);
  }

  private halt(): Promise<void> | undefined {
    const { relay, producer } = this;
    this.relay = this.producer = undefined;
    producer?.stop();
    return relay?.stop();
  }
}
