import { action_data_size, read_action_data, send_inline } from './env';
import { allocate } from './heap';
import { Level } from './level';
import { Name } from './name';
import { Reader } from './reader';
import { Writer } from './writer';

/** Data shorter than this, which any valid transfer is, takes one host call to read. */
const USUAL_DATA_BYTES: u32 = 512;

export function actionData(): Reader {
  let start = allocate(USUAL_DATA_BYTES);
  let size = read_action_data(start, USUAL_DATA_BYTES);
  if (size >= USUAL_DATA_BYTES) {
    size = action_data_size();
    start = allocate(size);
    read_action_data(start, size);
  }
  return new Reader(start, size);
}

/** Runs `contract::action` after this action. `level` must be one that this contract's `eosio.code` satisfies. */
export function sendInline(contract: Name, action: Name, level: Level, data: Writer): void {
  const packed = new Writer().name(contract).name(action).varuint32(1);
  level.write(packed).bytes(data.finish());
  send_inline(packed.start, packed.size);
}
