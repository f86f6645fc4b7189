import { readFileSync } from 'node:fs';
import { consensusOf, headerStateCodec } from '@oribi/consensus';
import { authorityCodec, encode, Reader, sha256Hex, toHex } from '@oribi/protocol';
import { beforeAll, expect, test } from 'vitest';
import { BlockLogFile, importBlockLog } from '../src/block-log/index.ts';
import { openWithoutPeers } from '../src/node/without-peers.ts';
import { inlineRecovery } from '../src/recovery/key-recovery.ts';
import { MemoryStore } from '../src/store/memory-store.ts';
import { fixture, loaded, recorded, scratchPaths, sectionsIn } from './support/snapshots.ts';

const { written } = scratchPaths();

async function replay(folder, store = new MemoryStore()) {
  const log = new BlockLogFile(fixture(folder));
  const node = await openWithoutPeers(log.genesis, { store, recovery: inlineRecovery });
  const blocks = new Map();
  node.events.on('block', (block) => blocks.set(block.headerState.number, block));
  await importBlockLog(node, log).finally(() => log.close());
  return { blocks, head: node.ledger.head };
}

/** How to step over a row whose size varies, in the sections whose order is free. */
const ROW_ENDS = {
  account_object: (reader) => [reader.raw(12), reader.bytes()],
  code_object: (reader) => [reader.raw(32), reader.bytes(), reader.raw(14)],
  permission_object: (reader) => [reader.raw(40), authorityCodec.read(reader)],
  generated_transaction_object: (reader) => [reader.raw(88), reader.bytes()],
};

function recordsIn(bytes) {
  return Object.entries(sectionsIn(bytes)).map(([name, { count, body }]) => {
    // In these a row means something only in its place.
    if (/^(block_summary|table_id|key_value|index)/.test(name)) return [name, count, sha256Hex(body)];
    const reader = new Reader(body);
    const rows = Array.from({ length: count }, () => {
      const start = reader.offset;
      (ROW_ENDS[name] ?? (() => reader.raw(body.length / count)))(reader);
      return body.toString('hex', start, reader.offset);
    });
    return [name, reader.remaining, rows.sort()];
  });
}

const recordsAt = (path) => recordsIn(readFileSync(path));
const recordsOf = async (block, version = 8) => recordsAt(await written(block, version));

let spring;
beforeAll(async () => void (spring = await replay('spring-chain')));

test.for([22, 181])(
  "our state at block %i is Spring's snapshot, record for record, and so is one that we loaded",
  async (number) => {
    const expected = recordsIn(recorded(number));
    expect(await recordsOf(spring.blocks.get(number))).toEqual(expected);
    const { root } = await loaded(fixture(`spring-chain/snapshot-${number}.bin.gz`), { stateCacheMb: Infinity });
    expect(await recordsOf(root)).toEqual(expected);
  },
);

test("the rest of the log leads from Spring's snapshot to the state that the whole log gives", async () => {
  const { blocks, head } = await replay(
    'spring-chain',
    (await loaded(fixture('spring-chain/snapshot-181.bin.gz'))).store,
  );
  expect(Math.min(...blocks.keys())).toBe(182);
  expect(await recordsOf(head)).toEqual(await recordsOf(spring.head));
});

test('a node goes on from a snapshot of each stage of the transition to Savanna', async () => {
  const stages = [...spring.blocks.values()].map(({ headerState }) => consensusOf(headerState));
  const [first, critical] = [stages.indexOf('transition') + 2, stages.indexOf('savanna') + 2];
  expect(critical - first).toBeGreaterThan(1);
  const log = new BlockLogFile(fixture('spring-chain'));
  const entries = [...log.entries()];
  log.close();
  for (const number of [first - 1, first, critical - 1, critical, critical + 1]) {
    const { store } = await loaded(await written(spring.blocks.get(number), 8));
    const node = await openWithoutPeers(undefined, { store, recovery: inlineRecovery });
    for (const { packedBlock } of entries.slice(number, critical + 4)) await node.blocks.import(packedBlock);
    expect(node.ledger.head.headerState).toEqual(spring.blocks.get(critical + 4).headerState);
  }
});

test('a DPoS chain goes on from version 6, which a chain with Savanna cannot have', async () => {
  const whole = await replay('chain');
  const middle = whole.blocks.get(whole.head.headerState.number - 100);
  const { store, root } = await loaded(await written(middle, 6));
  const packed = ({ headerState }) => toHex(encode(headerStateCodec, headerState));
  expect(packed(root)).toBe(packed(middle));
  expect(await recordsOf((await replay('chain', store)).head)).toEqual(await recordsOf(whole.head));
  await expect(written(spring.head, 6)).rejects.toThrow('must have version 8');
});
