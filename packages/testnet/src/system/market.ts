import { coreSymbolOf, findRow, type State } from '@oribi/chain';
import { type AssetSymbol, codecs, decode, nameToBigInt, symbolCodeToBigInt, symbolFromBigInt } from '@oribi/protocol';
import { TOKEN_CONTRACT } from './core-token.ts';

/** The token that RAM is sold for. Undefined until a system contract has had its `init`. */
export function marketSymbolOf(state: State): AssetSymbol | undefined {
  const bits = coreSymbolOf(state);
  return bits ? symbolFromBigInt(bits) : undefined;
}

export function hasToken(state: State, { code, precision }: AssetSymbol): boolean {
  const key = symbolCodeToBigInt(code);
  const stats = findRow(state, { code: TOKEN_CONTRACT, scope: key, table: nameToBigInt('stat') }, key);
  return stats !== undefined && decode(codecs.asset, stats.value).symbol.precision === precision;
}
