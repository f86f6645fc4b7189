import { expect, test } from 'vitest';
import { EVERY_PEER, FaultRules, FaultyTransport } from '../src/index.ts';
import { encodeMessage } from '../src/wire/codec.ts';
import { helloOf, World } from './support/world.ts';

const COUNT = 2000;
const ALL = [...Array(COUNT).keys()];

/** The faulty node `a` and the sound node `b`, which has said who it is. */
async function pair() {
  const { clock, random, wires } = new World();
  const endOf = (connection) => {
    const end = { connection, heard: [] };
    connection.listen({
      onMessage: (message) => message.length === 4 && end.heard.push(message.readUint32BE()),
      onClose: (reason) => end.heard.push(reason),
    });
    end.sendAll = () => ALL.forEach((number) => connection.send(Buffer.of(0, 0, number >> 8, number)));
    return end;
  };
  let b;
  wires.transportFor('b').accept((connection) => {
    b = endOf(connection);
    connection.send(encodeMessage(helloOf('b', 1)));
  });
  const transport = new FaultyTransport(wires.transportFor('a'), clock, random);
  const a = endOf(transport.dial('b'));
  await clock.advance(10);
  return { a, b, clock, faults: transport.faults };
}

test.each([
  ['b', 'to', COUNT, 0],
  ['b', 'from', 0, COUNT],
  ['b', 'both', 0, 0],
  [EVERY_PEER, 'to', COUNT, 0],
  ['c', 'both', COUNT, COUNT],
])('with %s blocked, direction %s, a hears %i messages and b %i', async (peer, direction, byA, byB) => {
  const { a, b, clock, faults } = await pair();
  faults.set(peer, direction, { block: true });
  a.sendAll();
  b.sendAll();
  await clock.advance(10);
  expect([a.heard.length, b.heard.length]).toEqual([byA, byB]);
});

test.each([
  [{ loss: 0.3 }, 0.7],
  [{ duplicate: 0.2 }, 1.2],
])('%o delivers %f of the messages', async (rule, share) => {
  const { a, b, clock, faults } = await pair();
  faults.set('b', 'to', rule);
  a.sendAll();
  await clock.advance(10);
  expect(b.heard.length / COUNT).toBeCloseTo(share, 1);
});

test.each(['to', 'from'])('delay and jitter %s a peer keep the order, and the closing last', async (direction) => {
  const { a, b, clock, faults } = await pair();
  const [sender, receiver] = direction === 'to' ? [a, b] : [b, a];
  faults.set('b', direction, { delayMs: 100, jitterMs: 50 });
  sender.sendAll();
  sender.connection.close('done');
  await clock.advance(99);
  expect(receiver.heard).toEqual([]);
  await clock.advance(60);
  expect(receiver.heard).toEqual([...ALL, 'done']);
});

test('reordering loses nothing', async () => {
  const { a, b, clock, faults } = await pair();
  faults.set('b', 'to', { reorder: 0.3 });
  a.sendAll();
  await clock.advance(1000);
  expect(b.heard).not.toEqual(ALL);
  expect(b.heard.toSorted((x, y) => x - y)).toEqual(ALL);
});

test('what was delayed waits for a paused reader', async () => {
  const { a, b, clock, faults } = await pair();
  faults.set('b', 'from', { delayMs: 100 });
  b.sendAll();
  await clock.advance(50);
  a.connection.pause();
  await clock.advance(100);
  expect(a.heard).toEqual([]);
  a.connection.resume();
  await clock.advance(0);
  expect(a.heard).toEqual(ALL);
});

test("rules add up, a peer's own go first, and clearing a peer leaves the general ones", () => {
  const rules = new FaultRules();
  rules.set(EVERY_PEER, 'to', { loss: 0.1, delayMs: 5 });
  rules.set('b', 'to', { loss: 0.5 });
  rules.set('b', 'to', { block: true });
  expect(rules.get('b', 'to')).toEqual({ loss: 0.5, delayMs: 5, block: true });
  rules.clear('b');
  expect(rules.get('b', 'to')).toEqual({ loss: 0.1, delayMs: 5 });
});

test('a figure that makes no sense is refused', () => {
  expect(() => new FaultRules().set('b', 'to', { loss: 30 })).toThrow('loss is 30, and must be from 0 to 1');
  expect(() => new FaultRules().set('b', 'to', { delayMs: NaN })).toThrow('delayMs is NaN, and must be 0 or more');
});
