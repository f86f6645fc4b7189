// The stream of chains that were made elsewhere: by nodeos, and by a release that kept no deltas.
import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { MemoryNetwork } from '@oribi/p2p';
import { silentLogger, systemClock } from '@oribi/p2p/environment';
import { readBlockLog } from '@oribi/protocol/testing/in-memory';
import { inlineRecovery, LevelStore, MemoryStore, RelayNode } from '@oribi/relay';
import { loadSnapshot } from '@oribi/relay/snapshot';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../kit/support.ts';
import { apply, connect, decoded, serve, tablesAfter } from './support.ts';

const fixture = (path) => join(import.meta.dirname, '../../../../fixtures', path);

const lines = String(gunzipSync(readFileSync(fixture('spring-chain/history.jsonl.gz'))))
  .trim()
  .split('\n');
const [{ abi }, ...recorded] = lines.map((line) => JSON.parse(line));
const { genesis, entries } = readBlockLog(readFileSync(fixture('spring-chain/blocks.log')));

async function open(store, chain?) {
  const transport = new MemoryNetwork(systemClock, Math.random).transportFor('alone');
  const surroundings = { clock: systemClock, random: Math.random, transport, log: silentLogger };
  const node = await RelayNode.open(
    { name: 'alone', peerUrls: [], store, recovery: inlineRecovery, ...surroundings },
    chain,
  );
  onTestFinished(() => node.stop());
  return node;
}

test("Spring's chain is streamed as Spring streamed it, under an ABI with the same types", async () => {
  const node = await open(new MemoryStore(), { genesis });
  // The last blocks stay reversible, and so come from memory.
  for (const { packedBlock } of entries.slice(1)) await node.blocks.import(packedBlock);
  const reader = await connect(await serve(() => node));

  const byName = ({ structs, variants, tables, ...rest }) => ({
    ...rest,
    ...Object.fromEntries(
      Object.entries({ structs, variants, tables }).map(([part, list]) => [
        part,
        new Map(list.map((one) => [one.name, one])),
      ]),
    ),
  });
  expect(reader.isBinary).toBe(false);
  expect(byName(JSON.parse(reader.abiText))).toEqual(byName(abi));

  const end = recorded.at(-1).number + 1;
  expect(await reader.status()).toMatchObject({
    ...{ trace_begin_block: 2, trace_end_block: end, chain_state_begin_block: 2, chain_state_end_block: end },
    ...{
      finality_data_begin_block: recorded.find((block) => block.finality_data).number,
      finality_data_end_block: end,
    },
  });
  reader.request({ start_block_num: 2 });
  const [theirs, ours] = [new Map(), new Map()];
  for (const block of recorded) {
    const sent = await reader.next();
    expect(sent).toMatchObject({ id: block.id, traces: block.traces, finality_data: block.finality_data ?? null });
    expect(createHash('sha256').update(sent.block, 'hex').digest('hex')).toBe(block.block_sha256);
    expect(apply(reader, ours, sent), `block ${block.number}`).toEqual(apply(reader, theirs, block));
  }
});

test("after Spring's snapshot, the first block carries the rows that Spring's stream had added up to", async () => {
  const store = new MemoryStore();
  await loadSnapshot(fixture('spring-chain/snapshot-181.bin.gz'), store);
  const node = await open(store);
  const reader = await connect(await serve(() => node));
  expect(await reader.status()).toMatchObject({ chain_state_begin_block: 0, chain_state_end_block: 0 });
  const expected = tablesAfter(reader, recorded.slice(0, 181));

  // While that block is the head, and again when the state has to be taken back to it.
  for (const [from, to] of [
    [181, 182],
    [182, 220],
  ]) {
    for (const { packedBlock } of entries.slice(from, to)) await node.blocks.import(packedBlock, from > 181);
    expect(await reader.status()).toMatchObject({ chain_state_begin_block: 182, finality_data_begin_block: 182 });
    reader.request({ start_block_num: 182, end_block_num: 183 });
    const first = await reader.next();
    expect(first).toMatchObject({ id: recorded[180].id, traces: recorded[180].traces });
    expect(tablesAfter(reader, [first])).toEqual(expected);
  }
});

test('a folder of a4d9f2e is served from any block, and its deltas add up to the state that it holds', async () => {
  const folder = scratchFolder();
  cpSync(fixture('releases/a4d9f2e/testnet/nodes/relay.a'), folder, { recursive: true });
  const node = await open(await LevelStore.open(folder));
  const { ledger } = node;
  const [reader, root] = [await connect(await serve(() => node)), ledger.irreversible.number];
  expect(ledger.archive.hasSupplement(3)).toBe(false);
  reader.request({ start_block_num: 9, end_block_num: 10 });
  const alone = await reader.next();
  reader.request({ start_block_num: 2, end_block_num: root + 1 });
  const results = await reader.upTo(root);
  expect(results[7]).toEqual(alone);
  const traces = results.flatMap((result) => reader.decode('transaction_trace[]', result.traces));
  expect(traces.filter(([, trace]) => trace.action_traces[0]?.[1].act.name === 'onblock')).toHaveLength(root - 1);
  const tables = tablesAfter(reader, results);
  expect(decoded(reader, tables, 'contract_index64').length).toBeGreaterThan(0);

  // With no blocks before it, the root carries the whole state, which is read from the folder and not run again.
  ledger.archive.forgetBelow(root);
  reader.request({ start_block_num: root, end_block_num: root + 1 });
  const whole = tablesAfter(reader, [await reader.next()]);
  // That release kept no averages of CPU and NET.
  const kept = (rows) =>
    new Map([...rows].filter(([key]) => !/^resource_limits_state|^resource_usage 000000000000ea3055/.test(key)));
  expect(kept(tables)).toEqual(kept(whole));
});
