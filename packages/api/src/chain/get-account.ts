import { type JsonObject, optionalField, parseSymbol } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { accountToJson } from '../json/account.ts';
import { nameParam, readParams } from '../params.ts';

export async function getAccount(body: string, { pending, ledger }: RelayNode): Promise<JsonObject> {
  const { name, coreSymbol } = readParams(body, (params) => ({
    name: nameParam(params, 'account_name'),
    coreSymbol: optionalField(params, 'expected_core_symbol', parseSymbol),
  }));
  return accountToJson(await pending.state(), ledger.publicHead.headerState, name, coreSymbol);
}
