import { isNameOfDigits, type Name, nameToBigInt, parseName, parseSymbolCode } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson, warn } from '../frame/terminal.ts';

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

/** nodeos reads digits as a number even where they spell a name. If only the name has rows, it is the one meant. */
async function scopeMeant(node: NodeClient, code: Name, scope: string, table: Name): Promise<string> {
  if (!isNameOfDigits(scope)) return scope;
  const hasRows = async (scope: string): Promise<boolean> =>
    (await node.call<{ rows: unknown[] }>('get_table_rows', { json: false, code, scope, table, limit: 1 })).rows
      .length > 0;
  const asName = String(nameToBigInt(scope));
  if (!(await hasRows(asName))) return scope;
  if (!(await hasRows(scope))) return asName;
  warn(`the scope ${scope} is read as a number. The name ${scope} has rows too: for those, give the scope ${asName}`);
  return scope;
}

/** A bound is a number to nodeos, though `get scope` gives a name to go on from. */
function warnOfDigits(what: string, bounds: readonly (string | undefined)[]): void {
  for (const bound of bounds) {
    if (bound === undefined || !isNameOfDigits(bound)) continue;
    warn(`the ${what} ${bound} is read as a number. For the name ${bound}, give ${nameToBigInt(bound)}`);
  }
}

export async function getTable(options: TableOptions, contract: string, scope: string, table: string): Promise<void> {
  const { binary, index = '', keyType = '', encodeType, showPayer = false } = options;
  const node = new NodeClient(options);
  const params = {
    json: !binary,
    code: parseName(contract),
    scope: await scopeMeant(node, parseName(contract), scope, parseName(table)),
    table: parseName(table),
    index_position: index,
    key_type: keyType,
    encode_type: encodeType,
    show_payer: showPayer,
    ...rangeOf(options),
  };
  // Short ones are nearly always ids, while an ordinary account's name has twelve characters.
  if (!keyType)
    warnOfDigits(
      'key',
      [options.lower, options.upper].filter((bound) => bound?.length === 12),
    );
  printJson(await node.call('get_table_rows', params));
}

export async function getScope(options: RangeOptions & { readonly table?: string }, contract: string): Promise<void> {
  const params = { code: parseName(contract), table: parseName(options.table ?? ''), ...rangeOf(options) };
  warnOfDigits('scope', [options.lower, options.upper]);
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
