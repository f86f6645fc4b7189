import { contracts } from '@oribi/contracts';
import {
  formatSignature,
  nativeAction,
  packedTransactionToJson,
  parseLevel,
  PrivateKey,
  singleKeyAuthority,
  transactionToJson,
  Writer,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { expect, test } from 'vitest';
import loadWabt from 'wabt';
import { devKey } from '../../src/index.ts';
import { newAccount, sign } from '../support/virtual.ts';
import { action, setAbi, setCode, start, transfer } from './support.ts';

const stranger = PrivateKey.generate();
const signed = (...args) => packedTransactionToJson(sign(...args));
const hi = action('hello.code', 'hi', 'alice', new Writer().name('alice').name('bob').finish());

async function deployHello({ push }) {
  await push(newAccount('hello.code'), newAccount('hello.target'));
  await push(setCode('hello.code', contracts.helloCode.wasm), setCode('hello.target', contracts.helloTarget.wasm));
}

test('push_transaction nests what an action caused, where send_transaction lists it', async () => {
  const chain = await start();
  await deployHello(chain);
  const accounts = [{ permission: parseLevel('hello.code@eosio.code'), weight: 1 }];
  const auth = { ...singleKeyAuthority(devKey().publicKey), accounts };
  await chain.push(
    nativeAction('updateauth', { account: 'bob', permission: 'active', parent: 'owner', auth }, parseLevel('bob')),
  );
  const tree = ({ receiver, inline_traces }) =>
    inline_traces?.length ? { [receiver]: inline_traces.map(tree) } : receiver;
  const shapeFrom = async (route) => {
    const { status, body } = await chain.post(
      route,
      signed(chain.relay, [hi, transfer('eosio', 'bob', undefined, route)]),
    );
    expect(status).toBe(202);
    return body.processed.action_traces.map(tree);
  };
  expect(await shapeFrom('push_transaction')).toEqual([
    { 'hello.code': ['hello.target'] },
    { 'eosio.token': ['eosio', 'bob'] },
  ]);
  expect(await shapeFrom('send_transaction')).toEqual(['hello.code', 'eosio.token', 'hello.target', 'eosio', 'bob']);
});

test('a refusal about authorization is explained, as an error, in a failure trace and by get_required_keys', async () => {
  const chain = await start();
  const { post, relay } = chain;
  const packed = sign(relay, [transfer('eosio', 'bob')], [stranger]);
  const transaction = packedTransactionToJson(packed);
  const refusal = { name: 'unsatisfied_authorization', explanation: { cause: 'weight-short' } };
  expect(await post('send_transaction', transaction)).toMatchObject({ status: 500, body: { error: refusal } });
  expect(await post('send_transaction2', { transaction })).toMatchObject({
    status: 202,
    body: { processed: { receipt: null, except: refusal, error_code: '10000000000000000000' } },
  });
  expect(await post('send_transaction2', { transaction, return_failure_trace: false })).toMatchObject({ status: 500 });
  expect(
    await post('get_required_keys', { transaction: transactionToJson(packed.transaction), available_keys: [] }),
  ).toMatchObject({ status: 401, body: { error: refusal } });

  await deployHello(chain);
  expect((await post('push_transaction', signed(relay, [hi]))).body.error).toMatchObject({
    explanation: { cause: 'missing-code-grant' },
    details: [{}, { message: 'pending console output: alice says hi to bob' }],
  });
});

test('what is turned away before it runs is an error even where a failure trace was asked for', async () => {
  const { post, refusal, relay } = await start();
  const send = (transaction) => refusal('send_transaction2', { transaction });
  const once = signed(relay, [transfer('eosio', 'bob')]);
  await post('send_transaction', once);
  expect(await send(once)).toMatch(/^409 tx_duplicate/);
  expect(await send(signed(relay, [transfer('eosio', 'bob')], undefined, { expiration: 1 }))).toMatch(
    /^500 expired_tx/,
  );
  const expiredAndWorse = {
    expiration: 1,
    transaction_extensions: [{ type: 9, data: new Uint8Array() }],
  };
  expect(await send(signed(relay, [transfer('eosio', 'bob')], undefined, expiredAndWorse))).toMatch(/^500 expired_tx/);
  const delayed = { ...expiredAndWorse, delay_sec: 1 };
  expect(await send(signed(relay, [transfer('eosio', 'bob')], undefined, delayed))).toMatch(
    /^500 transaction_exception.*delayed/,
  );
  expect(await send(signed(relay, [transfer('eosio', 'alice')], [devKey(), devKey()]))).toMatch(
    /^500 tx_duplicate_sig/,
  );
  expect(await send({ ...once, packed_trx: 'zz' })).toMatch(/^500 packed_transaction_type_exception: .*packed_trx/);
  expect(await send({ ...once, compression: undefined })).toMatch(/^500 packed_transaction_type_exception/);
  expect(await send({ ...once, compression: 'zlib' })).toMatch(
    /^500 packed_transaction_type_exception.* packed_trx is not/,
  );

  const { body } = await post('send_transaction2', { transaction: signed(relay, [transfer('alice', 'bob')]) });
  expect(body.processed.except.stack).toMatchObject([
    { format: 'assertion failure with message: ${s}', data: { s: 'no balance object found' } },
  ]);
  expect(body.processed.action_traces[0]).toMatchObject({ receipt: null, except: { code: 3050003 } });
});

test('a transaction may come as fields, with its data unpacked', async () => {
  const { get, relay } = await start();
  const packed = sign(relay, [transfer('eosio', 'bob')]);
  const data = { from: 'eosio', to: 'bob', quantity: '1.0000 SYS', memo: '' };
  const transaction = transactionToJson(packed.transaction, (fields) => ({ ...fields, data }));
  const signatures = packed.signatures.map(formatSignature);
  expect((await get('send_transaction', { signatures, compression: 'none', transaction })).transaction_id).toBe(
    packed.id,
  );
});

test('push_transactions goes on past a refusal, and takes 1,000 at most', async () => {
  const { get, refusal, relay } = await start();
  const [fund, spend] = [sign(relay, [transfer('eosio', 'alice')]), sign(relay, [transfer('alice', 'bob')])];
  expect(await get('push_transactions', [spend, fund, spend].map(packedTransactionToJson))).toMatchObject([
    { transaction_id: ZERO_CHECKSUM, processed: { error: expect.stringMatching(/^3050003 .*\n.*no balance/) } },
    { transaction_id: fund.id },
    { transaction_id: spend.id },
  ]);
  expect(await refusal('push_transactions', Array(1001).fill({}))).toMatch(/1001 transactions, and the limit is 1000/);
});

test('a computed or read-only transaction has a trace and no effect', async () => {
  const { get, post, push, relay } = await start();
  const computed = await post('compute_transaction', { transaction: signed(relay, [transfer('eosio', 'bob')], []) });
  expect(computed).toMatchObject({ status: 200, body: { processed: { except: null, action_traces: { length: 3 } } } });
  expect(await get('get_currency_balance', { code: 'eosio.token', account: 'bob' })).toEqual([]);

  const answering = `(module (import "env" "set_action_return_value" (func $return (param i32 i32)))
    (memory 1) (data (i32.const 8) "\\2a") (func (export "apply") (param i64 i64 i64) (call $return (i32.const 8) (i32.const 1))))`;
  const code = (await loadWabt()).parseWat('answering.wat', answering).toBinary({}).buffer;
  await push(setCode('bob', code), setAbi('bob', { action_results: [{ name: 'ask', result_type: 'uint8' }] }));
  const read = (...actions) => post('send_read_only_transaction', { transaction: signed(relay, actions, []) });
  expect((await read(action('bob', 'ask'))).body.processed).toMatchObject({
    receipt: { status: 'executed', cpu_usage_us: 0 },
    action_traces: [{ return_value_hex_data: '2a', return_value_data: 42 }],
  });
  expect(await read(transfer('eosio', 'bob'))).toMatchObject({
    status: 200,
    body: { processed: { except: { name: 'transaction_exception' } } },
  });
});

test('a failed action returns nothing, and its console leaves out what is not UTF-8', async () => {
  const { post, push, relay } = await start();
  const failing = `(module (import "env" "set_action_return_value" (func $return (param i32 i32)))
    (import "env" "prints" (func $print (param i32)))
    (memory 1) (data (i32.const 8) "a\\ffb\\ef\\bf\\bd\\ef\\bfc\\c3\\a9\\c3")
    (func (export "apply") (param i64 i64 i64)
      (call $print (i32.const 8)) (call $return (i32.const 8) (i32.const 1)) unreachable))`;
  await push(setCode('bob', (await loadWabt()).parseWat('failing.wat', failing).toBinary({}).buffer));
  const { body } = await post('send_transaction2', { transaction: signed(relay, [action('bob', 'ask', 'bob')]) });
  expect(body.processed.action_traces).toMatchObject([
    { except: { name: 'wasm_execution_error' }, console: 'ab\ufffdcé', return_value_hex_data: '' },
  ]);
});

test('with retry_trx the answer waits for the blocks that were asked for, or for irreversibility', async () => {
  const { get, relay } = await start({ producers: 4, relays: 1 });
  const send = async (to, options) =>
    (
      await get('send_transaction2', {
        transaction: signed(relay, [transfer('eosio', to)]),
        retry_trx: true,
        ...options,
      })
    ).processed;
  const soon = await send('alice', { retry_trx_num_blocks: 3 });
  expect(soon.producer_block_id).toBe(relay.ledger.idAt(soon.block_num));
  expect(relay.ledger.head.headerState.number).toBeGreaterThanOrEqual(soon.block_num + 3);
  expect(relay.ledger.irreversible.number).toBeLessThan(soon.block_num);
  expect((await send('bob')).block_num).toBeLessThanOrEqual(relay.ledger.irreversible.number);
});

test('with retry_trx a transaction that no block takes is refused once it has expired', async () => {
  const { cluster, refusal, relay } = await start({ producers: 4, relays: 1 });
  cluster.nodes[0].transport.faults.set('*', 'to', { delayMs: 5000 });
  const expiration = Math.floor(cluster.clock.nowMs() / 1000) + 3;
  const transaction = signed(relay, [transfer('eosio', 'bob')], undefined, { expiration });
  expect(await refusal('send_transaction2', { transaction, retry_trx: true })).toMatch(
    /^500 expired_tx_exception: no block/,
  );
});
