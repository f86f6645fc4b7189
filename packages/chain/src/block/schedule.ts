// A new schedule is proposed by a contract, and becomes pending once that block is irreversible.
import { MAX_PRODUCERS, type PendingHeader } from '@oribi/consensus';
import {
  codecs,
  decode,
  encode,
  equalBytes,
  isValidKey,
  keyTypeOf,
  type ProducerAuthority,
  producerAuthorityCodec,
  producerKeyCodec,
  producerOfKey,
  type ProducerSchedule,
  refuse,
} from '@oribi/protocol';
import { checkKeyType } from '../accounts.ts';
import type { State } from '../state/state.ts';
import type { BlockContext } from '../transaction/context.ts';

const UNCHANGED = -1;
const producersCodec = codecs.list(producerAuthorityCodec);
const legacyProducersCodec = codecs.list(producerKeyCodec);

const invalid = (message: string): never => refuse('wasm_execution_error', `the producer schedule ${message}`);
const hasRepeats = (values: readonly string[]): boolean => new Set(values).size < values.length;
const areSame = (left: readonly ProducerAuthority[], right: readonly ProducerAuthority[]): boolean =>
  equalBytes(encode(producersCodec, left), encode(producersCodec, right));

function unpackProducers(format: bigint, packed: Uint8Array, isValidating: boolean): readonly ProducerAuthority[] {
  if (format === 1n) return decode(producersCodec, packed);
  if (format !== 0n) invalid(`has the format ${format}, and only 0 and 1 are known`);
  const producers = decode(legacyProducersCodec, packed);
  for (const { producer_name: name, block_signing_key: key } of producers) {
    // Folders of format 1 may hold blocks with a bad R1 key, so only a new transaction is held to that part.
    if ((isValidating && keyTypeOf(key) === 'R1') || isValidKey(key)) continue;
    if (key.startsWith('00', 2)) invalid(`gives ${name} an empty key`);
    // In nodeos this one fails in the key's decoder, with no code of its own.
    refuse('exception', `the producer schedule gives ${name} an R1 key that is no point of the curve`);
  }
  return producers.map(producerOfKey);
}

function checkProducers(state: State, producers: readonly ProducerAuthority[]): void {
  if (producers.length > MAX_PRODUCERS) invalid(`has ${producers.length} producers, and the limit is ${MAX_PRODUCERS}`);
  if (producers.length === 0 && state.hasFeature('DISALLOW_EMPTY_PRODUCER_SCHEDULE')) invalid('cannot be empty');
  for (const {
    producer_name: name,
    authority: { threshold, keys },
  } of producers) {
    if (!state.hasAccount(name)) invalid(`names ${name}, which is no account`);
    for (const { key } of keys) checkKeyType(state, key);
    if (hasRepeats(keys.map(({ key }) => key))) invalid(`gives ${name} the same key twice`);
    const totalWeight = keys.reduce((sum, { weight }) => sum + weight, 0);
    if (threshold === 0 || threshold > totalWeight)
      invalid(`gives ${name} the threshold ${threshold}, which must be from 1 to its keys' weight, ${totalWeight}`);
  }
  if (hasRepeats(producers.map(({ producer_name }) => producer_name))) invalid('names a producer twice');
}

/** The newest schedule that the headers know of: the pending one, else the active one. */
function latestSchedule({ header, newSchedule }: BlockContext): ProducerSchedule {
  const pending = newSchedule ?? (header.hasPendingSchedule ? header.previous.pendingSchedule.schedule : undefined);
  return pending?.producers.length ? pending : header.activeSchedule;
}

export function proposeProducers(state: State, block: BlockContext, format: bigint, packed: Uint8Array): number {
  const producers = unpackProducers(format, packed, block.isValidating);
  checkProducers(state, producers);
  const blockNumber = block.header.number;
  const { proposal } = state.globals;
  // A proposal can be replaced only within its own block.
  if (proposal && (proposal.blockNumber !== blockNumber || areSame(proposal.schedule.producers, producers)))
    return UNCHANGED;
  const latest = latestSchedule(block);
  if (areSame(latest.producers, producers)) return UNCHANGED;
  const version = latest.version + 1;
  state.updateGlobals({ proposal: { blockNumber, schedule: { version, producers } } });
  return version;
}

/** The schedule that this block must announce, if any. It waits while the block before still had one pending. */
export function takeRipeProposal(state: State, header: PendingHeader): ProducerSchedule | undefined {
  const { proposal } = state.globals;
  if (!proposal || proposal.blockNumber > header.irreversibleNumber) return undefined;
  if (header.previous.pendingSchedule.schedule.producers.length > 0) return undefined;
  state.updateGlobals({ proposal: undefined });
  return proposal.schedule;
}
