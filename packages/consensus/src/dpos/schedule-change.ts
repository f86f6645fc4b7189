import {
  type BlockHeader,
  encode,
  legacyScheduleCodec,
  producerOfKey,
  type ProducerSchedule,
  producerScheduleCodec,
  refuse,
  sha256Hex,
} from '@oribi/protocol';
import type { DposPendingHeader } from './begin-header.ts';
import { findExtension, SCHEDULE_CHANGE } from '../extensions.ts';
import { hasWeightedSigning } from '../features.ts';
import type { PendingSchedule } from './state.ts';

function refuseChange({ number }: DposPendingHeader, fault: string): never {
  refuse('producer_schedule_exception', `block ${number} announces a schedule ${fault}`);
}

function checkTiming(pending: DposPendingHeader, { version }: ProducerSchedule): void {
  const due = pending.activeSchedule.version + 1;
  if (pending.wasPromoted) refuseChange(pending, 'in the same block that makes the last one active');
  if (pending.hasPendingSchedule) refuseChange(pending, `while version ${pending.pendingVersion} is still pending`);
  if (version !== due) refuseChange(pending, `of version ${version}, where ${due} is due`);
}

/** The schedule that `header` announces, if any. Its hash is over the form in which the header carries it. */
export function announcedSchedule(pending: DposPendingHeader, header: BlockHeader): PendingSchedule | undefined {
  const legacy = header.new_producers;
  const weighted = findExtension(SCHEDULE_CHANGE, header.header_extensions);
  const schedule = legacy ? { version: legacy.version, producers: legacy.producers.map(producerOfKey) } : weighted;
  if (!schedule) return undefined;
  const isWeighted = hasWeightedSigning(pending.previous);
  if (legacy && isWeighted) refuseChange(pending, 'in new_producers, which WTMSIG_BLOCK_SIGNATURES has retired');
  if (weighted && !isWeighted) refuseChange(pending, 'in an extension, before WTMSIG_BLOCK_SIGNATURES is active');
  checkTiming(pending, schedule);
  const packed = legacy ? encode(legacyScheduleCodec, legacy) : encode(producerScheduleCodec, schedule);
  return { schedule, sinceNumber: pending.number, hash: sha256Hex(packed) };
}

/** What stays pending when a block announces nothing. A promoted schedule leaves its hash, which blocks go on signing. */
export function carriedSchedule({ previous: { pendingSchedule }, wasPromoted }: DposPendingHeader): PendingSchedule {
  if (!wasPromoted) return pendingSchedule;
  return { ...pendingSchedule, schedule: { version: pendingSchedule.schedule.version, producers: [] } };
}
