// What an operator sends as `eosio`, and as the accounts that boot has made on its key.
import { buildTransaction, validityFrom } from '@oribi/client/transaction';
import {
  type Action,
  formatPublicKey,
  type Name,
  OribiError,
  parsePublicKey,
  type PrivateKey,
  transactionToJson,
} from '@oribi/protocol';
import { newAccount } from '../boot/actions.ts';
import type { Governor } from './schedule.ts';
import { Refusal, type Session } from './session.ts';

/** Those of the governor's keys that `action` needs. */
export async function signersOf(session: Session, { via, keys }: Governor, action: Action): Promise<PrivateKey[]> {
  const transaction = transactionToJson(
    buildTransaction(validityFrom(await session.info(via), 60), { actions: [action] }),
  );
  const request = { transaction, available_keys: keys.map(({ publicKey }) => formatPublicKey(publicKey)) };
  try {
    const answer = await session.ask<{ required_keys: string[] }>(via, '/v1/chain/get_required_keys', request);
    return answer.required_keys.map((text) => keys.find(({ publicKey }) => publicKey === parsePublicKey(text))!);
  } catch (error) {
    if (!(error instanceof Refusal && error.name === 'unsatisfied_authorization')) throw error;
    const { actor } = action.authorization[0]!;
    throw new OribiError('refused', `only ${actor}@active can change the schedule, and this testnet lacks its keys`);
  }
}

/** Nothing if the account is there. */
export async function creationOf(session: Session, via: string, name: Name, key: PrivateKey): Promise<Action[]> {
  try {
    await session.ask(via, '/v1/chain/get_account', { account_name: name });
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [newAccount(name, key.publicKey)];
  }
}
