import { MIB } from '@oribi/protocol';

export const MAX_PAGE_ROWS = 1000;
/** A page also ends with the row that takes it past this much JSON. */
const MAX_PAGE_CHARACTERS = 8 * MIB;

export interface Page<Item> {
  readonly rows: unknown[];
  /** The first item that found no room. */
  readonly next: Item | undefined;
}

/** An item that `show` leaves out counts toward the limit all the same, as it does in nodeos. */
export function pageOf<Item>(items: Iterable<Item>, limit: number, show: (item: Item) => unknown): Page<Item> {
  const rows: unknown[] = [];
  let itemsLeft = Math.min(limit, MAX_PAGE_ROWS);
  let characters = 0;
  for (const item of items) {
    if (itemsLeft-- === 0 || characters > MAX_PAGE_CHARACTERS) return { rows, next: item };
    const row = show(item);
    if (row === undefined) continue;
    rows.push(row);
    characters += JSON.stringify(row).length;
  }
  return { rows, next: undefined };
}
