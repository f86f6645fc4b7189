import { expect, test, vi } from 'vitest';
import { start, transfer } from './api/support.ts';
import { clientOf } from './support/api.ts';
import { sign, startVirtual, until } from './support/virtual.ts';

const RETAINED = 20;

/** A relay that prunes, beside a producer that does not. */
async function startPruning() {
  const { cluster, untilFinal } = await start({ producers: 1, relays: 1 });
  const [relay, producer] = cluster.nodes;
  await untilFinal();
  await relay.stop();
  relay.retainBlocks = RETAINED;
  await relay.start();
  const ids = [];
  const whole = clientOf(cluster, producer);
  const pay = async (count) => {
    for (let left = count; left > 0; left--) {
      const packed = sign(producer.relay, [transfer('eosio', 'alice', undefined, `m${ids.length}`)]);
      await whole.send(packed);
      ids.push(packed.id);
      await cluster.clock.advance(500);
    }
    await cluster.clock.advance(1000);
  };
  return { cluster, relay, producer, pay, ids, whole };
}

test('a store stops growing, and every route says what is no longer kept', async () => {
  const { cluster, relay, pay, ids, whole } = await startPruning();
  const keptOf = (letters) => [...relay.store.contents()].filter(([key]) => letters.includes(key[0]));
  const bytesOf = (letters) => keptOf(letters).reduce((sum, [, value]) => sum + value.length, 0);
  await pay(2 * RETAINED);
  const [records, indexBytes] = [keptOf('bftx').length, bytesOf('a')];
  await pay(4 * RETAINED);
  expect(keptOf('bftx')).toHaveLength(records);
  expect(bytesOf('a')).toBeLessThan(indexBytes * 1.3);

  await relay.kill();
  await relay.start();
  const pruned = clientOf(cluster, relay);
  const { earliest_available_block_num: earliest, last_irreversible_block_num } = await pruned.get('get_info', {});
  expect(earliest).toBe(last_irreversible_block_num - RETAINED + 1);
  expect(await pruned.get('oribi/status', {})).toMatchObject({ earliest_block: earliest });
  const block = await whole.get('get_block', { block_num_or_id: earliest });
  expect(await pruned.get('get_block', { block_num_or_id: earliest })).toEqual(block);
  const refusalOf = (path, params) => pruned.refusal(path, params);
  for (const block_num_or_id of [1, earliest - 1, block.previous])
    expect(await refusalOf('get_block', { block_num_or_id })).toContain(`its earliest block is ${earliest}`);
  expect(await refusalOf('history/get_transaction', { id: ids[0] })).toContain(`no block from ${earliest} on`);
  expect(await pruned.get('history/get_transaction', { id: ids.at(-1) })).toMatchObject({ id: ids.at(-1) });
  expect(await pruned.get('get_transaction_status', { id: ids[0] })).toMatchObject({
    state: 'UNKNOWN',
    earliest_tracked_block_number: earliest,
    earliest_tracked_block_id: block.id,
  });

  const everything = { account_name: 'alice', pos: 0, offset: 200 };
  const kept = (await whole.get('history/get_actions', everything)).actions.filter((row) => row.block_num >= earliest);
  const firstKept = kept[0].account_action_seq;
  expect(await pruned.get('history/get_actions', everything)).toMatchObject({
    actions: kept,
    earliest_available_action_seq: firstKept,
  });
  expect(await refusalOf('history/get_actions', { ...everything, offset: 5 })).toContain(`alice from ${firstKept} on`);

  // Once all of an account's actions are pruned, its next one still gets the right number.
  await cluster.clock.advance(3 * RETAINED * 500);
  expect((await pruned.get('history/get_actions', { account_name: 'alice' })).actions).toEqual([]);
  await pay(1);
  const [latest] = (await pruned.get('history/get_actions', { account_name: 'alice' })).actions;
  expect(latest.account_action_seq).toBe(ids.length - 1);
});

test('a late node asks a pruned peer for nothing, says what to do, and catches up from another', async () => {
  const { cluster, untilFinal } = await start({ producers: 1, relays: 2 });
  const [late, pruning, producer] = cluster.nodes;
  await untilFinal();
  await late.stop();
  pruning.retainBlocks = RETAINED;
  await pruning.restart();
  await cluster.clock.advance(2 * RETAINED * 500);
  cluster.cut([producer.name], [late.name]);
  cluster.cut([late.name], [producer.name]);
  await late.start();
  const { network } = late.relay;
  const isAsking = () => network.peers().some(({ syncing }) => syncing);
  expect(await cluster.clock.runUntil(isAsking, 10_000)).toBe(false);
  const { condition, problems } = await clientOf(cluster, late).get('oribi/status');
  expect([condition, problems[0].kind]).toEqual(['halted', 'blocks_unavailable']);
  expect(problems[0].message).toMatch(/no peer keeps a block before \d+ \(.+\); add a peer that keeps more/);

  cluster.heal();
  await until(cluster, () => late.relay.ledger.head.headerState.id === producer.relay.ledger.head.headerState.id);
  expect((await clientOf(cluster, late).get('oribi/status')).problems).toEqual([]);
});

test('so does a node whose branch left the chain at a block that its peers have pruned', async () => {
  const cluster = await startVirtual({ producers: 4, relays: 0 });
  const [alone, ...others] = cluster.nodes;
  for (const node of others) {
    node.retainBlocks = 1;
    await node.restart();
    // So that the lone node's branch grows past their earliest block.
    vi.spyOn(node.producer, 'obstacleAt').mockImplementation((_, slot) => (slot % 12 === 0 ? undefined : 'it rests'));
  }
  cluster.partition([alone.name]);
  const { ledger, network } = alone.relay;
  const forkNumber = ledger.head.headerState.number;
  await until(cluster, () => others.every(({ relay }) => relay.ledger.archive.earliestNumber() > forkNumber));
  for (const { producer } of others) producer.stop();
  cluster.heal();
  await until(cluster, () => network.peers().every(({ isOutOfReach }) => isOutOfReach));
  for (const { earliestNumber } of network.peers())
    expect(earliestNumber).toBeLessThanOrEqual(ledger.head.headerState.number);
  expect(await cluster.clock.runUntil(() => network.peers().some(({ syncing }) => syncing), 5000)).toBe(false);
  expect((await clientOf(cluster, alone).get('oribi/status')).problems[0].kind).toBe('blocks_unavailable');
});
