import type { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { messageOf, type Name, OribiError } from '@oribi/protocol';
import { LevelStore } from '@oribi/relay';
import {
  type HandOver,
  handOversBetween,
  type NodeLayout,
  refuseUnknownNode,
  type SafetyRecord,
  safetyRecordIn,
} from '@oribi/testnet';
import { appendLogLine } from '../process/log-file.ts';
import type { RunOrder } from '../process/messages.ts';
import type { Exit } from './child-process.ts';
import type { ClusterFaults } from './cluster-faults.ts';
import type { SupervisorEventMap } from './events.ts';
import { type ClusterFolder, holdsNode } from './folder.ts';
import { type Manifest, writeManifest } from './manifest.ts';
import type { SupervisorOptions } from './options.ts';
import type { Placement } from './plan.ts';
import { listenOnFreePort } from './ports.ts';
import { SupervisedNode } from './supervised-node.ts';

/** Who is in a cluster: each node's process, its port and what it is told to run, as nodes come, go and change roles. */
export class Members {
  nodes: readonly SupervisedNode[] = [];
  /** It is set before any node starts. */
  manifest!: Manifest;
  private readonly portOffsets = new Map<string, number>();
  private isRetired = false;

  constructor(
    private readonly options: SupervisorOptions,
    private readonly folder: ClusterFolder,
    private readonly faults: ClusterFaults,
    private readonly events: EventEmitter<SupervisorEventMap>,
  ) {}

  get names(): string[] {
    return this.nodes.map(({ name }) => name);
  }

  node(name: string): SupervisedNode {
    return this.nodes.find((node) => node.name === name) ?? refuseUnknownNode(this.names, name);
  }

  /** Their processes begin to load. */
  begin(placed: Placement['nodes']): void {
    this.nodes = placed.map(({ portOffset, ...layout }) => this.newNode(layout, portOffset));
  }

  async retire(): Promise<void> {
    this.isRetired = true;
    await Promise.all(this.nodes.map((node) => node.retire()));
  }

  async change(layout: readonly NodeLayout[], beside?: string): Promise<void> {
    const { folder, faults, events } = this;
    if (this.isRetired) throw new OribiError('not_running', 'the testnet is stopping');
    const before = this.nodes.map((node) => node.layout);
    for (const handOver of handOversBetween(before, layout)) await this.handOver(handOver);
    const gone = this.nodes.filter((node) => !layout.some(({ name }) => name === node.name));
    const added: SupervisedNode[] = [];
    for (const wanted of layout.filter(({ name }) => !this.names.includes(name))) added.push(await this.admit(wanted));
    for (const node of gone) {
      await node.retire();
      folder.removeNodeAndLogs(node.name);
      faults.forget(node.name);
    }
    const all = [...this.nodes, ...added];
    this.nodes = layout.map((wanted) =>
      Object.assign(
        all.find(({ name }) => name === wanted.name)!,
        { layout: wanted },
      ),
    );
    const nodes = layout.map((node) => ({ ...node, portOffset: this.portOffsets.get(node.name)! }));
    writeManifest(folder, (this.manifest = { ...this.manifest, nodes }));
    for (const { name } of gone) events.emit('removed', name);
    for (const { name } of added) {
      if (beside !== undefined) faults.copy(beside, name);
      events.emit('added', name);
    }
    await Promise.all(this.nodes.map((node) => node.setFaults(faults.of(node.name))));
    await Promise.all(this.nodes.map((node) => node.reassign()));
    await Promise.all(added.map((node) => node.start()));
  }

  /**
   * The old node stops signing, and the standby stores its safety record. The folder names the standby only after
   * this, so a crash on the way leaves the old node in office.
   */
  private async handOver({ account, from, to }: HandOver): Promise<void> {
    const old = this.node(from.name);
    const inOffice = old.layout;
    try {
      old.layout = from;
      await old.reassign();
      const record = await old.safetyRecord(account, () => this.storedRecord(from.name, account));
      if (record) await this.node(to).adoptSafetyRecord({ account, record });
    } catch (error) {
      old.layout = inOffice;
      await old.reassign();
      throw error;
    }
  }

  /** A folder that cannot be read is just what a failover is for, so it goes on. */
  private async storedRecord(name: string, account: Name): Promise<SafetyRecord | undefined> {
    const folder = this.folder.nodeFolder(name);
    if (!holdsNode(folder)) return undefined;
    try {
      const store = await LevelStore.open(folder);
      try {
        return safetyRecordIn(store, account);
      } finally {
        await store.close();
      }
    } catch (error) {
      this.events.emit('trouble', `the standby gets no record of what ${name} has voted for: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** A process for a new node, on a port of its own. */
  private async admit(layout: NodeLayout): Promise<SupervisedNode> {
    this.folder.checkVacant([layout.name], []);
    const taken = [this.manifest.controlPortOffset, ...this.names.map((name) => this.portOffsets.get(name)!)];
    const node = this.newNode(layout, 0);
    try {
      this.portOffsets.set(layout.name, await listenOnFreePort(node, this.options.port, taken));
      if (this.isRetired) throw new OribiError('not_running', 'the testnet is stopping');
      return node;
    } catch (error) {
      await node.retire();
      throw error;
    }
  }

  private newNode(layout: NodeLayout, portOffset: number): SupervisedNode {
    const { port, host = '127.0.0.1', allowedHosts = [], allowSteering, childEntry } = this.options;
    const home = {
      entry: childEntry ?? join(import.meta.dirname, 'node-process.cjs'),
      events: this.events,
      runOrderFor: this.runOrderFor.bind(this),
      keepLastWords: this.keepLastWords.bind(this),
    };
    this.portOffsets.set(layout.name, portOffset);
    return new SupervisedNode(layout, { port: port && port + portOffset, host, allowedHosts, allowSteering }, home);
  }

  private runOrderFor({ name, layout: { peers, ...layout } }: SupervisedNode): RunOrder {
    const { folder, options } = this;
    return {
      layout,
      dataDir: folder.nodeFolder(name),
      logFile: folder.logFile(name),
      stateCacheMb: options.stateCacheMb,
      retainBlocks: options.retainBlocks,
      logLevel: options.logLevel ?? 'info',
      clusterFile: folder.clusterFile,
      peerUrls: peers.map((peer) => this.node(peer).url),
      chain: options.chainFor?.(name) ?? this.manifest.chain,
      signingKeys: (options.signingKeys ?? []).map((key) => key.toText()),
      pauseVoteTimeoutMs: options.productionPauseVoteTimeoutMs,
      faucet: options.faucet,
      faults: this.faults.of(name),
      pageFolder: options.pageFolder,
      data: options.dataFor?.(name),
    };
  }

  private keepLastWords({ name }: SupervisedNode, { reason, stderr }: Exit): void {
    const entry = {
      level: 'error',
      time: new Date(),
      name,
      reason,
      stderr: stderr || undefined,
      msg: 'the process died',
    };
    appendLogLine(this.folder.logFile(name), `${JSON.stringify(entry)}\n`);
  }
}
