// The standard system contract auctions short names, and its refusals do not say that the name is what is wrong.
import type { Explanation } from '@oribi/auth';
import type { TransactionTrace } from '@oribi/chain';
import { decodeNative, SYSTEM_ACCOUNT } from '@oribi/protocol';

const NOT_WON = /: (no active bid for name|only highest bidder can claim|auction for name is not closed yet)$/;
const NOT_THE_SUFFIX = /: only suffix may create this account$/;

export function explainPremiumName({ actions, error }: TransactionTrace): Explanation | undefined {
  const action = actions.find((delivery) => delivery.error)?.action;
  if (!error || action?.account !== SYSTEM_ACCOUNT || action.name !== 'newaccount') return undefined;
  const isSuffixed = NOT_THE_SUFFIX.test(error.message);
  if (!isSuffixed && !NOT_WON.test(error.message)) return undefined;
  const { name } = decodeNative('newaccount', action.data);
  const who = isSuffixed ? name.slice(name.lastIndexOf('.') + 1) : 'the winner of its auction';
  const summary =
    `under a system contract, only eosio or ${who} may create ${name}. ` +
    'Anyone may take a name of exactly 12 characters with no dot';
  return { cause: 'premium-name', summary, tree: null, fix: null };
}
