import { type Action, type Authority, decodeNative, type Name, refuse } from '@oribi/protocol';
import { changesPermissions } from '../draft.ts';
import { FETCHES_AT_ONCE } from './chain-facts.ts';
import { accountFromJson } from './snapshot.ts';

export const MAX_ACCOUNTS_LOADED = 1000;

/** Gives the answer of `get_account`, or undefined if there is no such account. */
export type FetchAccount<Answer = unknown> = (account: Name) => Promise<Answer | undefined>;

export const delegatesOf = ({ accounts }: Authority): Name[] => accounts.map(({ permission }) => permission.actor);

/** Fetches these accounts, those that they delegate to, and so on, each once. */
export async function fetchWithDelegates<Answer>(
  names: readonly Name[],
  fetchAccount: FetchAccount<Answer>,
  limit = MAX_ACCOUNTS_LOADED,
): Promise<Answer[]> {
  const wanted = new Set(names.filter(Boolean));
  const answers: Answer[] = [];
  for (let asked = 0; asked < wanted.size;) {
    if (wanted.size > limit) {
      const message = `these permissions involve ${wanted.size} accounts or more, and the limit is ${limit}`;
      refuse('account_query_exception', message);
    }
    const batch = [...wanted].slice(asked, asked + FETCHES_AT_ONCE);
    asked += batch.length;
    for (const answer of await Promise.all(batch.map((name) => fetchAccount(name)))) {
      if (answer === undefined) continue;
      answers.push(answer);
      const delegates = accountFromJson(answer).permissions.flatMap(({ authority }) => delegatesOf(authority));
      for (const name of delegates) wanted.add(name);
    }
  }
  return answers;
}

function namesInData({ name, data }: Action): Name[] {
  switch (name) {
    case 'newaccount': {
      const created = decodeNative(name, data);
      return [created.name, ...delegatesOf(created.owner), ...delegatesOf(created.active)];
    }
    case 'updateauth': {
      const { account, auth } = decodeNative(name, data);
      return [account, ...delegatesOf(auth)];
    }
    case 'deleteauth':
      return [decodeNative(name, data).account];
    default: {
      // The data of linkauth starts with that of unlinkauth.
      const { account, code } = decodeNative('unlinkauth', data);
      return [account, code];
    }
  }
}

/** The accounts that a view must hold to judge or rehearse these actions. */
export function accountsNamedBy(actions: readonly Action[]): Name[] {
  const names = actions.flatMap((action) => [
    action.account,
    ...action.authorization.map(({ actor }) => actor),
    ...(changesPermissions(action) ? namesInData(action) : []),
  ]);
  return [...new Set(names)];
}
