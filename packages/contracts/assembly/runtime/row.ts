import { check } from './check';
import { db_find_i64, db_get_i64, db_remove_i64, db_store_i64, db_update_i64 } from './env';
import { allocate } from './heap';
import { Name } from './name';
import { Reader } from './reader';
import { Writer } from './writer';

/** In an update: whoever pays for the row goes on paying. */
export const SAME_PAYER: Name = 0;

/** A row shorter than this takes one host call to read. */
const USUAL_ROW_BYTES: u32 = 128;

/** The place for one key in one of this contract's tables, which may hold a row or not. */
export class Row {
  private iterator: i32;

  constructor(
    contract: Name,
    private readonly table: Name,
    private readonly scope: u64,
    private readonly key: u64,
  ) {
    this.iterator = db_find_i64(contract, scope, table, key);
  }

  get exists(): bool {
    return this.iterator >= 0;
  }

  orFail(message: string): Row {
    check(this.exists, message);
    return this;
  }

  read(): Reader {
    let start = allocate(USUAL_ROW_BYTES);
    let size = db_get_i64(this.iterator, start, USUAL_ROW_BYTES);
    if (size >= USUAL_ROW_BYTES) {
      size = db_get_i64(this.iterator, start, 0);
      start = allocate(size);
      db_get_i64(this.iterator, start, size);
    }
    return new Reader(start, size);
  }

  /** Adds the row or replaces it, and bills its RAM to `payer`. */
  write(payer: Name, value: Writer): void {
    if (this.exists) db_update_i64(this.iterator, payer, value.start, value.size);
    else this.iterator = db_store_i64(this.scope, this.table, payer, this.key, value.start, value.size);
  }

  remove(): void {
    db_remove_i64(this.iterator);
  }
}
