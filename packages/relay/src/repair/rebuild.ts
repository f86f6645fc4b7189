// From the records that are left of a store to one that is whole. It knows no files, so the simulator runs it too.
import { blockNumberOf, decode, defaultGenesis, encode, type Genesis, genesisCodec } from '@oribi/protocol';
import { openWithoutPeers } from '../node/without-peers.ts';
import type { KeyRecovery } from '../recovery/key-recovery.ts';
import { Archive } from '../store/archive.ts';
import { checksumOf, unsealed } from '../store/checked-store.ts';
import { KEYS, NUMBER_DIGITS } from '../store/keys.ts';
import { DamageError, type Records, type Store, StoreError } from '../store/store.ts';
import { isSigningRecord } from '../store/witness.ts';
import { type BlockRange, checkArchive, rangeOf } from './check.ts';
import { lastBatchOf } from './signed.ts';

export interface RebuildOptions {
  /** The watermarks and safety records that the rebuilt store has, in place of any that were left. */
  readonly signed: Records;
  /** For a store whose own is lost. */
  readonly genesis?: Genesis;
  /** Whether old blocks may be given up to keep the state. A store that is pruned already always allows it. */
  readonly mayPrune?: boolean;
  readonly recovery: KeyRecovery;
  /** Called with each block that a replay has passed. */
  readonly onBlock?: (number: number) => void;
}

export interface Rebuilt extends BlockRange {
  /** `kept` and `pruned` leave the result in the salvaged store, and `replayed` in the spare one. */
  readonly way: 'kept' | 'pruned' | 'replayed';
}

/** The block that a record is of, if it is one that pruning removes. */
function blockOfKey(key: string): number | undefined {
  if (!'bdftx'.includes(key[0]!) || key.length <= NUMBER_DIGITS) return undefined;
  return parseInt(key[0] === 'b' ? key.slice(1, 1 + NUMBER_DIGITS) : key.slice(-NUMBER_DIGITS), 16);
}

async function putSigned(archive: Archive, signed: Records): Promise<void> {
  for (const key of archive.signingKeys()) archive.queue.stage(key, undefined);
  for (const [key, value] of signed) archive.queue.stage(key, value);
  // Written again so that there is a batch for the witness to tell of, also on a node that has signed nothing.
  const origin = archive.origin();
  if (origin) archive.putOrigin(origin);
  else archive.putGenesis(archive.genesis()!);
  await archive.queue.flush();
}

async function removeKeys(store: Store, isUnwanted: (key: string) => boolean): Promise<void> {
  for await (const batch of store.scan('', '\uffff'))
    await store.write(new Map(batch.flatMap(([key]) => (isUnwanted(key) ? [[key, undefined]] : []))), true);
}

/** Keeps the store as it is if its records fit together, or if only blocks that it may prune are damaged. */
async function keepState(store: Store, { signed, mayPrune }: RebuildOptions): Promise<Rebuilt | undefined> {
  await removeKeys(store, isSigningRecord);
  // Each round passes over the newest damaged block that the one before has found.
  for (let from = 0; ;) {
    let archive: Archive | undefined;
    try {
      archive = Archive.open(store);
      if (!archive.chainId()) return undefined;
      if (from > 0) archive.forgetBelow(from);
      await putSigned(archive, signed);
      const range = await checkArchive(archive);
      if (from > 0) await removeKeys(store, (key) => (blockOfKey(key) ?? from) < from);
      return { ...range, way: from > 0 ? 'pruned' : 'kept' };
    } catch (error) {
      if (!(error instanceof DamageError)) throw error;
      const number = blockOfKey(error.key);
      if (!archive || number === undefined || number < from || number > archive.lastPrunableNumber()) return undefined;
      if (!mayPrune && archive.earliestNumber() === 1) return undefined;
      from = number + 1;
    }
  }
}

/** The last batch has the checksum of the genesis, so another one cannot take its place. */
function genesisOf(salvaged: Store, given: Genesis | undefined): Genesis {
  const stored = salvaged.get(KEYS.genesis);
  const own = stored && unsealed(KEYS.genesis, stored);
  if (own) return decode(genesisCodec, own);
  const checksum = lastBatchOf(salvaged)?.pins.get(KEYS.genesis);
  const isIt = (genesis: Genesis): boolean => checksumOf(KEYS.genesis, encode(genesisCodec, genesis)) === checksum;
  const genesis = checksum === undefined ? given : [given ?? defaultGenesis()].find(isIt);
  if (genesis) return genesis;
  throw new StoreError(
    given
      ? "the folder's genesis is damaged, and the one given is another chain's: give that chain's with --genesis"
      : "the folder's genesis is damaged: give the chain's genesis.json with --genesis",
  );
}

/** Runs the sound blocks again, with every check, up to the first that is lost. */
async function replay(salvaged: Store, spare: Store, genesis: Genesis, options: RebuildOptions): Promise<Rebuilt> {
  const { ledger, blocks } = await openWithoutPeers(genesis, { store: spare, recovery: options.recovery });
  for await (const batch of salvaged.scan(KEYS.block(''), KEYS.block('g'))) {
    for (const [key, stored] of batch) {
      const packed = unsealed(key, stored);
      if (!packed || blockNumberOf(key.slice(1)) > ledger.head.headerState.number + 1) continue;
      await blocks.reload(packed);
      options.onBlock?.(ledger.head.headerState.number);
    }
  }
  await putSigned(ledger.archive, options.signed);
  return { ...rangeOf(ledger.archive), way: 'replayed' };
}

/** It writes to both stores, and closes neither. `spare` must be empty. */
export async function rebuild(salvaged: Store, spare: Store, options: RebuildOptions): Promise<Rebuilt> {
  if (salvaged.get(KEYS.origin) || lastBatchOf(salvaged)?.pins.has(KEYS.origin)) {
    const kept = await keepState(salvaged, options);
    if (kept) return kept;
    throw new StoreError(
      'the state is damaged, and the node began with a snapshot, so it has no genesis to replay from: start it with --snapshot on a new folder',
    );
  }
  const genesis = genesisOf(salvaged, options.genesis);
  return (await keepState(salvaged, options)) ?? replay(salvaged, spare, genesis, options);
}
