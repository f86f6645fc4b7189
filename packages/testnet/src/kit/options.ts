import { types } from 'node:util';
import { readSystemFolder, type SystemFolder } from '@oribi/files';
import {
  asList,
  type AssetSymbol,
  asString,
  asUint,
  type FeatureName,
  optionalField,
  quoted,
  slotAt,
  slotToMs,
} from '@oribi/protocol';
import { type ConsensusName, parseConsensus } from '../boot/consensus.ts';
import { parseFeatureName } from '../boot/features.ts';
import { fullMesh, type NodeLayout } from '../layout.ts';
import { parseCoreSymbol } from '../system/core-token.ts';
import { fail } from './errors.ts';
import { pathOf, withFields } from './input.ts';
import type { TestnetOptions } from './types/testnet.ts';

const FIELDS = [
  'producers',
  'relays',
  'seed',
  'startTime',
  'withoutFeatures',
  'consensus',
  'system',
  'coreSymbol',
  'invariants',
  'log',
] satisfies (keyof TestnetOptions)[];
const DEFAULT_START_MS = Date.UTC(2026, 0);
const EARLIEST_START_MS = Date.UTC(2018, 5, 2);
/** A block's timestamp has 32 bits, which run out in January 2068. */
const END_OF_TIME_MS = Date.UTC(2068, 0);

/** All that the booted chain depends on. */
export interface ChainSettings {
  readonly layout: readonly NodeLayout[];
  readonly startMs: number;
  readonly withoutFeatures: readonly FeatureName[];
  readonly consensus?: ConsensusName;
  readonly system?: SystemFolder;
  readonly coreSymbol?: AssetSymbol;
}

export interface Settings {
  readonly chain: ChainSettings;
  readonly seed: number;
  readonly checksInvariants: boolean;
  readonly log: TestnetOptions['log'];
}

export function checkBeforeEndOfTime(timeMs: number): number {
  return timeMs < END_OF_TIME_MS ? timeMs : fail('the clock cannot reach 2068: block timestamps end there');
}

export function timeOf(date: unknown): number {
  if (!types.isDate(date) || Number.isNaN(date.getTime())) fail(`expected a valid Date, but found ${quoted(date)}`);
  return checkBeforeEndOfTime(date.getTime());
}

export function readOptions(given: unknown): Settings {
  const options = withFields('the options', given, FIELDS);
  const { log, invariants = false } = options as TestnetOptions;
  if (typeof invariants !== 'boolean') fail(`invariants must be true or false, not ${quoted(invariants)}`);
  if (log !== undefined && typeof log !== 'function') fail('log must be a function, such as console.log');
  const count = (name: string): number | undefined => optionalField(options, name, asUint(53));
  const features = optionalField(options, 'withoutFeatures', asList(asString)) ?? [];
  const startMs = optionalField(options, 'startTime', timeOf) ?? DEFAULT_START_MS;
  if (startMs < EARLIEST_START_MS)
    fail("startTime must be after 2018-06-02, since the chain's genesis is the day before");
  const chain = {
    layout: fullMesh({ producers: count('producers') ?? 1, relays: count('relays') ?? 0 }),
    startMs: slotToMs(slotAt(startMs)),
    withoutFeatures: features.map(parseFeatureName),
    consensus: optionalField(options, 'consensus', parseConsensus),
    system: optionalField(options, 'system', (folder) => readSystemFolder(pathOf(folder))),
    coreSymbol: optionalField(options, 'coreSymbol', parseCoreSymbol),
  };
  return { chain, seed: count('seed') ?? 0, checksInvariants: invariants, log };
}
