import { authorityFromJson, authorityToJson } from '@oribi/protocol';
import { planExpectation } from '@oribi/testnet/expect';
import type { Verbs } from '../format/schema.ts';
import { knownWord, type Planner, type Work } from '../planner.ts';
import { spellOutAuthority, withPublicKeys } from './keys.ts';

export function planExpect(expectation: Verbs['expect'], planner: Planner): Work {
  for (const label of Object.keys(expectation.transaction ?? {}))
    knownWord('transaction labelled', label, planner.labels);
  return planExpectation(expectation, {
    nodesOf: (on) => on?.map((node) => planner.runningNode(node)) ?? planner.audience,
    authorityOf: (given) => authorityToJson(authorityFromJson(withPublicKeys(spellOutAuthority(given)))),
    rowsOf: (rows) => rows.map(withPublicKeys),
  });
}
