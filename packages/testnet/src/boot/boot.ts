import { type AppliedBlock, applyGenesis, PendingBlock, sealBlock } from '@oribi/chain';
import { signTransaction } from '@oribi/client/transaction';
import { beginHeader } from '@oribi/consensus';
import {
  type Action,
  defaultGenesis,
  type FeatureName,
  formatPublicKey,
  formatTimeMs,
  type Genesis,
  type Name,
  type PrivateKey,
  refuse,
  slotAt,
} from '@oribi/protocol';
import type { NewChain } from '@oribi/relay';
import { createAccounts, installContracts, requestFeatures } from './actions.ts';
import { type BootKeys, installFaucetFor, handOver, scheduleWith } from './boot-keys.ts';
import { featuresToActivate } from './features.ts';
import { devKey } from './producers.ts';

export { FAUCET_ACCOUNT, publicFaucetKey } from '../faucet/account.ts';
export { Faucet } from '../faucet/faucet.ts';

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
}

/** Makes blocks as `eosio`, the only producer of a new chain. */
class BootProducer {
  readonly blocks: Uint8Array[] = [];
  pending: PendingBlock;

  constructor(
    public head: AppliedBlock,
    private readonly key: PrivateKey,
    firstSlot: number,
  ) {
    this.pending = new PendingBlock(head, beginHeader(head.headerState, firstSlot, 0), 'produce', [
      'PREACTIVATE_FEATURE',
    ]);
  }

  push(actions: readonly Action[]): void {
    const { head, pending, key } = this;
    const lifetimeSec = Math.min(60, pending.state.config.max_transaction_lifetime);
    const expiration = Math.floor(pending.timeMs / 1000) + lifetimeSec;
    const validity = { chainId: head.chainId, referenceId: head.headerState.id, expiration };
    const packed = signTransaction(validity, { actions }, [key]);
    const { error } = pending.apply({ packed, keys: [key.publicKey] });
    if (!error) return;
    // Block 2 has the default limits, and the next has those of the genesis.
    const hasRoomInNext = pending.receipts.length > 0 || pending.header.number === 2;
    if (!error.name.startsWith('block_') || !hasRoomInNext)
      refuse(error.name, `the chain cannot boot on this genesis: ${error.message}`);
    this.seal();
    this.push(actions);
  }

  seal(): void {
    this.head = sealBlock(this.pending, [this.key]).applied;
    this.blocks.push(this.head.packed);
    this.pending = new PendingBlock(
      this.head,
      beginHeader(this.head.headerState, this.head.headerState.header.timestamp + 1, 0),
      'produce',
    );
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
  const firstSlot = slotAt(nowMs) - RESERVED_SLOTS;
  if (slotAt(genesis.initial_timestamp) >= firstSlot) {
    refuse(
      'block_from_the_future',
      `the genesis's initial_timestamp, ${formatTimeMs(genesis.initial_timestamp)} UTC, must be at least 9 seconds ago`,
    );
  }

  const { bootKeys = new Map() } = options;
  const features = featuresToActivate(withoutFeatures);
  const hasAuthorities = features.includes('WTMSIG_BLOCK_SIGNATURES');
  const eosio = new BootProducer(applyGenesis(genesis), initialKey, firstSlot);
  eosio.push(requestFeatures(features));
  eosio.seal();
  eosio.push(createAccounts(producers, initialKey.publicKey));
  for (const actions of installContracts(hasAuthorities)) eosio.push(actions);
  for (const actions of installFaucetFor(bootKeys, eosio.pending.state)) eosio.push(actions);
  eosio.push([scheduleWith(bootKeys, producers, hasAuthorities)]);
  for (const actions of handOver(bootKeys, eosio.pending.state, initialKey.publicKey)) eosio.push(actions);
  while (eosio.head.headerState.activeSchedule.version === 0) eosio.seal();
  return { genesis, bootBlocks: eosio.blocks };
}
