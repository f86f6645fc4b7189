// docs.test.ts has the good log: its list, its import and its export.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBlockIndex, readBlockLog } from '@oribi/protocol/testing/in-memory';
import { verifyBlockLog } from '@oribi/relay/block-log';
import { readRecording, replay, urlTarget } from '@oribi/testnet/testing/recordings';
import { expect, it } from 'vitest';
import { harmlessRefusalOf, refusalOf } from './support/bad-input.ts';
import { call, oribi, ROOT, scratchFolder, startNode } from './support/cluster.ts';

const LOG_FILE = join(ROOT, 'fixtures/chain/blocks.log');
const log = readFileSync(LOG_FILE);
const positions = readBlockIndex(readFileSync(join(ROOT, 'fixtures/chain/blocks.index')));
const startOf = (number) => positions[number - 1];
const { entries } = readBlockLog(log);
const busy = entries.findIndex(({ block }) => block.transactions.length > 0) + 1;
const { trx } = entries[busy - 1].block.transactions[0];

function saved(bytes) {
  const file = join(scratchFolder(), 'blocks.log');
  writeFileSync(file, bytes);
  return file;
}

function flipped(at) {
  const bytes = Buffer.from(log);
  bytes[at] ^= 1;
  return bytes;
}

it.each([
  ['is empty', Buffer.alloc(0), /it is empty/],
  ['is text', Buffer.from('these are not blocks'), /not a block log of version 1 to 3/],
  ['ends in its header', log.subarray(0, 30), /ends inside its header/],
  ['ends in a block', log.subarray(0, startOf(20) + 50), /at block 20: the file ends 50 bytes into that block/],
  ['has another genesis', flipped(12), /at block 1: it is not the block that the log's genesis gives/],
  ['has an altered position', flipped(startOf(21) - 8), /at block 20: .*gives its position as/],
  [
    'has an altered block signature',
    flipped(startOf(2) + entries[1].packedBlock.indexOf(entries[1].block.producer_signature) + 40),
    /at block 2: .*\(wrong_signing_key\)/,
  ],
  [
    'has an altered transaction signature',
    flipped(log.indexOf(trx.signatures[0]) + 40),
    new RegExp(`at block ${busy}: .*(root|authori)`),
  ],
  [
    'is altered, and cut soon after',
    flipped(startOf(20) + 20).subarray(0, startOf(22) + 5),
    /at block 20: .*unlinkable/,
  ],
])('refuses a log that %s', async (_, bytes, reason) => {
  await expect(verifyBlockLog(saved(bytes))).rejects.toThrow(reason);
});

it('keeps what came before a cut, resumes, and then answers as nodeos did', async () => {
  const cwd = scratchFolder();
  const dataDir = join(cwd, 'node');
  const importing = ['node', '--port', 0, '--data-dir', dataDir, '--blocks-log'];
  expect(await refusalOf([...importing, saved(log.subarray(0, startOf(700) + 9))])).toMatch(/at block 700/);
  await oribi(['blocks', 'export', '--data-dir', dataDir, 'part'], { cwd });
  expect(readFileSync(join(cwd, 'part/blocks.log')).equals(log.subarray(0, startOf(700)))).toBe(true);
  expect(await refusalOf([...importing, saved(flipped(startOf(20) + 60))])).toMatch(
    /at block 20: the node holds another block/,
  );

  const node = await startNode(['--blocks-log', LOG_FILE], { dataDir });
  expect(await call(node.url, 'get_info')).toMatchObject({ head_block_num: 1319, last_irreversible_block_num: 1319 });
  expect(await replay(readRecording('chain/final-state.jsonl'), urlTarget(node.url))).toEqual([]);
  expect(await refusalOf(['blocks', 'export', '--data-dir', dataDir, 'whole'], { cwd })).toMatch(
    /locked by another node/,
  );
  await node.stop();

  expect(await harmlessRefusalOf(['blocks', 'export', '--data-dir', dataDir, 'part'], cwd)).toMatch(/exists.*--force/);
  expect(await harmlessRefusalOf(['blocks', 'export', '--data-dir', 'nowhere', 'whole'], cwd)).toMatch(
    /holds no chain/,
  );
  await oribi(['blocks', 'export', '--data-dir', dataDir, 'part', '--force'], { cwd });
  expect(readFileSync(join(cwd, 'part/blocks.log')).equals(log)).toBe(true);
});
