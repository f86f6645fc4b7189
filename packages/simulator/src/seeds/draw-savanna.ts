import { BLOCKS_PER_TURN } from '@oribi/consensus';
import { type Name, SLOT_MS, slotAt } from '@oribi/protocol';
import { BLOCK_LIES, fullMesh, producerNames, VOTE_LIES } from '@oribi/testnet';
import { START_MS } from '../scenario/drivers/virtual.ts';
import type { ScenarioDocument, StepDocument } from '../scenario/format/schema.ts';
import { Rng } from './rng.ts';
import { FUNDED_USERS, Load } from './draw-load.ts';
import { FaultSchedule } from './draw-faults.ts';

/** Four is the least that can bear a faulty one, and each more signs and checks every block. */
const PRODUCER_COUNTS = [2, 3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5, 5, 6, 7];
const TURN_MS = BLOCKS_PER_TURN * SLOT_MS;

/** Who is at fault, and how. Together they are under a third of the producers. */
interface Cast {
  readonly producers: readonly Name[];
  readonly liars: readonly Name[];
  /** Their disks are wiped, and their safety records with them. */
  readonly amnesiacs: readonly Name[];
}

function drawCast(rng: Rng): Cast {
  const producers = producerNames(rng.pick(PRODUCER_COUNTS));
  const faulty = rng.shuffled(producers).slice(0, rng.chance(70) ? Math.ceil(producers.length / 3) - 1 : 0);
  const amnesiacs = faulty.filter(() => rng.chance(25));
  return { producers, liars: faulty.filter((producer) => !amnesiacs.includes(producer)), amnesiacs };
}

/** Some of the producers, with weights of which the faulty have under a third. */
function drawWeights(rng: Rng, { producers, liars, amnesiacs }: Cast): Record<Name, number> {
  for (;;) {
    const members = rng.shuffled(producers).slice(0, rng.between(1, producers.length));
    const weights = Object.fromEntries(members.map((member) => [member, rng.pick([1, 1, 2, 3])]));
    const weightOf = (names: readonly Name[]): number => names.reduce((sum, name) => sum + (weights[name] ?? 0), 0);
    if (weightOf([...liars, ...amnesiacs]) * 3 < weightOf(members)) return weights;
  }
}

/**
 * A block is final in a second, and every block costs signatures and pairings, so these runs are short. Branches part
 * where one producer hands over to the next, so the first spell of faults begins just before that, and falls on the next.
 */
export function drawSavannaScenario(seed: number): ScenarioDocument {
  const rng = new Rng(`savanna scenario ${seed}`);
  const cast = drawCast(rng);
  const { producers, liars, amnesiacs } = cast;
  const relays = rng.chance(40) ? 1 : 0;
  const nodes = fullMesh({ producers: producers.length, relays }).map(({ name }) => name);
  const honest = nodes.filter((node) => !liars.includes(node));
  const [leaf, ...others] = rng.shuffled(honest) as [string, ...string[]];
  const peers = rng.chance(20) ? { [leaf]: others.slice(0, rng.between(1, 2)) } : {};

  const load = new Load(rng);
  const faultSchedule = (durationMs: number, target?: string): StepDocument[] =>
    new FaultSchedule(rng, load, nodes, {
      durationMs,
      sends: [1, 4],
      maxCalmMs: 2000,
      target,
      amnesiacs,
      // Two may fall on the two sides of a partition.
      errands: Array.from({ length: rng.pick([0, 0, 1, 2]) }, () => (via: string) => ({
        finalizers: { producers: drawWeights(rng, cast), via },
      })),
    }).draw();

  const turn = Math.floor(slotAt(START_MS) / BLOCKS_PER_TURN);
  const [first, next] = [turn, turn + 1].map((at) => producers[at % producers.length]!) as [Name, Name];
  const steps: StepDocument[] = [
    { wait: { producer: first, block: BLOCKS_PER_TURN - rng.pick([1, 2, 2, 2, 3, 4]) } },
    ...liars.map((liar) => ({ lie: { [liar]: rng.pick(rng.chance(75) ? VOTE_LIES : BLOCK_LIES) } })),
    { wait: `${rng.between(0, SLOT_MS - 100)}ms` },
    // In a long one, each side of a partition has a turn.
    ...faultSchedule(rng.chance(20) ? rng.between(TURN_MS, 2 * TURN_MS + 2000) : rng.between(1500, TURN_MS), next),
    ...(rng.chance(50) ? faultSchedule(rng.between(1500, TURN_MS)) : []),
  ];
  const doLiarsGoOn = rng.chance(50);
  if (!doLiarsGoOn) steps.push(...liars.map((liar) => ({ lie: { [liar]: 'none' as const } })));
  steps.push({ expect: { on: doLiarsGoOn ? honest : nodes, finality: 'moving', agreement: true, settled: true } });

  const latency = `${rng.pick([0, 20, 100, 300])}ms`;
  return {
    name: `seed ${seed}`,
    seed,
    invariants: true,
    network: { producers: producers.length, relays, peers, disk_latency: latency, consensus: 'savanna' },
    accounts: FUNDED_USERS,
    steps,
  };
}
