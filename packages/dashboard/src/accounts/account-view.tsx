import { type AskChain, askChainFacts, type AskedFacts, viewOfJson } from '@oribi/auth';
import { type AccountJson, loadAccounts } from '@oribi/auth/public';
import { isName, parsePublicKey } from '@oribi/protocol';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { FullAccountJson } from '../chain/answers.ts';
import { call, TOKEN_CONTRACT } from '../chain/call.ts';
import { useAnswer } from '../chain/use-answer.ts';
import type { Cluster } from '../cluster/cluster.ts';
import { Refusal } from '../cluster/request.ts';
import { useQuietCluster } from '../cluster/use-cluster.ts';
import { amendQuery } from '../frame/route.ts';
import { Card, Fact, Heading } from '../ui/card.tsx';
import { Empty, Unanswered } from '../ui/empty.tsx';
import { size } from '../ui/format.ts';
import { ActionPicker, actionTextOf, parseAction } from './action-picker.tsx';
import type { Ticks } from './authority-tree.tsx';
import { judge, labelOfLink } from './judge.ts';
import { PermissionMap } from './permission-map.tsx';
import { PermissionTree } from './permission-tree.tsx';
import { Audit, WhoCan } from './reasoning.tsx';
import { Tables } from './tables.tsx';
import { VerdictNotice } from './verdict.tsx';

const REFRESH_MS = 2000;

interface Loaded extends AskedFacts {
  /** The account first, and then all that it delegates to. */
  readonly accounts: readonly AccountJson[];
}

/** Only what bears on permissions is kept, which seldom changes. */
async function loadPermissions(cluster: Cluster, name: string): Promise<Loaded> {
  const ask: AskChain = (route, params) =>
    call(cluster, `chain/${route}`, params).catch((error: unknown) => {
      if (!(error instanceof Refusal && error.name === 'account_query_exception')) throw error;
    });
  const answers = await loadAccounts([name], (account_name) =>
    account_name === name
      ? call<AccountJson>(cluster, 'chain/get_account', { account_name })
      : (ask('get_account', { account_name }) as Promise<AccountJson | undefined>),
  );
  return {
    accounts: answers.map(permissionsIn),
    ...(await askChainFacts(ask, answers, viewOfJson(answers).linksOf(name))),
  };
}

const permissionsIn = ({ account_name, permissions, eosio_any_linked_actions }: AccountJson): AccountJson => ({
  account_name,
  permissions,
  eosio_any_linked_actions,
});

function isKey(text: string): boolean {
  try {
    return Boolean(parsePublicKey(text));
  } catch {
    return false;
  }
}

function Facts({ name }: { name: string }): VNode | null {
  const cluster = useQuietCluster();
  const load = async (): Promise<[FullAccountJson, string[]]> =>
    Promise.all([
      call<FullAccountJson>(cluster, 'chain/get_account', { account_name: name }),
      call<string[]>(cluster, 'chain/get_currency_balance', { code: TOKEN_CONTRACT, account: name }).catch(() => []),
    ]);
  const { value } = useAnswer(name, load, REFRESH_MS);
  if (!value) return null;
  const [{ ram_usage, ram_quota, last_code_update, privileged }, balances] = value;
  const hasHadCode = !last_code_update.startsWith('1970');
  return (
    <dl class="facts">
      <Fact label="Balance">{balances.join(', ') || 'None'}</Fact>
      <Fact label="RAM">{ram_quota < 0 ? size(ram_usage) : `${size(ram_usage)} of ${size(ram_quota)}`}</Fact>
      <Fact label="Code set">{hasHadCode ? `${last_code_update.slice(0, 16).replace('T', ' ')} UTC` : 'Never'}</Fact>
      {privileged && <Fact label="Privileged">Yes</Fact>}
    </dl>
  );
}

function Permissions({ accounts, facts, unchecked, query }: Loaded & { query: URLSearchParams }): VNode {
  const account = accounts[0]!;
  const [name, anyLinks] = [account.account_name, account.eosio_any_linked_actions ?? []];
  const [actionText, keysText] = [actionTextOf(query), query.get('keys') ?? ''];
  const chosen = parseAction(actionText);
  const keys = useMemo(() => [...new Set(keysText.split(','))].filter(isKey), [keysText]);
  const { root, verdict } = useMemo(() => judge(accounts, chosen, keys, facts), [accounts, facts, actionText, keys]);
  const ticks: Ticks = {
    keys,
    toggle: (key) =>
      amendQuery({ keys: (keys.includes(key) ? keys.filter((other) => other !== key) : [...keys, key]).join() }),
  };
  const clear = (
    <button class="button quiet" disabled={keys.length === 0} onClick={() => amendQuery({ keys: '' })}>
      Untick all
    </button>
  );
  return (
    <div class="columns">
      <Card title="Permissions" aside={clear}>
        <ActionPicker account={account} text={actionText} />
        <div class="verdict">
          <VerdictNotice verdict={verdict} keys={keys} />
        </div>
        <PermissionMap root={root} />
        <PermissionTree root={root} ticks={ticks} />
        {anyLinks.length > 0 && (
          <p class="faint">
            Any permission may do <code>{anyLinks.map(labelOfLink).join(', ')}</code>.
          </p>
        )}
      </Card>
      <div class="stack">
        {verdict.kind !== 'undecided' && <WhoCan accounts={accounts} facts={facts} name={name} {...chosen} />}
        <Audit accounts={accounts} facts={facts} unchecked={unchecked} name={name} />
      </div>
    </div>
  );
}

function Account({ name, query }: { name: string; query: URLSearchParams }): VNode {
  const cluster = useQuietCluster();
  const { value: loaded, error } = useAnswer(name, () => loadPermissions(cluster, name), REFRESH_MS);
  if (!loaded) return <Unanswered isPage error={error} title="There is no such account" />;
  return (
    <>
      <div class="summary">
        <Heading kind="Account" title={name} />
        <Facts name={name} />
      </div>
      <Permissions {...loaded} query={query} />
      <Tables name={name} query={query} />
    </>
  );
}

export function AccountView({ name, query }: { name: string; query: URLSearchParams }): VNode {
  if (isName(name)) return <Account name={name} query={query} />;
  return (
    <Empty isPage icon="search" title="That is not an account’s name">
      A name has up to 12 of the letters a to z, the digits 1 to 5 and dots.
    </Empty>
  );
}
