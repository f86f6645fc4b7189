import {
  type AssetSymbol,
  type Name,
  nameToBigInt,
  Reader,
  symbolCodeToBigInt,
  symbolToBigInt,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import type { State } from '../state/state.ts';
import { findRow, type TableId, type TableRow } from '../tables/scan.ts';

const RAM_MARKET_KEY = { precision: 4, code: 'RAMCORE' };
/** The RAM market's row has a supply, and then a reserve of bytes and one of tokens, each an asset and a weight. */
const BYTES_OFFSET = 16;
const TOKENS_OFFSET = BYTES_OFFSET + 16 + 8;
const SYMBOL_OFFSET = TOKENS_OFFSET + 8;
/** The market keeps one part in this many of a payment as its fee. */
const FEE_PARTS = 200n;

const wordAt = (row: Uint8Array | undefined, offset: number): bigint | undefined =>
  row && row.length >= offset + 8 ? new Reader(row.subarray(offset)).uint64() : undefined;

const marketRow = (state: State): Uint8Array | undefined =>
  findRow(state, systemTable('rammarket'), symbolToBigInt(RAM_MARKET_KEY))?.value;

export function systemTable(table: string, scope: string = SYSTEM_ACCOUNT): TableId {
  return { code: SYSTEM_ACCOUNT, scope: nameToBigInt(scope), table: nameToBigInt(table) };
}

/** The symbol that the standard system contract sells resources for. It comes as its 64 bits, since a row may hold anything. */
export function coreSymbolOf(state: State): bigint | undefined {
  return wordAt(marketRow(state), SYMBOL_OFFSET);
}

/** What the RAM market asks for that many bytes, rounded up. Undefined if it has not got them. */
export function ramPrice(state: State, bytes: bigint): bigint | undefined {
  const row = marketRow(state);
  const [forSale = 0n, tokens = 0n] = [wordAt(row, BYTES_OFFSET), wordAt(row, TOKENS_OFFSET)];
  return bytes < forSale ? (tokens * bytes * FEE_PARTS) / ((forSale - bytes) * (FEE_PARTS - 1n)) + 1n : undefined;
}

/** An account's liquid core tokens, in their smallest unit, and the row that holds them. */
export function coreBalanceOf(state: State, account: Name, { code }: AssetSymbol): { amount: bigint; row?: TableRow } {
  const row = findRow(state, { ...systemTable('accounts', account), code: 'eosio.token' }, symbolCodeToBigInt(code));
  return { amount: wordAt(row?.value, 0) ?? 0n, row };
}
