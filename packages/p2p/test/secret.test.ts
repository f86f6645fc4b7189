import { expect, it } from 'vitest';
import { privateTransport } from '../src/index.ts';
import { FakeNode } from './support/fake-node.ts';
import { World } from './support/world.ts';

const SECRET = 'a secret of more than 32 characters';
const text = (bytes) => Buffer.from(bytes).toString('latin1');

/** What arrives on a connection, and why it ended. */
function watch(connection, onMessage = () => {}) {
  const end = { connection, received: [], closedWith: undefined };
  connection.listen({
    onMessage: (bytes) => end.received.push(bytes) && onMessage(bytes),
    onClose: (reason) => (end.closedWith = reason),
  });
  return end;
}

/** A private listener at `host`, and a go-between at `tap` through which a dialer reaches it. */
function wiring(passOn = (bytes) => [bytes]) {
  const world = new World();
  const plain = (name) => world.wires.transportFor(name);
  const [accepted, tapped] = [[], { fromDialer: [], fromAcceptor: [] }];
  privateTransport(plain('host'), SECRET).accept((connection) => accepted.push(watch(connection)));
  plain('tap').accept((near) => {
    const far = plain('tap').dial('host');
    tapped.fromDialer = watch(near, (bytes) => passOn(bytes).forEach((each) => far.send(each))).received;
    tapped.fromAcceptor = watch(far, (bytes) => near.send(bytes)).received;
  });
  const dial = (target) => watch(privateTransport(plain('guest'), SECRET).dial(target));
  return { plain, accepted, tapped, dial, settle: () => world.clock.advance(100) };
}

it('carries messages both ways, and never the secret', async () => {
  const { accepted, tapped, dial, settle } = wiring();
  const dialer = dial('tap');
  dialer.connection.send(Buffer.from('ping'));
  await settle();
  accepted[0].connection.send(Buffer.from('pong'));
  await settle();
  expect([accepted[0], dialer].map(({ received }) => received.map(text))).toEqual([['ping'], ['pong']]);
  expect([...tapped.fromDialer, ...tapped.fromAcceptor].map(text).join('')).not.toContain(SECRET);
});

it('refuses a replay of a whole connection, and answers it with no more than a challenge', async () => {
  const { plain, accepted, tapped, dial, settle } = wiring();
  dial('tap').connection.send(Buffer.from('ping'));
  await settle();
  const replay = watch(plain('copy').dial('host'));
  for (const bytes of tapped.fromDialer) replay.connection.send(bytes);
  await settle();
  expect(accepted.map(({ received }) => received.map(text))).toEqual([['ping'], []]);
  expect(replay).toMatchObject({ closedWith: expect.stringMatching(/^wrong_secret/), received: { length: 1 } });
});

it('refuses its own challenge and proof, sent back to it', async () => {
  const { plain, dial, settle } = wiring();
  plain('mirror').accept((connection) => watch(connection, (bytes) => connection.send(bytes)));
  const dialer = dial('mirror');
  dialer.connection.send(Buffer.from('ping'));
  await settle();
  expect(dialer).toMatchObject({ received: [], closedWith: expect.stringMatching(/^wrong_secret/) });
});

it.each([
  ['changed', (bytes) => [Buffer.from(text(bytes).replace('ping', 'pang'), 'latin1')], []],
  ['repeated', (bytes) => [bytes, bytes], ['ping']],
  ['cut short', (bytes) => [bytes.subarray(0, 3)], []],
])('ends the connection if a message is %s on its way', async (_, spoil, delivered) => {
  const { accepted, dial, settle } = wiring((bytes) => (text(bytes).startsWith('ping') ? spoil(bytes) : [bytes]));
  dial('tap').connection.send(Buffer.from('ping'));
  await settle();
  expect(accepted[0].received.map(text)).toEqual(delivered);
  expect(accepted[0].closedWith).toContain('changed on its way');
});

it.each([
  [SECRET, SECRET, { state: 'connected' }],
  [SECRET, `${SECRET}!`, { state: 'refused', reason: expect.stringContaining('different network secrets') }],
  [SECRET, undefined, { state: 'refused', reason: expect.stringContaining('the other has none') }],
  [undefined, SECRET, { state: 'refused', reason: expect.stringContaining('the other has none') }],
])('tells a dialer with %j what came of a node with %j', async (ours, theirs, status) => {
  const { clock, random, wires } = new World();
  const start = (name, secret, peerUrls) => {
    const plain = wires.transportFor(name);
    const node = new FakeNode({
      name,
      clock,
      random,
      peerUrls,
      transport: secret ? privateTransport(plain, secret) : plain,
    });
    node.network.start();
    return node;
  };
  start('b', theirs, []);
  const dialer = start('a', ours, ['b']);
  await clock.advance(500);
  expect(dialer.network.peers()).toMatchObject([status]);
});
