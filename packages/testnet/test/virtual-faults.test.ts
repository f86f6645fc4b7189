import { seededRandom, VirtualClock } from '@oribi/p2p/environment';
import { MemoryStore } from '@oribi/relay';
import { expect, test } from 'vitest';
import { producerThat } from '../src/index.ts';
import { SlowDisk } from '../src/virtual/slow-disk.ts';
import { newAccount, settle, sign, startVirtual, until } from './support/virtual.ts';

const headOf = (cluster, name) => cluster.node(name).relay.ledger.head.headerState;

test('a partition makes a fork, and healing ends it', async () => {
  const cluster = await startVirtual({ producers: 2, relays: 0 });
  cluster.partition(['producer.a']);
  await cluster.clock.advance(20_000);
  expect(headOf(cluster, 'producer.a').header.producer).toBe('producer.a');
  expect(headOf(cluster, 'producer.b').header.producer).toBe('producer.b');
  cluster.heal();
  await until(cluster, () => headOf(cluster, 'producer.a').id === headOf(cluster, 'producer.b').id, 10_000);
});

test('a cut stops one direction only', async () => {
  const cluster = await startVirtual({ producers: 1 });
  const { relay } = cluster.node('relay.a');
  await cluster.clock.advance(1200);
  cluster.cut(['producer.a'], ['relay.a']);
  const before = relay.ledger.head;
  await settle(cluster, relay.submit(sign(relay, [newAccount('alice')])));
  await until(cluster, () => cluster.node('producer.a').relay.ledger.head.state.hasAccount('alice'), 2000);
  await cluster.clock.advance(1000);
  expect(relay.ledger.head).toBe(before);
});

test('a delay holds a relay that far behind, and a wiped one syncs again', async () => {
  const cluster = await startVirtual({ producers: 1 });
  const lag = () => headOf(cluster, 'producer.a').number - headOf(cluster, 'relay.a').number;
  cluster.disturb({ delayMs: 1000 });
  await cluster.clock.advance(10_200);
  expect(lag()).toBe(2);
  cluster.heal();
  await cluster.node('relay.a').wipe();
  await cluster.node('relay.a').start();
  expect(lag()).toBeGreaterThan(10);
  await until(cluster, () => lag() === 0, 1000);
});

test('a fault that makes no sense is refused', async () => {
  const cluster = await startVirtual({ producers: 1 });
  expect(() => cluster.partition(['relay.z'])).toThrow(/no node .relay.z.; there are relay.a, producer.a/);
  expect(() => cluster.partition(['relay.a'], ['relay.a'])).toThrow(/named twice/);
  expect(() => cluster.partition(['relay.a', 'producer.a'])).toThrow(/two sides/);
  expect(() => cluster.node('relay.a').produceAs(producerThat('withhold'))).toThrow(/signs no blocks/);
  await expect(cluster.node('relay.a').start()).rejects.toThrow(/already running/);
});

test('a power cut can fall before a write lands, before it is answered, or after', async () => {
  const outcomes = new Set();
  for (let cutAtMs = 0; cutAtMs <= 100; cutAtMs += 5) {
    const [clock, memory] = [new VirtualClock(0), new MemoryStore()];
    const disk = new SlowDisk(memory, clock, seededRandom(1));
    disk.maxLatencyMs = 100;
    let isAnswered = false;
    void disk.write(new Map([['key', Uint8Array.of(1)]]), true).then(() => (isAnswered = true));
    await clock.advance(cutAtMs);
    disk.cutPower();
    await clock.advance(200);
    outcomes.add(`${memory.afterCrash().get('key') ? 'kept' : 'lost'}, ${isAnswered ? 'answered' : 'unanswered'}`);
  }
  expect([...outcomes]).toEqual(['lost, unanswered', 'kept, unanswered', 'kept, answered']);
});
