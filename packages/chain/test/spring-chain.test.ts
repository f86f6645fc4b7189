// A chain that two nodeos of Spring made. It goes from DPoS to Savanna, and through changes of policy and partitions.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { finalityDataOf, headerStateCodec } from '@oribi/consensus';
import { decode, encode, formatBlsPublicKey, toHex, Writer } from '@oribi/protocol';
import { readBlockLog } from '@oribi/protocol/testing/in-memory';
import { beforeAll, expect, test } from 'vitest';
import { applyGenesis, validateBlock } from '../src/index.ts';

const fixture = (name) => readFileSync(new URL(`../../../fixtures/spring-chain/${name}`, import.meta.url));
const { genesis, entries } = readBlockLog(fixture('blocks.log'));

const states = [];

// Each block is checked on a header state that has been stored and loaded.
beforeAll(() => {
  let head = applyGenesis(genesis);
  for (const { block, packedBlock } of entries.slice(1)) {
    const headerState = decode(headerStateCodec, encode(headerStateCodec, head.headerState));
    head = validateBlock({ ...head, headerState }, block, packedBlock);
    states.push(head.headerState);
  }
}, 120_000);

test('every block is valid, with the recorded id and irreversible number', () => {
  const lines = states.map(({ number, id, irreversibleNumber }) => `${number} ${id} ${irreversibleNumber}`);
  expect(lines).toEqual(fixture('blocks.txt').toString().trimEnd().split('\n'));
});

function packed(data) {
  const writer = new Writer().uint32(data.majorVersion).uint32(data.minorVersion).uint32(data.activeGeneration);
  writer.checksum256(data.actionRoot).checksum256(data.reversibleBlocksRoot).uint32(data.claimedNumber);
  writer.checksum256(data.claimedFinalityDigest).uint32(data.claimedSlot).checksum256(data.baseDigest);
  const policy = data.pendingPolicy;
  writer.bool(policy !== undefined);
  if (policy) {
    writer.uint32(policy.generation).uint64(policy.threshold);
    writer.list(policy.finalizers, (to, { description, weight, key }) =>
      to.bytes(description).uint64(weight).string(formatBlsPublicKey(key)),
    );
  }
  return toHex(writer.uint32(data.lastPendingGeneration).finish());
}

test('every block has the finality data that state history sent for it', () => {
  const [, ...history] = String(gunzipSync(fixture('history.jsonl.gz')))
    .trim()
    .split('\n');
  const recorded = history.map((line) => JSON.parse(line).finality_data || undefined);
  expect(recorded.filter(Boolean).length).toBeGreaterThan(200);
  expect(states.map(finalityDataOf).map((data) => data && packed(data))).toEqual(recorded);
});
