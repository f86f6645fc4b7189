import { parseName, parseSymbolCode } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson } from '../frame/terminal.ts';

interface RangeOptions extends NodeOptions {
  readonly limit: number;
  readonly timeLimit?: number;
  readonly lower?: string;
  readonly upper?: string;
  readonly reverse?: boolean;
}

interface TableOptions extends RangeOptions {
  readonly index?: string;
  readonly keyType?: string;
  readonly encodeType: string;
  readonly binary?: boolean;
  readonly showPayer?: boolean;
}

function rangeOf({ limit, timeLimit, lower = '', upper = '', reverse = false }: RangeOptions): object {
  return { limit, lower_bound: lower, upper_bound: upper, reverse, time_limit_ms: timeLimit || undefined };
}

export async function getTable(options: TableOptions, contract: string, scope: string, table: string): Promise<void> {
  const { binary, index = '', keyType = '', encodeType, showPayer = false } = options;
  const params = {
    json: !binary,
    code: parseName(contract),
    scope,
    table: parseName(table),
    index_position: index,
    key_type: keyType,
    encode_type: encodeType,
    show_payer: showPayer,
    ...rangeOf(options),
  };
  printJson(await new NodeClient(options).call('get_table_rows', params));
}

export async function getScope(options: RangeOptions & { readonly table?: string }, contract: string): Promise<void> {
  const params = { code: parseName(contract), table: parseName(options.table ?? ''), ...rangeOf(options) };
  printJson(await new NodeClient(options).call('get_table_by_scope', params));
}

export async function getBalance(
  options: NodeOptions & { readonly json?: boolean },
  contract: string,
  account: string,
  symbol?: string,
): Promise<void> {
  const params = {
    code: parseName(contract),
    account: parseName(account),
    symbol: symbol ? parseSymbolCode(symbol.toUpperCase()) : null,
  };
  const balances = await new NodeClient(options).call<string[]>('get_currency_balance', params);
  if (options.json) printJson(balances);
  else for (const balance of balances) print(String(balance));
}

export async function getStats(options: NodeOptions, contract: string, symbol: string): Promise<void> {
  const params = { json: false, code: parseName(contract), symbol: parseSymbolCode(symbol.toUpperCase()) };
  printJson(await new NodeClient(options).call('get_currency_stats', params));
}
