// What contracts propose of producers and finalizers. Consensus says when a header announces each.
import { type Announcements, type PendingHeader, protocolAfter, readFinalizerSet } from '@oribi/consensus';
import {
  codecs,
  decode,
  isValidKey,
  keyTypeOf,
  type ProducerAuthority,
  producerAuthorityCodec,
  producerKeyCodec,
  producerOfKey,
  refuse,
} from '@oribi/protocol';
import { checkKeyType } from '../accounts.ts';
import type { State } from '../state/state.ts';

/** The part of a pending block that proposals depend on. */
export interface Announcer {
  readonly state: State;
  readonly header: PendingHeader;
  /** True for another's block; false for one that is being made, or only tried. */
  readonly isValidating: boolean;
  /** So far. Only `keepProposals` changes them. */
  readonly announcements: Announcements;
}

const producersCodec = codecs.list(producerAuthorityCodec);
const legacyProducersCodec = codecs.list(producerKeyCodec);

const invalid = (message: string): never => refuse('wasm_execution_error', `the producer schedule ${message}`);
const hasRepeats = (values: readonly string[]): boolean => new Set(values).size < values.length;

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

function checkProducers(state: State, producers: readonly ProducerAuthority[], limit: number): void {
  if (producers.length > limit) invalid(`has ${producers.length} producers, and the limit is ${limit}`);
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

/** The host function's result, and the producers that the header is to announce if the transaction ends well. */
export function proposeProducers(
  { state, header, isValidating, announcements }: Announcer,
  format: bigint,
  packed: Uint8Array,
): { version: number; proposed: Announcements } {
  const protocol = protocolAfter(header.previous);
  const producers = unpackProducers(format, packed, isValidating);
  checkProducers(state, producers, protocol.maxProducers);
  const { version, waiting, ...proposed } = protocol.proposeProducers(
    header,
    producers,
    state.globals.proposal,
    announcements,
  );
  if (waiting) state.updateGlobals({ proposal: waiting });
  return { version, proposed };
}

export function proposeFinalizers(
  { header, isValidating }: Announcer,
  format: bigint,
  packed: Uint8Array,
): Announcements {
  const newFinalizers = readFinalizerSet(format, packed);
  const obstacle = isValidating ? undefined : protocolAfter(header.previous).obstacleToFinalizers(header);
  if (obstacle) refuse('subjective_block_production_exception', obstacle);
  return { newFinalizers };
}

/** Naming finalizers drops a schedule that still waits, or that this block was about to announce. */
export function keepProposals({ state, announcements }: Announcer, proposed: Announcements): void {
  Object.assign(announcements, proposed, proposed.newFinalizers && { newSchedule: undefined });
  if (proposed.newFinalizers && state.globals.proposal) state.updateGlobals({ proposal: undefined });
}

/** What a block must announce before any transaction has run. */
export function takeDueProposal(state: State, header: PendingHeader): Announcements {
  const { proposal } = state.globals;
  if (!proposal || !protocolAfter(header.previous).isDue(header, proposal)) return {};
  state.updateGlobals({ proposal: undefined });
  return { newSchedule: proposal.schedule };
}
