// A node's folder with one large table: rows of 100 bytes, each with a secondary key in an order of its own.
import { storedFormOf } from '../../packages/chain/src/index.ts';
import { indexPrefix, tableKey, uint32Key } from '../../packages/chain/test/support/internals.ts';
import { nameToBigInt } from '../../packages/protocol/src/index.ts';
import { startProducer } from './history.mjs';

const [CODE, SCOPE, NAME] = ['eosio.token', 'bench', 'accounts'];
const TABLE = tableKey(...[CODE, SCOPE, NAME].map(nameToBigInt));
const INDEX = indexPrefix('idx64', TABLE);
/** A prime, so that multiplying by it shuffles the rows. */
const SHUFFLE = 1_000_003;
const ROWS_PER_UPDATE = 20_000;
/** Nearly as many changes as may wait for a checkpoint, which is the most that a restart has to read. */
const WAITING_CHANGES = 4000;

export const ROWS_BY_INDEX = {
  code: CODE,
  scope: SCOPE,
  table: NAME,
  index_position: 2,
  key_type: 'i64',
  lower_bound: 1000,
  limit: 100,
};

const keyOf = (row) => uint32Key(0) + uint32Key(row);
const rowOf = (row) => ({ payer: 'eosio', value: String(row).padEnd(100, '.') });

/** The rows go straight into the state's tree, in its order, as an import would put them. */
export async function makeRows(folder, count) {
  const { node, clock } = await startProducer(folder, 60);
  const { queue, stateTree } = node.ledger.archive;
  const fill = async (entryOf) => {
    for (let first = 0; first < count; first += ROWS_PER_UPDATE) {
      stateTree.update(new Map(Array.from({ length: ROWS_PER_UPDATE }, (_, index) => entryOf(first + index))));
      await queue.flush();
    }
  };
  // Only the ends of these differ from row to row, and making each whole would take most of the time.
  const [[rowKey, rowBytes]] = storedFormOf('rows', TABLE + keyOf(0), rowOf(0));
  const [[entryKey, entryBytes], [orderKey, nothing]] = storedFormOf('secondaryKeys', INDEX + keyOf(0), {
    payer: 'eosio',
    value: keyOf(0),
  });
  const keyLike = (sample, end) => [sample.slice(0, -end.length), end].join('');
  const rowAt = (place) => (place * SHUFFLE) % count;
  const secondaryKeys = new Uint32Array(count);
  for (let place = 0; place < count; place++) secondaryKeys[rowAt(place)] = place;
  await fill((place) => [keyLike(orderKey, keyOf(place) + keyOf(rowAt(place))), nothing]);
  await fill((row) => {
    const bytes = Buffer.from(entryBytes);
    bytes.writeUInt32LE(secondaryKeys[row], bytes.length - 8);
    return [keyLike(entryKey, keyOf(row)), bytes];
  });
  await fill((row) => [keyLike(rowKey, keyOf(row)), rowBytes]);

  await clock.advance(1000);
  const { records } = (await node.pending.currentBlock()).state;
  records.tables.set(TABLE, { payer: 'eosio', entryCount: 2 * count });
  for (let place = 0; place < WAITING_CHANGES; place++)
    records.rows.set(TABLE + keyOf(rowAt(place)), rowOf(-place - 1));
  await clock.advance(3000);
  await node.stop();
}
