import { Bytes } from '../runtime/bytes';
import { check_transaction_authorization, current_time } from '../runtime/env';
import { Level } from '../runtime/level';
import { Reader } from '../runtime/reader';
import { Writer } from '../runtime/writer';

const MICROSECONDS_PER_SECOND: i64 = 1_000_000;

/** A proposed transaction. Its header is read at once, and its lists of actions on demand. */
export class Transaction {
  private constructor(
    readonly packed: Bytes,
    private readonly expirationSec: u32,
    readonly delayUs: i64,
    private readonly body: Reader,
  ) {}

  static of(packed: Bytes): Transaction {
    const reader = Reader.of(packed);
    const expirationSec = reader.read<u32>();
    reader.read<u16>(); // ref_block_num
    reader.read<u32>(); // ref_block_prefix
    reader.varuint32(); // max_net_usage_words
    reader.read<u8>(); // max_cpu_usage_ms
    const delaySec = reader.varuint32();
    return new Transaction(packed, expirationSec, MICROSECONDS_PER_SECOND * delaySec, reader);
  }

  get hasExpired(): bool {
    return <i64>this.expirationSec < current_time() / MICROSECONDS_PER_SECOND;
  }

  /** The next list of actions, each still packed: first the context-free ones, then the others. */
  nextActions(): Bytes[] {
    const body = this.body;
    const actions: Bytes[] = [];
    for (let left = body.varuint32(); left > 0; left--) {
      const start = body.position;
      body.name(); // account
      body.name(); // name
      Level.readList(body);
      body.bytes();
      actions.push(body.since(start));
    }
    return actions;
  }

  /** The chain decides, and counts the transaction's delay toward waits. */
  isAuthorizedBy(levels: Level[]): bool {
    const list = Level.writeList(new Writer(), levels);
    return check_transaction_authorization(this.packed.start, this.packed.size, 0, 0, list.start, list.size);
  }
}
