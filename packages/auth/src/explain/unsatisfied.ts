import { type Action, formatLevel, type Name } from '@oribi/protocol';
import type { Demand } from '../rules/check.ts';
import type { Provided } from '../rules/checker.ts';
import type { AccountView } from '../view.ts';
import type { Explanation } from './explanation.ts';
import { recordWalk } from './tree.ts';

/** A demand that was not met, among all that were made. */
export interface Shortfall {
  readonly view: AccountView;
  readonly demand: Demand;
  readonly demands: readonly Demand[];
  readonly provided: Provided;
  readonly inline?: { readonly sender: Name; readonly action: Action };
}

export function explainUnsatisfied({ view, demand, provided, inline }: Shortfall): Explanation {
  const { tree } = recordWalk(view, demand.level, provided, demand.delayMs);
  const summary = `${formatLevel(demand.level)} has a weight of ${tree.reached ?? 0}, short of its threshold`;
  return { cause: inline ? 'missing-code-grant' : 'weight-short', summary, tree, fix: null };
}
