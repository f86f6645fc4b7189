import { nameFromBigInt } from '@oribi/protocol';
import type { RowHost } from '../host.ts';
import { statefulHost } from '../runtime/current-host.ts';
import { memory } from '../runtime/memory.ts';
import { BYTE_FUEL, chargeBytes, input } from './buffers.ts';
import { cursorFunctions } from './cursors.ts';
import { CALL_FUEL, type HostFunction, hostFunction, type HostFunctions } from './define.ts';

const rows = (): RowHost => statefulHost().rows;

function store(scope: bigint, table: bigint, payer: bigint, key: bigint, pointer: number, sizeBytes: number): number {
  const value = input(pointer, sizeBytes, BYTE_FUEL.kept);
  return rows().store(scope, table, nameFromBigInt(payer), key, value);
}

function update(iterator: number, payer: bigint, pointer: number, sizeBytes: number): void {
  const value = input(pointer, sizeBytes, BYTE_FUEL.kept);
  rows().update(iterator, nameFromBigInt(payer), value);
}

function read(iterator: number, pointer: number, sizeBytes: number): number {
  const target = memory.span(pointer, sizeBytes);
  const rowBytes = rows().read(iterator, target);
  const copiedBytes = Math.min(rowBytes, sizeBytes);
  chargeBytes(copiedBytes, BYTE_FUEL.copied);
  return sizeBytes === 0 ? rowBytes : copiedBytes;
}

const search = (run: RowHost['find']): HostFunction =>
  hostFunction(['i64', 'i64', 'i64', 'i64'], 'i32', CALL_FUEL.read, run);

export function rowFunctions(): HostFunctions {
  const cursors = cursorFunctions(rows);
  return {
    db_store_i64: hostFunction(['i64', 'i64', 'i64', 'i64', 'i32', 'i32'], 'i32', CALL_FUEL.write, store),
    db_update_i64: hostFunction(['i32', 'i64', 'i32', 'i32'], 'void', CALL_FUEL.write, update),
    db_get_i64: hostFunction(['i32', 'i32', 'i32'], 'i32', CALL_FUEL.light, read),
    db_find_i64: search((code, scope, table, key) => rows().find(code, scope, table, key)),
    db_lowerbound_i64: search((code, scope, table, key) => rows().lowerBound(code, scope, table, key)),
    db_upperbound_i64: search((code, scope, table, key) => rows().upperBound(code, scope, table, key)),
    db_remove_i64: cursors.remove,
    db_next_i64: cursors.next,
    db_previous_i64: cursors.previous,
    db_end_i64: cursors.end,
  };
}
