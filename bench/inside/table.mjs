import { applyGenesis } from '../../packages/chain/src/index.ts';
import { Rows, SecondaryIndex, TableAccess } from '../../packages/chain/test/support/internals.ts';
import { defaultGenesis, nameToBigInt } from '../../packages/protocol/src/index.ts';
import { secondsOf } from '../yardsticks.mjs';

const [CODE, SCOPE, TABLE] = [nameToBigInt('eosio'), 1n, 16n];
const OPERATIONS = 20_000;
const PER_ACTION = 100;

const scattered = (index) => BigInt.asUintN(64, BigInt(index) * 0x9e3779b97f4a7c15n);
const secondaryKey = (index) => new Uint8Array(BigUint64Array.of(scattered(index + 1) >> 3n).buffer);

/** Microseconds an operation, through the host functions of a contract, on a table with one secondary index. */
export function tableCosts(rowCount) {
  const user = { state: applyGenesis(defaultGenesis()).state, receiver: 'eosio', isReadOnly: false, billTableRam() {} };
  const inActions = (first, count, operate) => {
    for (let start = first; start < first + count; start += PER_ACTION) {
      const access = new TableAccess(user);
      const hosts = { rows: new Rows(access), index: new SecondaryIndex(access, 'idx64') };
      for (let row = start; row < start + PER_ACTION; row++) operate(hosts, row);
    }
  };
  const insert = ({ rows, index }, row) => {
    rows.store(SCOPE, TABLE, 'eosio', scattered(row), new Uint8Array(16));
    index.store(SCOPE, TABLE, 'eosio', scattered(row), secondaryKey(row));
  };
  const cost = (first, operate) => (secondsOf(() => inActions(first, OPERATIONS, operate)) * 1e6) / OPERATIONS;
  inActions(0, rowCount, insert);
  return {
    'look-up': cost(0, ({ rows }, row) => rows.read(rows.find(CODE, SCOPE, TABLE, scattered(row)), new Uint8Array(16))),
    'seek and step by index': cost(OPERATIONS, ({ index }, row) =>
      index.next(index.lowerBound(CODE, SCOPE, TABLE, secondaryKey(row))),
    ),
    insert: cost(rowCount, insert),
  };
}
