import { BLOCKS_PER_TURN } from '@oribi/consensus';
import type { VNode } from 'preact';
import type { BlockTree } from '../cluster/block-tree.ts';
import { hrefOf } from '../frame/route.ts';
import { counted, figure } from '../ui/format.ts';
import { initialOf, tintOf } from '../ui/producer.tsx';
import { placeBlocks, type PlacedBlock } from './branches.ts';
import type { Overview } from './overview.ts';

const [MIN_PITCH, MAX_PITCH] = [3, 14];
const [LANE_HEIGHT, BLOCK_HEIGHT, LABEL_HEIGHT, FOOT_HEIGHT] = [62, 36, 20, 22];
const MIN_OUTLINED_WIDTH = 4;
const [CHARACTER_WIDTH, LABEL_GAP] = [7, 6];
/** Once a halted chain's last block is this old, the ribbon stands still, so that it stays in view. */
const MAX_EMPTY_SLOTS = 24;

/** Finality lags by four thirds of a round, and the ribbon shows that and a little more where it has room. */
function pitchFor(width: number, producerCount: number): number {
  const wantedSlots = BLOCKS_PER_TURN * ((4 / 3) * producerCount + 3);
  return Math.max(MIN_PITCH, Math.min(MAX_PITCH, Math.floor(width / wantedSlots)));
}

/** The stretches of a lane that one producer made without a break. */
function turnsOf(blocks: readonly PlacedBlock[]): PlacedBlock[][] {
  const turnOf = new Map<string, PlacedBlock[]>();
  for (const placed of blocks) {
    const { id, previous, producer, slot } = placed.block;
    const earlier = turnOf.get(previous);
    const last = earlier?.at(-1);
    const goesOn =
      last?.lane === placed.lane && last.block.producer === producer && slot - last.block.slot < BLOCKS_PER_TURN;
    const turn = goesOn ? earlier! : [];
    turn.push(placed);
    turnOf.set(id, turn);
  }
  return [...new Set(turnOf.values())];
}

/** Time runs to the right, a place for each slot, so a missed slot is a gap. */
export function RibbonDrawing({
  tree,
  overview,
  width,
}: {
  tree: BlockTree;
  overview: Overview;
  width: number;
}): VNode {
  const { branches, schedule, irreversible, nowSlot } = overview;
  const placed = placeBlocks(tree, branches, irreversible.id);
  const pitch = pitchFor(width, schedule.length);
  const blockWidth = pitch - (pitch > 7 ? 3 : 1);
  const newestSlot = Math.max(0, ...branches.map(({ tip }) => tip.slot));
  const lastSlot = nowSlot - newestSlot > 2 ? Math.min(nowSlot, newestSlot + MAX_EMPTY_SLOTS) : newestSlot;
  const xOf = (slot: number): number => width - (lastSlot - slot + 1) * pitch;
  const yOf = (lane: number): number => LABEL_HEIGHT + lane * LANE_HEIGHT;

  const shown = [...placed.values()]
    .filter(({ block }) => xOf(block.slot) > -pitch)
    .sort((left, right) => left.block.slot - right.block.slot);
  const height = (Math.max(0, ...shown.map(({ lane }) => lane)) + 1) * LANE_HEIGHT + FOOT_HEIGHT;

  const drawGap = ({ block, lane }: PlacedBlock): VNode | undefined => {
    const parent = placed.get(block.previous);
    if (!parent || (parent.lane === lane && parent.block.slot + 1 === block.slot)) return undefined;
    const [fromX, toX] = [Math.max(xOf(parent.block.slot) + blockWidth, -40), xOf(block.slot)];
    const [fromY, toY] = [yOf(parent.lane) + BLOCK_HEIGHT / 2, yOf(lane) + BLOCK_HEIGHT / 2];
    const turnX = fromX - blockWidth / 2;
    const fork = `M${turnX} ${fromY + BLOCK_HEIGHT / 2}V${toY - 8}Q${turnX} ${toY} ${Math.min(turnX + 8, toX)} ${toY}H${toX}`;
    return <path key={block.id} class="gap" d={fromY === toY ? `M${fromX} ${fromY}H${toX}` : fork} />;
  };

  const drawTurn = (turn: readonly PlacedBlock[]): VNode => {
    const { block: first, lane } = turn[0]!;
    const x = Math.max(0, xOf(first.slot));
    const room = xOf(turn.at(-1)!.block.slot) + pitch - x - LABEL_GAP;
    const label = [first.producer, initialOf(first.producer)].find(({ length }) => length * CHARACTER_WIDTH <= room);
    return (
      <g
        key={`${lane} ${first.producer} ${Math.floor(first.slot / BLOCKS_PER_TURN)}`}
        class="tinted"
        style={tintOf(first.producer, schedule)}
      >
        <text x={x} y={yOf(lane) - 7}>
          {label}
        </text>
        {turn.map(({ block: { id, number, slot, producer, transaction_count: count }, state }) => (
          <g
            key={id}
            transform={`translate(${xOf(slot)} ${yOf(lane)})`}
            onClick={() => (location.hash = hrefOf('blocks', id))}
          >
            <title>{`Block ${figure(number)} by ${producer}, ${state}, ${counted(count, 'transaction')}`}</title>
            <rect class={state} width={blockWidth} height={BLOCK_HEIGHT} rx={Math.min(2.5, blockWidth / 3)} />
            {count > 0 && <circle cx={blockWidth / 2} cy={BLOCK_HEIGHT + 5} r={Math.min(2, pitch / 2.5)} />}
          </g>
        ))}
      </g>
    );
  };

  const finalSlot = tree.byId.get(irreversible.id)?.slot ?? -Infinity;
  const finalX = xOf(finalSlot) + (pitch + blockWidth) / 2;
  const isFinalAtLeft = finalX < width / 2;
  const description = `${counted(branches.length, 'branch', 'branches')}, irreversible up to block ${irreversible.number}`;
  return (
    <svg
      class={blockWidth < MIN_OUTLINED_WIDTH ? 'narrow' : ''}
      width={width}
      height={height}
      role="img"
      aria-label={`The latest blocks: ${description}`}
    >
      {shown.map(drawGap)}
      {turnsOf(shown).map(drawTurn)}
      {finalX > 0 && <path class="finality" d={`M${finalX} ${LABEL_HEIGHT - 3}V${height}`} />}
      <text
        class="finality"
        x={Math.max(0, finalX + (isFinalAtLeft ? 7 : -7))}
        y={height - 4}
        text-anchor={isFinalAtLeft ? 'start' : 'end'}
      >
        {finalX > 0 ? '' : '← '}Irreversible up to {figure(irreversible.number)}
      </text>
    </svg>
  );
}
