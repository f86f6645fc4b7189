import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import {
  abiFromJson,
  AbiSerializer,
  encode,
  makeTransaction,
  nameToBigInt,
  transactionCodec,
  Writer,
} from '@oribi/protocol';
import { expect, test } from 'vitest';
import { dueScheduled, packSupplement, packTraces, readSupplement, tracesOf } from '../src/index.ts';
import { action, contract, setCode, TestChain } from './support.ts';

const MODERN = ['REPLACE_DEFERRED', 'NO_DUPLICATE_DEFERRED_ID', 'RESTRICT_ACTION_TO_SELF', 'RAM_RESTRICTIONS'];
const is = (name) => `(i64.eq (local.get $action) (i64.const ${BigInt.asIntN(64, nameToBigInt(name))}))`;

/** The data of `send` is a sender id of 16 bytes, whether to replace, and a transaction. */
const sender = (onError = '') =>
  contract(
    { send_deferred: '(param i32 i64 i32 i32 i32)', cancel_deferred: '(param i32) (result i32)', abort: '' },
    `(if ${is('send')} (then (call $send_deferred (i32.const 64) (local.get $receiver) (i32.const 81)
       (i32.sub (local.get $size) (i32.const 17)) (i32.load8_u (i32.const 80)))))
     (if ${is('cancel')} (then (drop (call $cancel_deferred (i32.const 64)))))
     (if ${is('fail')} (then (call $abort)))
     (if ${is('onerror')} (then ${onError}))`,
  );

function start(features = MODERN, onError = '') {
  const chain = new TestChain({ features, accounts: ['app', 'alice'] });
  chain.push(setCode('app', sender(onError)));
  return chain;
}

function send({ name = 'work', authorization = [], replace = false, delay_sec = 2 } = {}) {
  const actions = [
    { ...action('app', name), authorization: [{ actor: 'app', permission: 'active' }, ...authorization] },
  ];
  const transaction = makeTransaction({ expiration: 0, ref_block_num: 0, ref_block_prefix: 0, delay_sec, actions });
  return action(
    'app',
    'send',
    new Writer().uint64(7n).uint64(0n).bool(replace).raw(encode(transactionCodec, transaction)).finish(),
  );
}

function grantCode(chain) {
  const { authority } = chain.state.findPermission('app', 'active');
  const writer = new Writer().name('app').name('active').name('owner').uint32(1);
  writer.list(authority.keys, (to, { key }) => to.raw(Buffer.from(key, 'hex')).uint16(1));
  chain.push(
    action('eosio', 'updateauth', writer.uint8(1).name('app').name('eosio.code').uint16(1).uint8(0).finish(), 'app'),
  );
  return chain;
}

const waiting = (chain) => chain.state.records.scheduled.valuesUnder('');
const ramOf = (chain) => chain.state.usage('app').ramBytes;

function runWhenDue(chain, slots = 4) {
  chain.nextBlock(slots);
  const [{ id }] = dueScheduled(chain.state, chain.block.timeMs);
  const trace = chain.block.applyScheduled(id);
  chain.nextBlock();
  return trace;
}

test('a deferred transaction needs the eosio.code grant of each actor', () => {
  const chain = start();
  expect(chain.try(send()).error.name).toBe('unsatisfied_authorization');
  grantCode(chain);
  expect(chain.try(send({ authorization: [{ actor: 'alice', permission: 'active' }] })).error.name).toBe(
    'unsatisfied_authorization',
  );
  expect(chain.try(send()).error).toBeUndefined();
});

test('it takes RAM while it waits, and runs no sooner than it is due', () => {
  const chain = grantCode(start());
  const before = ramOf(chain);
  chain.push(send());
  const [{ id, packed }] = waiting(chain);
  expect(ramOf(chain)).toBe(before + 272 + packed.length);
  chain.nextBlock(3);
  expect(dueScheduled(chain.state, chain.block.timeMs)).toEqual([]);
  expect(() => chain.block.applyScheduled(id)).toThrow('not due for 500 ms');
  expect(runWhenDue(chain, 1)).toMatchObject({
    isScheduled: true,
    receipt: { status: 'executed' },
    actions: [{ action: { name: 'work' } }],
  });
  expect([ramOf(chain), waiting(chain)]).toEqual([before, []]);
});

test.each([
  ['soft_fail', ''],
  ['hard_fail', '(call $abort)'],
])('one that fails goes to onerror, and ends as %s', (status, onError) => {
  const chain = grantCode(start(MODERN, onError));
  chain.push(send({ name: 'fail' }));
  const trace = runWhenDue(chain);
  expect(trace).toMatchObject({ receipt: { status }, failedScheduled: { error: { name: 'abort_called' } } });
  expect(trace.actions).toMatchObject([{ receiver: 'app', action: { account: 'eosio', name: 'onerror' } }]);
  expect(waiting(chain)).toEqual([]);
});

test("state history gives an onerror the failure's trace, which has the soft_fail and the transaction", () => {
  const recording = gunzipSync(
    readFileSync(new URL('../../../fixtures/spring-chain/history.jsonl.gz', import.meta.url)),
  );
  const { version, structs, types, variants } = JSON.parse(String(recording).split('\n', 1)[0]).abi;
  const chain = grantCode(start());
  chain.push(send({ name: 'fail' }));
  const { failedScheduled } = runWhenDue(chain);
  const { packed, history } = chain.head;
  const traces = packTraces(tracesOf(packed, history.record, readSupplement(packSupplement(chain.head))));
  const sent = new AbiSerializer(abiFromJson({ version, structs, types, variants })).decode(
    'transaction_trace[]',
    traces,
  );
  expect(sent[1][1]).toMatchObject({ status: 0, except: null, partial: null });
  expect(sent[1][1].failed_dtrx_trace[1]).toMatchObject({
    ...{ id: failedScheduled.id, status: 1, except: 'Y', error_code: '10000000000000000000' },
    partial: ['partial_transaction_v0', { delay_sec: 2, signatures: [] }],
  });
});

test('one that is not run within the window expires', () => {
  const chain = grantCode(start());
  chain.push(send());
  expect(runWhenDue(chain, 2 * 603)).toMatchObject({ receipt: { status: 'expired' }, actions: [] });
});

test('a sender id is used once, unless the contract replaces or cancels', () => {
  const chain = grantCode(start());
  const before = ramOf(chain);
  chain.push(send());
  const [first] = waiting(chain);
  expect(chain.try(send()).error.name).toBe('deferred_tx_duplicate');
  chain.push(send({ replace: true }));
  expect(waiting(chain)).toHaveLength(1);
  expect(waiting(chain)[0].id).not.toBe(first.id);
  chain.push(action('app', 'cancel', new Writer().uint64(7n).uint64(0n).finish()));
  expect([ramOf(chain), waiting(chain)]).toEqual([before, []]);
});

test('before its fixes, a producer refuses a replacement, and what a contract sends itself without a grant', () => {
  const chain = start([]);
  expect(chain.try(send()).error.name).toBe('subjective_block_production_exception');
  grantCode(chain).push(send());
  expect(chain.try(send({ replace: true })).error.message).toContain('REPLACE_DEFERRED');
});

test('stage 1 makes sending do nothing, and stage 2 frees what still waits', () => {
  const chain = grantCode(start());
  const before = ramOf(chain);
  chain.push(send({ delay_sec: 100 }));
  chain.activate('DISABLE_DEFERRED_TRXS_STAGE_1');
  const [kept] = waiting(chain);
  chain.push(send({ replace: true }));
  expect(waiting(chain)).toEqual([kept]);
  chain.activate('DISABLE_DEFERRED_TRXS_STAGE_2');
  expect([ramOf(chain), waiting(chain)]).toEqual([before, []]);
});
