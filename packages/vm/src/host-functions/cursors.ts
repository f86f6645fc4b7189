import type { TableCursors } from '../host.ts';
import { memory } from '../runtime/memory.ts';
import { writeUint64 } from './buffers.ts';
import { CALL_FUEL, type HostFunction, hostFunction } from './define.ts';

/** Writes the primary key of the row that was found, if one was, and returns its iterator. */
export function withPrimaryKey(cursors: TableCursors, iterator: number, address: number): number {
  if (iterator >= 0) writeUint64(address, cursors.primaryKey(iterator));
  return iterator;
}

/** The functions that primary tables and secondary indexes have alike. */
export function cursorFunctions(
  current: () => TableCursors,
): Record<'remove' | 'next' | 'previous' | 'end', HostFunction> {
  const step = (direction: 'next' | 'previous'): HostFunction =>
    hostFunction(['i32', 'i32'], 'i32', CALL_FUEL.read, (iterator, primaryKeyAt) => {
      memory.reference(primaryKeyAt, 8);
      const cursors = current();
      return withPrimaryKey(cursors, cursors[direction](iterator), primaryKeyAt);
    });
  return {
    remove: hostFunction(['i32'], 'void', CALL_FUEL.write, (iterator) => current().remove(iterator)),
    next: step('next'),
    previous: step('previous'),
    end: hostFunction(['i64', 'i64', 'i64'], 'i32', CALL_FUEL.read, (code, scope, table) =>
      current().end(code, scope, table),
    ),
  };
}
