import { nameToBigInt, Reader, symbolToBigInt, SYSTEM_ACCOUNT } from '@oribi/protocol';
import type { State } from '../state/state.ts';
import { findRow, type TableId } from '../tables/scan.ts';

const RAM_MARKET_KEY = { precision: 4, code: 'RAMCORE' };
/** In the RAM market's row, the core token's reserve follows two assets and a weight, and begins with its amount. */
const SYMBOL_OFFSET = 2 * 16 + 8 + 8;

export function systemTable(table: string, scope: string = SYSTEM_ACCOUNT): TableId {
  return { code: SYSTEM_ACCOUNT, scope: nameToBigInt(scope), table: nameToBigInt(table) };
}

/** The symbol that the standard system contract sells resources for. It comes as its 64 bits, since a row may hold anything. */
export function coreSymbolOf(state: State): bigint | undefined {
  const row = findRow(state, systemTable('rammarket'), symbolToBigInt(RAM_MARKET_KEY))?.value;
  return row && row.length >= SYMBOL_OFFSET + 8 ? new Reader(row.subarray(SYMBOL_OFFSET)).uint64() : undefined;
}
