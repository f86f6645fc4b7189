import {
  type BlockHeader,
  blockIdOf,
  chainIdOf,
  encode,
  type Genesis,
  legacyScheduleCodec,
  NO_BYTES,
  producerOfKey,
  sha256Hex,
  type Signature,
  type SignedBlock,
  slotAt,
  SYSTEM_ACCOUNT,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { EMPTY_MERKLE } from './dpos/block-merkle.ts';
import type { DposHeaderState } from './dpos/state.ts';

/** A K1 signature of zeros: nobody signs block 1. */
export const BLANK_SIGNATURE: Signature = new Uint8Array(66);

/** Block 1. It carries the chain id in place of an action root. */
export function genesisBlock(genesis: Genesis): SignedBlock {
  const header: BlockHeader = {
    timestamp: slotAt(genesis.initial_timestamp),
    producer: '',
    confirmed: 1,
    previous: ZERO_CHECKSUM,
    transaction_mroot: ZERO_CHECKSUM,
    action_mroot: chainIdOf(genesis),
    schedule_version: 0,
    new_producers: undefined,
    header_extensions: [],
  };
  return { header, producer_signature: BLANK_SIGNATURE, transactions: [], block_extensions: [] };
}

/** The first schedule is both active and pending, so block 2 promotes it, and that starts `eosio`'s records. */
export function genesisHeaderState(genesis: Genesis): DposHeaderState {
  const { header, producer_signature } = genesisBlock(genesis);
  const producer = { producer_name: SYSTEM_ACCOUNT, block_signing_key: genesis.initial_key };
  const schedule = { version: 0, producers: [producerOfKey(producer)] };
  const hash = sha256Hex(encode(legacyScheduleCodec, { version: 0, producers: [producer] }));
  return {
    id: blockIdOf(header),
    number: 1,
    header,
    irreversibleNumber: 1,
    dposIrreversibleNumber: 0,
    proposedIrreversibleNumber: 0,
    activeSchedule: schedule,
    pendingSchedule: { schedule, sinceNumber: 0, hash },
    features: [],
    signatures: [producer_signature],
    signingAuthority: { threshold: 0, keys: [] },
    blockMerkle: EMPTY_MERKLE,
    confirmationsNeeded: NO_BYTES,
    lastProduced: new Map(),
    lastImplied: new Map(),
  };
}
