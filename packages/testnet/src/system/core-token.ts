import { type AssetSymbol, formatAsset, parseSymbol, quoted, refuse } from '@oribi/protocol';

export const TOKEN_CONTRACT = 'eosio.token';
export const DEFAULT_CORE_SYMBOL: AssetSymbol = { precision: 4, code: 'SYS' };
/** In whole tokens. Boot issues them to `eosio`. */
export const SUPPLY = { max: 10_000_000_000, issued: 1_000_000_000 };

/** With one more, the greatest supply of ten billion would not fit an asset. */
export const MAX_CORE_PRECISION = 8;

export function parseCoreSymbol(text: unknown): AssetSymbol {
  const symbol = parseSymbol(text);
  if (symbol.code === '') refuse('symbol_type_exception', `${quoted(text)} is not a symbol, such as "4,SYS"`);
  if (symbol.precision <= MAX_CORE_PRECISION) return symbol;
  refuse(
    'symbol_type_exception',
    `the core symbol has ${symbol.precision} decimals, and the limit is ${MAX_CORE_PRECISION}`,
  );
}

/**
 * So many of the core token. The system contract's thresholds count the smallest unit and assume four decimals, so a
 * token with fewer gets as many units as one with four.
 */
export function coreTokens(count: number, symbol: AssetSymbol): string {
  return formatAsset({ amount: BigInt(count) * 10n ** BigInt(Math.max(symbol.precision, 4)), symbol });
}
