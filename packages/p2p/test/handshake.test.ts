import { describe, expect, test } from 'vitest';
import { EVERY_PEER } from '../src/index.ts';
import { seededRandom, skewed } from '../src/environment/index.ts';
import { encodeMessage } from '../src/wire/codec.ts';
import { makeBlock, refOf } from './support/fake-node.ts';
import { AT_GENESIS, helloOf, numbered, World } from './support/world.ts';

const YEAR_MS = 365 * 24 * 3_600_000;

describe('shaking hands', () => {
  test('takes a hello each way, and a status to confirm it', async () => {
    const world = new World();
    const b = world.start('b');
    const a = world.start('a', ['b']);
    expect(a.network.peers()).toMatchObject([{ url: 'b', state: 'connecting' }]);
    expect(a.network.hasHeardFromPeers).toBe(false);
    await world.until(() => a.network.hasHeardFromPeers);

    expect(world.transcript).toEqual(['a → b dial', 'a → b hello', 'b → a hello', 'a → b status']);
    const common = { state: 'connected', syncing: false, head: AT_GENESIS.head, irreversible: AT_GENESIS.irreversible };
    expect(a.network.peers()).toEqual([{ name: 'b', url: 'b', direction: 'outbound', ...common }]);
    expect(b.network.peers()).toEqual([{ name: 'a', url: undefined, direction: 'inbound', ...common }]);
  });

  test.each(['to', 'from'])('survives the loss of the hello %s the other node', async (direction) => {
    const world = new World();
    world.start('b');
    const a = world.create('a', ['b']);
    a.faults.set(EVERY_PEER, direction, { block: true });
    a.network.start();
    await world.clock.advance(700);
    expect(a.peerNames).toEqual([]);
    a.faults.clear();
    await world.until(() => a.peerNames.length === 1, 500);
    expect(world.lines('dial')).toHaveLength(1);
  });

  test('names another version of the protocol, whatever the rest of its hello holds', async () => {
    const world = new World();
    const a = world.start('a');
    const stranger = world.stranger('a', null);
    stranger.connection.send(Uint8Array.of(...encodeMessage(helloOf('x', 1)).subarray(0, 5), 7, 0, 255));
    await world.until(() => stranger.closedWith !== undefined);
    expect(stranger.closedWith).toMatch(/^wrong_version: the nodes speak versions 7 and 2 of the peer protocol/);
    expect(a.warnings).toEqual([stranger.closedWith]);
  });

  test('a node on another chain is refused, retried seldom, and warned of once', async () => {
    const world = new World();
    const a = world.start('a');
    const b = world.start('b', ['a'], { chainId: 'cd'.repeat(32) });
    await world.clock.advance(59_000);
    const reason = 'wrong_chain: the chain id is cdcdcdcdcdcdcdcd on b and abababababababab on a';
    expect(b.network.peers()).toMatchObject([{ state: 'refused', reason }]);
    expect([a.warnings, b.warnings]).toEqual([[reason], [reason]]);
    expect(world.lines('dial').length).toBeLessThan(8);
  });

  test.each([
    ['the dialer', 9, 4],
    ['the other', 4, 9],
    ['neither', 4, 4],
  ])('both sides learn of conflicting irreversible blocks when %s is further on', async (_, dialers, others) => {
    const world = new World();
    const [a, b] = [world.create('a', ['b']), world.create('b')];
    a.produce(dialers);
    b.produce(others);
    for (const node of [b, a]) {
      node.finalize();
      node.network.start();
    }
    await world.clock.advance(100);
    expect(a.warnings).toEqual([expect.stringMatching(/^conflicting_chain: irreversible block 5 is 00000005\w{8} on/)]);
    expect(b.warnings).toEqual(a.warnings);
    expect([a.peerNames, b.peerNames, a.blocksReceived, b.blocksReceived]).toEqual([[], [], [], []]);
  });

  test('a conflict that arises later ends the connection too', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    a.faults.set('b', 'both', { block: true });
    a.produce(3);
    b.produce(6);
    for (const node of [a, b]) node.finalize();
    a.faults.clear();
    await world.until(() => a.warnings.length > 0 && b.warnings.length > 0);
    expect(a.network.peers()[0].reason).toMatch(/^conflicting_chain: irreversible block 4 /);
  });
});

describe('identity', () => {
  test('a node that dials itself notices', async () => {
    const world = new World();
    const [a] = await world.connect({ a: ['a'] });
    expect(a.network.peers()).toMatchObject([{ state: 'refused', reason: 'self: a has dialed itself' }]);
    expect(a.network.hasHeardFromPeers).toBe(true);
  });

  test.each([1, 2, 3, 4, 5, 6])('nodes that dial each other twice keep one connection, seed %i', async (seed) => {
    const world = new World(seed);
    const [a, b] = await world.connect({ a: ['b', 'memory://b'], b: ['a', 'memory://a'] });
    const directions = [a, b].flatMap((node) => node.network.peers().map(({ direction }) => direction));
    expect(directions.sort()).toEqual(['inbound', 'outbound']);
    await world.clock.advance(60_000);
    expect(world.lines('dial', 'hello')).toEqual([]);
    expect([a.warnings, b.warnings]).toEqual([[], []]);
  });

  test.each([
    [0, 'inbound'],
    [2 ** 48 - 1, 'outbound'],
  ])('with a peer of id %i, the %s connection is kept', async (nodeId, direction) => {
    const world = new World();
    const hello = helloOf('x', nodeId);
    const closed = [];
    world.wires.transportFor('x').accept((connection) => {
      connection.listen({ onMessage() {}, onClose: (reason) => closed.push(reason) });
      connection.send(encodeMessage(hello));
    });
    const a = world.start('a', ['x']);
    const stranger = world.stranger('a', hello);
    await world.clock.advance(20);
    expect(a.network.peers()).toMatchObject([{ direction }]);
    expect([...closed, stranger.closedWith].filter(Boolean)).toEqual([expect.stringMatching(/^duplicate: /)]);
  });

  test('a second connection from one dialer replaces its first, which may be dead', async () => {
    const world = new World();
    world.start('a');
    const first = world.stranger('a', helloOf('x', 7, { serial: 1 }));
    await world.clock.advance(10);
    const second = world.stranger('a', helloOf('x', 7, { serial: 2 }));
    await world.clock.advance(10);
    expect(first.closedWith).toMatch(/^duplicate: /);
    expect(second.closedWith).toBeUndefined();
  });

  test('strangers with one name are told apart', async () => {
    const world = new World();
    const hub = world.start('hub');
    const [one, other] = ['one', 'other'].map((address) => world.start('twin', ['hub'], { address }));
    await world.until(() => hub.peerNames.length === 2);
    one.submit('pay');
    other.submit('repay');
    await world.until(() => other.pending.has('pay') && one.pending.has('repay'));
    expect(new Set([...hub.pending.values()].map(({ from }) => from)).size).toBe(2);
  });

  test('so are two nodes that were given one seed', async () => {
    const world = new World();
    world.start('a', [], { random: seededRandom(1) });
    const b = world.start('b', ['a'], { random: seededRandom(1) });
    await world.until(() => b.peerNames.length === 1);
  });
});

describe('staying connected', () => {
  test('nodes that start within 200 ms of each other are meshed 200 ms later', async () => {
    const world = new World();
    const names = numbered('n', 5);
    for (const [index, name] of names.entries()) {
      await world.clock.advance(50);
      world.start(name, names.slice(index + 1));
    }
    await world.until(() => world.nodes.every((node) => node.peerNames.length === 4), 200);
  });

  test('a peer that is down counts as heard from, and is dialed at most once a second in the end', async () => {
    const world = new World();
    const [a] = await world.connect({ a: ['b'] });
    expect(a.network.hasHeardFromPeers).toBe(true);
    expect(a.network.peers()).toMatchObject([{ state: 'down', reason: 'lost: nothing listens at memory://b' }]);
    await world.clock.advance(60_000);
    expect(world.lines('dial').length).toBeLessThan(60);
    world.start('b');
    await world.until(() => a.peerNames.length === 1, 2010);
  });

  test('a peer can be added while the node runs', async () => {
    const world = new World();
    const [a] = await world.connect({ a: [], b: [] });
    a.network.addPeer('b');
    a.network.addPeer('b');
    await world.until(() => a.peerNames.length === 1);
    expect(world.lines('dial')).toHaveLength(1);
  });

  test('a stranger that says nothing, or nothing after its hello, is dropped', async () => {
    const world = new World();
    world.start('a');
    const [mute, quiet] = [world.stranger('a', null), world.stranger('a')];
    await world.clock.advance(6000);
    expect([mute.closedWith, quiet.closedWith]).toEqual(['timeout: no handshake within 5000 ms', undefined]);
    await world.clock.advance(5000);
    expect(quiet.closedWith).toBe('timeout: a heard nothing for 10000 ms');
  });

  test('a clock that jumps by a year, either way, drops nobody and stops no time-out', async () => {
    const world = new World();
    let offsetMs = 0;
    const a = world.start('a', [], { clock: skewed(world.clock, () => offsetMs) });
    world.start('b', ['a']);
    const quiet = world.stranger('a');
    for (const jump of [() => world.clock.jump(YEAR_MS), () => (offsetMs = -2 * YEAR_MS), () => {}]) {
      await world.clock.advance(4000);
      jump();
    }
    expect(quiet.closedWith).toMatch(/^timeout/);
    expect(a.peerNames).toEqual(['b']);
    expect(world.lines('dial')).toHaveLength(1);
  });

  test('stopping leaves no timer, even in the middle of a sync', async () => {
    const world = new World();
    const timers = new Set();
    const after = world.clock.after.bind(world.clock);
    world.clock.after = (delayMs, run) => {
      const cancel = after(delayMs, () => (timers.delete(cancel), run()));
      timers.add(cancel);
      return () => (timers.delete(cancel), cancel());
    };
    const a = world.start('a', ['nobody']);
    a.produce(1000);
    const b = world.start('b', ['a']);
    await world.until(() => b.network.isSyncing);
    b.submit('pay');
    await world.clock.advance(0);
    expect(timers.size).toBeGreaterThan(0);
    for (const node of [a, b]) node.network.stop();
    await world.clock.advance(5);
    expect(timers.size).toBe(0);
    expect(b.network.isSyncing).toBe(false);
  });
});

describe('offences', () => {
  test('an invalid block costs its sender the connection, for longer each time', async () => {
    const world = new World();
    const [honest, liar] = await world.connect({ honest: ['liar'], liar: ['honest'] });
    const bansMs = [];
    for (let round = 0; round < 4; round++) {
      const block = makeBlock(liar.head().id, { flaw: 'an action lacks authority', round });
      liar.network.announceBlock(refOf(block), block.packed);
      await world.until(() => honest.peerNames.length === 0);
      const droppedMs = world.clock.nowMs();
      await world.until(() => honest.peerNames.length === 1, 40_000);
      bansMs.push(world.clock.nowMs() - droppedMs);
      await world.clock.advance(100);
    }
    bansMs.forEach((banMs, round) => expect(banMs).toBeGreaterThan(2000 * 2 ** round - 500));
    expect(liar.warnings[0]).toBe('rejected: block 2 from liar: an action lacks authority');
  });

  test('so does a transaction that is rejected, but not one that is ignored', async () => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    b.ignoresTransaction = () => true;
    a.submit('late');
    await world.clock.advance(100);
    expect([b.transactionsReceived, b.peerNames]).toEqual([['late'], ['a']]);
    a.submit('garbage');
    await world.clock.advance(100);
    expect([b.warnings, b.peerNames]).toEqual([['rejected: a transaction from a: it does not unpack'], []]);
  });

  test.each(['receiveBlock', 'receiveTransaction'])('a failure of our own %s is not one', async (method) => {
    const world = new World();
    const [a, b] = await world.connect({ a: ['b'], b: [] });
    b[method] = () => (delete b[method], Promise.reject(new Error('the disk is full')));
    a.produce();
    a.submit('pay');
    await world.until(() => b.head().number === 2 && b.pending.has('pay') && b.logged.length === 4, 200);
    expect(b.logged[1]).toMatchObject({ level: 'error', reason: 'the disk is full' });
  });

  test("a stranger's name and close reason are made safe to log", async () => {
    const world = new World();
    const a = world.start('a');
    const stranger = world.stranger('a', helloOf(`\x1b[2J\n\u202e${'x'.repeat(9000)}`, 1));
    stranger.connection.close(`\r\n${'y'.repeat(9000)}`);
    await world.clock.advance(10);
    expect(a.logged.at(-1)).toMatchObject({ peer: `?[2J??${'x'.repeat(57)}…`, reason: `lost: ??${'y'.repeat(397)}…` });
  });

  test('a flood of refusals does not flood the log', async () => {
    const world = new World();
    const a = world.start('a');
    for (const name of numbered('x', 300)) {
      world.stranger('a', helloOf(name, 1, { chainId: 'cd'.repeat(32) }));
      await world.clock.advance(10);
    }
    expect(a.logged).toHaveLength(100);
  });
});
