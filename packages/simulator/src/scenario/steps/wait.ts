import { BLOCKS_PER_TURN } from '@oribi/consensus';
import { parseTimeMs, SLOT_MS, slotAt } from '@oribi/protocol';
import type { Verbs } from '../format/schema.ts';
import type { Planner, Work } from '../planner.ts';

/** Long enough for finality to pass the head, though a third of the turns are missed. */
export function patienceMs({ network }: Planner): number {
  const producers = network.layout.filter(({ role }) => role === 'producer').length;
  return 60_000 + 3 * producers * BLOCKS_PER_TURN * SLOT_MS;
}

export function planWait(until: Verbs['wait'], planner: Planner): Work {
  if (typeof until === 'number') return ({ driver }) => driver.wait(until);
  const producer = planner.runningNode(until.producer);
  const limitMs = patienceMs(planner);
  return (session) => {
    const hasJustMadeIt = async (): Promise<string | undefined> => {
      const { head_block_producer: signer, head_block_time: time } = await session.info(producer);
      const place = (slotAt(parseTimeMs(time)) % BLOCKS_PER_TURN) + 1;
      return signer === producer && place === until.block ? undefined : `${producer} has not made that block`;
    };
    return session.eventually(hasJustMadeIt, limitMs, SLOT_MS / 5);
  };
}
