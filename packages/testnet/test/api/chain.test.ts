import { createHash } from 'node:crypto';
import { contracts } from '@oribi/contracts';
import { formatPublicKey, toHex, ZERO_CHECKSUM } from '@oribi/protocol';
import { API, Serializer, Transaction } from '@wharfkit/antelope';
import { expect, test } from 'vitest';
import { devKey } from '../../src/index.ts';
import { sign } from '../support/virtual.ts';
import { setAbi, start, transfer } from './support.ts';

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const asWharfKitReads = (type, object) => Serializer.decode({ type, object });

test('a block comes by number or id, decoded, raw or as a header', async () => {
  const { get, push, untilFinal, refusal } = await start({ producers: 4, relays: 1 });
  const { transaction_id } = await push(transfer('eosio', 'alice', '2.0000 SYS', 'rent'));
  await untilFinal();
  const { block_number: number, block_id: id } = await get('get_transaction_status', { id: transaction_id });

  const block = await get('get_block', { block_num_or_id: number });
  const { trx } = block.transactions.at(-1);
  expect(block).toMatchObject({ id, block_num: number, ref_block_prefix: Buffer.from(id, 'hex').readUInt32LE(8) });
  expect(trx.transaction.actions[0].data).toEqual({ from: 'eosio', to: 'alice', quantity: '2.0000 SYS', memo: 'rent' });
  expect(sha256(Buffer.from(trx.packed_trx, 'hex'))).toBe(transaction_id);
  expect(await get('get_transaction_id', trx.transaction)).toBe(transaction_id);
  expect(await get('get_block', { block_num_or_id: id.toUpperCase() })).toEqual(block);
  expect(asWharfKitReads(API.v1.GetBlockResponse, block).id.hexString).toBe(id);

  const { transactions, block_extensions, ...header } = await get('get_raw_block', { block_num_or_id: id });
  expect(transactions.at(-1).trx).toEqual([1, expect.objectContaining({ packed_trx: trx.packed_trx })]);
  expect(await get('get_block_header', { block_num_or_id: id })).toEqual({ id, signed_block_header: header });
  const withExtensions = await get('get_block_header', { block_num_or_id: id, include_extensions: true });
  expect(withExtensions.block_extensions).toEqual(block_extensions);
  expect(await get('get_block_info', { block_num: number })).toMatchObject({ id, ref_block_num: number });

  const { head_block_num, head_block_id } = await get('get_info');
  expect((await get('get_block_header_state', { block_num_or_id: head_block_num })).id).toBe(head_block_id);
  expect(await refusal('get_block_header_state', { block_num_or_id: 2 })).toMatch(/^400 unknown_block_exception/);
  for (const missing of [0, -1, head_block_num + 1, 'ab'.repeat(32), 'abcd']) {
    expect(await refusal('get_block', { block_num_or_id: missing })).toMatch(/^400 unknown_block_exception/);
  }
  for (const broken of ['', 'abc', 'ab'.repeat(33)]) {
    expect(await refusal('get_block', { block_num_or_id: broken })).toMatch(/^500 block_id_type_exception/);
  }
});

test("the boot's features and schedule show in its blocks, and in the routes about them", async () => {
  const { get } = await start({ producers: 4, relays: 1 });
  const { head_block_num } = await get('get_info');
  const blocks = [];
  for (let number = 1; number <= head_block_num; number++)
    blocks.push(await get('get_block', { block_num_or_id: number }));
  const features = async (params) => (await get('get_activated_protocol_features', params)).activated_protocol_features;
  const all = await features();
  expect(all.map(({ feature_digest, activation_block_num }) => [activation_block_num, feature_digest])).toEqual(
    blocks.flatMap((block) => block.new_protocol_features?.map((one) => [block.block_num, one.feature_digest]) ?? []),
  );
  expect(all[0].specification).toEqual([{ name: 'builtin_feature_codename', value: 'PREACTIVATE_FEATURE' }]);
  expect(await features({ lower_bound: 1, upper_bound: 2, reverse: true })).toEqual([all[2], all[1]]);
  expect(await features({ search_by_block_num: true, upper_bound: 2 })).toEqual([all[0]]);

  const active = blocks.find((block) => block.new_producer_schedule).new_producer_schedule;
  expect(await get('get_producer_schedule')).toEqual({ active, pending: null, proposed: null });
  expect((await get('get_producers', { json: true })).rows).toMatchObject(
    active.producers.map(({ producer_name, authority }) => ({
      owner: producer_name,
      producer_key: authority[1].keys[0].key,
    })),
  );
  expect(await get('get_consensus_parameters')).toMatchObject({
    chain_config: { max_authority_depth: 6, max_action_return_value_size: 256 },
    wasm_config: { max_pages: 528 },
  });
});

test("an account shows a client's own writes, and a balance in the symbol that it names", async () => {
  const { get, push } = await start();
  await push(transfer('eosio', 'alice', '3.0000 SYS'));
  const balanceIn = async (expected_core_symbol) =>
    (await get('get_account', { account_name: 'alice', expected_core_symbol })).core_liquid_balance;
  expect([await balanceIn('4,SYS'), await balanceIn('2,SYS'), await balanceIn()]).toEqual([
    '3.0000 SYS',
    undefined,
    undefined,
  ]);
  const account = asWharfKitReads(API.v1.AccountObject, await get('get_account', { account_name: 'alice' }));
  expect(account.getPermission('active').parent.toString()).toBe('owner');

  const key = formatPublicKey(devKey().publicKey);
  const { accounts } = await get('get_accounts_by_authorizers', { keys: [key, key] });
  expect(accounts.filter(({ account_name }) => account_name === 'alice')).toEqual(
    ['active', 'owner'].map((permission_name) => ({
      account_name: 'alice',
      permission_name,
      authorizing_key: key,
      weight: 1,
      threshold: 1,
    })),
  );
  expect(await get('get_currency_balance', { code: 'eosio.token', account: 'alice', symbol: 'sys' })).toEqual([
    '3.0000 SYS',
  ]);
  expect(await get('get_currency_stats', { code: 'eosio.token', symbol: 'none' })).toEqual({});
});

test('code and ABIs come as they were set', async () => {
  const { get, push, refusal } = await start();
  const account_name = 'eosio.token';
  const { wasm, abi } = contracts.token;
  const base64 = (bytes) => Buffer.from(bytes).toString('base64');
  expect(await get('get_raw_code_and_abi', { account_name })).toEqual({
    account_name,
    wasm: base64(wasm),
    abi: base64(abi),
  });
  expect(await get('get_raw_abi', { account_name, abi_hash: sha256(abi) })).toEqual({
    account_name,
    code_hash: sha256(wasm),
    abi_hash: sha256(abi),
  });
  expect(await get('get_code', { account_name: 'bob' })).toEqual({
    account_name: 'bob',
    code_hash: ZERO_CHECKSUM,
    wast: '',
    wasm: '',
  });
  expect((await get('get_code', { account_name })).wasm).toMatch(/^\0asm/);
  expect(await refusal('get_code', { account_name, code_as_wasm: false })).toMatch(/^500 unsupported_feature/);

  await push(setAbi('bob', Uint8Array.of(9, 9, 9, 9, 9)));
  expect(await refusal('get_abi', { account_name: 'bob' })).toMatch(/^400 account_query_exception: the ABI of bob/);
  expect((await get('get_raw_abi', { account_name: 'bob' })).abi).toBe('CQkJCQk=');
});

test('action data is packed and unpacked by its ABI', async () => {
  const { get, refusal } = await start();
  const action = { code: 'eosio.token', action: 'transfer' };
  const args = { from: 'alice', to: 'bob', quantity: '1.0000 SYS', memo: '' };
  const binargs = toHex(transfer('alice', 'bob').data);
  expect(await get('abi_json_to_bin', { ...action, args })).toEqual({ binargs });
  expect(await get('abi_bin_to_json', { ...action, binargs })).toEqual({ args });
  expect(await refusal('abi_json_to_bin', { ...action, action: 'steal', args })).toMatch(/has no action steal/);
});

test('waiting transactions are paged in the order in which they are due', async () => {
  const { get, send, relay } = await start({
    withoutFeatures: ['DISABLE_DEFERRED_TRXS_STAGE_1', 'DISABLE_DEFERRED_TRXS_STAGE_2'],
  });
  const ids = {};
  for (const delay_sec of [30, 10, 20]) {
    ids[delay_sec] = (await send(sign(relay, [transfer('eosio', 'bob')], undefined, { delay_sec }))).transaction_id;
  }
  const page = (params) => get('get_scheduled_transactions', params);
  const first = await page({ limit: 1, json: true });
  expect(first).toMatchObject({
    transactions: [{ trx_id: ids[10], payer: 'eosio', transaction: { actions: [{ data: { to: 'bob' } }] } }],
    more: ids[20],
  });
  const rest = await page({ lower_bound: first.more });
  expect(rest).toMatchObject({ transactions: [{ trx_id: ids[20] }, { trx_id: ids[30] }], more: '' });
  expect(Serializer.decode({ type: Transaction, data: rest.transactions[0].transaction }).id.hexString).toBe(ids[20]);
  expect(await page({ lower_bound: rest.transactions[0].delay_until })).toEqual(rest);
  expect(await page({ lower_bound: 'nonsense' })).toEqual({ transactions: [], more: '' });
});
