import { MIB, NO_BYTES, PackedTransaction, peekTransactionCount } from '@oribi/protocol';
import { expect, it, vi } from 'vitest';
import { ALMOST_A_MIB, ofManyItems, packedWithData, swollenBlock, unpacked } from './support/swollen.ts';
import { newAccount, settle, sign, startVirtual, until } from './support/virtual.ts';
import { devKey } from '../src/index.ts';

async function startPair() {
  const cluster = await startVirtual({ producers: 1, relays: 1 });
  const [relay, producer] = cluster.nodes.map((node) => node.relay);
  return { cluster, relay, producer };
}

/** While keys are never recovered, whatever a node admits stays pending. */
const holdRecovery = (relay, recover = () => {}) => (relay.environment.recovery = { recover }).recover;

it('keeps 100,000 transactions pending, and refuses the next', async () => {
  const { relay } = await startPair();
  const packed = sign(relay, [newAccount('alice')]);
  holdRecovery(relay);
  for (let count = 0; count < 100_000; count++) void relay.submit(packed);
  await expect(relay.submit(packed)).rejects.toThrow('100001 transactions pending against a limit of 100000');
});

it.each([
  ['inflated bytes', packedWithData([ALMOST_A_MIB]), 127],
  ['many tiny items', ofManyItems(65_536), 10],
])('counts %s toward the 128 MiB that may be pending', async (_, fields, room) => {
  const { relay } = await startPair();
  const recover = holdRecovery(relay, vi.fn());
  const packed = unpacked(fields);
  for (let count = 0; count < room; count++) void relay.submit(packed);
  await expect(relay.submit(packed)).rejects.toThrow(/\d{9} bytes pending against a limit of 134217728/);
  expect(recover).toHaveBeenCalledTimes(room);
});

it('counts the transactions that wait out congestion too', async () => {
  const { cluster, relay } = await startPair();
  const isCongested = vi.spyOn(relay.network, 'isCongested', 'get').mockReturnValue(true);
  const packed = unpacked(ofManyItems(65_536));
  const waiting = Array.from({ length: 10 }, () => relay.submit(packed));
  await expect(relay.submit(packed)).rejects.toThrow('bytes pending against a limit of 134217728');
  isCongested.mockRestore();
  await settle(cluster, Promise.all(waiting));
});

it('spreads transactions over blocks that every node will unpack', async () => {
  const { cluster, relay, producer } = await startPair();
  const data = Array(65_536).fill(NO_BYTES);
  const answers = [...'abcdef'].map((name) => {
    const { transaction } = sign(producer, [newAccount(name)]);
    const { signatures } = PackedTransaction.sign(transaction, producer.chainId, [devKey()], data);
    return producer.submit(PackedTransaction.pack(transaction, signatures, data, 'zlib'));
  });
  const counts = [];
  relay.events.on('block', ({ packed }) => peekTransactionCount(packed) && counts.push(peekTransactionCount(packed)));
  await settle(cluster, Promise.all(answers));
  await until(cluster, () => counts.length === 2);
  expect(counts).toEqual([5, 1]);
});

it('unpacks no block past 64 MiB, and no batch of them all at once', async () => {
  const { relay } = await startPair();
  const { packed: head } = relay.ledger.head;
  expect(await relay.blocks.receive(swollenBlock(head, 5000), 'peer')).toEqual({
    kind: 'rejected',
    reason: expect.stringMatching(/^the block unpacks to \d{8} bytes or more, and the limit is 67108864$/),
  });

  const recover = vi.fn((signatures, digest, done) => done([]));
  relay.environment.recovery = { recover };
  const verdicts = [1, 2, 3, 4].map((confirmed) => relay.blocks.receive(swollenBlock(head, 33, { confirmed }), 'peer'));
  expect(recover).toHaveBeenCalledTimes(2 * 33);
  expect((await Promise.all(verdicts)).map(({ kind }) => kind)).toEqual(Array(4).fill('rejected'));
});

it('refuses a block with 65 extensions', async () => {
  const { relay } = await startPair();
  const header_extensions = Array(65).fill({ type: 0, data: NO_BYTES });
  const { reason } = await relay.blocks.receive(
    swollenBlock(relay.ledger.head.packed, 0, { header_extensions }),
    'peer',
  );
  expect(reason).toBe('a list has 65 items, and the limit is 64');
});

it('puts aside no more than 32 MiB of blocks from the future', async () => {
  const { relay } = await startPair();
  const { packed: head, headerState } = relay.ledger.head;
  const after = vi.spyOn(relay.environment.clock, 'after');
  for (const confirmed of [1, 2, 3, 4]) {
    const early = swollenBlock(head, 0, { confirmed, timestamp: headerState.header.timestamp + 60 });
    void relay.blocks.receive(Buffer.concat([early], 15 * MIB), 'peer');
  }
  expect(after).toHaveBeenCalledTimes(2);
  after.mockRestore();
});

it('keeps no more than a small transaction needs once it is inflated', () => {
  const { transactionBytes } = unpacked(packedWithData([]));
  expect(transactionBytes.buffer.byteLength).toBeLessThanOrEqual(Buffer.poolSize);
});
