import { hierarchy, tree } from 'd3-hierarchy';
import type { VNode } from 'preact';
import { Scroller } from '../ui/card.tsx';
import type { Judged } from './judge.ts';
import { anchorOf } from './permission-tree.tsx';

const [PILL_HEIGHT, ROW_HEIGHT, COLUMN_GAP] = [28, 38, 24];
/** The padding has room for a tick. */
const [CHARACTER_WIDTH, PILL_PADDING] = [7.2, 36];
/** A map that is too wide shrinks this far, and then scrolls. */
const MIN_SCALE = 0.8;
/** A smaller tree is seen at a glance without a map. */
const MIN_PERMISSIONS = 4;

/** The hierarchy on a few lines, with the path of the permissions that may do the action drawn bold. */
export function PermissionMap({ root }: { root: Judged }): VNode | null {
  const laidOut = tree<Judged>()
    .nodeSize([ROW_HEIGHT, 0])
    .separation(() => 1)(hierarchy(root, ({ children }) => children));
  const nodes = laidOut.descendants();
  if (nodes.length < MIN_PERMISSIONS) return null;
  // The layout runs downwards, and is drawn on its side.
  const top = Math.min(...nodes.map(({ x }) => x)) - ROW_HEIGHT / 2;
  const height = Math.max(...nodes.map(({ x }) => x)) + ROW_HEIGHT / 2 - top;
  const pillWidths: number[] = [];
  for (const { depth, data } of nodes)
    pillWidths[depth] = Math.max(pillWidths[depth] ?? 0, data.name.length * CHARACTER_WIDTH + PILL_PADDING);
  const leftOf = (depth: number): number =>
    pillWidths.slice(0, depth).reduce((sum, pill) => sum + pill + COLUMN_GAP, 0);
  const width = leftOf(pillWidths.length) - COLUMN_GAP + 4;
  return (
    <Scroller label="A map of the permissions">
      <svg
        class="map"
        style={{ minWidth: `${MIN_SCALE * width}px`, maxWidth: `${width}px` }}
        viewBox={`-2 ${top} ${width} ${height}`}
        aria-hidden="true"
      >
        {laidOut.links().map(({ source, target }) => {
          const to = leftOf(target.depth);
          const [from, middle] = [to - COLUMN_GAP, to - COLUMN_GAP / 2];
          const curve = `M${from} ${source.x}C${middle} ${source.x} ${middle} ${target.x} ${to} ${target.x}`;
          return <path key={target.data.name} class={target.data.standing} d={curve} />;
        })}
        {nodes.map(({ x, depth, data: { name, standing, walk } }) => (
          <g
            key={name}
            class={`${standing} ${walk.met ? 'met' : ''}`}
            transform={`translate(${leftOf(depth)} ${x})`}
            onClick={() => document.getElementById(anchorOf(name))?.focus()}
          >
            <rect y={-PILL_HEIGHT / 2} width={pillWidths[depth]} height={PILL_HEIGHT} rx={PILL_HEIGHT / 2} />
            <text x={pillWidths[depth]! / 2} dy="0.33em">
              {walk.met ? `✓ ${name}` : name}
            </text>
          </g>
        ))}
      </svg>
    </Scroller>
  );
}
