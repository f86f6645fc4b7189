import type { ChainError, Checksum256 } from '@oribi/protocol';
import type { NodeEvents } from '../node/events.ts';

const MAX_REMEMBERED_DROPS = 10_000;
const MAX_REASON_CHARACTERS = 256;

export interface Drop {
  readonly expiration: number;
  readonly error: Pick<ChainError, 'code' | 'name' | 'message'>;
}

/** The latest transactions that the node had accepted and then gave up. No block will ever tell of them. */
export function rememberDrops(events: NodeEvents): ReadonlyMap<Checksum256, Drop> {
  const drops = new Map<Checksum256, Drop>();
  events.on('transactionDropped', ({ packed }, trace) => {
    const { code, name, message } = trace.error!;
    const error = { code, name, message: message.slice(0, MAX_REASON_CHARACTERS) };
    drops.set(packed.id, { expiration: packed.transaction.expiration, error });
    if (drops.size > MAX_REMEMBERED_DROPS) drops.delete(drops.keys().next().value!);
  });
  return drops;
}
