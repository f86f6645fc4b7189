// The tables of a standard token contract, read by their known layout.
import { scanRows, type State } from '@oribi/chain';
import {
  type Asset,
  type Codec,
  codecs,
  decode,
  formatAsset,
  type JsonObject,
  type Name,
  nameToBigInt,
  optionalField,
  parseSymbolCode,
  refusingAs,
  symbolCodeToBigInt,
  variant,
} from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { nameParam, readParams, textParam } from '../params.ts';
import { declaredTable } from './get-table-rows.ts';

const statsCodec = codecs.struct<{ supply: Asset; maxSupply: Asset; issuer: Name }>({
  supply: codecs.asset,
  maxSupply: codecs.asset,
  issuer: codecs.name,
});

function rowsOf<Row>(state: State, code: Name, scope: bigint, table: Name, codec: Codec<Row>): Row[] {
  declaredTable(state, code, table);
  return refusingAs('asset_type_exception', `the table ${table} of ${code} is not a token's`, () =>
    Array.from(scanRows(state, { code, scope, table: nameToBigInt(table) }), ({ value }) => decode(codec, value)),
  );
}

export const balancesOf = (state: State, code: Name, account: Name): Asset[] =>
  rowsOf(state, code, nameToBigInt(account), 'accounts', codecs.asset);

export async function getCurrencyBalance(body: string, node: RelayNode): Promise<string[]> {
  const { code, account, wanted } = readParams(body, (params) => ({
    code: nameParam(params, 'code'),
    account: nameParam(params, 'account'),
    wanted: optionalField(params, 'symbol', variant.toText)?.toUpperCase(),
  }));
  return balancesOf(await node.pending.state(), code, account)
    .filter(({ symbol }) => wanted === undefined || symbol.code === wanted)
    .map(formatAsset);
}

export async function getCurrencyStats(body: string, node: RelayNode): Promise<JsonObject> {
  const { code, wanted } = readParams(body, (params) => ({
    code: nameParam(params, 'code'),
    wanted: textParam(params, 'symbol').toUpperCase(),
  }));
  const scope = symbolCodeToBigInt(wanted && parseSymbolCode(wanted));
  return Object.fromEntries(
    rowsOf(await node.pending.state(), code, scope, 'stat', statsCodec).map(({ supply, maxSupply, issuer }) => [
      supply.symbol.code,
      { supply: formatAsset(supply), max_supply: formatAsset(maxSupply), issuer },
    ]),
  );
}
