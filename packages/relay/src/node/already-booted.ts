// Tutorials begin with the steps of a boot, which a testnet has taken already.
import type { Explanation } from '@oribi/auth';
import type { State, TransactionTrace } from '@oribi/chain';
import { decodeNative, type Name } from '@oribi/protocol';

const TOKEN = 'eosio.token';
const BOOT_ACCOUNTS: Readonly<Record<Name, string>> = {
  [TOKEN]: 'the token contract',
  'eosio.msig': 'the multisig contract',
};
/** In the data of `create`, an issuer, an amount and a precision come before the symbol's letters. */
const SYMBOL_CODE_OFFSET = 17;

const alreadyBooted = (summary: string): Explanation => ({ cause: 'already-booted', summary, tree: null, fix: null });

export function explainAlreadyBooted(state: State, { actions, error }: TransactionTrace): Explanation | undefined {
  const action = actions.find((delivery) => delivery.error)?.action;
  if (!action || !error) return undefined;
  if (error.name === 'account_name_exists_exception') {
    const { name } = decodeNative('newaccount', action.data);
    // On a bare chain the user has made the account, and it may have no contract.
    if (!Object.hasOwn(BOOT_ACCOUNTS, name) || !state.findAbi(name)?.length) return undefined;
    return alreadyBooted(
      `a testnet starts with ${name} by default, with ${BOOT_ACCOUNTS[name]} on it and the development key. Skip this step`,
    );
  }
  const isTaken = action.account === TOKEN && error.message.endsWith('token with symbol already exists');
  if (!isTaken || new TextDecoder().decode(action.data.subarray(SYMBOL_CODE_OFFSET)) !== 'SYS\0\0\0\0')
    return undefined;
  return alreadyBooted(
    'a testnet starts with the token SYS by default, issued to eosio. Skip this step and transfer some from eosio, ' +
      'or choose another symbol',
  );
}
