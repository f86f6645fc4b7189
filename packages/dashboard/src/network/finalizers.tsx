import type { NodeStatus } from '@oribi/api';
import type { VNode } from 'preact';
import { Badge, type Look } from '../ui/badge.tsx';
import { Card, Scroller } from '../ui/card.tsx';
import { figure } from '../ui/format.ts';
import { BlockLink } from '../ui/links.tsx';
import { Avatar } from '../ui/producer.tsx';
import type { Overview } from './overview.ts';

type Policy = NonNullable<NodeStatus['finalizer_policies']>[number];

function lookOf({ is_silent, last_vote }: Policy['finalizers'][number]): Look {
  if (is_silent) return { tone: 'bad', icon: 'cross', label: 'Silent' };
  if (!last_vote) return { tone: 'plain', icon: 'sync', label: 'No vote yet' };
  return last_vote.is_strong
    ? { tone: 'good', icon: 'check', label: 'Strong vote' }
    : { tone: 'warn', icon: 'fork', label: 'Weak vote' };
}

function PolicyCard({ policy, title, overview }: { policy: Policy; title: string; overview: Overview }): VNode {
  const { generation, threshold, total_weight, voting_weight, finalizers } = policy;
  const aside = (
    <p class="faint">
      Generation {generation} · {overview.status.name} hears weight {figure(voting_weight)} of {figure(total_weight)},
      and {figure(threshold)} is needed
    </p>
  );
  return (
    <Card title={title} aside={aside}>
      <Scroller label={`The table of ${title.toLowerCase()}`}>
        <table class="nodes">
          <thead>
            <tr>
              <th scope="col">Finalizer</th>
              <th scope="col">State</th>
              <th scope="col" class="number">
                Last voted for
              </th>
              <th scope="col" class="number">
                Weight
              </th>
            </tr>
          </thead>
          <tbody>
            {finalizers.map((finalizer, place) => (
              <tr key={place}>
                <th scope="row">
                  <span class="member">
                    <Avatar name={finalizer.name} schedule={overview.schedule} />
                    <bdi>{finalizer.name}</bdi>
                  </span>
                </th>
                <td>
                  <Badge {...lookOf(finalizer)} />
                </td>
                <td class="number" data-title="Last voted for">
                  {finalizer.last_vote ? <BlockLink number={finalizer.last_vote.number} /> : '–'}
                </td>
                <td class="number" data-title="Weight">
                  {figure(finalizer.weight)}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </Card>
  );
}

/** Nothing on a chain that has none. */
export function Finalizers({ overview }: { overview: Overview }): VNode {
  return (
    <>
      {overview.status.finalizer_policies?.map((policy, place) => (
        <PolicyCard
          key={place}
          policy={policy}
          title={place === 0 ? 'Finalizers' : 'Pending finalizers'}
          overview={overview}
        />
      ))}
    </>
  );
}
