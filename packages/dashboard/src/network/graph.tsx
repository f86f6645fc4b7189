import type { VNode } from 'preact';
import type { Cluster } from '../cluster/cluster.ts';
import { isUp, type Member } from '../cluster/members.ts';
import { counted } from '../ui/format.ts';
import { initialOf, tintOf } from '../ui/producer.tsx';
import { useWidth } from '../ui/use-width.ts';
import { lookOf } from './conditions.ts';
import { layOut, type Spot } from './graph-layout.ts';
import type { Overview } from './overview.ts';

const NODE_RADIUS = 19;
/** With more, names would collide, and the letters must do. */
const MAX_NAMED_NODES = 8;

/** A node that is down keeps its place in the largest group, so that the others do not move. */
function groupsOf({ members, islands }: Cluster): string[][] {
  const others = islands.slice(1);
  const main = members.filter((member) => !others.some((island) => island.includes(member)));
  return [main, ...others].map((group) => group.map(({ name }) => name));
}

interface GraphNodeProps {
  member: Member;
  spot: Spot;
  scale: number;
  isNamed: boolean;
  overview: Overview;
}

function GraphNode({ member, spot, scale, isNamed, overview }: GraphNodeProps): VNode {
  const { name, role } = member;
  const r = NODE_RADIUS;
  const style = {
    ...tintOf(name, overview.schedule),
    transform: `translate(${spot.x}px, ${spot.y}px) scale(${scale})`,
  };
  const isAbove = Math.sin(spot.angle) < -0.1;
  return (
    <g class={isUp(member) ? 'node tinted' : 'node tinted down'} style={style}>
      <title>{`${name}: ${lookOf(member).label}`}</title>
      {name === overview.producing && <circle class="halo" r={r + 5} />}
      <rect x={-r} y={-r} width={2 * r} height={2 * r} rx={role === 'relay' ? 8 : r} />
      <text class="initial" dy="0.35em">
        {initialOf(name)}
      </text>
      {!isUp(member) && <path d={`M${-r * 0.7} ${r * 0.7}L${r * 0.7} ${-r * 0.7}`} />}
      {isNamed && <text y={isAbove ? -r - 11 : r + 21}>{name}</text>}
    </g>
  );
}

export function Graph({ cluster, overview }: { cluster: Cluster; overview: Overview }): VNode {
  const [frame, width] = useWidth();
  const { members, links, islands } = cluster;
  const isSmall = members.length <= MAX_NAMED_NODES;
  const height = Math.min(width, isSmall ? 290 : 460);
  const { spots, scale } = layOut(groupsOf(cluster), width, height);
  const drawLink = ([from, to]: readonly [string, string]): VNode => {
    const [start, end] = [spots.get(from)!, spots.get(to)!];
    const carriesBlocks = from === overview.producing || to === overview.producing;
    return (
      <path
        key={`${from} ${to}`}
        class={carriesBlocks ? 'link lit' : 'link'}
        d={`M${start.x} ${start.y}L${end.x} ${end.y}`}
      />
    );
  };
  const description = `${counted(members.length, 'node')} in ${counted(islands.length, 'group')}`;
  return (
    <div class={isSmall ? 'graph' : 'graph dense'} ref={frame}>
      {width > 0 && (
        <svg width={width} height={height} role="img" aria-label={description}>
          <g class="tinted" style={tintOf(overview.producing ?? '', overview.schedule)}>
            {links.map(drawLink)}
          </g>
          {members.map((member) => (
            <GraphNode
              key={member.name}
              member={member}
              spot={spots.get(member.name)!}
              scale={Math.min(scale, 1)}
              isNamed={isSmall}
              overview={overview}
            />
          ))}
        </svg>
      )}
    </div>
  );
}
