import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { isFailure, MAX_ROWS, type Row } from '../cluster/transaction-list.ts';
import { useCluster } from '../cluster/use-cluster.ts';
import { hrefOf } from '../frame/route.ts';
import { Badge } from '../ui/badge.tsx';
import { Card, Heading } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { Empty } from '../ui/empty.tsx';
import { clockTime, figure, shortId, visible } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { gistOf } from '../ui/value.tsx';
import { FATE_LOOKS } from './fates.ts';

function TransactionRow({ row: { transaction, fate, timeMs } }: { row: Row }): VNode {
  const { id, first_action: action, action_count: count, first_authorizer: authorizer, error, block } = transaction;
  return (
    <li>
      <a href={hrefOf('transactions', id)}>
        <span class="fate">
          <Badge {...FATE_LOOKS[fate]} />
        </span>
        <span class="what">
          <span class="name">
            {action ? `${action.account}::${action.name}` : 'No action'}
            {count > 1 && <span class="faint"> +{count - 1}</span>}
          </span>
          <span class="faint">{authorizer}</span>
        </span>
        <span class="gist">
          <bdi>{gistOf(action?.data)}</bdi>
          {error && <bdi class="reason">{visible(error.message)}</bdi>}
        </span>
        <span class="where">
          <code>{shortId(id)}</code>
          <span class="faint">
            {block && `block ${figure(block.number)} · `}
            {clockTime(timeMs)}
          </span>
        </span>
      </a>
    </li>
  );
}

/** While the list is held, its rows keep their places, though their fates go on changing. */
function useHeld(rows: readonly Row[], isHeld: boolean): readonly Row[] {
  const shown = useRef(rows);
  if (!isHeld) return (shown.current = rows);
  const byId = new Map(rows.map((row) => [row.transaction.id, row]));
  return (shown.current = shown.current.map((row) => byId.get(row.transaction.id) ?? row));
}

export function TransactionsView({ query }: { query: URLSearchParams }): VNode {
  const cluster = useCluster();
  const [isPaused, setPaused] = useState(false);
  const list = useRef<HTMLOListElement>(null);
  const isOnlyRefused = query.get('show') === 'refused';
  // In a flood, a row would otherwise be gone before it could be clicked.
  const isAimedAt = cluster.isSampling && list.current?.matches(':hover, :focus-within') === true;
  const rows = useHeld(cluster.transactions.rows(), isPaused || isAimedAt)
    .filter(({ fate }) => !isOnlyRefused || isFailure(fate))
    .slice(0, MAX_ROWS);

  const switches = (
    <div class="buttons">
      <nav class="segments" aria-label="Which transactions">
        <a href={hrefOf('transactions')} aria-current={!isOnlyRefused}>
          All
        </a>
        <a href={hrefOf('transactions', '', { show: 'refused' })} aria-current={isOnlyRefused}>
          Refused
        </a>
      </nav>
      <button class="button" onClick={() => setPaused(!isPaused)}>
        <Icon name={isPaused ? 'play' : 'pause'} />
        {isPaused ? 'Resume' : 'Pause'}
      </button>
    </div>
  );
  return (
    <>
      <Heading title="Transactions">
        <p>
          {cluster.isSampling
            ? `About ${figure(Math.round(cluster.transactionsPerSecond))} come in a second, so this is a sample.`
            : 'As the nodes check them, refused ones too.'}
        </p>
      </Heading>
      <Card title="Latest" aside={switches}>
        {rows.length > 0 ? (
          <ol class="transactions" ref={list}>
            {rows.map((row) => (
              <TransactionRow key={row.transaction.id} row={row} />
            ))}
          </ol>
        ) : isOnlyRefused ? (
          <Empty icon="check" title="Nothing was refused lately" />
        ) : (
          <Empty icon="pulse" title="No transactions yet">
            <p>Send one, and it appears here.</p>
            <Copyable
              isCommand
              what="command"
              text={`oribi -u ${cluster.witness?.origin ?? location.origin} transfer eosio eosio.token '1.0000 SYS' hello`}
            />
          </Empty>
        )}
      </Card>
    </>
  );
}
