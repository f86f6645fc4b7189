import { beginHeader, makeHeader, signHeader } from '@oribi/consensus';
import {
  encode,
  featureNamed,
  fromHex,
  nativeAction,
  parseLevel,
  Writer,
  PackedTransaction,
  PrivateKey,
  producerOfKey,
  receiptDigest,
  signedBlockCodec,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { merkleRoot } from '@oribi/protocol/testing/in-memory';
import { describe, expect, test } from 'vitest';
import { hasSeen, PendingBlock, stateDigest, validateBlock } from '../src/index.ts';
import { action, contract, key, setCode, TestChain } from './support.ts';

/** Validates the open block as its rightful producer would sign it, after `change` has altered it. */
function validateAltered(chain, change) {
  const draft = { ...chain.block.content(), transactions: [...chain.block.receipts] };
  const { transactions, ...content } = { ...draft, ...change(draft) };
  const header = makeHeader(chain.block.header, {
    ...content,
    transactionRoot: merkleRoot(transactions.map(receiptDigest)),
  });
  const block = { header, transactions, ...signHeader(chain.block.header, header, [key]) };
  return () => validateBlock(chain.head, block, encode(signedBlockCodec, block));
}

describe('a block from the rightful producer', () => {
  const chain = new TestChain({ accounts: ['alice'] });
  chain.push(action('alice', 'hi'));
  const receiptWith =
    (change) =>
    ({ transactions: [receipt] }) => ({ transactions: [{ ...receipt, ...change(receipt) }] });
  const signedBy = (...keys) =>
    receiptWith(({ trx }) => ({ trx: PackedTransaction.sign(trx.transaction, chain.head.chainId, keys) }));
  const stranger = PrivateKey.fromSeed('stranger');
  const schedule = {
    version: 1,
    producers: [producerOfKey({ producer_name: 'alice', block_signing_key: key.publicKey })],
  };

  test('is valid as it was made, whatever CPU it bills within the limits', () => {
    expect(validateAltered(chain, () => ({}))().headerState.number).toBe(chain.head.headerState.number + 1);
    expect(
      validateAltered(
        chain,
        receiptWith(() => ({ cpu_usage_us: 4321 })),
      ),
    ).not.toThrow();
  });

  test.each([
    ['no signature', signedBy(), 'unsatisfied_authorization'],
    ["a stranger's signature", signedBy(stranger), 'unsatisfied_authorization'],
    ['a surplus signature', signedBy(key, stranger), 'tx_irrelevant_sig'],
    [
      'a transaction twice',
      ({ transactions }) => ({ transactions: [...transactions, ...transactions] }),
      'tx_duplicate',
    ],
    ['too little CPU', receiptWith(() => ({ cpu_usage_us: 99 })), 'transaction_exception'],
    ['too much CPU', receiptWith(() => ({ cpu_usage_us: 150_001 })), 'tx_cpu_usage_exceeded'],
    ['the wrong NET', receiptWith(() => ({ net_usage_words: 1 })), 'block_validate_exception'],
    ['the wrong status', receiptWith(() => ({ status: 'delayed' })), 'block_validate_exception'],
    ['an id that nothing waits under', receiptWith(({ trx }) => ({ trx: trx.id })), 'unknown_transaction_exception'],
    ['a false action root', () => ({ actionRoot: ZERO_CHECKSUM }), 'block_validate_exception'],
    ['a schedule that nobody proposed', () => ({ newSchedule: schedule }), 'block_validate_exception'],
    [
      'a feature that nobody asked for',
      () => ({ newFeatures: [featureNamed('GET_SENDER').digest] }),
      'protocol_feature_exception',
    ],
  ])('is refused with %s', (_, change, name) => {
    const before = stateDigest(chain.head.state);
    expect(validateAltered(chain, change)).toThrow(expect.objectContaining({ name }));
    expect(stateDigest(chain.head.state)).toBe(before);
  });
});

test('a block must activate what the one before asked for', () => {
  const chain = new TestChain();
  chain.push(action('eosio', 'activate', fromHex(featureNamed('GET_SENDER').digest)));
  chain.nextBlock();
  expect(validateAltered(chain, () => ({ newFeatures: [] }))).toThrow('does not activate GET_SENDER');
});

test('a refused transaction leaves nothing behind', () => {
  const chain = new TestChain({ accounts: ['app'] });
  const before = [stateDigest(chain.state), chain.block.content()];
  const trace = chain.try(setCode('app', contract({ abort: '' }, '(call $abort)')), action('app', 'go'));
  expect(trace.error.name).toBe('abort_called');
  expect([stateDigest(chain.state), chain.block.content()]).toEqual(before);
});

describe('an endless loop', () => {
  const config = { max_block_cpu_usage: 5000, max_transaction_cpu_usage: 4000 };
  const start = () => {
    const chain = new TestChain({ accounts: ['app'], config });
    chain.push(setCode('app', contract({}, '(loop (br_if 0 (local.get $size)))')));
    chain.nextBlock();
    return chain;
  };
  const endless = action('app', 'spin', Uint8Array.of(1));

  test("is the transaction's fault in a roomy block, and the block's in a full one", () => {
    const chain = start();
    expect(chain.try(endless).error.name).toBe('tx_cpu_usage_exceeded');
    while (chain.block.capacity.cpuUs >= 4000) chain.push(action('app', 'rest'));
    expect(chain.try(endless).error.name).toBe('block_cpu_usage_exceeded');
  });

  test('cannot hang a validator, whatever its receipt says', () => {
    const chain = start();
    const receipt = { status: 'executed', cpu_usage_us: 100, net_usage_words: 12, trx: chain.sign([endless]).packed };
    expect(validateAltered(chain, () => ({ transactions: [receipt] }))).toThrow('fuel that a validator allows');
  });
});

test('a transaction is remembered until it expires, and no longer', () => {
  const chain = new TestChain({ accounts: ['alice'] });
  const input = chain.sign([action('alice', 'hi')]);
  const slotsLeft = () => (input.packed.transaction.expiration * 1000 - chain.block.timeMs) / 500;
  chain.block.apply(input);
  chain.nextBlock(slotsLeft());
  expect(chain.block.apply(input).error.name).toBe('tx_duplicate');
  chain.nextBlock();
  expect(chain.block.apply(input).error.name).toBe('expired_tx_exception');
  expect([hasSeen(chain.state, input.packed), chain.state.records.seenByBlock.keysUnder('').length]).toEqual([
    false,
    0,
  ]);
});

test('a block of many transactions remembers each, and only on its own branch', () => {
  const chain = new TestChain({ accounts: ['alice'] });
  const parent = chain.head;
  const inputs = Array.from({ length: 700 }, (_, n) =>
    chain.sign([{ ...action('alice', 'hi'), data: Uint8Array.of(n, n >> 8) }]),
  );
  const [unsent] = inputs.splice(0, 1);
  for (const input of inputs) expect(chain.block.apply(input).error).toBeUndefined();
  chain.nextBlock();
  expect(inputs.filter(({ packed }) => !hasSeen(chain.head.state, packed))).toEqual([]);
  expect(hasSeen(chain.head.state, unsent.packed)).toBe(false);

  const rival = new PendingBlock(parent, beginHeader(parent.headerState, chain.block.header.slot + 1, 0), 'produce');
  for (const input of inputs) expect(rival.apply(input).error).toBeUndefined();
});

test('the index of ids confirms a hint against the state that asks', () => {
  const chain = new TestChain({ accounts: ['alice'] });
  const [first, second] = ['one', 'two'].map((name) => chain.sign([action('alice', name)]));
  chain.block.apply(first);
  chain.nextBlock();
  const before = chain.head.state;
  chain.block.apply(second);
  chain.nextBlock();
  // Both states share the index's one segment.
  expect([before, chain.head.state].map((state) => hasSeen(state, second.packed))).toEqual([false, true]);
});

test('blocks on one parent do not see each other', () => {
  const chain = new TestChain({ accounts: ['alice'] });
  const input = chain.sign([action('alice', 'hi')]);
  const rival = new PendingBlock(
    chain.head,
    beginHeader(chain.head.headerState, chain.block.header.slot + 1, 0),
    'produce',
  );
  expect(chain.block.apply(input).error).toBeUndefined();
  expect(hasSeen(chain.head.state, input.packed)).toBe(false);
  expect(rival.apply(input).error).toBeUndefined();
});

test('a contract pays for the width of the authorities that it asks about', () => {
  const chain = new TestChain({ accounts: ['app', 'alice'] });
  const imports = { check_permission_authorization: '(param i64 i64 i32 i32 i32 i32 i64) (result i32)' };
  const ask = `(drop (call $check_permission_authorization (i64.load (i32.const 64)) (i64.load (i32.const 72))
    (i32.const 64) (i32.const 0) (i32.const 64) (i32.const 0) (i64.const 0)))`;
  chain.push(setCode('app', contract(imports, ask)));
  const waits = Array.from({ length: 1000 }, (_, index) => ({ wait_sec: index + 1, weight: 1 }));
  const auth = { threshold: 1, keys: [], accounts: [], waits };
  chain.push(
    nativeAction('updateauth', { account: 'alice', permission: 'wide', parent: 'active', auth }, parseLevel('alice')),
  );
  const costUs = (permission) =>
    chain.push(action('app', 'ask', new Writer().name('alice').name(permission).finish())).elapsedUs;
  expect(costUs('wide') - costUs('active')).toBeGreaterThanOrEqual(99);
});
