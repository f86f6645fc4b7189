import { defaultGenesis } from '@oribi/protocol';
import type { NewChain } from '@oribi/relay';
import { bootChain } from '@oribi/testnet';
import type { NetworkPlan } from '../network.ts';

/** What a node starts from. The other genesis differs only in its time, which is enough for another chain id. */
export function bootFor(
  { layout, consensus, system, coreSymbol }: NetworkPlan,
  nowMs: number,
  which: 'main' | 'other',
): Required<NewChain> {
  const producers = layout.filter(({ role }) => role === 'producer').map(({ name }) => name);
  const usual = defaultGenesis();
  const genesis = which === 'main' ? usual : { ...usual, initial_timestamp: usual.initial_timestamp + 1000 };
  return bootChain({ producers, nowMs, genesis, consensus, system, coreSymbol });
}
