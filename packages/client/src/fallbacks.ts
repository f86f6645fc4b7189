// Public gateways pass on only some routes, and old nodes lack the new ones. Where another route can give what was
// asked for, it is asked in its place. Its answer has the field that the first route is asked for, and may lack the rest.
import { abiCodec, abiFromJson, encode, type JsonObject, sha256Hex, ZERO_CHECKSUM } from '@oribi/protocol';
import { ClientError, NotServedError } from './client-error.ts';
import { NodeRefusal } from './refusal.ts';

export type Ask = <Answer = JsonObject>(endpoint: string, params: unknown) => Promise<Answer>;
type Fallback = (ask: Ask) => Promise<unknown>;

/** More tokens than an account holds in one contract. */
const MAX_BALANCE_ROWS = 1000;

/** The first result of these that is served. If none is, it fails as the first did. */
export async function firstServed(attempts: readonly (() => Promise<unknown>)[]): Promise<unknown> {
  let firstFailure: unknown;
  for (const attempt of attempts) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof NotServedError)) throw error;
      firstFailure ??= error;
    }
  }
  throw firstFailure;
}

const sendBy = (transaction: unknown, ...endpoints: string[]): Fallback[] =>
  endpoints.map((endpoint) => (ask) => ask(endpoint, transaction));

/** As nodeos does with a list: one after another, and a failure does not stop the rest. */
async function pushEach(ask: Ask, transactions: readonly unknown[]): Promise<unknown[]> {
  const results: unknown[] = [];
  for (const transaction of transactions) {
    const attempts = sendBy(transaction, 'push_transaction', 'send_transaction').map((send) => () => send(ask));
    const result = await firstServed(attempts).catch((error: unknown) => {
      if (!(error instanceof NodeRefusal)) throw error;
      return { transaction_id: ZERO_CHECKSUM, processed: { error: `${error.code} ${error.name}: ${error.message}` } };
    });
    results.push(result);
  }
  return results;
}

async function rawAbiFromJson(ask: Ask, params: JsonObject): Promise<JsonObject> {
  const { abi } = await ask('get_abi', params);
  return { ...params, abi: abi ? Buffer.from(encode(abiCodec, abiFromJson(abi))).toString('base64') : '' };
}

async function codeHashFromCode(ask: Ask, params: JsonObject): Promise<JsonObject> {
  const { wasm } = await ask<{ wasm: string }>('get_raw_code_and_abi', params);
  return { ...params, code_hash: wasm ? sha256Hex(Buffer.from(wasm, 'base64')) : ZERO_CHECKSUM };
}

async function balancesFromTable(ask: Ask, { code, account, symbol }: JsonObject): Promise<string[]> {
  // nodeos reads a scope of digits alone as a number, unless a space follows it.
  const scope = String(account).replace(/^\d+$/, '$& ');
  const request = { json: true, code, scope, table: 'accounts', limit: MAX_BALANCE_ROWS };
  const { rows, more } = await ask<{ rows: { balance: string }[]; more: boolean }>('get_table_rows', request);
  if (more) {
    const reason = `only ${rows.length} balances could be read from the table, of at most ${MAX_BALANCE_ROWS}, and it has more`;
    throw new ClientError('answer-too-large', `the node does not serve get_currency_balance, and ${reason}`);
  }
  const isWanted = (balance: string): boolean =>
    typeof symbol !== 'string' || balance.endsWith(` ${symbol.toUpperCase()}`);
  return rows.map(({ balance }) => balance).filter(isWanted);
}

async function statsFromTable(ask: Ask, { code, symbol }: JsonObject): Promise<JsonObject> {
  const scope = String(symbol).toUpperCase();
  const { rows } = await ask<{ rows: unknown[] }>('get_table_rows', { json: true, code, scope, table: 'stat' });
  return rows.length > 0 ? { [scope]: rows[0] } : {};
}

/** The other ways to answer a call, best first. */
export function fallbacksOf(endpoint: string, given: unknown): Fallback[] {
  const params = given as JsonObject;
  switch (endpoint) {
    case 'send_transaction2':
      // No other route makes the node see a transaction through to a block.
      return params.retry_trx ? [] : sendBy(params.transaction, 'push_transaction', 'send_transaction');
    case 'send_transaction':
      return sendBy(params, 'push_transaction');
    case 'push_transaction':
      return sendBy(params, 'send_transaction');
    case 'push_transactions':
      return [(ask) => pushEach(ask, given as unknown[])];
    case 'get_raw_abi':
      // Packing the JSON again may not give the very bytes that are stored, so that comes last.
      return [(ask) => ask('get_raw_code_and_abi', params), (ask) => rawAbiFromJson(ask, params)];
    case 'get_code_hash':
      return [(ask) => ask('get_raw_abi', params), (ask) => codeHashFromCode(ask, params)];
    case 'get_currency_balance':
      return [(ask) => balancesFromTable(ask, params)];
    case 'get_currency_stats':
      return [(ask) => statsFromTable(ask, params)];
    default:
      return [];
  }
}
