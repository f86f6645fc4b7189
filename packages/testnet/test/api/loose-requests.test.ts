import { PackedTransaction, packedTransactionToJson, transactionToJson } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { newAccount, sign } from '../support/virtual.ts';
import { action, setAbi, start } from './support.ts';

const ZLIB_OF_NOTHING = '789c030000000001';

test('a transaction is taken in the loose forms that clients send', async () => {
  const { relay, get, refusal } = await start();
  let count = 0;
  const fresh = (compression = 'none', fields = {}) => {
    const { transaction, signatures } = sign(relay, [newAccount(`loose${'abcdefghij'[count++]}`)], undefined, fields);
    return PackedTransaction.pack(transaction, signatures, [], compression);
  };
  const expectTaken = async (packed, change) => {
    const { transaction_id } = await get('send_transaction', { ...packedTransactionToJson(packed), ...change });
    expect(transaction_id).toBe(packed.id);
  };
  for (const compression of [false, null, '0']) await expectTaken(fresh(), { compression });
  await expectTaken(fresh('zlib'), { compression: true, packed_context_free_data: ZLIB_OF_NOTHING });
  await expectTaken(fresh(), { packed_context_free_data: null });

  const unpacked = fresh();
  const fields = transactionToJson(unpacked.transaction);
  const wrapped = { ref_block_num: fields.ref_block_num + 65_536, ref_block_prefix: fields.ref_block_prefix - 2 ** 32 };
  await expectTaken(unpacked, { packed_trx: null, transaction: { ...fields, ...wrapped, delay_sec: null } });

  const refusalOf = (packed, change) => refusal('send_transaction', { ...packedTransactionToJson(packed), ...change });
  expect(await refusalOf(fresh('zlib'), { packed_context_free_data: '0101ab' })).toMatch(
    /^500 packed_transaction_type_exception.*packed_context_free_data is not a whole zlib stream/,
  );
  expect(await refusalOf(fresh(), { compression: 2 })).toMatch(/^500 packed_transaction_type_exception.*compression/);
});

test('action data that nodeos cannot pack is refused', async () => {
  const { relay, push, post, refusal } = await start();
  const field = (name, type) => ({ name, type });
  const structs = [
    { name: 'base', base: '', fields: [field('a', 'uint8'), field('b', 'uint8?')] },
    { name: 'derived', base: 'base', fields: [] },
    {
      name: 'go',
      base: '',
      fields: [field('at', 'time_point?'), field('base', 'base?'), field('derived', 'derived?')],
    },
  ];
  await push(setAbi('alice', { structs, actions: [{ name: 'go', type: 'go', ricardian_contract: '' }] }));
  const request = (data) => {
    const fields = transactionToJson(sign(relay, [action('alice', 'go', 'alice')]).transaction);
    const transaction = { ...fields, actions: [{ ...fields.actions[0], data }] };
    return { transaction: { signatures: [], compression: 0, transaction } };
  };
  const sound = { at: '2030-1-1T0:0', base: [1, null], derived: { a: 1 } };
  expect((await post('compute_transaction', request(sound))).body.processed.receipt.status).toBe('executed');
  for (const [data, reason] of [
    [{ at: '2030-01-01T00:00:00.000Z' }, 'has no zone'],
    [{ at: '2030-01-01 00:00:00' }, 'is not a time'],
    [{ base: [1] }, '"b" (uint8?) is missing'],
    [{ derived: [1, 2] }, 'a struct with a base takes no list'],
    [[null, null, null], 'neither hex nor an object'],
  ])
    expect(await refusal('compute_transaction', request(data))).toContain(reason);
});

test('the parameters of other routes are converted too', async () => {
  const { get, post } = await start();
  expect((await get('get_block', { block_num_or_id: 2 ** 32 + 2 })).block_num).toBe(2);
  expect((await get('get_block_info', { block_num: true })).block_num).toBe(1);
  expect((await get('get_transaction_status', { id: 'ab' })).state).toBe('UNKNOWN');
  expect((await get('get_producers', { lower_bound: 'No Name' })).rows).toHaveLength(1);
  for (const [route, params, status] of [
    ['get_account', { account_name: null }, 400],
    ['get_code', { account_name: 'alice', code_as_wasm: null }, 500],
    ['get_table_by_scope', { code: 'alice', time_limit_ms: 'soon' }, 400],
    ['get_activated_protocol_features', { limit: [] }, 400],
    ['get_accounts_by_authorizers', { keys: null }, 400],
    ['get_transaction_id', { actions: [] }, 400],
  ])
    expect([route, (await post(route, params)).status]).toEqual([route, status]);
});
