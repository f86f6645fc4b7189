import type { ScenarioDocument, StepDocument } from '../scenario/format/schema.ts';
import { parseScenario } from '../scenario/plan.ts';
import { drawScenario } from './draw-scenario.ts';
import { fileOfSeed, type SeedResult, simulate } from './simulate.ts';

/** Each try is a whole run. After this many, the shortest so far stands. */
export const MAX_SHRINK_RUNS = 400;

export interface Shrunk {
  readonly result: SeedResult;
  readonly stepsBefore: number;
  readonly steps: number;
  /** False if it ran out of tries, so that some step may still be needless. */
  readonly isMinimal: boolean;
}

const listOf = (nodes: unknown): string[] => [nodes ?? []].flat().map(String);

/** The steps without the `start` of any node that is running, and the faults that they leave in force. */
function trace(steps: readonly StepDocument[]): { steps: StepDocument[]; faults: Set<string> } {
  const faults = new Set<string>();
  const mark = (fault: string, isOn: boolean): unknown => (isOn ? faults.add(fault) : faults.delete(fault));
  const kept = steps.flatMap((step): StepDocument[] => {
    const verbs = step === 'heal' ? { heal: null } : step;
    if (verbs.partition ?? verbs.cut ?? verbs.disturb ?? 'heal' in verbs) mark('links', !('heal' in verbs));
    for (const node of listOf(verbs.stop ?? verbs.kill ?? verbs.wipe ?? verbs.damage)) mark(`${node} is down`, true);
    for (const [node, skew] of Object.entries(verbs.skew ?? {})) mark(`${node}'s clock`, parseFloat(`${skew}`) !== 0);
    for (const [node, lie] of Object.entries(verbs.lie ?? {})) mark(`${node} lies`, lie !== 'none');
    if (verbs.start === undefined) return [step];
    const start = listOf(verbs.start).filter((node) => faults.delete(`${node} is down`));
    return start.length > 0 ? [{ start }] : [];
  });
  return { steps: kept, faults };
}

/** The invariant that broke, or else the step that failed. */
function causeOf({ invariant, outcome }: SeedResult, steps: readonly StepDocument[]): unknown {
  return outcome.failure && (invariant ?? steps[failedIndexOf(outcome.failure.step)] ?? outcome.failure.step);
}

const failedIndexOf = (title: string): number => Number(/^step (\d+)/.exec(title)?.[1] ?? 0) - 1;

/**
 * Drops steps from a failed seed, in halves and then one by one, for as long as it fails for the same cause. Sound nodes
 * also fail an `expect` if a `heal` or a `start` is dropped, so there no try may leave more faults in force.
 */
export async function shrink(
  failed: SeedResult,
  document: ScenarioDocument = drawScenario(failed.seed),
): Promise<Shrunk> {
  const cause = causeOf(failed, document.steps);
  const reached = document.steps.slice(0, Math.max(1, failedIndexOf(failed.outcome.failure!.step) + 1));
  const allowed = trace(reached).faults;
  let best = { steps: document.steps, result: failed };
  let runs = 0;

  async function tryOnly(candidate: readonly StepDocument[]): Promise<boolean> {
    const { steps, faults } = trace(candidate);
    if (!failed.invariant && [...faults].some((fault) => !allowed.has(fault))) return false;
    try {
      parseScenario(JSON.stringify({ ...document, steps }), fileOfSeed(failed.seed));
    } catch {
      // What is left makes no sense, as when it sends to a node that is now down.
      return false;
    }
    runs++;
    const result = await simulate(failed.seed, { ...document, steps });
    if (causeOf(result, steps) !== cause) return false;
    best = { steps, result };
    return true;
  }

  await tryOnly(reached);
  let isMinimal = false;
  for (let size = best.steps.length; !isMinimal && runs < MAX_SHRINK_RUNS;) {
    size = Math.ceil(size / 2);
    const count = best.steps.length;
    let at = 0;
    while (at < best.steps.length && runs < MAX_SHRINK_RUNS) {
      if (!(await tryOnly(best.steps.toSpliced(at, size)))) at += size;
    }
    isMinimal = size === 1 && at >= count;
  }
  return { result: best.result, stepsBefore: document.steps.length, steps: best.steps.length, isMinimal };
}
