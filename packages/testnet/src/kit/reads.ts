// Reads go through the code of the node's API, so a test sees what any client would.
import { everyTableRow } from '@oribi/api';
import {
  asBool,
  asString,
  asUint,
  formatAsset,
  optionalField,
  parseAsset,
  parseName,
  parseSymbolCode,
  quoted,
} from '@oribi/protocol';
import { requireAbi } from './actions.ts';
import { fail } from './errors.ts';
import { existingAccount, hint, withFields } from './input.ts';
import { stateOf } from './push.ts';
import type { TestChain } from './test-chain.ts';
import type { Account } from './types/accounts.ts';
import type { ChainInfo, RowQuery } from './types/client.ts';
import { answerOf } from './waiting.ts';

const QUERY_FIELDS = ['scope', 'from', 'to', 'limit', 'reverse', 'index', 'keyType'] satisfies (keyof RowQuery)[];

const asKeyText = (key: unknown): string =>
  typeof key === 'number' || typeof key === 'bigint' ? String(key) : asString(key);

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
    const limit = optionalField(query, 'limit', asUint(53));
    const keyText = (name: string): string | undefined => optionalField(query, name, asKeyText);
    const rows: unknown[] = [];
    for (const row of everyTableRow(state, {
      code,
      table,
      scope: keyText('scope') ?? code,
      lower_bound: keyText('from'),
      upper_bound: keyText('to'),
      index_position: keyText('index'),
      key_type: optionalField(query, 'keyType', asString),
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
