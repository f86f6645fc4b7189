// Reads go through the code of the node's API, so a test sees what any client would.
import { everyTableRow } from '@oribi/api';
import {
  asBool,
  asString,
  asUint,
  formatAsset,
  nameToBigInt,
  optionalField,
  parseAsset,
  parseName,
  parseSymbolCode,
  quoted,
} from '@oribi/protocol';
import { requireAbi } from './actions.ts';
import { fail } from './errors.ts';
import { existingAccount, hint, plain, withFields } from './input.ts';
import { stateOf } from './push.ts';
import { boundText, keyText, scopeText } from './row-keys.ts';
import type { TestChain } from './test-chain.ts';
import type { Account } from './types/accounts.ts';
import type { ChainInfo, RowQuery } from './types/client.ts';
import { answerOf } from './waiting.ts';

const QUERY_FIELDS = ['scope', 'from', 'to', 'limit', 'reverse', 'index', 'keyType'] satisfies (keyof RowQuery)[];

export class Reads {
  constructor(
    private readonly testChain: TestChain,
    private readonly node: string | undefined,
  ) {}

  info(): Promise<ChainInfo> {
    return this.ask('get_info', {});
  }

  async account(name: unknown): Promise<Account> {
    return this.ask('get_account', { account_name: existingAccount(await stateOf(this.testChain, this.node), name) });
  }

  async balance(owner: unknown, givenSymbol: unknown, contract: unknown): Promise<string> {
    const state = await stateOf(this.testChain, this.node);
    const [account, code] = [existingAccount(state, owner), existingAccount(state, contract)];
    const symbol = parseSymbolCode(givenSymbol);
    const [balance] = await this.ask<string[]>('get_currency_balance', { code, account, symbol });
    if (balance !== undefined) return balance;
    const stats = await this.ask<Record<string, { supply: string }>>('get_currency_stats', { code, symbol });
    const { supply } = stats[symbol] ?? fail(`${code} has no token ${symbol}`);
    return formatAsset({ ...parseAsset(supply), amount: 0n });
  }

  async rows(contract: unknown, givenTable: unknown, given: unknown): Promise<unknown[]> {
    const state = await stateOf(this.testChain, this.node);
    const [code, table] = [parseName(contract), parseName(givenTable)];
    const tables = requireAbi(state, code).abi.tables.map(({ name }) => name);
    if (!tables.includes(table)) fail(`${code} has no table ${quoted(table)}.${hint(table, tables)}`);

    const query = withFields('the query', given, QUERY_FIELDS);
    const limit = optionalField(query, 'limit', (count) => asUint(53)(plain(count)));
    const keyType = optionalField(query, 'keyType', asString);
    const bound = (name: string): string | undefined =>
      optionalField(query, name, (key) => boundText(state, key, keyType));
    const hasRows = (scope: string): boolean => !everyTableRow(state, { code, table, scope }).next().done;
    const rows: unknown[] = [];
    for (const row of everyTableRow(state, {
      code,
      table,
      scope: optionalField(query, 'scope', (scope) => scopeText(scope, hasRows)) ?? String(nameToBigInt(code)),
      lower_bound: bound('from'),
      upper_bound: bound('to'),
      index_position: optionalField(query, 'index', keyText),
      key_type: keyType,
      reverse: optionalField(query, 'reverse', asBool),
    })) {
      if (rows.length === limit) break;
      rows.push(row);
    }
    return rows;
  }

  private async ask<Answer>(route: string, parameters: object): Promise<Answer> {
    const request = { method: 'POST', path: `/v1/chain/${route}`, body: JSON.stringify(parameters) };
    const { status, body } = await answerOf(this.testChain.cluster, this.testChain.api(this.node).handle(request));
    if (status === 200) return JSON.parse(body) as Answer;
    const { error } = JSON.parse(body) as { error: { what: string; details: { message: string }[] } };
    fail(error.details[0]?.message ?? error.what);
  }
}
