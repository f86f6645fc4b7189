import { readFileSync } from 'node:fs';
import { stateDigest } from '@oribi/chain';
import { readBlockLog } from '@oribi/protocol/testing/in-memory';
import { describe, expect, onTestFinished, test } from 'vitest';
import { VirtualCluster } from '../src/virtual/virtual-cluster.ts';
import { clientOf } from './support/api.ts';
import { allRecordings, mismatches, readRecording, replay } from './support/recordings.ts';
import { START_MS, startVirtual, until } from './support/virtual.ts';

describe("nodeos's recorded answers, through the relay of four producers", () => {
  test.each(allRecordings())('$name', async (recording) => {
    const cluster = await startVirtual({ withoutFeatures: recording.withoutFeatures });
    expect(await replay(recording, clientOf(cluster))).toEqual([]);

    const relays = cluster.nodes.map((node) => node.relay);
    const [relay] = relays;
    const isSettled = ({ ledger, pending }) =>
      pending.pool.size === 0 && ledger.head.headerState.id === relay.ledger.head.headerState.id;
    await until(cluster, () => relays.every(isSettled));
    expect(new Set(relays.map(({ ledger }) => stateDigest(ledger.head.state))).size).toBe(1);
  });
});

test.each(['chain', 'spring-chain'])("a node that holds nodeos's own %s answers as nodeos did", async (folder) => {
  const { genesis, entries } = readBlockLog(
    readFileSync(new URL(`../../../fixtures/${folder}/blocks.log`, import.meta.url)),
  );
  const chain = { genesis, bootBlocks: entries.slice(1).map(({ packedBlock }) => packedBlock) };
  const layout = [{ name: 'relay.a', role: 'relay', peers: [] }];
  const cluster = new VirtualCluster({ layout, chain, startMs: START_MS, seed: 1 });
  await cluster.start();
  onTestFinished(() => cluster.stop());
  expect(await replay(readRecording(`${folder}/final-state.jsonl`), clientOf(cluster))).toEqual([]);
});

test('set_finalizers takes the policies that nodeos takes', async () => {
  const cluster = await startVirtual({ producers: 1, consensus: 'savanna' });
  expect(await replay(readRecording('spring-chain/finalizer-rules.jsonl'), clientOf(cluster))).toEqual([]);
});

test('the replayer tells a wrong answer from a fuller one', () => {
  const differences = (wanted, found) => [...mismatches(wanted, found)];
  expect(differences({ a: '<any>', b: { one_of: [1, 2] }, c: [null] }, { a: 0, b: 2, c: [null], d: 4 })).toEqual([]);
  expect(differences({ a: '<any>', b: { one_of: [1, 2] }, c: [], d: 1, e: {} }, { b: 3, c: [1], d: '1' })).toEqual([
    'answer.a is undefined, not "<any>"',
    'answer.b is 3, not {"one_of":[1,2]}',
    'answer.c is [1], not []',
    'answer.d is "1", not 1',
    'answer.e is undefined, not {}',
  ]);
});
