import {
  decode,
  nameToBigInt,
  parseSymbol,
  signedBlockCodec,
  symbolCodeToBigInt,
  symbolToBigInt,
  Writer,
} from '@oribi/protocol';
import { expect, test } from 'vitest';
import { chainResourcesAfter, dueScheduled, sealBlock, usageReport, validateBlock } from '../src/index.ts';
import { action, contract, key, setCode, TestChain } from './support.ts';

const DAY_SLOTS = 172_800;
/** Beside this stake, a weight of 1,000 gets about 350 µs and 1,800 bytes a day on a young chain. */
const WHALE = 10n ** 11n;

const LIMITER = contract(
  { set_resource_limits: '(param i64 i64 i64 i64)' },
  `(if (i32.eq (local.get $size) (i32.const 24)) (then (call $set_resource_limits
     (i64.load (i32.const 64)) (i64.const -1) (i64.load (i32.const 72)) (i64.load (i32.const 80)))))`,
);
/** Its data is a count of rounds. An odd one ends in a failure. */
const SPINNER = contract(
  { abort: '' },
  `(local.set $size (i32.load (i32.const 64)))
   (loop $again (br_if $again (i32.gt_s (local.tee $size (i32.sub (local.get $size) (i32.const 1))) (i32.const 0))))
   (if (i32.and (i32.load (i32.const 64)) (i32.const 1)) (then (call $abort)))`,
);

const int64 = (value) => BigInt.asUintN(64, BigInt(value));
const stake = (account, net, cpu, ...levels) =>
  action('eosio', 'stake', new Writer().name(account).uint64(int64(net)).uint64(int64(cpu)).finish(), ...levels);
const spin = (rounds, ...levels) => action('app', 'spin', new Writer().uint32(rounds).finish(), ...levels);
const padded = (bytes, ...levels) => action('bob', 'pad', new Uint8Array(bytes), ...levels);

function start(features = ['ONLY_BILL_FIRST_AUTHORIZER'], more = []) {
  const chain = new TestChain({ features, accounts: ['alice', 'bob', 'whale', 'app', ...more] });
  chain.push(setCode('eosio', LIMITER), setCode('app', SPINNER), stake('whale', WHALE, WHALE));
  chain.nextBlock();
  return chain;
}

const reportOf = ({ state, block }, account, resource) =>
  usageReport(state, block.resources, account, resource, block.header.slot);

/** Makes the open block as the release of format 1 would have, which limited nobody. */
function pushUnlimited(chain, ...actions) {
  const { cpu, net } = chain.block.resources;
  chain.block.resources = {
    ...chain.block.resources,
    cpu: { ...cpu, totalWeight: 0n },
    net: { ...net, totalWeight: 0n },
  };
  chain.push(...actions);
  const { packed } = sealBlock(chain.block, [key]).applied;
  return () => validateBlock(chain.head, decode(signedBlockCodec, packed), packed);
}

test("an account's weight counts at once, and the total only from the next block", () => {
  const chain = new TestChain({ accounts: ['alice', 'bob'] });
  chain.push(setCode('eosio', LIMITER), stake('alice', 0, 0), stake('bob', 1, 1));
  expect(chain.try(padded(0, 'alice')).error).toBeUndefined();
  chain.nextBlock();
  expect(chain.try(padded(0, 'alice')).error.name).toBe('tx_net_usage_exceeded');
  chain.push(stake('alice', 1, 1));
  expect(reportOf(chain, 'alice', 'cpu').max).toBe(BigInt(chain.block.resources.cpu.virtualLimit * DAY_SLOTS));
  chain.push(stake('alice', 1, 2n ** 62n));
  expect(chain.try(padded(0, 'alice')).error.name).toBe('rate_limiting_state_inconsistent');
});

test('before ONLY_BILL_FIRST_AUTHORIZER each actor pays the whole bill, once', () => {
  const chain = start([]);
  chain.push(stake('alice', WHALE, WHALE), stake('bob', WHALE, WHALE));
  const { netUsageBytes } = chain.push(padded(0, 'alice', 'bob'), padded(0, 'bob'));
  const used = (account) => Number(reportOf(chain, account, 'net').used);
  expect([used('alice'), used('bob')]).toEqual([netUsageBytes + 1, netUsageBytes + 1]);
  chain.push(stake('bob', WHALE, 0));
  expect(chain.try(padded(0, 'alice', 'bob')).explanation.summary).toContain('bob is billed 100 µs of CPU');
});

test('an exhausted account recovers in the very slot that its refusal names', () => {
  const chain = start();
  chain.push(stake('alice', -1, 1000));
  chain.nextBlock();
  for (let count = 0; count < 3; count++) chain.push(padded(0, 'alice'));
  const { error, explanation } = chain.try(padded(0, 'alice'));
  expect(error.name).toBe('tx_cpu_usage_exceeded');
  const [, time] = /alice is billed 100 µs of CPU, and has \d\d µs left of the 3\d\d a day .* h \d+ min, at (.*)/.exec(
    explanation.summary,
  );
  const { max } = reportOf(chain, 'alice', 'cpu');
  chain.nextBlock((Date.parse(`${time}Z`) - chain.block.timeMs) / 500 - 1);
  expect(max - reportOf(chain, 'alice', 'cpu').currentUsed).toBe(99n);
  chain.nextBlock();
  expect(max - reportOf(chain, 'alice', 'cpu').currentUsed).toBe(100n);
  chain.push(padded(0, 'alice'));
  chain.nextBlock(DAY_SLOTS);
  expect(reportOf(chain, 'alice', 'cpu').currentUsed).toBe(0n);
});

test('an account with nothing can buy more within the leeway, and is stopped past it', () => {
  const chain = start();
  chain.push(stake('alice', 0, 0));
  const buy = stake('alice', WHALE, WHALE, 'alice');
  expect(chain.try(padded(400, 'alice'), buy).error.message).toMatch(/^transaction net usage is too high: 5\d\d > 0/);
  const stopped = chain.try(spin(20_000_000, 'alice'), buy);
  expect([stopped.error.name, stopped.elapsedUs]).toEqual(['leeway_deadline_exception', 31_000]);
  expect(chain.push(padded(250, 'alice'), spin(2_000_000, 'alice'), buy).receipt.cpu_usage_us).toBeGreaterThan(10_000);
  chain.nextBlock();
});

test("a transaction's own limit binds before a larger allowance does", () => {
  const chain = start();
  const { error, explanation } = chain.block.apply(chain.sign([spin(2_000_000, 'whale')], { max_cpu_usage_ms: 1 }));
  expect([error.name, explanation]).toEqual(['tx_cpu_usage_exceeded', undefined]);
  expect(error.message).toContain('the limit is 1000 µs');
});

test('a scheduled transaction has no leeway, and one that fails is billed what its payer has', () => {
  const chain = start();
  for (const rounds of [1, 2_000_000]) chain.block.apply(chain.sign([spin(rounds, 'alice')], { delay_sec: 1 }));
  chain.push(stake('alice', -1, 800));
  chain.nextBlock(2);
  const { max, currentUsed } = reportOf(chain, 'alice', 'cpu');
  const available = max - currentUsed;
  const [failing, long] = dueScheduled(chain.state, chain.block.timeMs).map(({ id }) => id);
  expect(chain.block.applyScheduled(long)).toMatchObject({ receipt: undefined, error: { code: 3081001 } });
  expect(available).toBeLessThan(100);
  expect(chain.block.applyScheduled(failing).receipt).toMatchObject({
    status: 'hard_fail',
    cpu_usage_us: Number(available),
  });
  expect(reportOf(chain, 'alice', 'cpu').available).toBe(0n);
  chain.nextBlock();
});

test('a block that bills an account past its share is invalid', () => {
  const chain = start();
  chain.push(stake('alice', -1, 0));
  chain.nextBlock();
  expect(pushUnlimited(chain, padded(0, 'alice'))).toThrow('(0 us), for the account alice');
});

test("on a chain from format 1, stake refuses a user's transaction but never a block", () => {
  const chain = start();
  chain.push(stake('alice', -1, 0));
  chain.nextBlock();
  const { state, headerState } = chain.head;
  const { virtualLimit } = chainResourcesAfter(state, headerState.number).cpu;
  state.records.resources.delete('');
  chain.open(1);
  expect(chain.block.resources.cpu).toMatchObject({ virtualLimit, totalWeight: WHALE });
  chain.nextBlock();
  expect(chain.try(padded(0, 'alice')).error.name).toBe('tx_cpu_usage_exceeded');
  expect(pushUnlimited(chain, padded(0, 'alice'))().headerState.number).toBe(headerState.number + 2);
});

test('under a system contract, a fix buys from its market', () => {
  const chain = start(undefined, ['eosio.token']);
  const table = `(i64.const ${BigInt.asIntN(64, nameToBigInt('rammarket'))})`;
  const marketKey = symbolToBigInt(parseSymbol('4,RAMCORE'));
  const store = `(drop (call $db_store_i64 (local.get $receiver) ${table} (local.get $receiver)
    (i64.const ${marketKey}) (i32.const 64) (local.get $size)))`;
  chain.push(stake('alice', 0, 0));
  const opener = contract(
    { db_store_i64: '(param i64 i64 i64 i64 i32 i32) (result i32)' },
    `(if (i32.eq (local.get $size) (i32.const 56)) (then ${store}))`,
  );
  const symbol = symbolToBigInt(parseSymbol('2,XYZ'));
  const row = new Writer();
  for (const word of [0n, 0n, 10n ** 9n, 0n, 0n, 10n ** 6n, symbol]) row.uint64(word);
  chain.push(setCode('eosio', opener), action('eosio', 'open', row.finish()));
  expect(chain.try(padded(0, 'alice')).explanation.fix, 'nobody has tokens to pay with').toBeNull();

  // Its data is a balance and then its owner.
  const token = contract(
    { db_store_i64: '(param i64 i64 i64 i64 i32 i32) (result i32)' },
    `(drop (call $db_store_i64 (i64.load (i32.const 80)) (i64.const ${nameToBigInt('accounts')}) (local.get $receiver)
      (i64.const ${symbolCodeToBigInt('XYZ')}) (i32.const 64) (i32.const 16)))`,
  );
  const funding = (owner) =>
    action('eosio.token', 'fund', new Writer().uint64(WHALE).uint64(symbol).name(owner).finish());
  chain.push(setCode('eosio.token', token), funding('alice'), funding('bob'));
  expect(chain.try(padded(0, 'alice')).explanation.fix.command).toMatch(
    /^oribi system delegatebw alice alice '\d+\.\d\d XYZ' '\d+\.\d\d XYZ' -p alice@active$/,
  );

  const ramBytes = BigInt(chain.state.usage('bob').ramBytes);
  chain.state.updateAccount('bob', { limits: { ramBytes, netWeight: -1n, cpuWeight: -1n } });
  const { fix } = chain.try(setCode('bob', SPINNER)).explanation;
  const [, bytes] = /^oribi system buyram bob bob (\d+) --bytes -p bob@active$/.exec(fix.command);
  expect(Number(bytes)).toBeGreaterThan(10 * SPINNER.length);
});
