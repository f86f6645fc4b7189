// What tests of other packages plant bugs in, and what benchmarks time. The product needs none of it.
export { tableKey, uint32Key } from '../../src/state/keys.ts';
export { indexPrefix } from '../../src/state/secondary-order.ts';
export { Rows } from '../../src/tables/rows.ts';
export { SecondaryIndex } from '../../src/tables/secondary-index.ts';
export { TableAccess } from '../../src/tables/table-access.ts';
export { TransactionContext } from '../../src/transaction/context.ts';
