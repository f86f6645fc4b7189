import { statfsSync } from 'node:fs';
import { recordSizes } from '@oribi/chain';
import { int64ToJson, type JsonObject } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { refuseParams } from './params.ts';

/** The walk lets timers and sockets have their turn this often. */
const RECORDS_PER_SLICE = 5000;

/** The kinds of record that nodeos has an index for. The others go by our own names. */
const NODEOS_INDEXES: Partial<Record<string, string>> = {
  accounts: 'eosio::chain::account_object',
  codes: 'eosio::chain::code_object',
  permissions: 'eosio::chain::permission_object',
  links: 'eosio::chain::permission_link_object',
  tables: 'eosio::chain::table_id_object',
  rows: 'eosio::chain::key_value_object',
  scheduled: 'eosio::chain::generated_transaction_object',
};

/** The state has no size that is set aside for it, so what is free is what its disk, or else the heap, has left. */
function freeBytesOf({ environment }: RelayNode): number {
  const { folder } = environment.store;
  // Loaded only now, since every test that uses the kit would pay for it.
  if (folder === undefined) return process.getBuiltinModule('node:v8').getHeapStatistics().total_available_size;
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}

/** nodeos's db_size_api_plugin, for the state at the head. */
export async function getDbSize(body: string, node: RelayNode): Promise<JsonObject> {
  refuseParams(body);
  const counts = new Map(Object.keys(NODEOS_INDEXES).map((kind) => [kind, 0]));
  let [walked, usedBytes] = [0, 0];
  for (const [kind, sizeBytes] of recordSizes(node.ledger.head.state)) {
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    usedBytes += sizeBytes;
    if (++walked % RECORDS_PER_SLICE === 0) await new Promise<void>((resume) => node.environment.clock.soon(resume));
  }
  const freeBytes = freeBytesOf(node);
  return {
    free_bytes: int64ToJson(BigInt(freeBytes)),
    used_bytes: int64ToJson(BigInt(usedBytes)),
    size: int64ToJson(BigInt(freeBytes + usedBytes)),
    indices: [...counts].map(([kind, count]) => ({
      index: NODEOS_INDEXES[kind] ?? `oribi::${kind}`,
      row_count: count,
    })),
  };
}
