import { contracts } from '@oribi/contracts';
import type { Path } from '@oribi/files/yaml';
import { abiFromJson, AbiSerializer, didYouMean, messageOf, type Name, OribiError, quoted } from '@oribi/protocol';
import type { NodeLayout } from '@oribi/testnet';
import type { Driver, Session } from '@oribi/testnet/steering';
import type { NetworkPlan } from './network.ts';
import { Tokens } from './steps/tokens.ts';

export type Work = (session: Session<Driver>) => Promise<void>;

/** Where a scenario's values came from. */
export interface Source {
  readonly content: unknown;
  lineOf(path: Path): number;
  fail(path: Path, message: string): never;
}

const BOOT_CONTRACTS = { eosio: 'bios', 'eosio.token': 'token', 'eosio.msig': 'msig' } as const;

/** Walks a scenario before it runs, knowing what will be so at each step. That is how mistakes are found early. */
export class Planner {
  layout: readonly NodeLayout[];
  readonly running: Set<string>;
  readonly labels = new Set<string>();
  /** The key label of each account that the file lists. */
  readonly accountKeys = new Map<Name, string>();
  readonly abis = new Map<Name, AbiSerializer>();
  readonly tokens = new Tokens();

  constructor(
    readonly network: NetworkPlan,
    /** Paths in the file start from here. */
    readonly folder: string,
  ) {
    this.layout = network.layout;
    this.running = new Set(this.nodes.filter((node) => !network.down.includes(node)));
    for (const [account, contract] of Object.entries(BOOT_CONTRACTS))
      this.abis.set(account, new AbiSerializer(abiFromJson(contracts[contract].abiJson)));
    const { consensus, system, coreSymbol } = network;
    if (consensus === 'savanna') this.abis.set('eosio', new AbiSerializer(abiFromJson(contracts.biosSavanna.abiJson)));
    for (const [account, { abi }] of Object.entries(system ? { eosio: system.system, ...system.companions } : {}))
      this.abis.set(account, new AbiSerializer(abi));
    this.tokens.add('eosio.token', coreSymbol);
    if (system) this.tokens.add('eosio', coreSymbol);
  }

  get nodes(): string[] {
    return this.layout.map(({ name }) => name);
  }

  /** Those that run, on the main chain. */
  get audience(): string[] {
    const nodes = this.nodes.filter((node) => this.running.has(node) && !this.network.otherGenesis.includes(node));
    if (nodes.length === 0) throw new OribiError('invalid_scenario', 'no node is running at this step');
    return nodes;
  }

  runningNode(node = this.audience[0]!): string {
    if (this.running.has(knownNode(this.nodes, node))) return node;
    throw new OribiError('invalid_scenario', `${node} is down at this step`);
  }
}

export function knownNode(nodes: readonly string[], node: string): string {
  if (nodes.includes(node)) return node;
  throw new OribiError('invalid_scenario', `there is no node ${quoted(node)}; there are ${nodes.join(', ')}`);
}

export function knownWord(kind: string, word: string, known: Iterable<string>): string {
  const words = [...known];
  if (words.includes(word)) return word;
  throw new OribiError('invalid_scenario', `there is no ${kind} ${quoted(word)}.${didYouMean(word, words)}`);
}

/** Whatever `plan` throws is reported at the place that `path` leads to. */
export function at<T>(source: Source, path: Path, plan: () => T): T {
  try {
    return plan();
  } catch (error) {
    source.fail(path, messageOf(error));
  }
}
