// Reads of the system contract's tables.
import { type AssetSymbol, type Name, parseAsset, SYSTEM_ACCOUNT } from '@oribi/protocol';
import { fetchPackedAbi, unpackAbi } from '../api/abis.ts';
import type { NodeClient } from '../api/client.ts';

export interface Rows<Row> {
  readonly rows: readonly Row[];
  readonly more?: boolean;
  readonly next_key?: string;
}

export function systemRows<Row>(node: NodeClient, scope: string, table: Name, more: object = {}): Promise<Rows<Row>> {
  return node.call('get_table_rows', { json: true, code: SYSTEM_ACCOUNT, scope, table, ...more });
}

/** At most one row. The key's type is given, since a name of digits would be read as a number. */
export const systemRow = <Row>(node: NodeClient, table: Name, key: Name): Promise<Rows<Row>> =>
  systemRows(node, SYSTEM_ACCOUNT, table, { key_type: 'name', lower_bound: key, upper_bound: key, limit: 1 });

/** The token that RAM is sold for. Undefined on a chain with no system contract, or before its `init`. */
export async function coreSymbolAt(node: NodeClient): Promise<AssetSymbol | undefined> {
  const packed = await fetchPackedAbi(node, SYSTEM_ACCOUNT);
  const hasMarket =
    packed.length > 0 && unpackAbi(SYSTEM_ACCOUNT, packed).tables.some(({ name }) => name === 'rammarket');
  if (!hasMarket) return undefined;
  const [market] = (await systemRows<{ quote: { balance: string } }>(node, SYSTEM_ACCOUNT, 'rammarket')).rows;
  return market && parseAsset(market.quote.balance).symbol;
}
