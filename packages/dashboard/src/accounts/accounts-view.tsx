import type { VNode } from 'preact';
import type { Page, ScopeJson } from '../chain/answers.ts';
import { call, TOKEN_CONTRACT } from '../chain/call.ts';
import { useAnswer } from '../chain/use-answer.ts';
import { useCluster } from '../cluster/use-cluster.ts';
import { hrefOf } from '../frame/route.ts';
import { Card, Heading } from '../ui/card.tsx';
import { Icon, type IconName } from '../ui/icon.tsx';
import { FaucetForm } from './faucet-form.tsx';

const SYSTEM_ACCOUNTS = ['eosio', TOKEN_CONTRACT, 'eosio.msig', 'eosio.prods'];
const SHOWN_ACCOUNTS = 48;
const REFRESH_MS = 2000;

function Tiles({ title, icon, names }: { title: string; icon: IconName; names: readonly string[] }): VNode | null {
  if (names.length === 0) return null;
  return (
    <Card title={title}>
      <ul class="tiles">
        {names.slice(0, SHOWN_ACCOUNTS).map((name) => (
          <li key={name}>
            <a class="name" href={hrefOf('accounts', name)}>
              <Icon name={icon} />
              {name}
            </a>
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** A chain has no list of its accounts, so this offers those that the page has come across. */
export function AccountsView(): VNode {
  const cluster = useCluster();
  const load = (): Promise<Page<ScopeJson>> =>
    call(cluster, 'chain/get_table_by_scope', { code: TOKEN_CONTRACT, table: 'accounts', limit: SHOWN_ACCOUNTS });
  const holders = useAnswer('holders', load, REFRESH_MS).value?.rows.map(({ scope }) => scope) ?? [];
  const active = cluster.transactions.rows().flatMap(({ transaction: { outcome, first_action, first_authorizer } }) => {
    if (outcome !== 'accepted' || !first_action || !first_authorizer) return [];
    const created = first_action.name === 'newaccount' && (first_action.data as { name?: unknown } | undefined)?.name;
    return [first_action.account, first_authorizer.split('@')[0]!, ...(typeof created === 'string' ? [created] : [])];
  });
  const producers = cluster.witness?.status.schedule.producers ?? [];
  const users = [...new Set([...active, ...holders])].filter(
    (name) => ![...SYSTEM_ACCOUNTS, ...producers].includes(name),
  );
  return (
    <>
      <Heading title="Accounts">
        <p>Open one to see its permissions, and try which keys may do what. The search box finds any other.</p>
      </Heading>
      <FaucetForm />
      <Tiles title="Active lately, or holding tokens" icon="person" names={users.sort()} />
      <Tiles title="The chain’s own" icon="code" names={SYSTEM_ACCOUNTS} />
      <Tiles title="Producers" icon="block" names={producers} />
    </>
  );
}
