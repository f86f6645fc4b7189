// A producer on real LevelDB and a virtual clock, for making a long history quickly.
import { setImmediate } from 'node:timers/promises';
import { seededRandom, silentLogger, VirtualClock } from '../../packages/p2p/src/environment/index.ts';
import { MemoryNetwork } from '../../packages/p2p/src/index.ts';
import { Producer } from '../../packages/producer/src/index.ts';
import { PackedTransaction } from '../../packages/protocol/src/index.ts';
import { LevelStore, RelayNode } from '../../packages/relay/src/index.ts';
import { bootChain, signerFor } from '../../packages/testnet/src/index.ts';
import { key, transferTransaction } from './transfer.mjs';

const NAME = 'producer.a';
const LIFETIME_SEC = 60;

/** What is measured with it is memory and the store, so signing and recovery, which would take most of the time, are left out. */
export async function startProducer(folder, secondsAgo) {
  const clock = new VirtualClock(Date.now() - secondsAgo * 1000);
  const random = seededRandom(1);
  const recovery = { recover: (signatures, digest, done) => done([key.publicKey]) };
  const transport = new MemoryNetwork(clock, random).transportFor(NAME);
  const options = {
    name: NAME,
    peerUrls: [],
    clock,
    random,
    transport,
    recovery,
    log: silentLogger,
    store: await LevelStore.open(folder),
  };
  const node = await RelayNode.open(options, bootChain({ producers: [NAME], nowMs: clock.nowMs() }));
  node.start();
  new Producer(node, signerFor(NAME)).start();
  return { node, clock };
}

/** Makes `blocks` blocks of `transfersPerBlock` transfers, then lets them expire. */
export async function makeHistory(folder, { blocks, transfersPerBlock, afterBlock = () => {} }) {
  const { node, clock } = await startProducer(folder, blocks / 2 + 2 * LIFETIME_SEC);
  const signatures = [key.sign(new Uint8Array(32).fill(1))];

  for (let block = 0; block < blocks; block++) {
    const expiration = Math.floor(clock.nowMs() / 1000) + LIFETIME_SEC;
    const traces = Array.from({ length: transfersPerBlock }, (_, index) =>
      node.submit(
        PackedTransaction.pack(
          transferTransaction(node.ledger.irreversible.id, expiration, `${block}.${index}`),
          signatures,
        ),
      ),
    );
    await clock.advance(500);
    for (const { error } of await Promise.all(traces)) if (error) throw error;
    await node.ledger.archive.queue.idle();
    await setImmediate();
    afterBlock(block + 1);
  }
  await clock.advance((LIFETIME_SEC + 5) * 1000);
  await node.stop();
}
