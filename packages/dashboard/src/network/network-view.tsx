import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useCluster } from '../cluster/use-cluster.ts';
import { Card } from '../ui/card.tsx';
import { Empty } from '../ui/empty.tsx';
import { counted } from '../ui/format.ts';
import { Finalizers } from './finalizers.tsx';
import { Graph } from './graph.tsx';
import { Nodes } from './nodes.tsx';
import { type Overview, overviewOf } from './overview.ts';
import { Ribbon } from './ribbon.tsx';
import { Summary } from './summary.tsx';
import { Troubles } from './troubles.tsx';

export function NetworkView(): VNode {
  const cluster = useCluster();
  const last = useRef<Overview | undefined>(undefined);
  const current = overviewOf(cluster);
  const overview = (last.current = current ?? (last.current && { ...last.current, producing: undefined }));
  const nodes = <Nodes cluster={cluster} overview={overview} />;
  if (!overview)
    return (
      <>
        <Empty isPage icon="sync" title="Waiting for a node" />
        {cluster.members.length > 0 && nodes}
      </>
    );
  return (
    <>
      <Summary cluster={cluster} overview={overview} />
      <Ribbon tree={cluster.blocks} overview={overview} />
      <Troubles cluster={cluster} />
      <div class="columns network">
        <Card title="Links" aside={<p class="faint">{counted(cluster.links.length, 'connection')}</p>}>
          <Graph cluster={cluster} overview={overview} />
        </Card>
        {nodes}
      </div>
      <Finalizers overview={overview} />
    </>
  );
}
