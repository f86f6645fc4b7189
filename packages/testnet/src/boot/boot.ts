import { type AppliedBlock, applyGenesis, PendingBlock, sealBlock } from '@oribi/chain';
import { signTransaction } from '@oribi/client/transaction';
import { beginHeader, BLOCKS_PER_TURN, finalizerPoliciesOf } from '@oribi/consensus';
import type { SystemFolder } from '@oribi/files';
import {
  type Action,
  type AssetSymbol,
  type BlsPrivateKey,
  defaultGenesis,
  type FeatureName,
  formatPublicKey,
  formatTimeMs,
  type Genesis,
  type Name,
  type PrivateKey,
  refuse,
  refusingAs,
  type Slot,
  SLOT_MS,
  slotAt,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import type { NewChain } from '@oribi/relay';
import { type BootStep, needsSavanna, systemBootSteps } from '../system/boot-steps.ts';
import { DEFAULT_CORE_SYMBOL } from '../system/core-token.ts';
import { createAccounts, installContracts, requestFeatures } from './actions.ts';
import { type BootKeys, installFaucetFor, handOver, scheduleWith } from './boot-keys.ts';
import { checkCanBootSavanna, type ConsensusName } from './consensus.ts';
import { featuresToActivate } from './features.ts';
import { certifyAtBoot, setFinalizers } from './finalizers.ts';
import { devKey, finalizerKeyOf, signingKeyOf } from './producers.ts';

export { FAUCET_ACCOUNT, publicFaucetKey } from '../faucet/account.ts';
export { setFinalizers };
export { Faucet } from '../faucet/faucet.ts';

/** Boot takes 7 blocks, unless a genesis makes blocks so small that its transactions need one each. */
const RESERVED_SLOTS = 16;
/** Under Savanna a schedule moves on only between turns, so boot ends with a block in each of three. */
const SAVANNA_TURNS = 3;
/** A proposed schedule is active within four blocks, so by this many none is coming. */
const MAX_ELECTION_BLOCKS = 12;

export interface BootOptions {
  readonly producers: readonly Name[];
  /** The blocks are dated just before this. */
  readonly nowMs: number;
  readonly genesis?: Genesis;
  readonly withoutFeatures?: readonly FeatureName[];
  /** Among them is the private key of the genesis's `initial_key`, if that is not the development key. */
  readonly signingKeys?: readonly PrivateKey[];
  readonly bootKeys?: BootKeys;
  readonly consensus?: ConsensusName;
  /** The standard contracts, in place of our bios. */
  readonly system?: SystemFolder;
  readonly coreSymbol?: AssetSymbol;
}

/** Makes blocks as `eosio`, the only producer of a new chain. */
class BootProducer {
  readonly blocks: Uint8Array[] = [];
  pending: PendingBlock;
  private finalizerKeys: readonly BlsPrivateKey[] = [];

  constructor(
    public head: AppliedBlock,
    private readonly key: PrivateKey,
    firstSlot: number,
  ) {
    this.pending = new PendingBlock(head, beginHeader(head.headerState, firstSlot, 0), 'produce', [
      'PREACTIVATE_FEATURE',
    ]);
  }

  push(actions: readonly Action[], failure = 'the chain cannot boot on this genesis'): void {
    const { head, pending, key } = this;
    const lifetimeSec = Math.min(60, pending.state.config.max_transaction_lifetime);
    const expiration = Math.floor(pending.timeMs / 1000) + lifetimeSec;
    const validity = { chainId: head.chainId, referenceId: head.headerState.id, expiration };
    const packed = signTransaction(validity, { actions }, [key]);
    const { error } = pending.apply({ packed, keys: [key.publicKey] });
    if (!error) return;
    // Block 2 has the default limits, and the next has those of the genesis.
    const hasRoomInNext = pending.receipts.length > 0 || pending.header.number === 2;
    if (!error.name.startsWith('block_') || !hasRoomInNext) refuse(error.name, `${failure}: ${error.message}`);
    this.seal();
    this.push(actions, failure);
  }

  take({ title, actions }: BootStep): void {
    const failure = `boot could not ${title}`;
    this.push(refusingAs('abi_exception', failure, actions), failure);
  }

  /** Bios always proposes the producers. A system contract may not. */
  sealUntilReplaced(): void {
    for (let count = 0; this.head.headerState.activeSchedule.version === 0; count++) {
      if (count === MAX_ELECTION_BLOCKS) {
        const { error } = this.pending.openingTrace;
        const cause = error
          ? `onblock fails: ${error.message}`
          : `it elected nobody within ${count} blocks of the vote`;
        refuse(
          'producer_schedule_exception',
          `boot could not have the system contract schedule the producers: ${cause}`,
        );
      }
      this.seal();
    }
  }

  /** While `eosio` is the only producer, DPoS hands over within two blocks. From then on boot votes for the producers. */
  switchToSavanna(producers: readonly Name[]): void {
    this.push([setFinalizers(producers)]);
    this.finalizerKeys = producers.map(finalizerKeyOf);
    while (!finalizerPoliciesOf(this.head.headerState)) this.seal();
  }

  /** The first of these blocks makes the proposed schedule pending, the second makes it final, and the third active. */
  sealAcrossTurns(lastSlot: Slot): void {
    for (let turns = SAVANNA_TURNS - 1; turns >= 0; turns--) this.seal(lastSlot - turns * BLOCKS_PER_TURN);
    this.seal();
  }

  seal(nextSlot = this.pending.header.slot + 1): void {
    const { producer_name: producer } = this.pending.header.producer;
    const key = producer === SYSTEM_ACCOUNT ? this.key : signingKeyOf(producer);
    const certificate = certifyAtBoot(this.head.headerState, this.finalizerKeys);
    this.head = sealBlock(this.pending, [key], certificate).applied;
    this.blocks.push(this.head.packed);
    this.pending = new PendingBlock(this.head, beginHeader(this.head.headerState, nextSlot, 0), 'produce');
  }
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
 * The blocks that begin a testnet: they activate the protocol features, deploy our contracts and hand the schedule to
 * `producers`. They are ordinary blocks, which every node checks and nodeos can replay.
 */
export function bootChain(options: BootOptions): Required<NewChain> {
  const { producers, nowMs, genesis = defaultGenesis(), withoutFeatures = [], signingKeys = [] } = options;
  const initialKey = initialKeyOf(genesis, signingKeys);
  const isSavanna = options.consensus === 'savanna';
  if (isSavanna) checkCanBootSavanna(options);
  const reservedSlots = RESERVED_SLOTS + (isSavanna ? SAVANNA_TURNS * BLOCKS_PER_TURN : 0);
  const firstSlot = slotAt(nowMs) - reservedSlots;
  if (slotAt(genesis.initial_timestamp) >= firstSlot) {
    refuse(
      'block_from_the_future',
      `the genesis's initial_timestamp, ${formatTimeMs(genesis.initial_timestamp)} UTC, must be at least ${(reservedSlots * SLOT_MS) / 1000 + 1} seconds ago`,
    );
  }

  const { bootKeys = new Map() } = options;
  const features = featuresToActivate(withoutFeatures, isSavanna || (options.system && needsSavanna(options.system)));
  const hasAuthorities = features.includes('WTMSIG_BLOCK_SIGNATURES');
  const eosio = new BootProducer(applyGenesis(genesis), initialKey, firstSlot);
  eosio.push(requestFeatures(features));
  eosio.seal();
  const { system: folder, coreSymbol: symbol = DEFAULT_CORE_SYMBOL } = options;
  const key = initialKey.publicKey;
  if (folder) {
    for (const step of systemBootSteps({ folder, symbol, producers, key, bootKeys })) eosio.take(step);
  } else {
    eosio.push(createAccounts(producers, key));
    for (const actions of installContracts(features, symbol)) eosio.push(actions);
  }
  for (const actions of installFaucetFor(bootKeys, eosio.pending.state)) eosio.push(actions);
  if (isSavanna) eosio.switchToSavanna(producers);
  if (!folder) eosio.push([scheduleWith(bootKeys, producers, hasAuthorities)]);
  for (const actions of handOver(bootKeys, eosio.pending.state, key)) eosio.push(actions);
  if (isSavanna) eosio.sealAcrossTurns(slotAt(nowMs) - 2);
  eosio.sealUntilReplaced();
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
