import { API, Serializer } from '@wharfkit/antelope';
import { expect, test } from 'vitest';
import { clientOf } from '../support/api.ts';
import { sign, until } from '../support/virtual.ts';
import { action, start, transfer } from './support.ts';

const pay = (memo, to = 'alice') => transfer('eosio', to, undefined, String(memo));
const actionsOf = async ({ get }, account_name, params = {}) =>
  (await get('history/get_actions', { account_name, ...params })).actions;
const memosIn = (actions) => actions.map(({ action_trace }) => action_trace.act.data.memo);
const stateOf = async ({ get }, id) => (await get('get_transaction_status', { id })).state;

test('a transaction is applied, then in a block, then irreversible, with one history on every node', async () => {
  const chain = await start({ producers: 4, relays: 1 });
  const { cluster, relay, get, push, refusal, untilFinal } = chain;
  const { transaction_id: id, processed } = await push(pay('rent'));
  expect(await stateOf(chain, id)).toBe('LOCALLY_APPLIED');
  expect(await refusal('history/get_transaction', { id })).toMatch(/^500 tx_not_found: .*has it pending/);
  await until(cluster, () => relay.pending.pool.size === 0);
  const status = await get('get_transaction_status', { id });
  expect(status).toMatchObject({ state: 'IN_BLOCK', block_id: relay.ledger.idAt(status.block_number) });
  expect(Serializer.decode({ type: API.v1.GetTransactionStatusResponse, object: status }).state).toBe('IN_BLOCK');

  const reversible = await get('history/get_transaction', { id });
  expect(reversible).toMatchObject({ id, block_num: status.block_number, trx: { receipt: { status: 'executed' } } });
  expect(reversible.traces).toMatchObject(
    processed.action_traces.map(({ act, receiver, account_ram_deltas, receipt: { act_digest } }) => ({
      ...{ act, receiver, account_ram_deltas, receipt: { act_digest } },
      producer_block_id: status.block_id,
    })),
  );
  expect(Serializer.decode({ type: API.v1.GetTransactionResponse, object: reversible }).id.hexString).toBe(id);

  await untilFinal();
  for (const node of cluster.nodes) {
    const client = clientOf(cluster, node);
    expect(await stateOf(client, id)).toBe('IRREVERSIBLE');
    const stored = await client.get('history/get_transaction', { id: id.slice(0, 8) });
    expect(stored).toEqual({ ...reversible, last_irreversible_block: node.relay.ledger.irreversible.number });
  }
  const lookalike = id.slice(0, 8).padEnd(64, '0');
  expect(await stateOf(chain, lookalike)).toBe('UNKNOWN');
  expect(await refusal('history/get_transaction', { id: lookalike })).toMatch(/^500 tx_not_found/);
  expect(await refusal('history/get_transaction', { id: id.slice(0, 7) })).toMatch(
    /^500 transaction_id_type_exception/,
  );
  expect(await refusal('get_transaction_status', { id: 'xyz' })).toMatch(/^400 invalid_http_request/);
});

test("an account's actions are numbered across stored and reversible blocks, and any span can be asked for", async () => {
  const chain = await start({ producers: 4, relays: 1 });
  const { cluster, relay, push, untilFinal } = chain;
  const memos = Array.from({ length: 24 }, (_, index) => String(index));
  for (let index = 0; index < memos.length; index += 3) {
    await push(pay(index), pay(index, 'bob'), pay(index + 1), pay(index + 2));
    if (index === 9) await untilFinal();
    else if (index % 2) await cluster.clock.advance(1000);
  }
  await until(cluster, () => relay.pending.pool.size === 0);

  expect(memosIn(await actionsOf(chain, 'alice'))).toEqual(memos.slice(-20));
  expect(memosIn(await actionsOf(chain, 'alice', { pos: -1, offset: -1 }))).toEqual(['23']);
  for (let pos = 0; pos <= memos.length; pos++) {
    const forward = await actionsOf(chain, 'alice', { pos, offset: 4 });
    expect(memosIn(forward)).toEqual(memos.slice(pos, pos + 5));
    expect(forward.map(({ account_action_seq }) => String(account_action_seq))).toEqual(memosIn(forward));
    expect(memosIn(await actionsOf(chain, 'alice', { pos, offset: -4 }))).toEqual(
      memos.slice(Math.max(pos - 4, 0), pos + 1),
    );
  }
  const authorized = await actionsOf(chain, 'eosio', { offset: -3 });
  expect(authorized.map(({ action_trace }) => action_trace.receiver)).toEqual(['eosio.token', 'eosio', 'alice']);
  expect(await actionsOf(chain, 'nobody')).toEqual([]);
  const answer = await chain.get('history/get_actions', { account_name: 'bob' });
  expect(Serializer.decode({ type: API.v1.GetActionsResponse, object: answer }).actions).toHaveLength(8);
});

test('an answer has 1,000 actions at most, and then says that there are more', async () => {
  const { get, push, untilFinal } = await start();
  for (let batch = 0; batch < 3; batch++)
    await push(...Array(400).fill(action('bob', 'note', 'bob', Uint8Array.of(batch))));
  await untilFinal();
  const page = (pos) => get('history/get_actions', { account_name: 'bob', pos, offset: 5000 });
  expect(await page(0)).toMatchObject({ actions: { length: 1000 }, more: true });
  const { actions, more } = await page(200);
  expect([actions.length, more]).toEqual([1000, undefined]);
});

test('history outlasts a power cut and comes with a snapshot, and an idle chain adds nothing to it', async () => {
  const chain = await start({ producers: 4, relays: 1 });
  const { cluster, relay, push, untilFinal } = chain;
  const [node] = cluster.nodes;
  await push(pay('stored'));
  await untilFinal();
  const historyKeys = () => [...node.store.contents().keys()].filter((key) => /^[tx]/.test(key));
  const keys = historyKeys();
  await cluster.clock.advance(30_000);
  expect(keys.length).toBeGreaterThan(0);
  expect(historyKeys()).toEqual(keys);

  await push(pay('reversible'));
  await until(cluster, () => relay.pending.pool.size === 0);
  const before = await actionsOf(chain, 'alice');
  expect(memosIn(before)).toEqual(['stored', 'reversible']);
  expect(before.map(({ irreversible }) => irreversible)).toEqual([true, false]);
  const snapshot = { node: relay.snapshot(), store: node.store.clone() };
  await node.kill();
  await node.start();
  await until(cluster, () => node.relay.ledger.has(relay.ledger.head.headerState.id));
  expect(await actionsOf(clientOf(cluster), 'alice')).toEqual(before);
  await node.stop();
  node.restore(snapshot);
  expect(await actionsOf(clientOf(cluster), 'alice')).toEqual(before);
});

test('history and status follow a fork: one transaction comes back, and one that lost its funds fails', async () => {
  const chain = await start({ producers: 4, relays: 1 });
  const { cluster, relay, push, untilFinal } = chain;
  await push(pay('funds'));
  await untilFinal();
  const loner = cluster.nodes[1];
  const cutOff = clientOf(cluster, loner);
  loner.transport.faults.set('*', 'both', { block: true });
  const [kept, lost] = [sign(relay, [pay('kept', 'bob')]), sign(relay, [transfer('alice', 'bob', undefined, 'lost')])];
  for (const packed of [kept, lost]) await cutOff.send(packed);
  await push(transfer('alice', 'eosio', undefined, 'won'));
  await until(cluster, () => loner.relay.pending.pool.size === 0);
  await cluster.clock.advance(20_000);
  const lostBlock = await cutOff.get('get_transaction_status', { id: kept.id });
  expect(lostBlock.state).toBe('IN_BLOCK');
  expect(memosIn(await actionsOf(cutOff, 'bob'))).toEqual(['kept', 'lost']);

  loner.transport.faults.clear();
  await until(cluster, () => loner.relay.pending.pool.get(kept.id) !== undefined);
  expect(await stateOf(cutOff, kept.id)).toBe('FORKED_OUT');
  await until(cluster, () => loner.relay.pending.pool.size === 0);
  await untilFinal();
  const status = await cutOff.get('get_transaction_status', { id: kept.id });
  expect(status.state).toBe('IRREVERSIBLE');
  expect(status.block_id).not.toBe(lostBlock.block_id);
  expect(await cutOff.get('get_transaction_status', { id: lost.id })).toMatchObject({
    state: 'FAILED',
    error: { message: expect.stringContaining('overdrawn') },
  });
  expect(memosIn(await actionsOf(cutOff, 'bob'))).toEqual(['kept']);
  expect(await actionsOf(cutOff, 'alice')).toEqual(await actionsOf(chain, 'alice'));
});

test('a delayed transaction is found where it ran, and one that failed there is in no history of an account', async () => {
  const chain = await start({ withoutFeatures: ['DISABLE_DEFERRED_TRXS_STAGE_1', 'DISABLE_DEFERRED_TRXS_STAGE_2'] });
  const { cluster, relay, get, send, untilFinal } = chain;
  const delayed = (...actions) => sign(relay, actions, undefined, { delay_sec: 5 });
  const [runs, fails] = [delayed(pay('runs')), delayed(pay('undone'), transfer('bob', 'alice'))];
  for (const packed of [runs, fails]) await send(packed);
  await untilFinal();
  const find = ({ id }) => get('history/get_transaction', { id });
  expect(await find(runs)).toMatchObject({ trx: { receipt: { status: 'delayed' } }, traces: [] });
  await cluster.clock.advance(10_000);
  expect(await find(runs)).toMatchObject({
    trx: { receipt: { status: 'executed', trx: [0, runs.id] } },
    traces: { length: 3 },
  });
  const failure = await find(fails);
  expect(failure.trx.receipt.status).toBe('hard_fail');
  expect(failure.traces.map(({ except }) => except?.name)).toContain('eosio_assert_message_exception');
  expect(memosIn(await actionsOf(chain, 'alice'))).toEqual(['runs']);
});
