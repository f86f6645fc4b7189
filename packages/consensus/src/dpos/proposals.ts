// A contract's schedule waits in the chain's state until its block is irreversible, and then a header announces it.
import { codecs, encode, equalBytes, type ProducerAuthority, producerAuthorityCodec } from '@oribi/protocol';
import type { Announcements, Proposal } from '../header-state.ts';
import type { ProposalOutcome } from '../protocol.ts';
import type { DposPendingHeader } from './begin-header.ts';

const UNCHANGED: ProposalOutcome = { version: -1 };
const producersCodec = codecs.list(producerAuthorityCodec);

const areSame = (left: readonly ProducerAuthority[], right: readonly ProducerAuthority[]): boolean =>
  equalBytes(encode(producersCodec, left), encode(producersCodec, right));

export function proposeProducers(
  header: DposPendingHeader,
  producers: readonly ProducerAuthority[],
  waiting: Proposal | undefined,
  { newSchedule, newFinalizers }: Announcements,
): ProposalOutcome {
  // Savanna starts from the schedule of its genesis block, so that one stays through the transition.
  if (header.previous.savanna || newFinalizers) return UNCHANGED;
  // A proposal can be replaced only within its own block.
  if (waiting && (waiting.blockNumber !== header.number || areSame(waiting.schedule.producers, producers)))
    return UNCHANGED;
  const pending = newSchedule ?? (header.hasPendingSchedule ? header.previous.pendingSchedule.schedule : undefined);
  const latest = pending?.producers.length ? pending : header.activeSchedule;
  if (areSame(latest.producers, producers)) return UNCHANGED;
  const version = latest.version + 1;
  return { version, waiting: { blockNumber: header.number, schedule: { version, producers } } };
}

/** It waits while the block before still had a schedule pending. */
export const isDue = (header: DposPendingHeader, { blockNumber }: Proposal): boolean =>
  blockNumber <= header.irreversibleNumber && header.previous.pendingSchedule.schedule.producers.length === 0;

/**
 * In nodeos the producer of Savanna's genesis block forgets a pending schedule, and those who validate that block do
 * not, so they part ways when it falls due. We make no such block.
 */
export function obstacleToFinalizers(header: DposPendingHeader): string | undefined {
  if (header.previous.savanna || !header.hasPendingSchedule) return undefined;
  return `the transition to Savanna cannot begin while producer schedule ${header.pendingVersion} is pending: send this again once it is active`;
}
