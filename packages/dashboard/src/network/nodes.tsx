import type { VNode } from 'preact';
import type { Cluster } from '../cluster/cluster.ts';
import type { Member } from '../cluster/members.ts';
import { Badge, type Look } from '../ui/badge.tsx';
import { Card, Scroller } from '../ui/card.tsx';
import { figure, sentence } from '../ui/format.ts';
import { BlockLink } from '../ui/links.tsx';
import { Notice } from '../ui/notice.tsx';
import { Avatar } from '../ui/producer.tsx';
import { lookOf } from './conditions.ts';
import { type Controls, PartitionButtons, PowerButton, useControls } from './controls.tsx';
import type { Overview } from './overview.ts';

const PRODUCING: Look = { tone: 'info', icon: 'block', label: 'Producing' };

function NodeRow({ member, overview, controls }: { member: Member; overview?: Overview; controls?: Controls }): VNode {
  const { name, role, head, irreversible, status } = member;
  const Label = controls ? 'label' : 'span';
  return (
    <tr>
      <th scope="row">
        <Label class="member">
          {controls && (
            <input type="checkbox" checked={controls.chosen.includes(name)} onChange={() => controls.toggle(name)} />
          )}
          <Avatar name={name} schedule={overview?.schedule ?? []} isRelay={role === 'relay'} />
          {name}
        </Label>
      </th>
      <td>
        <Badge {...(status && name === overview?.producing ? PRODUCING : lookOf(member))} />
      </td>
      <td class="number" data-title="Head">
        {status ? <BlockLink {...status.head} /> : <Known number={head} />}
      </td>
      <td class="number" data-title="Irreversible">
        <Known number={irreversible} />
      </td>
      <td class="number" data-title="Pool">
        <Known number={status?.pool_size} />
      </td>
      <td class="number" data-title="Peers">
        <Known number={status?.peers.filter(({ state }) => state === 'connected').length} />
      </td>
      {controls && (
        <td class="number">
          <PowerButton member={member} controls={controls} />
        </td>
      )}
    </tr>
  );
}

const Known = ({ number }: { number?: number }): VNode => <>{number === undefined ? '–' : figure(number)}</>;

export function Nodes({ cluster, overview }: { cluster: Cluster; overview?: Overview }): VNode {
  const controls = useControls(cluster);
  const readOnly = (
    <p class="faint">
      Read-only. The URL that <code>oribi up</code> prints has controls.
    </p>
  );
  return (
    <Card title="Nodes" aside={controls ? <PartitionButtons cluster={cluster} controls={controls} /> : readOnly}>
      {controls?.complaint && (
        <Notice tone="bad" title="That did not work">
          {sentence(controls.complaint)}
        </Notice>
      )}
      <Scroller label="The table of nodes">
        <table class="nodes">
          <thead>
            <tr>
              <th scope="col">Node</th>
              <th scope="col">State</th>
              {['Head', 'Irreversible', 'Pool', 'Peers'].map((title) => (
                <th key={title} scope="col" class="number">
                  {title}
                </th>
              ))}
              {controls && (
                <th scope="col">
                  <span class="unseen">Control</span>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {cluster.members.map((member) => (
              <NodeRow key={member.name} member={member} overview={overview} controls={controls} />
            ))}
          </tbody>
        </table>
      </Scroller>
    </Card>
  );
}
