// Snapshots and block logs as they are published, and as they are damaged.
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  chainIdOf,
  defaultGenesis,
  OribiError,
  packBlockIndex,
  packBlockLogEntry,
  packLaterBlockLogHeader,
} from '@oribi/protocol';
import { readBlockLog } from '@oribi/protocol/testing/in-memory';
import { describe, expect, test, vi } from 'vitest';
import { BlockLogError } from '../src/block-log/block-log-file.ts';
import { BlockLogFile, exportBlockLog, importBlockLog, verifyBlockLog } from '../src/block-log/index.ts';
import { openWithoutPeers } from '../src/node/without-peers.ts';
import { inlineRecovery } from '../src/recovery/key-recovery.ts';
import { checkFolder } from '../src/repair/check.ts';
import { describeSnapshot, importSnapshot, loadSnapshot } from '../src/snapshot/index.ts';
import { Archive } from '../src/store/archive.ts';
import { LevelStore } from '../src/store/level-store.ts';
import { MemoryStore } from '../src/store/memory-store.ts';
import { checkNoImportWasCut } from '../src/store/migration.ts';
import { fixture, framed, loaded, recorded, scratchPaths, sectionsIn, u64, withRows } from './support/snapshots.ts';

const { newPath, saved } = scratchPaths();
const plain = recorded(181);
const GOOD = fixture('spring-chain/snapshot-181.bin.gz');
const sections = sectionsIn(plain);
const log = readFileSync(fixture('spring-chain/blocks.log'));
const { entries } = readBlockLog(log);
const CHAIN_ID = chainIdOf(defaultGenesis());

function altered(bytes, at, ...values) {
  const copy = Buffer.from(bytes);
  copy.set(values, at < 0 ? bytes.length + at : at);
  return copy;
}

function tar(...members) {
  const blocks = members.flatMap((bytes) => {
    const header = Buffer.alloc(512);
    header.write(bytes.length.toString(8).padStart(11, '0'), 124);
    header.write('ustar', 257);
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

const zst = readFileSync(fixture('spring-chain/snapshot-181.bin.zst'));

test.for([
  ['plain', plain],
  ['.tar.gz, behind other members', gzipSync(tar(Buffer.alloc(0), Buffer.from('read me'), plain))],
  ['.zst', zst],
])('reads a snapshot that is %s', async ([, bytes]) => {
  expect(await describeSnapshot(saved(bytes))).toMatchObject({
    version: 8,
    chainId: CHAIN_ID,
    headerState: { number: 181 },
  });
});

const { account_object: accounts, code_object: codes, permission_object: permissions } = sections;
const limitRows = Array.from({ length: 31 }, (_, at) =>
  sections.resource_limits_object.body.subarray(32 * at, 32 * at + 32),
);
const without = (name) => framed({ ...Object.fromEntries(Object.entries(sections).filter(([key]) => key !== name)) });
/** The second row is eosio@owner, and this makes it its own parent. */
const ownParent = () =>
  altered(plain, permissions.start + 47, ...plain.subarray(permissions.start + 63, permissions.start + 71));

test.for([
  ['is empty', () => Buffer.alloc(0), /before its first section, at byte 0: it is empty/],
  ['is a block log', () => log, /it is not a snapshot/],
  ['is JSON', () => gzipSync('\ufeff {"magic_number": 810616144}'), /it is JSON/],
  ['is a tar of something else', () => tar(log), /tar archive with no binary snapshot/],
  [
    'has version 7',
    () => altered(plain, sections.chain_snapshot_header.start, 7),
    /snapshot_header", at byte 60: it has version 7/,
  ],
  [
    'is cut in a row',
    () => plain.subarray(0, codes.start + 50),
    `code_object", at byte ${codes.start}: the snapshot is cut short`,
  ],
  ['lacks its end mark', () => plain.subarray(0, -8), /after its section ".*config_object".*cut short/],
  ['is cut as gzip', () => readFileSync(GOOD).subarray(0, 20_000), /in its section .* gzip data is cut short/],
  ["fails gzip's checksum", () => altered(readFileSync(GOOD), -8, 1, 2), /gzip data .*incorrect data check/],
  ['is cut as zstd', () => zst.subarray(0, -100), /zstd data is cut short/],
  ["fails zstd's checksum", () => altered(zst, -4, 1, 2), /zstd data is cut short or damaged/],
  ['claims a huge section', () => altered(plain, accounts.at, ...u64(2n ** 60n)), /account_object.*31 rows end there/],
  [
    'claims too many rows',
    () => altered(plain, accounts.at + 8, ...u64(2n ** 60n)),
    /account_object.*runs past the section's end/,
  ],
  [
    'claims a huge ABI',
    () => altered(plain, accounts.start + 12, 255, 255, 255, 255, 15),
    `account_object", at byte ${accounts.start}`,
  ],
  ['has altered code', () => altered(plain, codes.start + 60, 0xee), /code_object.*has another hash/],
  [
    'has an altered header',
    () => altered(plain, sections.block_state.start + 34, 1),
    /block_state.*header that is not block/,
  ],
  [
    'has an unknown feature',
    () => altered(plain, sections.protocol_state_object.start + 1, 0xee),
    /feature ee.* does not know/,
  ],
  [
    'lacks a section',
    () => without('permission_link_object'),
    /lacks the section eosio::chain::permission_link_object/,
  ],
  [
    'has rows that we would lose',
    () => framed({ ...sections, more: { name: 'kv', count: 1, body: u64(0) } }),
    /"kv".*no such section/,
  ],
  ['lacks the code of an account', () => withRows(plain, { code_object: [] }), /code_object.*is missing/],
  [
    'lacks limits',
    () => withRows(plain, { resource_limits_object: limitRows.slice(1) }),
    /limits_object.*it lacks eosio,/,
  ],
  [
    'has limits twice',
    () => withRows(plain, { resource_limits_object: [...limitRows, limitRows[0]] }),
    /limits_object.*eosio twice/,
  ],
  ['has a circle of permissions', ownParent, /permission_object.*eosio@\w+ lead to no root/],
])('refuses a snapshot that %s, and leaves no chain', async ([, bytes, reason]) => {
  const store = new MemoryStore();
  await expect(loadSnapshot(saved(bytes()), store)).rejects.toThrow(reason);
  expect(new Archive(store).chainId()).toBeUndefined();
});

function* damagedCopies(bytes, count, placeOf) {
  let seed = 17;
  const below = (limit) => Math.floor(((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647) * limit);
  for (let round = 0; round < count; round++) {
    const at = Math.min(placeOf(below), bytes.length - 6);
    yield [bytes.subarray(0, at), altered(bytes, at, below(256)), altered(bytes, at, 255, 255, 255, 255, below(16))][
      round % 3
    ];
  }
}

test('a damaged snapshot is either loaded or refused with its place', async () => {
  // Its largest section goes last, so that most rounds end before it.
  const { block_summary_object: summaries, ...others } = sections;
  const bytes = framed({ ...others, summaries });
  const places = Object.values(sectionsIn(bytes));
  const path = newPath();
  let refusals = 0;
  const placeOf = (below) => {
    const { at, start, body } = places[below(places.length)];
    return at + below(start - at + Math.min(body.length, 3000));
  };
  for (const damaged of damagedCopies(bytes, 48, placeOf)) {
    await loaded(saved(damaged, path)).catch((error) => {
      expect(error).toBeInstanceOf(OribiError);
      expect(error.message).toMatch(/is refused (in|after|before) its .*section.*, at byte \d+: /);
      refusals++;
    });
  }
  expect(refusals).toBeGreaterThan(24);
});

test('a damaged block log is either read or refused with its block', () => {
  const path = newPath();
  let refusals = 0;
  for (const damaged of damagedCopies(log.subarray(0, 12_000), 300, (below) => below(below(2) ? 200 : 12_000))) {
    let file;
    try {
      Array.from((file = new BlockLogFile(saved(damaged, path))).entries());
    } catch (error) {
      expect(error).toBeInstanceOf(file ? BlockLogError : OribiError);
      refusals++;
    }
    file?.close();
  }
  expect(refusals).toBeGreaterThan(100);
});

/** As nodeos writes one after it has started from a snapshot. */
function laterLog(first, last, { chainId = CHAIN_ID, blocks = entries, shift = 0 } = {}) {
  const [folder, parts, positions] = [newPath(), [packLaterBlockLogHeader(chainId, first)], []];
  let position = parts[0].length;
  for (const { packedBlock, sizeBytes } of blocks.slice(first - 1, last)) {
    parts.push(packBlockLogEntry(packedBlock, position));
    positions.push(position + shift);
    position += sizeBytes;
  }
  mkdirSync(folder);
  saved(packBlockIndex(positions), join(folder, 'blocks.index'));
  return saved(Buffer.concat(parts), join(folder, 'blocks.log'));
}

async function importWith(path, folder) {
  const blockLog = new BlockLogFile(path);
  try {
    await importSnapshot(GOOD, folder, { blockLog });
    const node = await openWithoutPeers(undefined, { store: await LevelStore.open(folder), recovery: inlineRecovery });
    await importBlockLog(node, blockLog).finally(() => node.stop());
    return node.ledger.head.headerState.number;
  } finally {
    blockLog.close();
  }
}

describe('an import into a folder', () => {
  test.for([
    ['right after the snapshot', () => laterLog(182, 184), 184],
    ['before it', () => laterLog(100, 184), 184],
    ['before it, with a wrong index', () => laterLog(100, 184, { shift: 1 }), 184],
    ['after it, and is empty', () => laterLog(182, 181), 181],
  ])('goes on with a log that begins %s', async ([, path, head]) => {
    expect(await importWith(path(), newPath())).toBe(head);
  });

  test('resumes, passes a check, and exports the blocks after the snapshot', async () => {
    const [folder, exported] = [newPath(), newPath()];
    await importWith(laterLog(182, 183), folder);
    await expect(importWith(laterLog(185, 186), folder)).rejects.toThrow(
      "starts at block 185, and the node's last is 183",
    );
    expect(await importWith(laterLog(184, 186), folder)).toBe(186);
    expect(await checkFolder(folder)).toEqual({ findings: [], blocks: { earliestNumber: 182, lastNumber: 186 } });
    await exportBlockLog({ findNodeFolder: async () => folder, folder: exported, replace: false });
    expect(readFileSync(join(exported, 'blocks.log'))).toEqual(readFileSync(laterLog(182, 186)));
    await expect(verifyBlockLog(exported)).rejects.toThrow(/starts at block 182.*--snapshot of block 181/);
    await expect(importSnapshot(fixture('spring-chain/snapshot-22.bin.gz'), folder)).rejects.toThrow(
      'did not begin with',
    );
  });

  const otherBlocks = () => readBlockLog(readFileSync(fixture('chain/blocks.log'))).entries;
  test.for([
    [
      'is of another chain',
      () => laterLog(182, 183, { chainId: 'ab'.repeat(32) }),
      /in its section .* at byte \d+: it is of chain 8a34.* is of abab/,
    ],
    [
      'has other blocks of the same genesis',
      () => laterLog(182, 183, { blocks: otherBlocks() }),
      /another chain or fork/,
    ],
    ['leaves a gap', () => laterLog(183, 184), /starts only at 183/],
    ['ends too soon', () => laterLog(100, 180), /ends before that/],
  ])('makes no folder if the log %s', async ([, path, reason]) => {
    const parent = newPath();
    await expect(importWith(path(), join(parent, 'node'))).rejects.toThrow(reason);
    expect(existsSync(parent)).toBe(false);
  });

  test('ends cleanly on a full disk', async () => {
    const folder = newPath();
    mkdirSync(folder);
    saved('mine', join(folder, 'notes'));
    const full = Object.assign(new Error('IO error: No space left on device'), { code: 'LEVEL_IO_ERROR' });
    const write = vi.spyOn(LevelStore.prototype, 'write').mockRejectedValue(full);
    await expect(importSnapshot(GOOD, folder).finally(() => write.mockRestore())).rejects.toThrow(
      /No space left.*as it was/,
    );
    expect(readdirSync(folder)).toEqual(['notes']);
  });

  test('takes no draft for a chain, even a whole one, and leaves alone one that is being written', async () => {
    const folder = newPath();
    const draft = await LevelStore.openDatabase(join(folder, 'chain.import'));
    await loadSnapshot(fixture('spring-chain/snapshot-22.bin.gz'), draft);
    await expect(importSnapshot(GOOD, folder)).rejects.toThrow('another node is importing');
    await draft.close();
    expect(() => checkNoImportWasCut(folder)).toThrow('has not finished');
    expect((await importSnapshot(GOOD, folder)).headerState.number).toBe(181);
    expect(readdirSync(folder)).toEqual(['chain', 'format']);
  });
});
