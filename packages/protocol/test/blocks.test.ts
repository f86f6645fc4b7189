import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as p from '../src/index.ts';
import { merkleRoot } from './in-memory.ts';
import { SEEDED, unlessRefused } from './support.ts';

const fixture = (name) => readFileSync(new URL(`../../../fixtures/chain/${name}`, import.meta.url));
const [log, index] = [fixture('blocks.log'), fixture('blocks.index')];
const starts = Array.from({ length: index.length / 8 }, (_, at) => Number(index.readBigUInt64LE(8 * at)));
const packedBlocks = starts.map((start, at) => log.subarray(start, (starts[at + 1] ?? log.length) - 8));
const blocks = packedBlocks.map((bytes) => p.decode(p.signedBlockCodec, bytes));

test("nodeos's blocks pack back to their bytes, and have its ids and transaction roots", () => {
  const ids = String(fixture('blocks.txt')).match(/\w{64}/g);
  expect(blocks).toHaveLength(1319);
  expect(blocks.slice(1).map(({ header }) => p.blockIdOf(header))).toEqual(ids);
  for (const [at, block] of blocks.entries()) {
    expect(p.toHex(p.encode(p.signedBlockCodec, block))).toBe(p.toHex(packedBlocks[at]));
    expect(merkleRoot(block.transactions.map(p.receiptDigest))).toBe(block.header.transaction_mroot);
  }
});

test('the first block carries the id of the genesis in the log', () => {
  expect(blocks[0].header.action_mroot).toBe(p.chainIdOf(p.decode(p.genesisCodec, log.subarray(8))));
});

const transactions = blocks.flatMap((block) => block.transactions.map(({ trx }) => trx)).filter((trx) => trx.id);

test("every transaction's TaPoS is that of a block", () => {
  const known = new Set(blocks.map(({ header }) => Object.values(p.taposOf(p.blockIdOf(header))).join()));
  expect(transactions.length).toBeGreaterThan(600);
  for (const { transaction } of transactions)
    expect(known).toContain(`${transaction.ref_block_num},${transaction.ref_block_prefix}`);
});

const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x80, 0xff))), { maxLength: 3 });

test.each([
  ['block', p.signedBlockCodec, blocks.filter((block) => block.transactions.length)],
  ['transaction', p.packedTransactionCodec, transactions],
])('a mangled %s is refused, or reads as something that packs stably', (_, codec, samples) => {
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(fc.constantFrom(...samples), edits, fc.option(fc.nat(), { freq: 2 }), (sample, changes, cut) => {
      const bytes = p.encode(codec, sample);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      const value = unlessRefused(() => p.decode(codec, cut === null ? bytes : bytes.subarray(0, cut % bytes.length)));
      outcomes[value ? 'read' : 'refused']++;
      if (!value) return;
      const packed = p.encode(codec, value);
      expect(p.toHex(p.encode(codec, p.decode(codec, packed)))).toBe(p.toHex(packed));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200);
});
