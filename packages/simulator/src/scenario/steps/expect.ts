import { OribiError } from '@oribi/protocol';
import type { Conditions, Verbs } from '../format/schema.ts';
import { knownWord, type Planner, type Work } from '../planner.ts';
import type { Check } from '../session.ts';
import { type Condition, CONDITIONS } from './conditions.ts';
import { patienceMs } from './wait.ts';

export function planExpect({ on, within, for: forMs, ...wanted }: Verbs['expect'], planner: Planner): Work {
  const nodes = on?.map((node) => planner.runningNode(node)) ?? planner.audience;
  const kinds = Object.keys(wanted) as (keyof Conditions)[];
  const isAboutStalling = wanted.head === 'stalled' || wanted.finality === 'stalled';
  if (kinds.length === 0)
    throw new OribiError('invalid_scenario', `say what to expect: ${Object.keys(CONDITIONS).join(', ')}`);
  if (isAboutStalling && !forMs)
    throw new OribiError('invalid_scenario', 'say for how long it must stay stalled, as in "for: 30s"');
  if (wanted.agreement !== undefined && nodes.length < 2)
    throw new OribiError('invalid_scenario', 'it takes two nodes to agree or not');
  for (const label of Object.keys(wanted.transaction ?? {})) knownWord('transaction labelled', label, planner.labels);
  const withinMs = within ?? patienceMs(planner);

  return async (session) => {
    const checks: Check[] = [];
    for (const kind of kinds) checks.push(await (CONDITIONS[kind] as Condition<unknown>)(wanted[kind], nodes, session));
    const all: Check = async () => {
      for (const check of checks) {
        const unmet = await check();
        if (unmet !== undefined) return unmet;
      }
      return undefined;
    };
    await session.eventually(all, withinMs);
    await session.throughout(all, forMs ?? 0);
  };
}
