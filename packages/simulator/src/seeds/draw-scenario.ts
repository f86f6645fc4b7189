import { BLOCK_LIES, type ConsensusName, fullMesh, producerNames } from '@oribi/testnet';
import type { ScenarioDocument, StepDocument } from '../scenario/format/schema.ts';
import { Dice } from './dice.ts';
import { FUNDED_USERS, Load } from './draw-load.ts';
import { drawSavannaScenario } from './draw-savanna.ts';
import { Storm } from './draw-storm.ts';

/** Four is the least that can bear a liar, and a seed's cost grows with the square of the number. */
const PRODUCER_COUNTS = [1, 2, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 6, 7];

/** A seed is nothing but a scenario, so the file that a failure leaves runs exactly as the seed did. */
export const drawScenario = (seed: number, consensus: ConsensusName = 'dpos'): ScenarioDocument =>
  consensus === 'savanna' ? drawSavannaScenario(seed) : drawDposScenario(seed);

function drawDposScenario(seed: number): ScenarioDocument {
  const dice = new Dice(`scenario ${seed}`);
  const producers = dice.pick(PRODUCER_COUNTS);
  const relays = dice.between(producers === 1 ? 1 : 0, 2);
  const nodes = fullMesh({ producers, relays }).map(({ name }) => name);
  const mostLiars = Math.ceil(producers / 3) - 1;
  const liars = dice.shuffled(producerNames(producers)).slice(0, dice.chance(60) ? mostLiars : 0);
  const honest = nodes.filter((node) => !liars.includes(node));
  // Some node hears of everything only at second hand.
  const [leaf, ...others] = dice.shuffled(honest) as [string, ...string[]];
  const peers = dice.chance(35) ? { [leaf]: others.slice(0, dice.between(1, 2)) } : {};

  const steps: StepDocument[] = [{ wait: `${dice.between(0, producers * 6000)}ms` }];
  steps.push(...liars.map((liar) => ({ lie: { [liar]: dice.pick(BLOCK_LIES) } })));
  const load = new Load(dice);
  for (let storms = dice.between(2, 3); storms > 0; storms--) {
    // A long one gives each side of a partition the two rounds that it would need to finalize a block of its own.
    const durationMs = dice.chance(15) ? dice.between(40_000, 60_000) : dice.between(3000, 18_000);
    steps.push(...new Storm(dice, load, nodes, { durationMs, sends: [8, 20], maxCalmMs: 4000 }).draw());
  }
  const doLiarsGoOn = dice.chance(50);
  if (!doLiarsGoOn) steps.push(...liars.map((liar) => ({ lie: { [liar]: 'none' as const } })));
  steps.push({ expect: { on: doLiarsGoOn ? honest : nodes, finality: 'moving', agreement: true, settled: true } });

  return {
    name: `seed ${seed}`,
    seed,
    invariants: true,
    network: { producers, relays, peers, disk_latency: `${dice.pick([0, 20, 100, 300])}ms` },
    accounts: FUNDED_USERS,
    steps,
  };
}
