import type { NodeStatus } from '@oribi/api';
import { parseTimeMs, slotAt } from '@oribi/protocol';
import type { Cluster } from '../cluster/cluster.ts';
import { isPresent } from '../cluster/members.ts';
import { type Branch, branchesOf } from './branches.ts';

/** A producer whose last block is older is not at work. */
const FRESH_SLOTS = 3;

/** The cluster at one moment, as the parts of the Network view need it. */
export interface Overview {
  /** The witness's. */
  readonly status: NodeStatus;
  readonly schedule: readonly string[];
  readonly nowSlot: number;
  readonly branches: readonly Branch[];
  /** The furthest that any node has got. */
  readonly irreversible: NodeStatus['irreversible'];
  readonly producing: string | undefined;
}

export function overviewOf({ islands, blocks, witness }: Cluster): Overview | undefined {
  if (!witness) return undefined;
  const statuses = islands
    .flat()
    .filter(isPresent)
    .map(({ status }) => status);
  const branches = branchesOf(
    blocks,
    statuses.map(({ name, head }) => ({ node: name, ...head })),
  );
  const nowSlot = slotAt(parseTimeMs(witness.status.time));
  const newest = branches.map(({ tip }) => tip).sort((left, right) => right.slot - left.slot)[0];
  return {
    status: witness.status,
    schedule: witness.status.schedule.producers,
    nowSlot,
    branches,
    irreversible: statuses
      .map(({ irreversible }) => irreversible)
      .sort((left, right) => right.number - left.number)[0]!,
    producing: newest && newest.slot + FRESH_SLOTS >= nowSlot ? newest.producer : undefined,
  };
}
