import { setTimeout } from 'node:timers/promises';
import type { NetworkStatus, SteeringRoute } from '@oribi/cluster/control';
import type { Faults } from '@oribi/p2p';
import { OribiError, type PrivateKey } from '@oribi/protocol';
import type { NodeLayout, Link } from '@oribi/testnet';
import type { Answer, Driver } from '@oribi/testnet/steering';
import type { Scenario } from '../plan.ts';
import { type Outcome, runSteps } from '../run.ts';
import { signingAsEosio } from './eosio-key.ts';

/** All that can be done to nodes from outside, through their ports. */
const REMOTE_VERBS = ['send', 'deploy', 'schedule', 'partition', 'cut', 'disturb', 'heal', 'wait', 'expect'];

/** Nodes that someone else runs. */
export interface RemoteNetwork {
  /** Calls a control route of one of them. */
  readonly steer: <Result = NetworkStatus>(route: SteeringRoute, body?: object) => Promise<Result>;
  /** On a private testnet, it signs for eosio and its accounts in place of the development key. */
  readonly eosioKey?: PrivateKey;
}

const beyondReach = (deed: string) => (): Promise<never> =>
  Promise.reject(
    new OribiError('invalid_scenario', `a run with --on cannot ${deed}: it reaches the nodes only through their ports`),
  );

function remoteDriver(scenario: Scenario, { steer, eosioKey }: RemoteNetwork, signal?: AbortSignal): Driver {
  const call = (node: string, path: string, body: string): Promise<Answer> => steer('call', { node, path, body });
  return {
    layout: scenario.network.layout,
    isRunning: (): boolean => true,
    nowMs: Date.now,
    wait: (durationMs: number): Promise<void> =>
      setTimeout(durationMs, undefined, { signal }).catch(() => signal?.throwIfAborted()),
    call: eosioKey ? signingAsEosio(eosioKey, call) : call,
    async injectFaults(links: readonly Link[], faults: Faults): Promise<void> {
      await steer('inject', { routes: links, faults, description: `the scenario ${scenario.name}` });
    },
    async heal(): Promise<void> {
      const { unreached } = await steer('heal');
      if (unreached.length > 0)
        throw new OribiError('node_failed', `not every node is healed: ${unreached.join('; ')}`);
    },
    logOf: beyondReach('read a log'),
    start: beyondReach('start a node'),
    stop: beyondReach('stop a node'),
    kill: beyondReach('kill a node'),
    wipe: beyondReach('wipe a node'),
    skew: beyondReach('set a clock'),
    lie: beyondReach('make a producer lie'),
    force: beyondReach('make a producer lie'),
    setLayout: beyondReach('change the nodes'),
  };
}

const dialsAll = ({ peers }: NodeLayout, _: number, all: readonly NodeLayout[]): boolean =>
  peers.length === all.length - 1;

/** Throws for what only a network of the run's own can do, before anything is done to another's. */
export function checkRemote({ file, network, steps }: Scenario): void {
  const { layout, down, otherGenesis, diskLatencyMs } = network;
  if (down.length > 0 || otherGenesis.length > 0 || diskLatencyMs > 0 || !layout.every(dialsAll))
    throw new OribiError(
      'invalid_scenario',
      `${file}: with --on the nodes run already, so "network" may only count producers and relays`,
    );
  for (const { title, line } of steps) {
    const verb = /\((\w+)\)$/.exec(title)?.[1];
    if (verb !== undefined && !REMOTE_VERBS.includes(verb))
      throw new OribiError(
        'invalid_scenario',
        `${file}:${line}: ${title} cannot run with --on, which has ${REMOTE_VERBS.join(', ')}`,
      );
  }
}

/** A node that the scenario does not know would bridge its partitions, and its healing would end another's faults. */
function checkNetwork({ file, network }: Scenario, { nodes, faults, unreached }: NetworkStatus): void {
  if (faults.length > 0)
    throw new OribiError('in_use', `someone's faults are in force (${faults.join('; ')}): "oribi heal" ends them`);
  if (unreached.length > 0)
    throw new OribiError('node_failed', `not every node can be steered: ${unreached.join('; ')}`);
  const [wanted, found] = [network.layout, nodes].map((list) =>
    list
      .map(({ name }) => name)
      .sort()
      .join(', '),
  );
  if (wanted !== found)
    throw new OribiError(
      'invalid_scenario',
      `${file} is for ${wanted}, and the network has ${found}: change its "network"`,
    );
  const guest = nodes.find(({ is_steered }) => !is_steered);
  if (guest)
    throw new OribiError(
      'invalid_argument',
      `${guest.name} cannot be steered: the node at --on must name it with --peer`,
    );
}

/** However it ends, it leaves the links healed. What it put on the chain stays. */
export async function runRemote(scenario: Scenario, network: RemoteNetwork, signal?: AbortSignal): Promise<Outcome> {
  checkRemote(scenario);
  checkNetwork(scenario, await network.steer('status'));
  const driver = remoteDriver(scenario, network, signal);
  try {
    return await runSteps(scenario, driver, []);
  } finally {
    await driver.heal();
  }
}
