import { parseTimeMs } from '@oribi/protocol';
import type { VNode } from 'preact';
import type { Cluster } from '../cluster/cluster.ts';
import { isUp } from '../cluster/members.ts';
import type { Look } from '../ui/badge.tsx';
import { Fact } from '../ui/card.tsx';
import { counted, duration, figure, shortId } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { BlockLink } from '../ui/links.tsx';
import { Avatar } from '../ui/producer.tsx';
import { CONDITIONS } from './conditions.ts';
import type { Overview } from './overview.ts';

const HEADLINES = {
  live: 'The chain is live',
  starting: 'Waiting for a block',
  syncing: 'Catching up',
  stalled: 'Finality has stalled',
  halted: 'The chain has halted',
};

function headlineOf({ witness, islands }: Cluster): Look {
  if (!witness) return { tone: 'bad', icon: 'cross', label: 'Out of contact' };
  if (islands.length > 1) return { tone: 'warn', icon: 'fork', label: `Split into ${islands.length} groups` };
  return { ...CONDITIONS[witness.status.condition], label: HEADLINES[witness.status.condition] };
}

export function Summary({ cluster, overview }: { cluster: Cluster; overview: Overview }): VNode {
  const { status, schedule, producing, branches, irreversible } = overview;
  const { tone, icon, label } = headlineOf(cluster);
  const head = branches[0]?.tip ?? status.head;
  const lagMs = parseTimeMs(status.time) - parseTimeMs(irreversible.time);
  const { current, silent, needed_for_finality: needed } = status.schedule;
  const [policy] = status.finalizer_policies ?? [];
  const quorum = policy
    ? `${figure(policy.voting_weight)} voting, ${figure(policy.threshold)} needed`
    : `${schedule.length - silent.length} active, ${needed} needed`;
  return (
    <div class="summary">
      <div class={`headline ${tone}`}>
        <span class="emblem">
          <Icon name={icon} />
        </span>
        <h1 aria-live="polite">{label}</h1>
        <p>
          {cluster.members.filter(isUp).length} of {counted(cluster.members.length, 'node')} up · chain{' '}
          <code title={status.chain_id}>{shortId(status.chain_id)}</code>
        </p>
      </div>
      <dl class="facts large">
        <Fact label="Producing" note={producing ? quorum : `${current}’s turn`}>
          {producing && <Avatar name={producing} schedule={schedule} />}
          {producing ?? 'No one'}
        </Fact>
        <Fact label="Head" note={counted(branches.length, 'branch', 'branches')}>
          <BlockLink number={head.number} />
        </Fact>
        <Fact label="Irreversible" note={irreversible.number > 1 ? `${duration(Math.max(lagMs, 0))} ago` : 'genesis'}>
          <BlockLink number={irreversible.number} />
        </Fact>
        <Fact label="Transactions" note="a second">
          {figure(Math.round(cluster.transactionsPerSecond))}
        </Fact>
      </dl>
    </div>
  );
}
