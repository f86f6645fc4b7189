import { Api, logProblems, type NodeStatus, watchProblems } from '@oribi/api';
import type { Faults } from '@oribi/p2p';
import type { Logger } from '@oribi/p2p/environment';
import { OribiError } from '@oribi/protocol';
import type { NewChain, RelayNode } from '@oribi/relay';
import { type Lie, producerThat, type Route, sharedRecovery, VirtualCluster, type VirtualNode } from '@oribi/testnet';
import { Invariants } from '../../invariants/invariants.ts';
import type { Answer, Driver } from '../driver.ts';
import type { Scenario } from '../plan.ts';
import { type Outcome, runSteps } from '../run.ts';
import { bootFor } from './chains.ts';

const START_MS = Date.UTC(2030, 0);
const ANSWER_LIMIT_MS = 30_000;
/** So small that a short run has checkpoints for its faults to fall between. */
const STATE_CACHE_MB = 1;

/** Runs a scenario's nodes in this process. The same scenario gives the same history every time. */
export class VirtualDriver implements Driver {
  readonly cluster: VirtualCluster;
  readonly invariants: Invariants | undefined;
  private readonly apis = new WeakMap<RelayNode, Api>();
  private readonly logs = new Map<string, string[]>();
  private otherChain: NewChain | undefined;

  constructor(private readonly scenario: Scenario) {
    const { network, seed, checksInvariants } = scenario;

    this.invariants = checksInvariants ? new Invariants() : undefined;
    this.cluster = new VirtualCluster({
      ...network,
      chain: bootFor(network, START_MS, 'main'),
      startMs: START_MS,
      seed,
      stateCacheMb: STATE_CACHE_MB,
      recovery: sharedRecovery(),
      logFor: (name) => this.loggerOf(name),
      onStart: (node, relay) => this.serve(node, relay),
    });
  }

  async run(): Promise<Outcome> {
    const { layout, down } = this.scenario.network;
    for (const { name } of layout) if (!down.includes(name)) await this.start(name);
    return runSteps(this.scenario, this);
  }

  nowMs(): number {
    return this.cluster.clock.nowMs();
  }

  async wait(durationMs: number): Promise<void> {
    await this.cluster.clock.runUntil(() => this.invariants?.violation !== undefined, durationMs);
    this.invariants?.check();
  }

  async call(node: string, path: string, body: string): Promise<Answer> {
    const { relay } = this.cluster.node(node);
    if (!relay) throw new OribiError('not_running', `${node} is down`);
    let isAnswered = false;
    const answer = this.apis.get(relay)!.handle({ method: 'POST', path, body });
    const settle = (): void => void (isAnswered = true);
    answer.then(settle, settle);
    if (await this.cluster.clock.runUntil(() => isAnswered, ANSWER_LIMIT_MS)) return answer;
    throw new OribiError('timeout', `${node} did not answer ${path} within ${ANSWER_LIMIT_MS / 1000} s`);
  }

  logOf(node: string): Promise<readonly string[]> {
    return Promise.resolve(this.logs.get(node) ?? []);
  }

  injectFaults(routes: readonly Route[], faults: Faults): Promise<void> {
    return Promise.resolve(this.cluster.injectFaults(routes, faults));
  }

  heal(): Promise<void> {
    return Promise.resolve(this.cluster.heal());
  }

  async start(node: string): Promise<void> {
    const { network } = this.scenario;
    const isForeign = network.otherGenesis.includes(node);
    await this.cluster
      .node(node)
      .start(isForeign ? (this.otherChain ??= bootFor(network, START_MS, 'other')) : undefined);
    this.invariants?.check();
  }

  stop(node: string): Promise<void> {
    return this.cluster.node(node).stop();
  }

  kill(node: string): Promise<void> {
    return this.cluster.node(node).kill();
  }

  wipe(node: string): Promise<void> {
    this.invariants?.noteWipe(node);
    return this.cluster.node(node).wipe();
  }

  skew(node: string, offsetMs: number): Promise<void> {
    return Promise.resolve(this.cluster.node(node).skew(offsetMs));
  }

  lie(node: string, lie: Lie | 'none'): Promise<void> {
    if (lie !== 'none') this.invariants?.noteLiar(node);
    return Promise.resolve(this.cluster.node(node).produceAs(producerThat(lie)));
  }

  /** What a node's process does around the node. */
  private serve(host: VirtualNode, relay: RelayNode): void {
    const { clock, log } = relay.environment;
    const api = new Api(relay, host);
    const status = (): NodeStatus => api.context.status();
    this.apis.set(relay, api);
    const stopWatching = watchProblems(clock, status, (change) =>
      relay.isStopped ? stopWatching() : logProblems(log, change),
    );
    if (!this.scenario.network.otherGenesis.includes(host.name)) this.invariants?.watch(relay);
  }

  private loggerOf(node: string): Logger {
    const lines = this.logs.get(node) ?? [];
    this.logs.set(node, lines);
    const write = (level: string) => (fields: object, msg: string) => {
      lines.push(JSON.stringify({ level, time: this.nowMs(), ...fields, msg }));
      this.invariants?.noteLogLine(node, lines.at(-1)!);
    };
    return { debug() {}, info: write('info'), warn: write('warn'), error: write('error') };
  }
}

export async function runVirtual(scenario: Scenario): Promise<Outcome> {
  const driver = new VirtualDriver(scenario);
  try {
    return await driver.run();
  } finally {
    await driver.cluster.stop();
  }
}
