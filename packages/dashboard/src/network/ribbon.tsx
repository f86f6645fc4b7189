import type { VNode } from 'preact';
import type { BlockTree } from '../cluster/block-tree.ts';
import { Card } from '../ui/card.tsx';
import { counted, listed } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { BlockLink } from '../ui/links.tsx';
import { useWidth } from '../ui/use-width.ts';
import type { Overview } from './overview.ts';
import { RibbonDrawing } from './ribbon-drawing.tsx';

const STATES = {
  irreversible: 'Irreversible',
  reversible: 'Reversible',
  abandoned: 'Abandoned',
  laden: 'Has transactions',
};

export function Ribbon({ tree, overview }: { tree: BlockTree; overview: Overview }): VNode {
  const [frame, width] = useWidth();
  const { branches } = overview;
  const legend = (
    <ul class="legend" aria-label="Legend">
      {Object.entries(STATES).map(([state, label]) => (
        <li key={state}>
          <span class={`swatch ${state}`} />
          {label}
        </li>
      ))}
    </ul>
  );
  return (
    <Card title="Blocks" aside={legend}>
      <div class="ribbon" ref={frame}>
        {width > 0 && <RibbonDrawing tree={tree} overview={overview} width={width} />}
      </div>
      {branches.length > 1 && (
        <ol class="branches" aria-label={counted(branches.length, 'branch', 'branches')}>
          {branches.map(({ tip, followers }, lane) => (
            <li key={lane}>
              <Icon name="fork" />
              <strong>Branch {lane + 1}</strong> is at <BlockLink number={tip.number} id={tip.id} />, followed by{' '}
              {listed(followers)}
            </li>
          ))}
        </ol>
      )}
    </Card>
  );
}
