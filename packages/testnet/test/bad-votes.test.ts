// A peer that sends votes which no honest node would.
import { signVote } from '@oribi/consensus';
import { aggregateBlsSignatures, BlsPrivateKey } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { finalizerKeyOf } from '../src/index.ts';
import { startVirtual, until } from './support/virtual.ts';

const key = finalizerKeyOf('producer.a');
const stranger = BlsPrivateKey.fromSeed('stranger');
const idAt = (number, serial = 0) => number.toString(16).padStart(8, '0') + serial.toString(16).padStart(56, '0');
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The relay sends the producer `votes`, past the checks that would keep an honest node from it. */
async function sendToProducer(votesFor) {
  const cluster = await startVirtual({ producers: 1, consensus: 'savanna' });
  await cluster.clock.advance(2100);
  const [liar, victim] = cluster.nodes.map(({ relay }) => relay);
  const { votes: gossip, byIdentity } = liar.network;
  gossip.takersOf = () => [...byIdentity.values()];
  for (const vote of votesFor(victim.ledger.head.headerState)) gossip.announce(vote);
  await cluster.clock.advance(300);
  return { cluster, victim, peer: liar.network.peers()[0] };
}

test.each([
  ['forged', (head) => [{ ...signVote(stranger, head, true), key: key.publicKey }], /PUB_BLS_\S+ did not sign it/],
  ['weak but said to be strong', (head) => [{ ...signVote(key, head, false), isStrong: true }], /did not sign it/],
  ['off the curve', (head) => [{ ...signVote(key, head, true), signature: Buffer.alloc(192, 1) }], /did not sign it/],
  ['by a stranger', (head) => [signVote(stranger, head, true)], /is not one of its finalizers/],
  ['far off', (head) => [{ ...signVote(key, head, true), blockId: idAt(head.number + 1025) }], /1025 .* limit is 1024/],
  ['repeated', (head) => Array(514).fill(signVote(key, head, true)), /513 repeated votes, and the limit is 512/],
  [
    'for unknown blocks',
    (head, vote = signVote(key, head, true)) => times(2501, (at) => ({ ...vote, blockId: idAt(head.number + 9, at) })),
    /2501 of its votes wait for unknown blocks, and the limit is 2500/,
  ],
])('votes that are %s cost the peer its connection, and finality nothing', async (_, votesFor, reason) => {
  const { cluster, victim, peer } = await sendToProducer(votesFor);
  expect(peer).toMatchObject({ state: 'refused', reason: expect.stringMatching(reason) });
  const { number } = victim.ledger.head.headerState;
  await until(cluster, () => victim.ledger.irreversible.number >= number, 1100);
});

test('a few repeats, a vote for a block that never comes, and one for a final block are only ignored', async () => {
  const { peer } = await sendToProducer((head) => {
    const vote = signVote(key, head, true);
    return [vote, vote, vote, { ...vote, blockId: idAt(head.number + 1) }, { ...vote, blockId: idAt(3) }];
  });
  expect(peer.state).toBe('connected');
});

test('two forgeries that add up to the true votes are not passed on', async () => {
  const cluster = await startVirtual({ producers: 2, consensus: 'savanna' });
  await cluster.clock.advance(2100);
  const { ledger, votes } = cluster.nodes[0].relay;
  const [first, second] = ['a', 'b'].map((x) =>
    signVote(finalizerKeyOf(`producer.${x}`), ledger.head.headerState, false),
  );
  const forgeries = [
    { ...first, signature: aggregateBlsSignatures([first.signature, second.signature]) },
    { ...second, signature: new Uint8Array(192) },
  ];
  const verdicts = await Promise.all(forgeries.map((vote) => votes.receive(vote, 'liar', true)));
  expect(verdicts.map(({ kind }) => kind)).toEqual(['rejected', 'rejected']);
});
