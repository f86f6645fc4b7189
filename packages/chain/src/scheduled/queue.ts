// The transactions that wait for their time, found by id, by sender and by when they are due.
import { type Checksum256, decode, type Name, refuse, type Transaction, transactionCodec } from '@oribi/protocol';
import { RAM_BYTES } from '../ram.ts';
import { AFTER_ALL, DUE_KEY_BYTES, senderKey, uint64Key } from '../state/keys.ts';
import type { Scheduled } from '../state/records.ts';
import type { State } from '../state/state.ts';

export const scheduledRamBytes = ({ packed }: Scheduled): number => RAM_BYTES.scheduled + packed.length;

/** A user's delayed transaction has no sender to choose its number, so the last half of its id serves. */
export const senderIdOfDelayed = (id: Checksum256): string =>
  Buffer.from(id.slice(32), 'hex').reverse().toString('hex');

export function addScheduled(
  state: State,
  fields: Omit<Scheduled, 'dueMs' | 'expiresMs' | 'serial'>,
  delaySec: number,
): Scheduled {
  if (state.records.scheduled.has(fields.id))
    refuse('std_exception', `a transaction with the id ${fields.id} is already waiting`);
  const dueMs = fields.publishedMs + delaySec * 1000;
  const expiresMs = dueMs + state.config.deferred_trx_expiration_window * 1000;
  const record = { ...fields, packed: Uint8Array.from(fields.packed), dueMs, expiresMs, serial: state.next('serial') };
  state.records.scheduled.set(record.id, record);
  return record;
}

export function removeScheduled(state: State, record: Scheduled): void {
  state.records.scheduled.delete(record.id);
}

export function findBySender(state: State, sender: Name, senderId: string): Scheduled | undefined {
  const prefix = senderKey(sender, senderId);
  const entry = state.indexes.scheduledBySender.keyFrom(prefix);
  return entry?.startsWith(prefix) ? state.findScheduled(entry.slice(prefix.length)) : undefined;
}

/** A transaction that a user delayed, as `canceldelay`'s rule needs it. */
export function findDelayed(state: State, id: Checksum256): { transaction: Transaction; delayMs: number } | undefined {
  const record = state.records.scheduled.get(id);
  if (record?.sender !== '') return undefined;
  return { transaction: decode(transactionCodec, record.packed), delayMs: record.dueMs - record.publishedMs };
}

/** Those due by `timeMs`, the earliest first. */
export function dueScheduled(state: State, timeMs: number): Scheduled[] {
  const due = state.indexes.scheduledByDue.keysBetween('', uint64Key(BigInt(timeMs)) + AFTER_ALL);
  return Array.from(due, (entry) => state.findScheduled(entry.slice(DUE_KEY_BYTES))!);
}

/** The one that falls due first. */
export function nextScheduled(state: State): Scheduled | undefined {
  const entry = state.indexes.scheduledByDue.keyFrom('');
  return entry === undefined ? undefined : state.findScheduled(entry.slice(DUE_KEY_BYTES));
}
