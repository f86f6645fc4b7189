// Which value of a parameter holds for the transaction that changes it, and for the rest of that block.
import { CHAIN_CONFIG_FIELDS, fromHex, nameToBigInt, Writer } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { PendingBlock } from '../src/index.ts';
import { action, contract, setCode, TestChain } from './support.ts';

const IDS = Object.keys(CHAIN_CONFIG_FIELDS);
const IMPORTS = { set_parameters_packed: '(param i32 i32)', send_inline: '(param i32 i32)' };
const when = (name, body) => `(if (i64.eq (local.get $action) (i64.const ${nameToBigInt(name)})) (then ${body}))`;

function packed(values) {
  const write = (writer, [name, value]) => CHAIN_CONFIG_FIELDS[name].write(writer.varuint32(IDS.indexOf(name)), value);
  return new Writer().list(Object.entries(values), write).finish();
}

/** `set` sets the parameters in its data, `inline` sends the action in its data, and `onblock` sets `inOnBlock`. */
function chainThatSets(inOnBlock = {}) {
  const chain = new TestChain({ features: ['BLOCKCHAIN_PARAMETERS'], accounts: ['alice'] });
  const bytes = [...packed(inOnBlock)];
  const stores = bytes.map((byte, at) => `(i32.store8 (i32.const ${at}) (i32.const ${byte}))`).join('');
  const body =
    when('set', '(call $set_parameters_packed (i32.const 64) (local.get $size))') +
    when('inline', '(call $send_inline (i32.const 64) (local.get $size))') +
    when('onblock', `${stores} (call $set_parameters_packed (i32.const 0) (i32.const ${bytes.length}))`);
  chain.push(setCode('eosio', contract(IMPORTS, body)));
  chain.nextBlock();
  return chain;
}

const set = (values) => action('eosio', 'set', packed(values));
const bulky = (sizeBytes) => action('alice', 'hi', new Uint8Array(sizeBytes));
const validator = ({ head, block }) => new PendingBlock(head, block.header, 'validate');

test('a transaction that raises the least CPU bill pays the new one', () => {
  const chain = chainThatSets();
  const raise = chain.sign([action('eosio', 'set', fromHex('010ac8000000'))]);
  expect(validator(chain).apply(raise, 199).error).toMatchObject({ name: 'transaction_exception' });
  expect(chain.block.apply(raise).receipt.cpu_usage_us).toBe(200);
  chain.nextBlock();
});

test('a transaction that lowers the least CPU bill may pay the new one', () => {
  const chain = chainThatSets();
  expect(validator(chain).apply(chain.sign([set({ min_transaction_cpu_usage: 50 })]), 50).error).toBeUndefined();
});

test("a transaction's CPU limit is the one that it began with", () => {
  const chain = chainThatSets();
  const lower = chain.sign([set({ max_transaction_cpu_usage: 1000 })]);
  expect(validator(chain).apply(lower, 2000).error).toBeUndefined();
  const pastTheOld = set({
    min_transaction_cpu_usage: 160_000,
    max_transaction_cpu_usage: 170_000,
    max_block_cpu_usage: 400_000,
  });
  expect(chain.try(pastTheOld).error).toMatchObject({ name: 'tx_cpu_usage_exceeded' });
});

test("a transaction's NET limit and NET bill are those that it began with", () => {
  const chain = chainThatSets();
  const words = (base) =>
    chain.push(
      set({ base_per_transaction_net_usage: base, max_transaction_net_usage: 15_000 }),
      bulky(base === 812 ? 20_000 : 0),
    ).receipt.net_usage_words;
  const [before, after] = [words(812), words(12)];
  expect(before - after).toBeCloseTo((20_000 - 800) / 8, -1);
  expect(chain.try(bulky(20_000)).error).toMatchObject({ name: 'tx_net_usage_exceeded' });
  chain.nextBlock();
});

test.each([{ max_inline_action_size: 10 }, { max_inline_action_depth: 0 }])(
  '%o holds from the next action on',
  (values) => {
    const chain = chainThatSets();
    const inline = action('eosio', 'inline', new Writer().name('alice').name('hi').varuint32(0).varuint32(0).finish());
    expect(chain.try(set(values), inline).error.message).toMatch(/inline action/);
    chain.push(inline, set(values));
    chain.nextBlock();
  },
);

const SMALL_BLOCKS = {
  max_block_cpu_usage: 1000,
  max_transaction_cpu_usage: 500,
  max_block_net_usage: 20_000,
  max_transaction_net_usage: 15_000,
};

test.each(['a transaction', 'onblock'])("a block's limits change with the next block, when %s sets them", (setter) => {
  const chain = chainThatSets(setter === 'onblock' ? SMALL_BLOCKS : {});
  if (setter !== 'onblock') chain.push(set(SMALL_BLOCKS));
  for (let count = 0; count < 12; count++) chain.push(bulky(2000));
  chain.nextBlock();
  chain.push(bulky(12_000));
  expect(chain.try(bulky(12_000)).error).toMatchObject({ name: 'block_net_usage_exceeded' });
});

test('an onblock that raises the least CPU bill fails, since its own bill was fixed beforehand', () => {
  const chain = chainThatSets({ min_transaction_cpu_usage: 200 });
  expect(chain.block.openingTrace.error).toMatchObject({ name: 'transaction_exception' });
  expect(chain.state.config.min_transaction_cpu_usage).toBe(100);
});

test("block 2 has the default limits, and the genesis's hold from block 3", () => {
  const chain = new TestChain({ config: { max_block_cpu_usage: 400_000 } });
  expect(chain.block.capacity.cpuUs).toBe(400_000 - 100);
  const { head, block } = new (class extends TestChain {
    activate() {}
  })({ config: { max_block_cpu_usage: 400_000 } });
  expect([block.header.number, validator({ head, block }).capacity.cpuUs]).toEqual([2, 200_000 - 100]);
});
