import { EventEmitter } from 'node:events';
import { rmSync } from 'node:fs';
import type { Site } from '@oribi/api';
import type { Faults } from '@oribi/p2p';
import { chainIdOf, type Checksum256, type Genesis, OribiError, type PrivateKey } from '@oribi/protocol';
import { type NodeLayout, type Link, linksAcross, linksBetween } from '@oribi/testnet';
import { ClusterFaults } from './cluster-faults.ts';
import { ClusterFile, memberOf } from './cluster-file.ts';
import type { ClusterStatus } from './cluster-status.ts';
import { checkUnclaimed, claimFolder } from './control-file.ts';
import type { ControlServer } from './control-server.ts';
import type { ControlledCluster } from './controlled-cluster.ts';
import type { SupervisorEventMap } from './events.ts';
import { ClusterFolder } from './folder.ts';
import { type Manifest, writeManifest } from './manifest.ts';
import { Members } from './members.ts';
import type { SupervisorOptions } from './options.ts';
import { planStart } from './plan.ts';
import type { SupervisedNode } from './supervised-node.ts';

/**
 * Runs a cluster, one process a node, and does to it what a `VirtualCluster` does to one in memory.
 *
 * @example
 * const cluster = new Supervisor({ dataDir, port: 0, producers: 4, relays: 1 });
 * await cluster.start();
 * await cluster.node('producer.a').stop('SIGKILL');
 * await cluster.stop();
 */
export class Supervisor implements ControlledCluster {
  readonly events = new EventEmitter<SupervisorEventMap>();
  readonly folder: ClusterFolder;
  /** Resolves once every running node has served a block made since it started. A halted chain never gets there. */
  readonly live = new Promise<void>((resolve) => this.events.once('live', resolve));
  /** This and the next two are set by `start`. */
  chainId: Checksum256 = '';
  isNewChain = false;
  control!: ControlServer;
  private readonly faults = new ClusterFaults();
  private readonly members: Members;
  private readonly clusterFile: ClusterFile;
  private holdsFolder = false;
  private starting: Promise<void> | undefined;
  private stopping: Promise<void> | undefined;

  constructor(private readonly options: SupervisorOptions) {
    this.folder = new ClusterFolder(options.dataDir);
    this.members = new Members(options, this.folder, this.faults, this.events);
    this.clusterFile = new ClusterFile(this.folder.clusterFile, this.events);
    for (const change of ['started', 'stopped', 'died'] as const) this.events.on(change, () => this.publish());
    this.events.on('notice', (name, { kind }) => {
      if (kind !== 'live') return;
      this.clusterFile.liveNodes.add(name);
      this.publish();
    });
  }

  /** Resolves once every node serves. If it rejects, nothing is left running. */
  async start(): Promise<void> {
    try {
      await (this.starting ??= this.launch());
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  stop(): Promise<void> {
    return (this.stopping ??= this.shutDown());
  }

  get nodes(): readonly SupervisedNode[] {
    return this.members.nodes;
  }

  get names(): string[] {
    return this.members.names;
  }

  node(name: string): SupervisedNode {
    return this.members.node(name);
  }

  /** Empties a node's disk. It comes back from the boot blocks, and gets the rest from its peers. */
  wipe(name: string): Promise<void> {
    return this.node(name).whileStopped(async () => {
      await this.folder.checkUnlocked(name);
      this.folder.removeNode(name);
      this.events.emit('wiped', name);
    });
  }

  get signingKeys(): readonly PrivateKey[] {
    return this.options.signingKeys ?? [];
  }

  /** See `Roster.setLayout`. The folder keeps the change. One call at a time. */
  async setLayout(layout: readonly NodeLayout[], beside?: string): Promise<void> {
    await this.members.change(layout, beside);
    this.publish();
  }

  /** No message passes between two groups. The nodes that are not named form one more. Cuts add up until `heal`. */
  async partition(...groups: (readonly string[])[]): Promise<void> {
    const all = [...groups, this.names.filter((name) => !groups.flat().includes(name))];
    const drawn = all.filter(({ length }) => length > 0).map((group) => group.join(', '));
    await this.injectFaults(linksAcross(this.names, groups), { block: true }, `partition: ${drawn.join(' | ')}`);
  }

  /** A one-way partition: nothing that `from` sends reaches `to`. */
  async cut(from: readonly string[], to: readonly string[]): Promise<void> {
    const description = `one-way partition: nothing from ${from.join(', ')} reaches ${to.join(', ')}`;
    await this.injectFaults(linksBetween(this.names, from, to), { block: true }, description);
  }

  /** Delays, loses, repeats or reorders what `from` sends to `to`. Either stands for all nodes if it is left out. */
  async disturb(faults: Faults, from?: readonly string[], to?: readonly string[]): Promise<void> {
    const figures = Object.entries(faults).map(([kind, figure]) => `${kind} ${figure}`);
    const description = `from ${from?.join(', ') ?? 'all'} to ${to?.join(', ') ?? 'all'}: ${figures.join(', ')}`;
    await this.injectFaults(linksBetween(this.names, from ?? this.names, to ?? this.names), faults, description);
  }

  /** Ends every partition and disturbance. Nodes that are down stay down, and clocks stay as they are. */
  heal(): Promise<void> {
    this.faults.heal();
    return this.spreadFaults('every link is healed');
  }

  async skewClock(name: string, skewMs: number): Promise<void> {
    this.faults.clockSkewsMs.set(this.node(name).name, skewMs);
    await this.spreadFaults(`${name}'s clock is ${skewMs === 0 ? 'right' : `off by ${skewMs} ms`}`);
  }

  async status(): Promise<ClusterStatus> {
    const nodes = this.nodes.map(async (node) => ({
      ...memberOf(node),
      process: node.state,
      clock_skew_ms: this.faults.of(node.name).clockSkewMs,
      status: await node.status(),
    }));
    const { descriptions, links } = this.faults;
    const status = { chain_id: this.chainId, nodes: await Promise.all(nodes), faults: descriptions, links };
    return this.members.manifest.systemDigest ? { ...status, has_system_contract: true } : status;
  }

  /** What the page may know without the token. */
  private site(): Site {
    const nodes = this.nodes.map(({ name, layout: { role }, url, state }) => ({ name, role, url, state }));
    return { origins: nodes.map(({ url }) => url), supervised: { nodes, has_faults: this.faults.links.length > 0 } };
  }

  /** The nodes load while the boot blocks are made. Nothing is written until every port is ours. */
  private async launch(): Promise<void> {
    const { folder, options } = this;
    const { port, late = [] } = options;
    const { kept, discarded, ...placement } = planStart(folder, options);
    const stale = await checkUnclaimed(folder);
    this.members.begin(placement.nodes);
    const listening = Promise.allSettled(this.nodes.map((node) => node.listen()));

    const manifest = kept ?? (await import('./new-manifest.ts')).newManifest(placement, options);
    this.members.manifest = manifest;
    this.chainId = chainIdOf(manifest.chain.genesis);
    this.isNewChain = !kept;
    throwFirstFailure(await listening);
    const { ControlServer } = await import('./control-server.ts');
    this.control = await ControlServer.listen(this, port && port + placement.controlPortOffset);
    if (options.pageFolder) this.control.servePage(options.pageFolder, () => this.site());

    folder.make();
    claimFolder(folder, this.control.file, stale);
    this.holdsFolder = true;
    rmSync(folder.clusterFile, { force: true });
    if (discarded) await folder.removeCluster(discarded.nodes.map(({ name }) => name));
    if (!kept) writeManifest(folder, manifest);
    const starts = this.nodes.map((node) => (late.includes(node.name) ? node.stop() : node.start()));
    throwFirstFailure(await Promise.allSettled(starts));
  }

  private async shutDown(): Promise<void> {
    const retireAll = (): Promise<unknown> => this.members.retire();
    // A start that is under way fails for want of its nodes, unless it has yet to make them.
    await Promise.allSettled([retireAll(), this.starting]);
    await retireAll();
    if (this.holdsFolder)
      for (const file of [this.folder.clusterFile, this.folder.controlFile]) rmSync(file, { force: true });
    (this.control as ControlServer | undefined)?.close();
    this.events.emit('ended');
  }

  get coreSymbol(): Manifest['coreSymbol'] {
    return this.members.manifest.coreSymbol;
  }

  get genesis(): Genesis {
    return this.members.manifest.chain.genesis;
  }

  injectFaults(links: readonly Link[], faults: Faults, description: string): Promise<void> {
    if (links.length === 0)
      throw new OribiError('invalid_argument', 'that leaves every link as it is: name nodes on both sides');
    this.faults.injectFaults(links, faults, description);
    return this.spreadFaults(description);
  }

  private async spreadFaults(description: string): Promise<void> {
    this.events.emit('faults', description);
    await Promise.all(this.nodes.map((node) => node.setFaults(this.faults.of(node.name))));
  }

  private publish(): void {
    if (!this.stopping) this.clusterFile.publish(this.chainId, this.nodes);
  }
}

/** So that the same fault always gets the same message, whichever process is quickest. */
function throwFirstFailure(outcomes: readonly PromiseSettledResult<void>[]): void {
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}
