import { randomUUID } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Supervisor } from '@oribi/cluster';
import type { Faults } from '@oribi/p2p';
import { messageOf } from '@oribi/protocol';
import type { Lie, Route } from '@oribi/testnet';
import type { Answer, Driver, NetworkPlan } from '../driver.ts';
import type { Scenario } from '../plan.ts';
import { type Outcome, runSteps } from '../run.ts';
import { bootFor } from './chains.ts';
import type { LieOrder } from './real-node.ts';

const ANSWER_LIMIT_MS = 30_000;

/** Runs a scenario's nodes as processes, on free ports of loopback. */
class RealDriver implements Driver {
  readonly cluster: Supervisor;
  private readonly lies = new Map<string, Lie | 'none'>();
  private readonly liePath = `/v1/oribi/lie/${randomUUID()}`;
  /** Aborted when a node dies unasked, or the user has had enough. */
  private readonly abort = new AbortController();

  constructor(network: NetworkPlan, dataDir: string, signal?: AbortSignal) {
    const other = network.otherGenesis.length > 0 ? bootFor(network, Date.now(), 'other') : undefined;
    this.cluster = new Supervisor({
      dataDir,
      port: 0,
      layout: network.layout,
      late: network.down,
      chainFor: (node) => (network.otherGenesis.includes(node) ? other : undefined),
      childEntry: join(import.meta.dirname, 'scenario-node.cjs'),
      dataFor: (node): LieOrder => ({ lie: this.lies.get(node) ?? 'none', path: this.liePath }),
    });
    this.cluster.events.on('died', (node, reason) => this.abort.abort(new Error(`${node} died: ${reason}`)));
    signal?.addEventListener('abort', () => this.abort.abort(signal.reason));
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
      throw new Error(`${node} did not answer ${path}: ${messageOf((error as Error).cause ?? error)}`, {
        cause: error,
      });
    }
  }

  logOf(node: string): Promise<readonly string[]> {
    const file = this.cluster.folder.logFile(node);
    return Promise.resolve(existsSync(file) ? readFileSync(file, 'utf8').split('\n') : []);
  }

  injectFaults(routes: readonly Route[], faults: Faults): Promise<void> {
    return this.cluster.injectFaults(routes, faults, "a scenario's faults");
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
    if (this.cluster.node(node).state !== 'running') return;
    const { status, body } = await this.call(node, this.liePath, lie);
    if (status !== 200) throw new Error(`${node} would not change its producer: ${body}`);
  }
}

/** It leaves no process and no folder behind, even when `signal` ends it early. */
export async function runReal(scenario: Scenario, signal?: AbortSignal): Promise<Outcome> {
  const dataDir = mkdtempSync(join(tmpdir(), 'oribi-run-'));
  const driver = new RealDriver(scenario.network, dataDir, signal);
  try {
    await driver.cluster.start();
    return await runSteps(scenario, driver);
  } finally {
    await driver.cluster.stop();
    rmSync(dataDir, { recursive: true, force: true });
  }
}
