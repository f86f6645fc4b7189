// A few kills of a small cluster. `npm run soak` runs it at full size, SOAK_SEED draws another run, and
// SOAK_CONSENSUS=savanna has finalizers die too.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '@oribi/p2p/environment';
import { expect, it } from 'vitest';
import { IS_WINDOWS, KILLED } from '../support/cluster.ts';
import { Transfers } from './transfers.ts';
import { Victims } from './victims.ts';
import { Witness } from './witness.ts';

const {
  SOAK_SEED = 1,
  SOAK_KILLS = 3,
  SOAK_PRODUCERS = 1,
  SOAK_MAX_GAP_MS = 600,
  SOAK_CONSENSUS = 'dpos',
} = process.env;
const TRANSFER_GAP_MS = 20;
const MAX_SETTLING_MS = 400_000;
const MAX_RUN_MS = 1_200_000;
/** It is left out of the random kills, so that one node owes an answer for transactions through all of them. */
const SURVIVOR = 'relay.a';

function diceOf(seed: number) {
  const random = seededRandom(seed);
  return (count: number) => Math.floor(random() * count);
}

const draw = diceOf(Number(SOAK_SEED));
const victims = new Victims();
const witness = new Witness(victims);
const transfers = new Transfers(victims, diceOf(Number(SOAK_SEED) + 1));

/** Repeats each of `chores`, an action and its pause, while `work` runs. The first failure of any ends them all. */
async function during(chores, work) {
  let isOver = false;
  const loops = chores.map(async ([action, pauseMs]) => {
    while (!isOver) await action().then(() => sleep(pauseMs));
  });
  await Promise.race([work(), ...loops]).finally(() => (isOver = true));
  await Promise.all(loops);
}

const until = (read) => expect.poll(read, { timeout: MAX_SETTLING_MS, interval: 100 });
const statuses = () => Promise.all(victims.names.map((name) => victims.ask(name, '/v1/oribi/status')));

function untilOwedAreSettled() {
  const owed = [...transfers.owed];
  return until(() => owed.filter((record) => transfers.owed.has(record)).length).toBe(0);
}

async function killAtRandom() {
  for (let kills = 0; kills < Number(SOAK_KILLS);) {
    await sleep(draw(Number(SOAK_MAX_GAP_MS)));
    const name = victims.names.filter((other) => other !== SURVIVOR)[draw(victims.names.length - 1)];
    const node = victims.running().find((running) => running.name === name);
    if (!node) continue;
    victims.kill(node);
    kills++;
  }
}

async function crashAndRecover() {
  await killAtRandom();
  await untilOwedAreSettled();
  await until(() => victims.running().length).toBe(victims.names.length);
  await sleep(draw(Number(SOAK_MAX_GAP_MS)));
  await victims.killEverything();
  await victims.start();
  await until(() => [...transfers.owed].some(({ node, life }) => life === victims.lifeOf(node))).toBe(true);
}

/** Nothing is pending anywhere, and all that was in a block by then is irreversible everywhere. */
async function untilAtRest() {
  await untilOwedAreSettled();
  let heads;
  await until(async () => {
    const all = await statuses();
    heads = all.map((status) => status.head);
    return all.every(({ pool_size, head }) => pool_size === 0 && head.id === heads[0].id);
  }).toBe(true);
  await until(async () => (await statuses()).every(({ irreversible }) => irreversible.number >= heads[0].number)).toBe(
    true,
  );
}

function logEntries() {
  const folder = join(victims.cluster.dataDir, 'logs');
  const lines = readdirSync(folder).flatMap((file) => readFileSync(join(folder, file), 'utf8').split('\n'));
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

// Killing everything at once needs SIGSTOP.
it.skipIf(IS_WINDOWS)(
  `loses nothing in ${SOAK_KILLS} kills and one of everything, under ${SOAK_CONSENSUS} and with seed ${SOAK_SEED}`,
  { timeout: MAX_RUN_MS },
  async () => {
    await victims.start(['--producers', SOAK_PRODUCERS, '--relays', 2, '--consensus', SOAK_CONSENSUS]);
    await transfers.openAccounts(SURVIVOR);
    const watching = [
      ...victims.names.map((name) => [() => witness.watch(name), 100]),
      [() => transfers.follow(), 300],
    ];
    await during(watching, async () => {
      await during([[() => transfers.sendOne(), TRANSFER_GAP_MS]], crashAndRecover);
      await untilAtRest();
    });

    const highest = Math.max(...witness.irreversible.keys());
    await until(async () => (await statuses()).every(({ irreversible }) => irreversible.number >= highest)).toBe(true);
    for (const name of victims.names) {
      await witness.expectAllKeptBy(name);
      await transfers.expectBalancedOn(name);
    }
    const entries = logEntries();
    const count = (items, isCounted) => items.filter(isCounted).length;
    const outcomes = (wanted) => count(transfers.sent, ({ outcome }) => outcome === wanted);
    console.log({
      sent: transfers.sent.length,
      notAccepted: outcomes('not accepted'),
      followedUntilIrreversible: outcomes('IRREVERSIBLE'),
      followedUntilFailed: outcomes('FAILED'),
      followedUntilItsNodeDied: outcomes('its node died'),
      acceptedAndNotInTheChain: count(transfers.sent, ({ outcome, isFinal }) => outcome !== 'not accepted' && !isFinal),
      blocksSeen: witness.signed.size,
      irreversibleNumber: highest,
      forkSwitches: count(entries, ({ msg }) => msg === 'switched to another fork'),
    });
    expect((await statuses()).every((status) => 'finalizer_policies' in status)).toBe(SOAK_CONSENSUS === 'savanna');
    expect(outcomes('IRREVERSIBLE')).toBeGreaterThan(1);
    expect(witness.signed.size).toBeGreaterThanOrEqual(highest - 1);
    // A node that failed by itself, refused a block or saw one signed twice has said so.
    const notOurs = entries.filter(({ reason }) => reason !== KILLED);
    expect(notOurs.filter(({ level, msg }) => level === 'error' || msg === 'refused a block')).toEqual([]);
  },
);
