import { hierarchy, tree } from 'd3-hierarchy';
import type { VNode } from 'preact';
import { Scroller } from '../ui/card.tsx';
import type { Judged } from './judge.ts';
import { anchorOf } from './permission-tree.tsx';

const [PILL_WIDTH, PILL_HEIGHT] = [112, 28];
const [COLUMN_WIDTH, ROW_HEIGHT] = [138, 38];
/** A smaller tree is seen at a glance without a map. */
const MIN_PERMISSIONS = 4;

/** The hierarchy on a few lines, with the path of the permissions that may do the action drawn bold. */
export function PermissionMap({ root }: { root: Judged }): VNode | null {
  const laidOut = tree<Judged>()
    .nodeSize([ROW_HEIGHT, COLUMN_WIDTH])
    .separation(() => 1)(hierarchy(root, ({ children }) => children));
  const nodes = laidOut.descendants();
  if (nodes.length < MIN_PERMISSIONS) return null;
  // The layout runs downwards, and is drawn on its side.
  const top = Math.min(...nodes.map(({ x }) => x)) - ROW_HEIGHT / 2;
  const height = Math.max(...nodes.map(({ x }) => x)) + ROW_HEIGHT / 2 - top;
  const width = laidOut.height * COLUMN_WIDTH + PILL_WIDTH + 4;
  return (
    <Scroller label="A map of the permissions">
      <svg class="map" width={width} height={height} viewBox={`-2 ${top} ${width} ${height}`} aria-hidden="true">
        {laidOut.links().map(({ source, target }) => {
          const [from, middle] = [source.y + PILL_WIDTH, (source.y + PILL_WIDTH + target.y) / 2];
          const curve = `M${from} ${source.x}C${middle} ${source.x} ${middle} ${target.x} ${target.y} ${target.x}`;
          return <path key={target.data.name} class={target.data.standing} d={curve} />;
        })}
        {nodes.map(({ x, y, data: { name, standing, walk } }) => (
          <g
            key={name}
            class={`${standing} ${walk.met ? 'met' : ''}`}
            transform={`translate(${y} ${x})`}
            onClick={() => document.getElementById(anchorOf(name))?.focus()}
          >
            <rect y={-PILL_HEIGHT / 2} width={PILL_WIDTH} height={PILL_HEIGHT} rx={PILL_HEIGHT / 2} />
            <text x={PILL_WIDTH / 2} dy="0.33em">
              {walk.met ? `✓ ${name}` : name}
            </text>
          </g>
        ))}
      </svg>
    </Scroller>
  );
}
