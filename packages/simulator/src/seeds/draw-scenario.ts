import { BLOCK_LIES, type ConsensusName, fullMesh, producerNames } from '@oribi/testnet';
import type { ScenarioDocument, StepDocument } from '../scenario/format/schema.ts';
import { Rng } from './rng.ts';
import { FUNDED_USERS, Load } from './draw-load.ts';
import { drawSavannaScenario } from './draw-savanna.ts';
import { FaultSchedule } from './draw-faults.ts';

/** Four is the least that can bear a liar, and a seed's cost grows with the square of the number. */
const PRODUCER_COUNTS = [1, 2, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 6, 7];

/** A seed is nothing but a scenario, so the file that a failure leaves runs exactly as the seed did. */
export const drawScenario = (seed: number, consensus: ConsensusName = 'dpos'): ScenarioDocument =>
  consensus === 'savanna' ? drawSavannaScenario(seed) : drawDposScenario(seed);

function drawDposScenario(seed: number): ScenarioDocument {
  const rng = new Rng(`scenario ${seed}`);
  const producers = rng.pick(PRODUCER_COUNTS);
  const relays = rng.between(producers === 1 ? 1 : 0, 2);
  const nodes = fullMesh({ producers, relays }).map(({ name }) => name);
  const mostLiars = Math.ceil(producers / 3) - 1;
  const liars = rng.shuffled(producerNames(producers)).slice(0, rng.chance(60) ? mostLiars : 0);
  const honest = nodes.filter((node) => !liars.includes(node));
  // Some node hears of everything only at second hand.
  const [leaf, ...others] = rng.shuffled(honest) as [string, ...string[]];
  const peers = rng.chance(35) ? { [leaf]: others.slice(0, rng.between(1, 2)) } : {};

  const steps: StepDocument[] = [{ wait: `${rng.between(0, producers * 6000)}ms` }];
  steps.push(...liars.map((liar) => ({ lie: { [liar]: rng.pick(BLOCK_LIES) } })));
  const load = new Load(rng);
  for (let spells = rng.between(2, 3); spells > 0; spells--) {
    // A long one gives each side of a partition the two rounds that it would need to finalize a block of its own.
    const durationMs = rng.chance(15) ? rng.between(40_000, 60_000) : rng.between(3000, 18_000);
    steps.push(...new FaultSchedule(rng, load, nodes, { durationMs, sends: [8, 20], maxCalmMs: 4000 }).draw());
  }
  const doLiarsGoOn = rng.chance(50);
  if (!doLiarsGoOn) steps.push(...liars.map((liar) => ({ lie: { [liar]: 'none' as const } })));
  steps.push({ expect: { on: doLiarsGoOn ? honest : nodes, finality: 'moving', agreement: true, settled: true } });

  return {
    name: `seed ${seed}`,
    seed,
    invariants: true,
    network: { producers, relays, peers, disk_latency: `${rng.pick([0, 20, 100, 300])}ms` },
    accounts: FUNDED_USERS,
    steps,
  };
}
