import { Api } from '@oribi/api';
import type { Faults } from '@oribi/p2p';
import type { Logger } from '@oribi/p2p/environment';
import { type PackedTransaction, OribiError } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { consensusOf } from '../boot/consensus.ts';
import type { Invariants } from '../invariants/invariants.ts';
import { accountOf, type NodeLayout } from '../layout.ts';
import { forceThrough } from '../liars/forcer.ts';
import { checkNeedsNoVotes, type Lie, producerThat } from '../liars/lies.ts';
import type { Link } from '../links.ts';
import type { Answer, Driver } from '../steering/driver.ts';
import type { VirtualCluster, VirtualClusterOptions } from './virtual-cluster.ts';
import type { VirtualNode } from './virtual-node.ts';

const ANSWER_LIMIT_MS = 30_000;
/** Of one node. At this many, the older half goes. */
export const MAX_KEPT_LOG_LINES = 100_000;

export interface ClusterDriverOptions {
  /** Makes the cluster, with the hooks by which the driver follows it. */
  readonly make: (hooks: Pick<VirtualClusterOptions, 'logFor' | 'onStart'>) => VirtualCluster;
  readonly invariants: Invariants | undefined;
  /** Nodes on another chain, of which the invariants say nothing. */
  readonly foreign?: readonly string[];
  readonly onStart?: (relay: RelayNode, api: Api) => void;
  readonly onLog?: (node: string, fields: object, message: string) => void;
}

/** Drives a virtual cluster, for the kit and for scenarios: it serves each node's API, and keeps its log. */
export class ClusterDriver implements Driver {
  readonly cluster: VirtualCluster;
  readonly invariants: Invariants | undefined;
  /** By node, removed ones too. */
  readonly logs = new Map<string, string[]>();
  private readonly apis = new WeakMap<RelayNode, Api>();

  constructor(private readonly options: ClusterDriverOptions) {
    this.invariants = options.invariants;
    this.cluster = options.make({
      logFor: (name, clock) => this.loggerOf(name, () => clock.nowMs()),
      onStart: (host, relay) => this.serve(host, relay),
    });
  }

  get layout(): readonly NodeLayout[] {
    return this.cluster.nodes.map(({ layout }) => layout);
  }

  isRunning(node: string): boolean {
    return this.cluster.node(node).relay !== undefined;
  }

  nowMs(): number {
    return this.cluster.clock.nowMs();
  }

  async wait(durationMs: number): Promise<void> {
    await this.cluster.clock.runUntil(() => this.invariants?.violation !== undefined, durationMs);
    this.invariants?.check();
  }

  apiOf(node: string): Api {
    const { relay } = this.cluster.node(node);
    if (!relay) throw new OribiError('not_running', `${node} is down`);
    return this.apis.get(relay)!;
  }

  async call(node: string, path: string, body: string): Promise<Answer> {
    let isAnswered = false;
    const answer = this.apiOf(node).handle({ method: 'POST', path, body });
    const settle = (): void => void (isAnswered = true);
    answer.then(settle, settle);
    if (await this.cluster.clock.runUntil(() => isAnswered, ANSWER_LIMIT_MS)) return answer;
    throw new OribiError('timeout', `${node} did not answer ${path} within ${ANSWER_LIMIT_MS / 1000} s`);
  }

  logOf(node: string): Promise<readonly string[]> {
    return Promise.resolve(this.logs.get(node) ?? []);
  }

  async setLayout(layout: readonly NodeLayout[], beside?: string): Promise<void> {
    for (const node of this.layout) {
      if (!layout.some(({ name }) => name === node.name)) this.invariants?.noteWipe(node.name, accountOf(node));
    }
    await this.cluster.setLayout(layout, beside);
  }

  injectFaults(links: readonly Link[], faults: Faults): Promise<void> {
    return Promise.resolve(this.cluster.injectFaults(links, faults));
  }

  heal(): Promise<void> {
    return Promise.resolve(this.cluster.heal());
  }

  start(node: string): Promise<void> {
    return this.cluster.node(node).start();
  }

  stop(node: string): Promise<void> {
    return this.cluster.node(node).stop();
  }

  kill(node: string): Promise<void> {
    return this.cluster.node(node).kill();
  }

  wipe(node: string): Promise<void> {
    const host = this.cluster.node(node);
    this.invariants?.noteWipe(node, accountOf(host.layout));
    return host.wipe();
  }

  damage(node: string): Promise<void> {
    // It may have to fetch irreversible blocks again, and is held to all that it has signed.
    this.invariants?.noteWipe(node, undefined);
    return this.cluster.node(node).damage();
  }

  skew(node: string, offsetMs: number): Promise<void> {
    return Promise.resolve(this.cluster.node(node).skew(offsetMs));
  }

  lie(node: string, lie: Lie | 'none'): Promise<void> {
    const [host, Kind] = [this.cluster.node(node), producerThat(lie)];
    if (host.relay && consensusOf(host.relay.ledger.head.headerState) === 'dpos') checkNeedsNoVotes(lie);
    if (lie !== 'none') this.noteLiar(host);
    return Promise.resolve(host.produceAs(Kind));
  }

  force(node: string, packed: PackedTransaction): Promise<void> {
    const host = this.cluster.node(node);
    this.noteLiar(host);
    return Promise.resolve(forceThrough(host, packed));
  }

  private noteLiar({ layout }: VirtualNode): void {
    const account = accountOf(layout);
    if (account) this.invariants?.noteLiar(account);
  }

  private serve(host: VirtualNode, relay: RelayNode): void {
    const api = new Api(relay, host);
    this.apis.set(relay, api);
    this.options.onStart?.(relay, api);
    if (!this.options.foreign?.includes(host.name)) this.invariants?.watch(relay, () => accountOf(host.layout));
  }

  private loggerOf(node: string, nowMs: () => number): Logger {
    const lines = this.logs.get(node) ?? [];
    this.logs.set(node, lines);
    const write = (level: string) => (fields: object, msg: string) => {
      if (lines.length >= MAX_KEPT_LOG_LINES) lines.splice(0, MAX_KEPT_LOG_LINES / 2);
      lines.push(JSON.stringify({ level, time: nowMs(), ...fields, msg }));
      this.invariants?.noteLogLine(node, lines.at(-1)!);
      this.options.onLog?.(node, fields, msg);
    };
    return { debug() {}, info: write('info'), warn: write('warn'), error: write('error') };
  }
}
