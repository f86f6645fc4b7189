import { formatLevel, formatPublicKey, type PublicKey } from '@oribi/protocol';
import type { Demand, Provided } from '../rules/checker.ts';
import type { AccountView } from '../view.ts';
import type { Explanation } from './explanation.ts';
import { recordWalk } from './tree.ts';
import { listed } from './words.ts';

export function explainSurplus(
  view: AccountView,
  demands: readonly Demand[],
  provided: Provided,
  surplus: readonly PublicKey[],
): Explanation {
  const [first] = demands;
  const declared = listed(demands.map(({ level }) => formatLevel(level))) || 'what it declares';
  return {
    cause: 'surplus-signature',
    summary:
      `the chain refuses a signature that it does not count, and it satisfied ${declared} without these. ` +
      `Leave out ${[...new Set(surplus)].map(formatPublicKey).join(', ')}`,
    tree: first ? recordWalk(view, first.level, provided, first.delayMs).tree : null,
    fix: null,
  };
}
