import { expect, test } from 'vitest';
import { EVERY_PEER } from '../src/index.ts';
import { numbered, World } from './support/world.ts';

const SLOT_MS = 500;
const BLOCKS_PER_TURN = 12;
const BAD_LINKS = { loss: 0.3, duplicate: 0.3, reorder: 0.3, delayMs: 10, jitterMs: 100 };

/** Half the nodes produce in turn and any takes transactions, on a random graph whose every link is bad throughout. */
async function run(seed) {
  const world = new World(seed);
  const pick = (items) => items[Math.floor(world.random() * items.length)];
  const names = numbered('n', pick([2, 3, 5, 8]));
  const density = world.random();
  const nodes = names.map((name, index) => {
    const spanning = index > 0 ? [pick(names.slice(0, index))] : [];
    const node = world.create(name, [...spanning, ...names.filter(() => world.random() < density / 2)]);
    node.faults.set(EVERY_PEER, 'to', BAD_LINKS);
    node.network.start();
    return node;
  });
  const producers = nodes.slice(0, Math.ceil(nodes.length / 2));
  let slot = 0;
  const passSlot = () => {
    const producer = producers[Math.floor(slot++ / BLOCKS_PER_TURN) % producers.length];
    if (!producer.network.isSyncing) producer.produce();
    return world.clock.advance(SLOT_MS);
  };

  const texts = numbered('t', 100);
  for (const text of texts) {
    if (world.random() < 0.1) pick(nodes).faults.set(pick(names), pick(['to', 'from', 'both']), { block: true });
    pick(nodes).submit(text);
    await passSlot();
  }
  for (const node of nodes) for (const name of names) node.faults.clear(name);
  while (slot < 400 && !nodes.every((node) => node.included.size === texts.length)) await passSlot();
  nodes.reduce((best, node) => (node.head().number > best.head().number ? node : best)).produce();
  await world.converge(60_000);

  for (const node of nodes) expect([...node.included].sort()).toEqual(texts.toSorted());
  expect(nodes.flatMap((node) => node.warnings).filter((reason) => !reason.startsWith('self'))).toEqual([]);
  return world.transcript;
}

test.each([...Array(25).keys()])('despite partitions and bad links, all agree and nothing is lost, seed %i', run);

test('a seed gives the same messages twice, and another seed gives others', async () => {
  const first = await run('again');
  expect(await run('again')).toEqual(first);
  expect(await run('other')).not.toEqual(first);
});
