// What `get_account` reads from the standard system contract's tables, on a chain that has it.
import { coreSymbolOf, findRow, type State } from '@oribi/chain';
import {
  type AssetSymbol,
  codecs,
  decode,
  formatAsset,
  type JsonObject,
  type Name,
  nameToBigInt,
  Reader,
  symbolToBigInt,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { soundSerializerOf, tryDecode } from '../abis.ts';

const ASSET_BYTES = 16;
const TOKEN_CONTRACT = 'eosio.token';

export function rowOf(state: State, code: Name, scope: Name, table: Name, key: bigint): Uint8Array | undefined {
  return findRow(state, { code, scope: nameToBigInt(scope), table: nameToBigInt(table) }, key)?.value;
}

/** As its 64 bits, since the row may hold anything. */
function symbolOfAsset(row: Uint8Array): bigint | undefined {
  return row.length >= ASSET_BYTES ? new Reader(row.subarray(8)).uint64() : undefined;
}

export function coreBalanceOf(state: State, account: Name, expected: AssetSymbol | undefined): string | undefined {
  const symbol = expected ? symbolToBigInt(expected) : coreSymbolOf(state);
  const row = symbol ? rowOf(state, TOKEN_CONTRACT, account, 'accounts', symbol >> 8n) : undefined;
  return row && symbolOfAsset(row) === symbol ? formatAsset(decode(codecs.asset, row)) : undefined;
}

export function systemRowsOf(state: State, account: Name): JsonObject {
  const serializer = soundSerializerOf(state, SYSTEM_ACCOUNT);
  const show = (scope: Name, table: Name, type: string): unknown => {
    const row = rowOf(state, SYSTEM_ACCOUNT, scope, table, nameToBigInt(account));
    return (row && tryDecode(serializer, type, row)) ?? null;
  };
  return {
    total_resources: show(account, 'userres', 'user_resources'),
    self_delegated_bandwidth: show(account, 'delband', 'delegated_bandwidth'),
    refund_request: show(account, 'refunds', 'refund_request'),
    voter_info: show(SYSTEM_ACCOUNT, 'voters', 'voter_info'),
    rex_info: show(SYSTEM_ACCOUNT, 'rexbal', 'rex_balance'),
  };
}
