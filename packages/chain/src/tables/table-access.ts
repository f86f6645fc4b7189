import { type Name, nameFromBigInt, nameToBigInt, refuse } from '@oribi/protocol';
import { RAM_BYTES } from '../ram.ts';
import { type ByteString, tableKey, uint64At } from '../state/keys.ts';
import type { Row } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { Iterators } from './iterators.ts';

/** What tables need of the action that uses them. */
export interface TableUser {
  readonly state: State;
  readonly receiver: Name;
  readonly isReadOnly: boolean;
  billTableRam(payer: Name, deltaBytes: number): void;
}

/** What rows and secondary keys have in common: who may write them, who pays, and how long their table lasts. */
export class TableAccess {
  private readonly allIterators: Iterators[] = [];

  constructor(readonly user: TableUser) {}

  newIterators(): Iterators {
    const iterators = new Iterators();
    this.allIterators.push(iterators);
    return iterators;
  }

  find(code: bigint, scope: bigint, table: bigint): ByteString | undefined {
    const key = tableKey(code, scope, table);
    return this.has(key) ? key : undefined;
  }

  has(table: ByteString): boolean {
    return this.user.state.records.tables.has(table);
  }

  checkWritable(): void {
    if (this.user.isReadOnly) refuse('table_operation_not_permitted', 'a read-only transaction cannot change a table');
  }

  checkOwn(table: ByteString): void {
    const { receiver } = this.user;
    const owner = nameFromBigInt(uint64At(table, 0));
    if (owner !== receiver) refuse('table_access_violation', `${receiver} cannot change a table of ${owner}`);
  }

  /**
   * Counts a new entry into one of the receiver's tables. The payer of its first entry also pays for the table, and
   * goes on paying after that entry is gone, until the last one is. nodeos: apply_context::find_or_create_table.
   */
  addEntry(scope: bigint, name: bigint, payer: Name, sizeBytes: number): ByteString {
    const { state, receiver } = this.user;
    const key = tableKey(nameToBigInt(receiver), scope, name);
    const table = state.records.tables.get(key);
    if (!table) this.user.billTableRam(payer, RAM_BYTES.table);
    if (payer === '') refuseNoPayer();
    state.records.tables.replace(key, table, {
      payer: table?.payer ?? payer,
      entryCount: (table?.entryCount ?? 0) + 1,
    });
    this.user.billTableRam(payer, sizeBytes);
    return key;
  }

  removeEntry(key: ByteString, payer: Name, sizeBytes: number): void {
    const { tables } = this.user.state.records;
    const table = tables.get(key)!;
    this.user.billTableRam(payer, -sizeBytes);
    if (table.entryCount > 1) return tables.replace(key, table, { ...table, entryCount: table.entryCount - 1 });
    this.user.billTableRam(table.payer, -RAM_BYTES.table);
    tables.replace(key, table, undefined);
    for (const iterators of this.allIterators) iterators.forgetTable(key);
  }

  /**
   * Bills a change of size or of payer, and returns who pays from now on. The empty name keeps the payer. A new payer
   * is billed the whole entry, and so must consent even if it shrinks. nodeos: apply_context::db_update_i64.
   */
  rebill(entry: Row, wanted: Name, earlierBytes: number, laterBytes: number): Name {
    const payer = wanted || entry.payer;
    if (payer !== entry.payer) {
      this.user.billTableRam(entry.payer, -earlierBytes);
      this.user.billTableRam(payer, laterBytes);
    } else if (laterBytes !== earlierBytes) {
      this.user.billTableRam(payer, laterBytes - earlierBytes);
    }
    return payer;
  }
}

export function refuseNoPayer(): never {
  refuse('invalid_table_payer', 'a new entry needs an account to pay for its RAM');
}

export function refuseTakenKey(primaryKey: bigint): never {
  refuse('std_exception', `the table already has an entry with the primary key ${BigInt.asUintN(64, primaryKey)}`);
}
