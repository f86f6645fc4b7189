import { cluster, hierarchy, packSiblings } from 'd3-hierarchy';

/** The length of a ring that one node takes. */
const SPACING = 52;
const MIN_RING_RADIUS = 44;
/** Around a ring, for its nodes and their names. */
const MARGIN = 50;

export interface Spot {
  readonly x: number;
  readonly y: number;
  /** From the centre of its ring, in radians. */
  readonly angle: number;
}

export interface GraphLayout {
  readonly spots: ReadonlyMap<string, Spot>;
  /** Below 1 where nodes must be drawn smaller to fit. */
  readonly scale: number;
}

const radiusFor = (count: number): number =>
  count < 2 ? 0 : Math.max(MIN_RING_RADIUS, (count * SPACING) / (2 * Math.PI));

function anglesOf(names: readonly string[]): [name: string, angle: number][] {
  const ring = hierarchy('', (name) => (name === '' ? names : undefined));
  const leaves = cluster<string>()
    .size([2 * Math.PI, 1])(ring)
    .leaves();
  return leaves.map(({ data, x }) => [data, x - leaves[0]!.x - Math.PI / 2]);
}

/** Sets each group on a ring of its own, in its order, and packs the rings into `width` by `height`. */
export function layOut(groups: readonly (readonly string[])[], width: number, height: number): GraphLayout {
  const circles = packSiblings(groups.map((names) => ({ names, r: radiusFor(names.length) + MARGIN })));
  const extent = (axis: 'x' | 'y'): [centre: number, length: number] => {
    const from = Math.min(...circles.map((circle) => circle[axis] - circle.r));
    const to = Math.max(...circles.map((circle) => circle[axis] + circle.r));
    return [(from + to) / 2, to - from];
  };
  const [[centreX, fullWidth], [centreY, fullHeight]] = [extent('x'), extent('y')];
  const scale = Math.min(width / fullWidth, height / fullHeight);

  const spots = new Map<string, Spot>();
  for (const { names, r, ...centre } of circles) {
    const [x, y] = [width / 2 + (centre.x - centreX) * scale, height / 2 + (centre.y - centreY) * scale];
    // Margins keep their size where the rings grow.
    const radius = names.length < 2 ? 0 : r * scale - MARGIN * Math.min(scale, 1);
    for (const [name, angle] of anglesOf(names))
      spots.set(name, { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle), angle });
  }
  return { spots, scale };
}
