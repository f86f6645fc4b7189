import { type Api, HttpServer, logProblems, servePage, watchProblems } from '@oribi/api';
import type { NewChain, RelayNode } from '@oribi/relay';
import { ClusterDriver, Invariants, sharedRecovery, VirtualCluster } from '@oribi/testnet';
import { saveArtifacts } from '../artifacts.ts';
import type { Scenario } from '../plan.ts';
import { type Outcome, type RunOptions, runSteps } from '../run.ts';
import { followNode, type Moment } from '../timeline.ts';
import { bootFor } from './chains.ts';

export const START_MS = Date.UTC(2030, 0);
/** So small that a short run has checkpoints for its faults to fall between. */
const STATE_CACHE_MB = 1;

/** What a node's process does around the node. */
function logItsProblems(relay: RelayNode, { context }: Api): void {
  const { clock, log } = relay.environment;
  const stopWatching = watchProblems(
    clock,
    () => context.status(),
    (change) => (relay.isStopped ? stopWatching() : logProblems(log, change)),
  );
}

/** Runs a scenario's nodes in this process. The same scenario gives the same history every time. */
export class VirtualDriver extends ClusterDriver {
  readonly timeline: Moment[] = [];
  private otherChain: NewChain | undefined;

  constructor(
    private readonly scenario: Scenario,
    { artifacts, pause }: RunOptions = {},
  ) {
    const { network, seed, checksInvariants } = scenario;
    const chain = bootFor(network, START_MS, 'main');
    const settings = { ...network, chain, startMs: START_MS, seed, stateCacheMb: STATE_CACHE_MB };
    super({
      make: (hooks) => new VirtualCluster({ ...settings, recovery: sharedRecovery(), ...hooks }),
      invariants: checksInvariants ? new Invariants() : undefined,
      foreign: network.otherGenesis,
      onStart: (relay, api) => {
        logItsProblems(relay, api);
        if (pause) api.context.watch();
        if (artifacts !== undefined)
          followNode(
            relay,
            () => this.nowMs(),
            (moment) => this.timeline.push(moment),
          );
      },
    });
  }

  async run(): Promise<Outcome> {
    const { layout, down } = this.scenario.network;
    for (const { name } of layout) if (!down.includes(name)) await this.start(name);
    return runSteps(this.scenario, this, this.timeline);
  }

  override async start(node: string): Promise<void> {
    const { network } = this.scenario;
    const isForeign = network.otherGenesis.includes(node);
    await this.cluster
      .node(node)
      .start(isForeign ? (this.otherChain ??= bootFor(network, START_MS, 'other')) : undefined);
    this.invariants?.check();
  }
}

/** Gives each running node a port. The clock stands still, so what they show is the moment of the failure. */
async function holdOpen(
  driver: VirtualDriver,
  outcome: Outcome,
  pause: NonNullable<RunOptions['pause']>,
): Promise<void> {
  const served: { name: string; url: string; server: HttpServer }[] = [];
  let lastCall: Promise<unknown> = Promise.resolve();
  try {
    for (const { name } of driver.layout.filter((node) => driver.isRunning(node.name))) {
      const server = await HttpServer.listen({ port: 0, host: '127.0.0.1', hasOpenCors: true });
      served.push({ name, url: server.url, server });
      server.use(servePage(pause.pageFolder, () => ({ origins: served.map(({ url }) => url) })));
      server.service = {
        // One at a time, since each call may run the clock that all nodes share.
        handle({ path, body }) {
          const answer = lastCall.then(() => driver.call(name, path, body));
          lastCall = answer.catch(() => undefined);
          return answer;
        },
      };
    }
    await pause.hold({ outcome, dashboardUrl: served[0]?.url, nodes: served });
  } finally {
    for (const { server } of served) server.close();
  }
}

export async function runVirtual(scenario: Scenario, options: RunOptions = {}): Promise<Outcome> {
  const driver = new VirtualDriver(scenario, options);
  try {
    const outcome = await driver.run();
    if (options.artifacts !== undefined) saveArtifacts(options.artifacts, driver.logs, driver.timeline);
    if (outcome.failure && options.pause) await holdOpen(driver, outcome, options.pause);
    return outcome;
  } finally {
    await driver.cluster.stop();
  }
}
