import { EventEmitter } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Site } from '@oribi/api';
import type { Faults } from '@oribi/p2p';
import { chainIdOf, type Checksum256, type Genesis, messageOf, OribiError, type PrivateKey } from '@oribi/protocol';
import { type NodeLayout, refuseUnknownNode, type Route, routesAcross, routesBetween } from '@oribi/testnet';
import { writeJsonFile } from '../process/json-file.ts';
import { appendLogLine } from '../process/log-file.ts';
import type { RunOrder } from '../process/messages.ts';
import type { Exit } from './child-process.ts';
import { ClusterFaults } from './cluster-faults.ts';
import type { ClusterMember, ClusterStatus } from './cluster-status.ts';
import { checkUnclaimed, claimFolder } from './control-file.ts';
import type { ControlServer } from './control-server.ts';
import type { ControlledCluster } from './controlled-cluster.ts';
import type { SupervisorEventMap } from './events.ts';
import { ClusterFolder } from './folder.ts';
import { type Manifest, writeManifest } from './manifest.ts';
import type { SupervisorOptions } from './options.ts';
import { planStart } from './plan.ts';
import { listenOnFreePort } from './ports.ts';
import { SupervisedNode } from './supervised-node.ts';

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
  /** This and the next three are set by `start`. */
  nodes: readonly SupervisedNode[] = [];
  chainId: Checksum256 = '';
  isNewChain = false;
  control!: ControlServer;
  private manifest!: Manifest;
  private readonly faults = new ClusterFaults();
  private readonly portOffsets = new Map<string, number>();
  private readonly liveNodes = new Set<string>();
  private isLive = false;
  private holdsFolder = false;
  private starting: Promise<void> | undefined;
  private stopping: Promise<void> | undefined;

  constructor(private readonly options: SupervisorOptions) {
    this.folder = new ClusterFolder(options.dataDir);
    for (const change of ['started', 'stopped', 'died'] as const) this.events.on(change, () => this.publish());
    this.events.on('notice', (name, { kind }) => {
      if (kind !== 'live' || this.isLive) return;
      this.liveNodes.add(name);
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

  get names(): string[] {
    return this.nodes.map(({ name }) => name);
  }

  node(name: string): SupervisedNode {
    return this.nodes.find((node) => node.name === name) ?? refuseUnknownNode(this.names, name);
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
    const { folder, faults, events } = this;
    if (this.stopping) throw new OribiError('not_running', 'the testnet is stopping');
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
    // Relays first: a node that hands over its producer must stop signing before the next one begins.
    for (const role of ['relay', 'producer'])
      await Promise.all(this.nodes.filter((node) => node.layout.role === role).map((node) => node.reassign()));
    await Promise.all(added.map((node) => node.start()));
    this.publish();
  }

  /** A process for a new node, on a port of its own. */
  private async admit(layout: NodeLayout): Promise<SupervisedNode> {
    this.folder.checkVacant([layout.name], []);
    const taken = [this.manifest.controlPortOffset, ...this.names.map((name) => this.portOffsets.get(name)!)];
    const node = this.newNode(layout, 0);
    try {
      this.portOffsets.set(layout.name, await listenOnFreePort(node, this.options.port, taken));
      if (this.stopping) throw new OribiError('not_running', 'the testnet is stopping');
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

  /** No message passes between two groups. The nodes that are not named form one more. Cuts add up until `heal`. */
  async partition(...groups: (readonly string[])[]): Promise<void> {
    const all = [...groups, this.names.filter((name) => !groups.flat().includes(name))];
    const drawn = all.filter(({ length }) => length > 0).map((group) => group.join(', '));
    await this.injectFaults(routesAcross(this.names, groups), { block: true }, `partition: ${drawn.join(' | ')}`);
  }

  /** A one-way partition: nothing that `from` sends reaches `to`. */
  async cut(from: readonly string[], to: readonly string[]): Promise<void> {
    const description = `one-way partition: nothing from ${from.join(', ')} reaches ${to.join(', ')}`;
    await this.injectFaults(routesBetween(this.names, from, to), { block: true }, description);
  }

  /** Delays, loses, repeats or reorders what `from` sends to `to`. Either stands for all nodes if it is left out. */
  async disturb(faults: Faults, from?: readonly string[], to?: readonly string[]): Promise<void> {
    const figures = Object.entries(faults).map(([kind, figure]) => `${kind} ${figure}`);
    const description = `from ${from?.join(', ') ?? 'all'} to ${to?.join(', ') ?? 'all'}: ${figures.join(', ')}`;
    await this.injectFaults(routesBetween(this.names, from ?? this.names, to ?? this.names), faults, description);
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
    return { chain_id: this.chainId, nodes: await Promise.all(nodes), faults: descriptions, links };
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
    this.nodes = placement.nodes.map(({ portOffset, ...layout }) => this.newNode(layout, portOffset));
    const listening = Promise.allSettled(this.nodes.map((node) => node.listen()));

    this.manifest = kept ?? (await import('./new-manifest.ts')).newManifest(placement, options);
    this.chainId = chainIdOf(this.manifest.chain.genesis);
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
    if (!kept) writeManifest(folder, this.manifest);
    const starts = this.nodes.map((node) => (late.includes(node.name) ? node.stop() : node.start()));
    throwFirstFailure(await Promise.allSettled(starts));
  }

  private async shutDown(): Promise<void> {
    const retireAll = (): Promise<unknown> => Promise.all(this.nodes.map((node) => node.retire()));
    // A start that is under way fails for want of its nodes, unless it has yet to make them.
    await Promise.allSettled([retireAll(), this.starting]);
    await retireAll();
    if (this.holdsFolder)
      for (const file of [this.folder.clusterFile, this.folder.controlFile]) rmSync(file, { force: true });
    (this.control as ControlServer | undefined)?.close();
    this.events.emit('ended');
  }

  get coreSymbol(): Manifest['coreSymbol'] {
    return this.manifest.coreSymbol;
  }

  get genesis(): Genesis {
    return this.manifest.chain.genesis;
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
      signingKeys: this.signingKeys.map((key) => key.toText()),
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

  injectFaults(routes: readonly Route[], faults: Faults, description: string): Promise<void> {
    if (routes.length === 0)
      throw new OribiError('invalid_argument', 'that leaves every link as it is: name nodes on both sides');
    this.faults.injectFaults(routes, faults, description);
    return this.spreadFaults(description);
  }

  private async spreadFaults(description: string): Promise<void> {
    this.events.emit('faults', description);
    await Promise.all(this.nodes.map((node) => node.setFaults(this.faults.of(node.name))));
  }

  /** Keeps `cluster.json` current, from the moment when every node is live. */
  private publish(): void {
    const wasLive = this.isLive;
    this.isLive ||=
      this.liveNodes.size > 0 && this.nodes.every(({ name, state }) => this.liveNodes.has(name) || state === 'stopped');
    if (!this.isLive || this.stopping) return;
    try {
      writeJsonFile(this.folder.clusterFile, { chain_id: this.chainId, nodes: this.nodes.map(memberOf) });
    } catch (error) {
      this.events.emit('trouble', messageOf(error));
    }
    if (!wasLive) this.events.emit('live');
  }
}

const memberOf = ({ name, layout, url, pid }: SupervisedNode): ClusterMember => ({
  name,
  role: layout.role,
  url,
  pid: pid ?? null,
});

/** So that the same fault always gets the same message, whichever process is quickest. */
function throwFirstFailure(outcomes: readonly PromiseSettledResult<void>[]): void {
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}
