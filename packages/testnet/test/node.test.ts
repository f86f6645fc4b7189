// What a node promises about the transactions that it accepts.
import {
  defaultGenesis,
  nativeAction,
  parseLevel,
  PrivateKey,
  receiptTransactionId,
  singleKeyAuthority,
} from '@oribi/protocol';
import { inlineRecovery } from '@oribi/relay';
import { expect, test, vi } from 'vitest';
import { newAccount, settle, sign, startVirtual, until, setProducers } from './support/virtual.ts';

const poke = (tag, actor = 'eosio') => ({
  account: 'eosio.null',
  name: 'poke',
  authorization: [parseLevel(actor)],
  data: Buffer.from(String(tag)),
});

function includedBy(relay) {
  const blocks = [];
  relay.events.on(
    'block',
    (_, { transactions }) => transactions.length > 0 && blocks.push(transactions.map(receiptTransactionId)),
  );
  return blocks;
}

/** Goes to the start of a turn of `producer`. */
async function untilTurnOf(cluster, producer) {
  const { ledger } = cluster.nodes[0].relay;
  await until(
    cluster,
    () => ledger.head.headerState.header.producer === producer && ledger.head.headerState.header.timestamp % 12 === 0,
  );
}

test('transactions keep their order, though their keys are recovered in another', async () => {
  const cluster = await startVirtual({ producers: 1, relays: 0 });
  const { relay } = cluster.nodes[0];
  const answers = [];
  const { recover } = inlineRecovery;
  const spy = vi
    .spyOn(inlineRecovery, 'recover')
    .mockImplementation((...args) => answers.unshift(() => recover(...args)));
  const chained = [
    newAccount('first'),
    newAccount('second', undefined, 'first'),
    newAccount('third', undefined, 'second'),
  ];
  const traces = Promise.all(chained.map((action) => relay.submit(sign(relay, [action]))));
  spy.mockRestore();
  expect(answers).toHaveLength(3);
  for (const answer of answers) answer();
  expect((await settle(cluster, traces)).map(({ error }) => error)).toEqual([undefined, undefined, undefined]);
});

test('a client reads its own writes through a relay, across hand-offs', async () => {
  const cluster = await startVirtual();
  const { relay } = cluster.nodes[0];
  let creator = 'eosio';
  for (let count = 0; count < 100; count++) {
    const name = `user${String.fromCharCode(97 + (count % 26), 97 + Math.floor(count / 26))}`;
    expect(
      (await settle(cluster, relay.submit(sign(relay, [newAccount(name, undefined, creator)])))).error,
    ).toBeUndefined();
    await cluster.clock.advance(170);
    expect((await settle(cluster, relay.pending.state())).hasAccount(name)).toBe(true);
    creator = name;
  }
  await until(cluster, () => relay.ledger.head.state.hasAccount(creator), 2000);
});

test.each([0, 1])('what does not fit a block waits for the next, in order, with %i relays', async (relays) => {
  const genesis = defaultGenesis();
  const initial_configuration = { ...genesis.initial_configuration, min_transaction_cpu_usage: 10_000 };
  const cluster = await startVirtual({ producers: 1, relays, genesis: { ...genesis, initial_configuration } });
  const { relay } = cluster.nodes[0];
  await cluster.clock.advance(1000);
  const blocks = includedBy(relay);
  const sent = Array.from({ length: 50 }, (_, tag) => sign(relay, [poke(tag)]));
  await settle(cluster, Promise.all(sent.map((packed) => relay.submit(packed))));
  await until(cluster, () => blocks.flat().length === 50, 5000);
  expect(blocks.map((ids) => ids.length)).toEqual([19, 19, 12]);
  expect(blocks.flat()).toEqual(sent.map(({ id }) => id));
});

test('a fork switch returns its transactions to the pool, and drops the one whose key was revoked', async () => {
  const cluster = await startVirtual();
  const [{ relay }, , , , { relay: loner, name }] = cluster.nodes;
  await settle(cluster, relay.submit(sign(relay, [newAccount('alice')])));
  await untilTurnOf(cluster, name);
  const dropped = [];
  loner.events.on('transactionDropped', (_, { id, error }) => dropped.push([id, error.name]));

  cluster.partition([name]);
  const auth = singleKeyAuthority(PrivateKey.fromSeed('new').publicKey);
  const revoke = nativeAction(
    'updateauth',
    { account: 'alice', permission: 'active', parent: 'owner', auth },
    parseLevel('alice'),
  );
  const use = sign(loner, [poke('use', 'alice')]);
  await settle(
    cluster,
    Promise.all([
      relay.submit(sign(relay, [revoke])),
      loner.submit(use),
      loner.submit(sign(loner, [newAccount('bob')])),
    ]),
  );
  await cluster.clock.advance(20_000);
  expect([
    loner.ledger.head.state.hasAccount('bob'),
    loner.pending.pool.size,
    relay.ledger.head.state.hasAccount('bob'),
  ]).toEqual([true, 0, false]);

  cluster.heal();
  await until(cluster, () => relay.ledger.tree.root.state.hasAccount('bob'));
  expect(dropped).toEqual([[use.id, 'unsatisfied_authorization']]);
});

test('a block leaves its producer only once it is on disk', async () => {
  const cluster = await startVirtual({ producers: 1 });
  const [{ relay }, producer] = cluster.nodes;
  await cluster.clock.advance(2000);
  const stored = producer.relay.ledger.head.headerState.number;
  const write = producer.store.write.bind(producer.store);
  let release;
  vi.spyOn(producer.store, 'write').mockImplementationOnce(
    (...args) => new Promise((done) => (release = () => done(write(...args)))),
  );
  await cluster.clock.advance(3000);
  expect([relay.ledger.head.headerState.number, producer.relay.ledger.publicHead.headerState.number]).toEqual([
    stored,
    stored,
  ]);
  release();
  await until(cluster, () => relay.ledger.head.headerState.number > stored + 6, 2000);
});

test('a failed write stops the node, which comes back whole', async () => {
  const cluster = await startVirtual({ producers: 1, relays: 0 });
  const [machine] = cluster.nodes;
  const { relay } = machine;
  await cluster.clock.advance(2000);
  const { publicHead } = relay.ledger;
  vi.spyOn(machine.store, 'write').mockRejectedValueOnce(new Error('no space left on device'));
  await until(cluster, () => relay.isStopped, 1000);
  await expect(relay.submit(sign(relay, [poke(1)]))).rejects.toThrow('the node is stopping');
  await machine.stop();
  await machine.start();
  expect(machine.relay.ledger.idAt(publicHead.headerState.number)).toBe(publicHead.headerState.id);
});

test('a schedule change hands over to the new producers', async () => {
  const cluster = await startVirtual();
  const { relay } = cluster.nodes[0];
  await settle(cluster, relay.submit(sign(relay, [setProducers(['producer.d', 'producer.b'], true)])));
  await until(cluster, () => relay.ledger.irreversible.activeSchedule.version === 2, 200_000);
  const { authority } = relay.ledger.head.state.findPermission('eosio.prods', 'active');
  expect([authority.threshold, ...authority.accounts.map(({ permission }) => permission.actor)]).toEqual([
    2,
    'producer.d',
    'producer.b',
  ]);
});
