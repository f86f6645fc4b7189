import { type Logger, MemoryNetwork, seededRandom, silentLogger, VirtualClock } from '@oribi/p2p';
import { quoted, refuse } from '@oribi/protocol';
import type { KeyRecovery, NewChain } from '@oribi/relay';
import type { NodeLayout } from '../layout.ts';
import { VirtualNode } from './virtual-node.ts';

export interface VirtualClusterOptions {
  readonly layout: readonly NodeLayout[];
  readonly chain: NewChain;
  readonly startMs: number;
  readonly seed: number;
  readonly logFor?: (name: string) => Logger;
  readonly recovery?: KeyRecovery;
}

/** The nodes of `oribi up`, on a virtual clock, in-memory wires and in-memory disks. One seed gives one history. */
export class VirtualCluster {
  readonly clock: VirtualClock;
  readonly nodes: readonly VirtualNode[];

  constructor({ layout, chain, startMs, seed, logFor = () => silentLogger, recovery }: VirtualClusterOptions) {
    const clock = (this.clock = new VirtualClock(startMs));
    const random = seededRandom(seed);
    const world = { clock, random, wires: new MemoryNetwork(clock, random), chain, logFor, recovery };
    this.nodes = layout.map((node) => new VirtualNode(node, world));
  }

  node(name: string): VirtualNode {
    const known = (): string => this.nodes.map((node) => node.name).join(', ');
    return (
      this.nodes.find((node) => node.name === name) ??
      refuse('invalid_arg_exception', `there is no node ${quoted(name)}; there are ${known()}`)
    );
  }

  async start(): Promise<void> {
    for (const node of this.nodes) await node.start();
  }

  async stop(): Promise<void> {
    for (const node of this.nodes) await node.stop();
  }
}
