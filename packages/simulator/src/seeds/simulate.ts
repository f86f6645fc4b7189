import { type Checksum256, sha256Hex, utf8Bytes } from '@oribi/protocol';
import { Document, isMap, visit } from 'yaml';
import { VirtualDriver } from '../scenario/drivers/virtual.ts';
import type { ScenarioDocument } from '../scenario/format/schema.ts';
import { parseScenario } from '../scenario/plan.ts';
import type { Outcome } from '../scenario/run.ts';
import { drawScenario } from './draw-scenario.ts';
import { checkSplitIsNoticed } from './split.ts';

export interface SeedResult {
  readonly seed: number;
  readonly outcome: Outcome;
  /** A producer that signed twice got conflicting blocks finalized, and the nodes noticed. That is no failure. */
  readonly isSplit: boolean;
  /** The one that broke, if that is why it failed. */
  readonly invariant: string | undefined;
  /** Of the outcome and all logs. Two runs of one seed have the same. */
  readonly fingerprint: Checksum256;
  /** The scenario file that runs as this seed did. */
  readonly text: string;
}

export const fileOfSeed = (seed: number): string => `seed-${seed}.yaml`;

/** A step a line. */
function toYaml(scenario: ScenarioDocument): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node, ancestors) {
      node.flow = ancestors.filter(isMap).length >= 2;
    },
  });
  return document.toString({ lineWidth: 0 });
}

export async function simulate(seed: number, document = drawScenario(seed)): Promise<SeedResult> {
  const text = toYaml(document);
  const driver = new VirtualDriver(parseScenario(text, fileOfSeed(seed)));
  try {
    let outcome = await driver.run();
    const { violation, isConflictPossible } = driver.invariants!;
    const isExcusable = violation?.invariant === 'conflict' && isConflictPossible;
    if (isExcusable) {
      const message = await checkSplitIsNoticed(driver);
      outcome = { ...outcome, failure: message === undefined ? undefined : { ...outcome.failure!, message } };
    }
    const logs = await Promise.all(driver.cluster.nodes.map(({ name }) => driver.logOf(name)));
    const fingerprint = sha256Hex(utf8Bytes(JSON.stringify([outcome, logs])));
    const invariant = outcome.failure && violation?.invariant;
    return { seed, outcome, invariant, isSplit: isExcusable && !outcome.failure, fingerprint, text };
  } finally {
    await driver.cluster.stop();
  }
}
