import { applyGenesis } from '@oribi/chain';
import { BLOCKS_PER_TURN } from '@oribi/consensus';
import type { SystemFolder } from '@oribi/files';
import {
  type AssetSymbol,
  defaultGenesis,
  type FeatureName,
  formatPublicKey,
  formatTimeMs,
  type Genesis,
  type Name,
  type PrivateKey,
  refuse,
  SLOT_MS,
  slotAt,
} from '@oribi/protocol';
import type { NewChain } from '@oribi/relay';
import { needsSavanna, switchingStep, systemBootSteps } from '../system/boot-steps.ts';
import { DEFAULT_CORE_SYMBOL } from '../system/core-token.ts';
import { createAccounts, installContracts, requestFeatures } from './actions.ts';
import { type BootKeys, installFaucetFor, handOver, scheduleWith } from './boot-keys.ts';
import { BootProducer, SCHEDULE_TURNS, transitionTurns } from './boot-producer.ts';
import { checkBootFinalizers, checkCanBootSavanna, type ConsensusName } from './consensus.ts';
import { featuresToActivate } from './features.ts';
import { setFinalizers } from './finalizers.ts';
import { devKey } from './producers.ts';
import type { BootFinalizers } from './proven-keys.ts';

/** Boot takes 7 blocks, unless a genesis makes blocks so small that its transactions need one each. */
const RESERVED_SLOTS = 16;

export interface BootOptions {
  readonly producers: readonly Name[];
  /** The blocks are dated just before this. */
  readonly nowMs: number;
  readonly genesis?: Genesis;
  readonly withoutFeatures?: readonly FeatureName[];
  /** Among them is the private key of the genesis's `initial_key`, if that is not the development key. */
  readonly signingKeys?: readonly PrivateKey[];
  readonly bootKeys?: BootKeys;
  readonly bootFinalizers?: BootFinalizers;
  readonly consensus?: ConsensusName;
  /** The standard contracts, in place of our bios. */
  readonly system?: SystemFolder;
  readonly coreSymbol?: AssetSymbol;
}

/**
 * Only the genesis's key can sign a chain's first blocks, and that key is part of the chain id. So nobody but its
 * holder can boot a real chain's id, and we do not swap in another key unasked.
 */
function initialKeyOf({ initial_key }: Genesis, signingKeys: readonly PrivateKey[]): PrivateKey {
  const key = [devKey(), ...signingKeys].find(({ publicKey }) => publicKey === initial_key);
  if (key) return key;
  const given = signingKeys.map(({ publicKey }) => formatPublicKey(publicKey)).join(', ');
  refuse(
    'producer_priv_key_not_found',
    `boot must sign with the genesis's initial_key, ${formatPublicKey(initial_key)}${given && `, and the key given is that of ${given}`}. ` +
      'If that key is yours, give its private key with --signing-key. If not, remove initial_key from the file: ' +
      'you get a chain with the same parameters, on the development key and with an id of its own',
  );
}

/**
 * How boot gets to Savanna. `at once` is while `eosio` is the only producer. A system contract switches only once it has
 * elected others, and boot then signs for them `through the transition`. If it lacks their keys, it can only begin
 * that: it is `left to the producers`.
 */
type Switch = 'at once' | 'through the transition' | 'left to the producers';

function switchOf(options: BootOptions): Switch | undefined {
  checkBootFinalizers(options);
  if (options.consensus !== 'savanna') return undefined;
  checkCanBootSavanna(options);
  if (options.bootFinalizers?.size) return 'left to the producers';
  return options.system ? 'through the transition' : 'at once';
}

function turnsFor(way: Switch | undefined, producerCount: number): number {
  if (way === 'at once') return SCHEDULE_TURNS;
  return way === 'through the transition' ? transitionTurns(producerCount) : 0;
}

/**
 * The blocks that begin a testnet: they activate the protocol features, deploy our contracts and hand the schedule to
 * `producers`. They are ordinary blocks, which every node checks and nodeos can replay.
 */
export function bootChain(options: BootOptions): Required<NewChain> {
  const { producers, nowMs, genesis = defaultGenesis(), withoutFeatures = [], signingKeys = [] } = options;
  const initialKey = initialKeyOf(genesis, signingKeys);
  const way = switchOf(options);
  const isSavanna = way !== undefined;
  const reservedSlots = RESERVED_SLOTS + turnsFor(way, producers.length) * BLOCKS_PER_TURN;
  const firstSlot = slotAt(nowMs) - reservedSlots;
  if (slotAt(genesis.initial_timestamp) >= firstSlot) {
    refuse(
      'block_from_the_future',
      `the genesis's initial_timestamp, ${formatTimeMs(genesis.initial_timestamp)} UTC, must be at least ${(reservedSlots * SLOT_MS) / 1000 + 1} seconds ago`,
    );
  }

  const { bootKeys = new Map(), bootFinalizers = new Map() } = options;
  const features = featuresToActivate(withoutFeatures, isSavanna || (options.system && needsSavanna(options.system)));
  const hasAuthorities = features.includes('WTMSIG_BLOCK_SIGNATURES');
  const eosio = new BootProducer(applyGenesis(genesis), initialKey, firstSlot);
  eosio.push(requestFeatures(features));
  eosio.seal();
  const { system: folder, coreSymbol: symbol = DEFAULT_CORE_SYMBOL } = options;
  const key = initialKey.publicKey;
  if (folder) {
    const finalizers = isSavanna ? bootFinalizers : undefined;
    for (const step of systemBootSteps({ folder, symbol, producers, key, bootKeys, finalizers })) eosio.take(step);
  } else {
    eosio.push(createAccounts(producers, key));
    for (const actions of installContracts(features, symbol)) eosio.push(actions);
  }
  for (const actions of installFaucetFor(bootKeys, eosio.pending.state)) eosio.push(actions);
  if (way === 'at once') eosio.switchAlone(producers);
  if (!folder) eosio.push([scheduleWith(bootKeys, producers, hasAuthorities)]);
  if (way && way !== 'at once') {
    // The transition freezes the schedule, so it begins in the block that makes the producers' active.
    eosio.sealUntilLastBlock();
    if (folder) eosio.take(switchingStep(folder));
    else eosio.push([setFinalizers(producers, { keys: bootFinalizers })], 'boot could not set the finalizers');
  }
  for (const actions of handOver(bootKeys, eosio.pending.state, key)) eosio.push(actions);
  const lastSlot = slotAt(nowMs) - 2;
  if (way === 'at once') eosio.sealAcrossTurns(lastSlot);
  eosio.sealUntilReplaced();
  if (way === 'through the transition') eosio.finishTransition(producers, lastSlot);
  return { genesis, bootBlocks: eosio.blocks };
}

/** As a fresh nodeos begins: the genesis alone, with no feature active and `eosio` to sign every block. */
export function bareChain({
  genesis = defaultGenesis(),
  signingKeys = [],
}: Pick<BootOptions, 'genesis' | 'signingKeys'>): Required<NewChain> {
  // Without that key the chain would never make a block.
  initialKeyOf(genesis, signingKeys);
  return { genesis, bootBlocks: [] };
}
