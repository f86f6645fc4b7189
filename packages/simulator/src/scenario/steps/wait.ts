import { BLOCKS_PER_TURN } from '@oribi/consensus';
import { parseTimeMs, SLOT_MS, slotAt } from '@oribi/protocol';
import { nodeSigningFor, patienceMs } from '@oribi/testnet/steering';
import type { Verbs } from '../format/schema.ts';
import type { Planner, Work } from '../planner.ts';

export function planWait(until: Verbs['wait'], planner: Planner): Work {
  if (typeof until === 'number') return ({ driver }) => driver.wait(until);
  const { producer } = until;
  const node = planner.runningNode(nodeSigningFor(planner.layout, producer).name);
  const limitMs = patienceMs(planner.layout);
  return (session) => {
    const hasJustMadeIt = async (): Promise<string | undefined> => {
      const { head_block_producer: signer, head_block_time: time } = await session.info(node);
      const place = (slotAt(parseTimeMs(time)) % BLOCKS_PER_TURN) + 1;
      return signer === producer && place === until.block ? undefined : `${producer} has not made that block`;
    };
    return session.eventually(hasJustMadeIt, limitMs, SLOT_MS / 5);
  };
}
