import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  chainIdOf,
  concatBytes,
  defaultGenesis,
  encode,
  equalBytes,
  MAX_BLOCK_LOG_ENTRY_BYTES,
  packBlockIndex,
  packBlockLogEntry,
  packBlockLogHeader,
  packLaterBlockLogHeader,
  readBlockLogEntry,
  readBlockLogHeader,
  signedBlockCodec,
  Writer,
} from '../src/index.ts';
import { readBlockIndex, readBlockLog } from './in-memory.ts';

const fixture = (name) => readFileSync(new URL(`../../../fixtures/chain/${name}`, import.meta.url));
const log = fixture('blocks.log');
const positions = readBlockIndex(fixture('blocks.index'));
const { genesis, entries } = readBlockLog(log);

function altered(offset, ...bytes) {
  const copy = Uint8Array.from(log);
  copy.set(bytes, offset);
  return copy;
}

describe("nodeos's block log", () => {
  it('holds its genesis and every block', () => {
    expect(genesis).toEqual(defaultGenesis());
    expect(entries).toHaveLength(1319);
    expect(entries.flatMap(({ block }) => block.transactions)).toHaveLength(684);
  });

  it('is written back byte for byte, with its index', () => {
    const parts = [packBlockLogHeader(genesis)];
    const written = [];
    let position = parts[0].length;
    for (const { block } of entries) {
      written.push(position);
      parts.push(packBlockLogEntry(encode(signedBlockCodec, block), position));
      position += parts.at(-1).length;
    }
    expect(equalBytes(concatBytes(...parts), log)).toBe(true);
    expect(equalBytes(packBlockIndex(written), fixture('blocks.index'))).toBe(true);
  });

  it('has a header without the first number and the end mark in version 1', () => {
    const packedGenesis = log.subarray(8, positions[0] - 8);
    const header = concatBytes(Uint8Array.of(1, 0, 0, 0), packedGenesis);
    expect(readBlockLogHeader(header)).toEqual({
      version: 1,
      firstNumber: 1,
      chainId: chainIdOf(genesis),
      genesis,
      sizeBytes: positions[0] - 12,
    });
    expect(equalBytes(packBlockLogHeader(genesis, 1), header)).toBe(true);
  });

  it('has the same header in version 2 as in 3', () => {
    expect(readBlockLogHeader(altered(0, 2))).toEqual({
      version: 2,
      firstNumber: 1,
      chainId: chainIdOf(genesis),
      genesis,
      sizeBytes: positions[0],
    });
  });

  it('asks for more bytes wherever a header or an entry is cut', () => {
    for (let size = 0; size < positions[0]; size++) expect(readBlockLogHeader(log.subarray(0, size))).toBeUndefined();
    const index = entries.findIndex(({ block, sizeBytes }) => block.transactions.length > 0 && sizeBytes < 1000);
    const [start, end] = positions.slice(index);
    for (let cut = start; cut < end; cut++) expect(readBlockLogEntry(log.subarray(start, cut), start)).toBeUndefined();
    expect(readBlockLogEntry(log.subarray(start, end), start).sizeBytes).toBe(end - start);
  });
});

describe('a bad block log', () => {
  it.each([
    ['is empty', () => log.subarray(0, 0), /ends inside its header/],
    ['is some other file', () => altered(0, 0x7b), /not a block log of version 1 to 3: it starts with the number 123/],
    ['is pruned', () => altered(3, 0x80), /is pruned/],
    ['starts late', () => packLaterBlockLogHeader(chainIdOf(genesis), 9), /starts at block 9/],
    ['has a broken genesis', () => altered(16, 7), /genesis is damaged: there is no key type 7/],
    ['lacks its end mark', () => altered(positions[0] - 1, 0), /mark at its end is missing/],
    ['is cut', () => log.subarray(0, positions[40] + 5), /ends inside block 41$/],
    ['has a wrong position', () => altered(positions[1] - 8, 1), /damaged at byte 126: .* its position as 1$/],
  ])('is refused when it %s', (_, bytes, message) => {
    expect(() => readBlockLog(bytes())).toThrow(message);
  });

  it('is damaged, not cut, when a transaction ends early inside a whole block', () => {
    const { block } = entries.find((entry) => entry.block.transactions.length > 0);
    const { trx } = block.transactions[0];
    const cutTransaction = { ...trx, packedTransaction: trx.packedTransaction.subarray(0, 20) };
    const packed = encode(signedBlockCodec, {
      ...block,
      transactions: [{ ...block.transactions[0], trx: cutTransaction }],
    });
    expect(() => readBlockLogEntry(packBlockLogEntry(packed, 500), 500)).toThrow(/damaged at byte 500/);
  });

  it('cannot make a reader buffer without end', () => {
    const filler = new Uint8Array(MAX_BLOCK_LOG_ENTRY_BYTES / 2);
    const writer = new Writer().raw(entries[0].packedBlock.subarray(0, -1)).varuint32(3);
    writer.uint16(0).bytes(filler).uint16(0).bytes(filler);
    expect(() => readBlockLogEntry(writer.finish(), 0)).toThrow(/longer than the limit/);
  });

  it('has an index that is refused when it is cut', () => {
    expect(() => readBlockIndex(fixture('blocks.index').subarray(0, 20))).toThrow(/20 bytes end inside a position/);
  });
});
