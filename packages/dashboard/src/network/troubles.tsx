import type { VNode } from 'preact';
import type { Cluster } from '../cluster/cluster.ts';
import { isPresent, type Member } from '../cluster/members.ts';
import { clockTime, figure, listed, sentence } from '../ui/format.ts';
import { Notice } from '../ui/notice.tsx';

const SHOWN_PROBLEMS = 4;

/** Nodes that reach each other agree, so the first speaks for its island. */
function IslandTroubles({ island, isAlone }: { island: readonly Member[]; isAlone: boolean }): VNode | null {
  const status = island.find(isPresent)?.status;
  if (!status?.problems.length) return null;
  const { condition, problems, name } = status;
  // A line that only counts one more could as well tell it.
  const shown = problems.length > SHOWN_PROBLEMS + 1 ? problems.slice(0, SHOWN_PROBLEMS) : problems;
  return (
    <Notice
      tone={condition === 'halted' ? 'bad' : 'warn'}
      icon="alert"
      title={`As seen from ${isAlone ? name : listed(island.map((member) => member.name))}`}
    >
      <ul>
        {shown.map(({ message }) => (
          <li key={message}>{sentence(message)}</li>
        ))}
        {problems.length > shown.length && <li>And {problems.length - shown.length} more.</li>}
      </ul>
    </Notice>
  );
}

export function Troubles({ cluster: { islands, alarms } }: { cluster: Cluster }): VNode {
  return (
    <div class="troubles">
      {islands.map((island) => (
        <IslandTroubles key={island[0]!.name} island={island} isAlone={islands.length === 1} />
      ))}
      {alarms.map(({ kind, block, producer, reason, time_ms }) => (
        <Notice
          key={block.id}
          tone="bad"
          title={kind === 'double-signing' ? `${producer} signed twice` : `A block of ${producer} was refused`}
        >
          Block {figure(block.number)}, at {clockTime(time_ms)}: {sentence(reason)}
        </Notice>
      ))}
    </div>
  );
}
