import { PrivateKey, RepeatedSignerError, sha256, utf8Bytes } from '@oribi/protocol';
import { expect, test, vi } from 'vitest';
import { WorkerRecovery } from '../src/index.ts';

const keys = [PrivateKey.fromSeed('a'), PrivateKey.fromSeed('b', 'R1')];
const jobs = Array.from({ length: 20 }, (_, index) => {
  const digest = sha256(utf8Bytes(String(index)));
  const signers = index === 7 ? [keys[0], keys[0]] : keys.slice(0, index % 3);
  return { digest, signers, signatures: signers.map((key) => key.sign(digest)) };
});

async function expectRightKeys(recovery) {
  const results = await Promise.all(
    jobs.map(({ signatures, digest }) => new Promise((done) => recovery.recover(signatures, digest, done))),
  );
  expect(results[7]).toBeInstanceOf(RepeatedSignerError);
  expect(results.toSpliced(7, 1)).toEqual(
    jobs.toSpliced(7, 1).map(({ signers }) => signers.map((key) => key.publicKey)),
  );
}

test('a load starts a thread, which gives the same keys and the same errors', async () => {
  const recovery = new WorkerRecovery(new URL('../../../dist/recovery-worker.cjs', import.meta.url));
  expect(recovery.threads).toEqual([]);
  await expectRightKeys(recovery);
  await vi.waitUntil(() => recovery.threads[0].isReady, 60_000);
  const post = vi.spyOn(recovery.threads[0].worker, 'postMessage');
  await expectRightKeys(recovery);
  expect(post).toHaveBeenCalled();
});

test('where no thread can run, the work is still done', async () => {
  const recovery = new WorkerRecovery(new URL('missing.cjs', import.meta.url));
  await expectRightKeys(recovery);
  await vi.waitUntil(() => recovery.threads.length === 0, 60_000);
  await expectRightKeys(recovery);
});

test.each(['throw new Error()', 'process.exit()'])('work owed by a thread that ends by %s is done', async (ending) => {
  const source = `import { parentPort } from 'node:worker_threads';
    parentPort.on('message', () => { ${ending}; }).postMessage('ready');`;
  const recovery = new WorkerRecovery(new URL(`data:text/javascript,${encodeURIComponent(source)}`));
  await expectRightKeys(recovery);
  await vi.waitUntil(() => recovery.threads[0].isReady, 60_000);
  await expectRightKeys(recovery);
  expect(recovery.threads).toEqual([]);
});

test("a full block's jobs wait for a thread that is still starting", async () => {
  const recovery = new WorkerRecovery(new URL('../../../dist/recovery-worker.cjs', import.meta.url));
  const { signatures, digest } = jobs[1];
  const found = [];
  for (let count = 0; count < 256; count++) recovery.recover(signatures, digest, (result) => found.push(result));
  expect(found).toEqual([]);
  await vi.waitUntil(() => found.length === 256, 60_000);
  expect(found).toEqual(Array(256).fill([keys[0].publicKey]));
});
