import { formatPublicKey, nativeAction, parseLevel, PrivateKey, singleKeyAuthority } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { start, transfer } from '../api/support.ts';
import { newAccount, sign } from '../support/virtual.ts';
import { connect, rowsOf, serve } from './support.ts';

test('the trace API gives a block with its onblock, and one transaction of it', async () => {
  const { cluster, relay, push, get, post, untilFinal } = await start();
  const { transaction_id: id } = await push(transfer('eosio', 'alice', '2.0000 SYS', 'traced'));
  await cluster.clock.advance(500);
  const trace = await get('trace_api/get_transaction_trace', { id });
  const { block_num } = trace;
  const block = await get('get_block', { block_num_or_id: block_num });
  const { status, cpu_usage_us, net_usage_words, trx } = block.transactions.at(-1);
  const { expiration, ref_block_num, ref_block_prefix } = trx.transaction;
  expect(trace).toMatchObject({
    ...{ id, block_time: block.timestamp, producer_block_id: block.id, status, cpu_usage_us, net_usage_words },
    signatures: trx.signatures,
    transaction_header: { expiration, ref_block_num, ref_block_prefix, delay_sec: 0 },
    actions: ['eosio.token', 'eosio', 'alice'].map((receiver) => ({
      ...{ receiver, account: 'eosio.token', action: 'transfer', return_value: '' },
      authorization: [{ account: 'eosio', permission: 'active' }],
      data: trx.transaction.actions[0].hex_data,
      params: { from: 'eosio', to: 'alice', quantity: '2.0000 SYS', memo: 'traced' },
    })),
  });

  const pending = await get('trace_api/get_block', { block_num });
  expect(pending).toMatchObject({
    ...{ id: block.id, number: block_num, previous_id: block.previous, status: 'pending' },
    ...{ timestamp: `${block.timestamp}Z`, producer: block.producer, action_mroot: block.action_mroot },
  });
  expect([pending.transactions[0].actions[0].action, pending.transactions.at(-1)]).toEqual(['onblock', trace]);
  await untilFinal();
  expect(await get('trace_api/get_block', { block_num })).toEqual({ ...pending, status: 'irreversible' });

  const refusal = async (route, params) => {
    const { status, body } = await post(`trace_api/${route}`, params);
    return `${status} ${body.message}: ${body.error.details[0].message}`;
  };
  const head = relay.ledger.head.headerState.number;
  expect(await refusal('get_block', { block_num: head + 1 })).toMatch(
    `404 Trace API: block trace missing: this node has no traces of block ${head + 1}: it has those of blocks 2 to ${head}`,
  );
  for (const params of ['', '{', { block: 2 }, { block_num: 'two' }])
    expect(await refusal('get_block', params)).toMatch(/^400 Bad or missing block_num/);
  for (const params of ['', { id: 'abc' }])
    expect(await refusal('get_transaction_trace', params)).toMatch(/^400 Bad or missing transaction ID/);
  expect(await refusal('get_transaction_trace', { id: '0'.repeat(64) })).toMatch(
    /^404 Trace API: transaction id missing/,
  );
});

test('a wallet finds accounts by a key, and by the account that controls them', async () => {
  const { push, get, refusal } = await start();
  const key = PrivateKey.generate().publicKey;
  const auth = {
    ...singleKeyAuthority(PrivateKey.generate().publicKey),
    accounts: [{ permission: parseLevel('alice'), weight: 1 }],
  };
  const shared = nativeAction(
    'updateauth',
    { account: 'bob', permission: 'shared', parent: 'active', auth },
    parseLevel('bob'),
  );
  await push(newAccount('zoe', key), newAccount('carol', key), shared);

  expect(await get('history/get_key_accounts', { public_key: formatPublicKey(key) })).toEqual({
    account_names: ['carol', 'zoe'],
  });
  expect(await get('history/get_controlled_accounts', { controlling_account: 'alice' })).toEqual({
    controlled_accounts: ['bob'],
  });
  expect(await get('history/get_controlled_accounts', { controlling_account: 'bob' })).toEqual({
    controlled_accounts: [],
  });
  expect(await refusal('history/get_key_accounts', { public_key: 'EOS1' })).toMatch(/^400 invalid_http_request/);
});

test('a delayed transaction is a row while it waits, and its trace has its header whether it runs or fails', async () => {
  const withoutFeatures = ['DISABLE_DEFERRED_TRXS_STAGE_1', 'DISABLE_DEFERRED_TRXS_STAGE_2'];
  const { cluster, relay, send, post } = await start({ withoutFeatures });
  const start_block_num = relay.ledger.head.headerState.number + 1;
  const [runs, fails] = [transfer('eosio', 'alice'), transfer('bob', 'alice')].map((action, index) =>
    sign(relay, [action], undefined, { delay_sec: 1 + index }),
  );
  for (const packed of [runs, fails]) await send(packed);
  await cluster.clock.advance(4000);
  const reader = await connect(await serve(() => relay));
  reader.request({ start_block_num });
  const results = await reader.upTo(relay.ledger.head.headerState.number);

  const rows = results
    .flatMap((result) => rowsOf(reader, result))
    .filter(({ table }) => table === 'generated_transaction');
  const rowsFor = ({ id }) => rows.filter(({ data }) => reader.decode('generated_transaction', data)[1].trx_id === id);
  for (const packed of [runs, fails]) expect(rowsFor(packed).map(({ present }) => present)).toEqual([true, false]);
  const traces = results.flatMap((result) =>
    reader.decode('transaction_trace[]', result.traces).map(([, trace]) => trace),
  );
  const shown = ({ id }) =>
    traces
      .filter((trace) => trace.id === id)
      .map(({ status, scheduled, except, partial: [, partial] }) => [
        status,
        scheduled,
        except,
        partial.delay_sec,
        partial.signatures.length,
      ]);
  expect(shown(runs)).toEqual([
    [3, false, null, 1, 1],
    [0, true, null, 1, 0],
  ]);
  expect(shown(fails)).toEqual([
    [3, false, null, 2, 1],
    [2, true, 'Y', 2, 0],
  ]);
  expect((await post('trace_api/get_transaction_trace', { id: runs.id })).body.status).toBe('executed');
  expect((await post('trace_api/get_transaction_trace', { id: fails.id })).status).toBe(404);
});
