import { dirname, resolve } from 'node:path';
import { readSystemFolder, readUserFile } from '@oribi/files';
import { YamlSource } from '@oribi/files/yaml';
import { parseName } from '@oribi/protocol';
import { DEFAULT_CORE_SYMBOL, fullMesh, parseCoreSymbol } from '@oribi/testnet';
import { readBy } from '@oribi/testnet/expect';
import { type ScenarioFile, scenarioSchema, type Verbs } from './format/schema.ts';
import type { NetworkPlan } from './network.ts';
import { at, knownNode, Planner, type Source, type Work } from './planner.ts';
import { planExpect } from './steps/expect.ts';
import * as faults from './steps/faults.ts';
import * as producers from './steps/producers.ts';
import { planSend } from './steps/send.ts';
import { planAccount, planAccounts, planDeploy } from './steps/setup.ts';
import { planWait } from './steps/wait.ts';

export interface Step {
  /** As in "step 3 (send)". */
  readonly title: string;
  readonly line: number;
  readonly work: Work;
}

/** A scenario that is free of mistakes, and ready to run any number of times. */
export interface Scenario {
  readonly file: string;
  readonly name: string;
  readonly seed: number;
  readonly checksInvariants: boolean;
  readonly network: NetworkPlan;
  readonly steps: readonly Step[];
}

type Plan<Fields> = (fields: Fields, planner: Planner) => Work;

const VERBS: { readonly [Verb in keyof Verbs]: Plan<Verbs[Verb]> } = {
  send: planSend,
  deploy: planDeploy,
  schedule: producers.planSchedule,
  finalizers: producers.planFinalizers,
  add: producers.planAdd,
  remove: producers.planRemove,
  rotate: producers.planRotate,
  failover: producers.planFailover,
  partition: faults.planPartition,
  cut: faults.planCut,
  disturb: faults.planDisturb,
  heal: faults.planHeal,
  stop: (nodes, planner) => faults.planHalt('stop', nodes, planner),
  kill: (nodes, planner) => faults.planHalt('kill', nodes, planner),
  damage: faults.planDamage,
  wipe: (nodes, planner) => faults.planHalt('wipe', nodes, planner),
  start: faults.planStart,
  restart: faults.planRestart,
  skew: faults.planSkew,
  lie: faults.planLie,
  wait: planWait,
  expect: planExpect,
};

function planNetwork(network: ScenarioFile['network'], source: Source, folder: string): NetworkPlan {
  const { system, core_symbol: symbol } = network;
  const mesh = fullMesh(network);
  const names = mesh.map(({ name }) => name);
  const check = (nodes: string[], ...path: string[]): void =>
    at(source, ['network', ...path], () => nodes.forEach((node) => knownNode(names, node)));
  check(network.down, 'down');
  check(network.other_genesis, 'other_genesis');
  const dialed = new Map(Object.entries(network.peers));
  for (const [node, peers] of dialed) check([node, ...peers], 'peers', node);
  return {
    layout: mesh.map((node) => ({
      ...node,
      peers: dialed.get(node.name) ?? node.peers.filter((peer) => !dialed.has(peer)),
    })),
    down: network.down,
    otherGenesis: network.other_genesis,
    diskLatencyMs: network.disk_latency,
    consensus: network.consensus,
    system: at(source, ['network', 'system'], () =>
      system === undefined ? undefined : readSystemFolder(resolve(folder, system)),
    ),
    coreSymbol: at(source, ['network', 'core_symbol'], () =>
      symbol === undefined ? DEFAULT_CORE_SYMBOL : parseCoreSymbol(symbol),
    ),
  };
}

function planSetup(accounts: ScenarioFile['accounts'], planner: Planner, source: Source): Step[] {
  const actions = Object.entries(accounts).map(([name, account]) =>
    at(source, ['accounts', name], () => planAccount(parseName(name), account, planner)),
  );
  if (actions.length === 0) return [];
  const work = at(source, ['accounts'], () => planAccounts(actions, planner));
  return [{ title: 'creating the accounts', line: source.lineOf(['accounts']), work }];
}

function planStep(step: Partial<Verbs>, index: number, planner: Planner, source: Source): Step {
  const path = ['steps', index];
  const [verb, second] = Object.keys(step) as (keyof Verbs)[];
  if (!verb) source.fail(path, `a step does one of: ${Object.keys(VERBS).join(', ')}`);
  if (second) source.fail(path, `a step does one thing, and this has "${verb}" and "${second}": start each with "- "`);
  const work = at(source, path, () => (VERBS[verb] as Plan<unknown>)(step[verb], planner));
  return { title: `step ${index + 1} (${verb})`, line: source.lineOf(path), work };
}

function planScenario(source: Source, file: string): Scenario {
  if (source.content === null || source.content === '') source.fail([], 'the file is empty: a scenario needs "steps:"');
  const { name = file, seed, invariants, network, accounts, steps } = readBy(scenarioSchema, source, 'the file');
  const planner = new Planner(planNetwork(network, source, dirname(file)), dirname(file));
  const setup = planSetup(accounts, planner, source);
  const planned = steps.map((step, index) => planStep(step, index, planner, source));
  return { file, name, seed, checksInvariants: invariants, network: planner.network, steps: [...setup, ...planned] };
}

/** A mistake is thrown as `file:line:column: …`. */
export const parseScenario = (text: string, file: string): Scenario =>
  planScenario(new YamlSource(text, file, ['bool', 'null']), file);

export const loadScenario = (file: string): Scenario => parseScenario(readUserFile(file), file);
