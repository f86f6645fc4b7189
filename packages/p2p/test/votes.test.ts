import { expect, test } from 'vitest';
import { encodeMessage } from '../src/wire/codec.ts';
import { GENESIS, makeBlock } from './support/fake-node.ts';
import { helloOf, World } from './support/world.ts';

const vote = {
  blockId: makeBlock(GENESIS.id).id,
  isStrong: true,
  key: 'ab'.repeat(96),
  signature: new Uint8Array(192),
};
const passings = (nodes) => nodes.map(({ votesReceived }) => votesReceived.map(({ isToBePassedOn }) => isToBePassedOn));

test('a vote crosses a line of nodes, and each that passes it on knows so beforehand', async () => {
  const world = new World();
  const nodes = await world.connect({ a: [], b: ['a'], c: ['b'], d: ['c'] });
  nodes[0].network.announceVote(vote);
  await world.clock.advance(200);
  expect(passings(nodes)).toEqual([[], [true], [true], [false]]);
});

test('in a full mesh a vote goes once to each node', async () => {
  const world = new World();
  const nodes = await world.mesh(4);
  nodes[0].network.announceVote(vote);
  await world.clock.advance(200);
  expect(passings(nodes)).toEqual([[], [false], [false], [false]]);
});

test('a peer of the version without votes is told so', async () => {
  const world = new World();
  world.start('a');
  const stranger = world.stranger('a', null);
  const hello = encodeMessage(helloOf('old', 1));
  hello[5] = 1;
  stranger.connection.send(hello);
  await world.clock.advance(200);
  expect(stranger.closedWith).toMatch(/^wrong_version: the nodes speak versions 1 and 2 of the peer protocol/);
});
