import { randomUUID } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Supervisor } from '@oribi/cluster';
import type { Faults } from '@oribi/p2p';
import { messageOf, OribiError, type PackedTransaction, packedTransactionToJson } from '@oribi/protocol';
import type { Lie, NodeLayout, Link } from '@oribi/testnet';
import type { Answer, Driver } from '@oribi/testnet/steering';
import { saveArtifacts } from '../artifacts.ts';
import type { NetworkPlan } from '../network.ts';
import type { Scenario } from '../plan.ts';
import { type Outcome, type RunOptions, runSteps } from '../run.ts';
import type { Moment } from '../timeline.ts';
import { bootFor } from './chains.ts';
import type { ScenarioOrder } from './real-node.ts';

const ANSWER_LIMIT_MS = 30_000;

export interface RealOptions extends RunOptions {
  /** Ends the run early. */
  readonly signal?: AbortSignal;
  /** Where the program of a node's process is. By default, beside this code. */
  readonly bundleFolder?: string;
}

const linesOf = (file: string): string[] =>
  existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];

/** Runs a scenario's nodes as processes, on free ports of loopback. */
class RealDriver implements Driver {
  readonly cluster: Supervisor;
  private readonly lies = new Map<string, Lie | 'none'>();
  private readonly secretPath = `/v1/oribi/scenario/${randomUUID()}`;
  /** The supervisor removes a node's log with the node. */
  private readonly logsOfRemoved = new Map<string, readonly string[]>();
  private readonly timelineFile: string | undefined;
  /** Aborted when a node dies unasked, or the user has had enough. */
  private readonly abort = new AbortController();

  constructor(network: NetworkPlan, dataDir: string, options: RealOptions) {
    const { signal, artifacts, pause, bundleFolder = import.meta.dirname } = options;
    const timelineFile = (this.timelineFile = artifacts === undefined ? undefined : join(dataDir, 'timeline.jsonl'));
    const other = network.otherGenesis.length > 0 ? bootFor(network, Date.now(), 'other') : undefined;
    this.cluster = new Supervisor({
      dataDir,
      port: 0,
      layout: network.layout,
      late: network.down,
      consensus: network.consensus,
      system: network.system,
      coreSymbol: network.coreSymbol,
      chainFor: (node) => (network.otherGenesis.includes(node) ? other : undefined),
      childEntry: join(bundleFolder, 'scenario-node.cjs'),
      pageFolder: pause?.pageFolder,
      dataFor: (node): ScenarioOrder => ({ lie: this.lies.get(node) ?? 'none', path: this.secretPath, timelineFile }),
    });
    this.cluster.events.on('died', (node, reason) =>
      this.abort.abort(new OribiError('node_failed', `${node} died: ${reason}`)),
    );
    signal?.addEventListener('abort', () => this.abort.abort(signal.reason));
  }

  get layout(): readonly NodeLayout[] {
    return this.cluster.nodes.map(({ layout }) => layout);
  }

  isRunning(node: string): boolean {
    return this.cluster.node(node).state === 'running';
  }

  async setLayout(layout: readonly NodeLayout[], beside?: string): Promise<void> {
    for (const node of this.cluster.names.filter((name) => !layout.some((kept) => kept.name === name))) {
      this.logsOfRemoved.set(node, this.readLog(node));
      this.lies.delete(node);
    }
    await this.cluster.setLayout(layout, beside);
  }

  nowMs(): number {
    return Date.now();
  }

  async wait(durationMs: number): Promise<void> {
    const { signal } = this.abort;
    await setTimeout(durationMs, undefined, { signal }).catch(() => signal.throwIfAborted());
  }

  async call(node: string, path: string, body: string): Promise<Answer> {
    const { url } = this.cluster.node(node);
    try {
      const response = await fetch(url + path, { method: 'POST', body, signal: AbortSignal.timeout(ANSWER_LIMIT_MS) });
      return { status: response.status, body: await response.text() };
    } catch (error) {
      throw new OribiError(
        'node_failed',
        `${node} did not answer ${path}: ${messageOf((error as Error).cause ?? error)}`,
        {
          cause: error,
        },
      );
    }
  }

  logOf(node: string): Promise<readonly string[]> {
    return Promise.resolve(this.readLog(node));
  }

  private readLog(node: string): string[] {
    return [...(this.logsOfRemoved.get(node) ?? []), ...this.cluster.folder.logFiles(node).flatMap(linesOf)];
  }

  saveArtifacts(folder: string, steps: readonly Moment[]): void {
    const nodes = [...this.cluster.names, ...this.logsOfRemoved.keys()];
    const moments = linesOf(this.timelineFile!).map((line) => JSON.parse(line) as Moment);
    saveArtifacts(folder, new Map(nodes.map((node) => [node, this.readLog(node)])), [...steps, ...moments]);
  }

  injectFaults(links: readonly Link[], faults: Faults): Promise<void> {
    return this.cluster.injectFaults(links, faults, "a scenario's faults");
  }

  heal(): Promise<void> {
    return this.cluster.heal();
  }

  start(node: string): Promise<void> {
    return this.cluster.node(node).start();
  }

  stop(node: string): Promise<void> {
    return this.cluster.node(node).stop();
  }

  kill(node: string): Promise<void> {
    return this.cluster.node(node).stop('SIGKILL');
  }

  async wipe(node: string): Promise<void> {
    await this.kill(node);
    await this.cluster.wipe(node);
  }

  skew(node: string, offsetMs: number): Promise<void> {
    return this.cluster.skewClock(node, offsetMs);
  }

  async lie(node: string, lie: Lie | 'none'): Promise<void> {
    this.lies.set(node, lie);
    if (this.isRunning(node)) await this.order(node, 'lie', lie);
  }

  force(node: string, packed: PackedTransaction): Promise<void> {
    return this.order(node, 'force', JSON.stringify(packedTransactionToJson(packed)));
  }

  private async order(node: string, route: 'lie' | 'force', request: string): Promise<void> {
    const { status, body } = await this.call(node, `${this.secretPath}/${route}`, request);
    if (status !== 200) throw new OribiError('node_failed', `${node} would not change its producer: ${body}`);
  }
}

/** It leaves no process behind and no folder but the artifacts, even when `signal` ends it early. */
export async function runReal(scenario: Scenario, options: RealOptions = {}): Promise<Outcome> {
  const { artifacts, pause } = options;
  const dataDir = mkdtempSync(join(tmpdir(), 'oribi-run-'));
  const driver = new RealDriver(scenario.network, dataDir, options);
  const { cluster } = driver;
  const steps: Moment[] = [];
  const save = (): void => void (artifacts !== undefined && driver.saveArtifacts(artifacts, steps));
  try {
    await cluster.start();
    const outcome = await runSteps(scenario, driver, steps);
    if (outcome.failure && pause) {
      save();
      const nodes = cluster.nodes.filter(({ name }) => driver.isRunning(name));
      await pause.hold({ outcome, dashboardUrl: cluster.control.pageUrl, nodes, dataDir });
    }
    return outcome;
  } finally {
    await cluster.stop();
    try {
      save();
    } finally {
      rmSync(dataDir, { recursive: true, force: true });
    }
  }
}
