// A node at its edges: a full block, a bug of its own, a delay, and a block that format 1 billed wrongly.
import { PendingBlock, sealBlock } from '@oribi/chain';
import { beginHeader } from '@oribi/consensus';
import { defaultGenesis, fromHex, makeTransaction, PackedTransaction, packedTransactionToJson } from '@oribi/protocol';
import { inlineRecovery } from '@oribi/relay';
import { afterEach, describe, expect, test, vi } from 'vitest';
import loadWabt from 'wabt';
import { devKey } from '../src/index.ts';
import { action, setCode, start } from './api/support.ts';
import { newAccount, settle, sign, startVirtual, until } from './support/virtual.ts';

afterEach(() => vi.restoreAllMocks());

test('reads on a producer whose block is full show every transaction that it acknowledged', async () => {
  const genesis = defaultGenesis();
  const initial_configuration = { ...genesis.initial_configuration, min_transaction_cpu_usage: 10_000 };
  const cluster = await startVirtual({ producers: 2, relays: 0, genesis: { ...genesis, initial_configuration } });
  const { relay } = cluster.node('producer.a');
  await until(cluster, () => relay.ledger.head.headerState.header.producer === 'producer.b');
  await cluster.node('producer.b').stop();
  // Outside its turn it acknowledges more than three blocks can hold.
  const names = Array.from({ length: 60 }, (_, index) => `user${'abcdefgh'[index >> 3]}${'abcdefgh'[index & 7]}`);
  await settle(cluster, Promise.all(names.map((name) => relay.submit(sign(relay, [newAccount(name)])))));
  const poolSizes = new Set();
  while (relay.pending.pool.size > 0) {
    poolSizes.add(relay.pending.pool.size);
    const missing = relay.pending.state().then((state) => names.filter((name) => !state.hasAccount(name)));
    expect(await settle(cluster, missing)).toEqual([]);
    const trial = await settle(
      cluster,
      relay.try(sign(relay, [newAccount('last', undefined, names.at(-1))]), 'dry-run'),
    );
    expect(trial.error).toBeUndefined();
    await cluster.clock.advance(250);
  }
  expect([...poolSizes]).toEqual([60, 41, 22, 3]);
  expect(names.filter((name) => !relay.ledger.head.state.hasAccount(name))).toEqual([]);
});

describe("an exception that is no refusal by the chain's rules", () => {
  /** Throws once the real work is done, which is the worst moment. */
  function breakApply(isBroken) {
    const { apply } = PendingBlock.prototype;
    vi.spyOn(PendingBlock.prototype, 'apply').mockImplementation(function (input, ...rest) {
      const trace = apply.call(this, input, ...rest);
      if (isBroken(input.packed, this)) throw new TypeError('a bug');
      return trace;
    });
  }

  async function expectOnlyFirstToFail({ cluster, relay }, first) {
    const answers = [first, sign(relay, [newAccount('second')])].map((packed) => relay.submit(packed));
    const [failed, next] = await settle(cluster, Promise.all(answers));
    expect([failed.error.message, next.error]).toEqual([expect.stringContaining('a bug'), undefined]);
    await until(cluster, () => relay.ledger.head.state.hasAccount('second'), 2000);
    expect(relay.ledger.head.state.hasAccount('first')).toBe(false);
  }

  test('fails its own transaction, and those behind it go on', async () => {
    const node = await start();
    const first = sign(node.relay, [newAccount('first')]);
    breakApply((packed) => packed === first);
    await expectOnlyFirstToFail(node, first);
  });

  test('does the same when it comes from key recovery', async () => {
    const node = await start();
    vi.spyOn(inlineRecovery, 'recover').mockImplementationOnce(() => {
      throw new TypeError('a bug');
    });
    await expectOnlyFirstToFail(node, sign(node.relay, [newAccount('first')]));
  });

  test('drops a pending transaction that meets it when it runs again', async () => {
    const cluster = await startVirtual({ producers: 2, relays: 0 });
    const { relay } = cluster.node('producer.a');
    await until(cluster, () => relay.ledger.head.headerState.header.producer === 'producer.b');
    await cluster.node('producer.b').stop();
    const sent = ['first', 'second'].map((name) => sign(relay, [newAccount(name)]));
    await settle(cluster, Promise.all(sent.map((packed) => relay.submit(packed))));
    const dropped = [];
    relay.events.on('transactionDropped', ({ packed }) => dropped.push(packed));
    breakApply((packed) => packed === sent[0]);
    await until(cluster, () => relay.ledger.head.state.hasAccount('second'));
    expect([dropped, relay.ledger.head.state.hasAccount('first')]).toEqual([[sent[0]], false]);
  });

  test.each(['a slot', 'a transaction'])('stops the node in order when %s cannot open a block', async (opener) => {
    const { cluster, relay, untilFinal } = await start();
    await untilFinal();
    const failures = [];
    relay.events.on('failed', ({ message }) => failures.push(message));
    relay.pending.openBlock = () => {
      throw new TypeError('a bug');
    };
    const answer = opener === 'a transaction' && relay.submit(sign(relay, [newAccount('first')]));
    await until(cluster, () => relay.isStopped, 2000);
    expect(failures).toEqual(['a bug']);
    if (answer) expect((await answer).error.name).toBe('tx_resource_exhaustion');
  });
});

test.each(['send_read_only_transaction', 'compute_transaction', 'send_transaction2'])(
  '%s answers a delayed transaction with an error, and no trace',
  async (route) => {
    const { relay, refusal } = await start();
    const packed =
      route === 'send_read_only_transaction'
        ? PackedTransaction.sign(
            makeTransaction({
              expiration: 0,
              ref_block_num: 0,
              ref_block_prefix: 0,
              actions: [action('alice', 'hi')],
              delay_sec: 1,
            }),
            relay.chainId,
            [],
          )
        : sign(relay, [action('alice', 'hi', 'alice')], undefined, { delay_sec: 1 });
    expect(await refusal(route, { transaction: packedTransactionToJson(packed) })).toMatch(
      /^500 transaction_exception: .*transaction cannot be delayed/,
    );
  },
);

test('a broken copy of a block from the future does not take the place of the good one', async () => {
  const { cluster, relay, untilFinal } = await start();
  await untilFinal();
  const { producer } = cluster.nodes[0];
  producer.stop();
  const { head } = relay.ledger;
  const header = beginHeader(head.headerState, head.headerState.header.timestamp + 20, 0);
  const { packed, headerState } = sealBlock(new PendingBlock(head, header, 'produce'), producer.signer.keys).applied;
  for (const copy of [Buffer.concat([packed, Buffer.of(0)]), packed])
    expect(await relay.blocks.receive(copy, 'peer')).toEqual({ kind: 'ignored' });
  await until(cluster, () => relay.ledger.head.headerState.id === headerState.id, 10_000);
});

test('a genesis boots though none of its transactions fits the default limits of block 2', async () => {
  const genesis = defaultGenesis();
  const cpu = { min_transaction_cpu_usage: 150_000, max_transaction_cpu_usage: 300_000, max_block_cpu_usage: 900_000 };
  const { relay } = await start({
    genesis: { ...genesis, initial_configuration: { ...genesis.initial_configuration, ...cpu } },
  });
  expect(relay.ledger.head.state.hasAccount('eosio.token')).toBe(true);
});

test('a block that format 1 billed too little opens from the store, and is refused from a peer', async () => {
  const { cluster, relay, push, untilFinal } = await start();
  const [node] = cluster.nodes;
  const setter = `(module
    (import "env" "read_action_data" (func $read (param i32 i32) (result i32)))
    (import "env" "set_parameters_packed" (func $set (param i32 i32)))
    (memory 1)
    (func (export "apply") (param i64 i64 i64) (call $set (i32.const 0) (call $read (i32.const 0) (i32.const 64)))))`;
  await push(setCode('eosio.msig', (await loadWabt()).parseWat('setter.wat', setter).toBinary({}).buffer));
  await untilFinal();
  const { head } = relay.ledger;
  const header = beginHeader(head.headerState, head.headerState.header.timestamp + 1, 0);
  const block = new PendingBlock(head, header, 'produce', undefined, true);
  const packed = sign(relay, [action('eosio.msig', 'set', 'alice', fromHex('010ac8000000'))]);
  expect(block.apply({ packed, keys: [devKey().publicKey] }).receipt.cpu_usage_us).toBe(100);
  const { applied } = sealBlock(block, node.producer.signer.keys);
  const { id, number } = applied.headerState;
  expect((await relay.blocks.receive(applied.packed, 'peer')).reason).toContain('the least is 200');

  relay.ledger.archive.putBlock(applied);
  await node.stop();
  await node.start();
  const { ledger } = node.relay;
  await until(cluster, () => ledger.irreversible.number > number);
  expect([ledger.idAt(number), ledger.head.state.config.min_transaction_cpu_usage]).toEqual([id, 200]);
});
