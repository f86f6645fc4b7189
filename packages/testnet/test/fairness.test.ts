import { PendingBlock } from '@oribi/chain';
import { silentLogger } from '@oribi/p2p/environment';
import { packedTransactionToJson, parseLevel, PrivateKey } from '@oribi/protocol';
import { NodeBudgets } from '@oribi/relay';
import { afterEach, expect, test, vi } from 'vitest';
import { clientOf } from './support/api.ts';
import { settle, sign, startVirtual, until } from './support/virtual.ts';

afterEach(() => vi.restoreAllMocks());

let tag = 0;
const poke = (name) => ({
  account: 'eosio.null',
  name,
  authorization: [parseLevel('eosio')],
  data: Buffer.from(String(tag++)),
});

/** The first node has budgets, on a stopwatch that each action moves by the `[elapsedMs, cpuMs]` that it is given. */
async function start(costs, logFor = undefined) {
  const cluster = await startVirtual({ producers: 1, relays: 1, logFor });
  const [{ relay }, { relay: producer }] = cluster.nodes;
  const time = { elapsedMs: 0, cpuMs: 0 };
  relay.environment.budgets = new NodeBudgets({ elapsedMs: () => time.elapsedMs, cpuMs: () => time.cpuMs });
  for (const method of ['apply', 'try']) {
    const original = PendingBlock.prototype[method];
    vi.spyOn(PendingBlock.prototype, method).mockImplementation(function (input, option) {
      const [elapsedMs, cpuMs = elapsedMs] = costs[input.packed.transaction.actions[0].name];
      if (this.purpose === 'speculate') [time.elapsedMs, time.cpuMs] = [time.elapsedMs + elapsedMs, time.cpuMs + cpuMs];
      return original.call(this, input, option);
    });
  }
  const { api } = clientOf(cluster);
  const post = (address, route, params) =>
    api.handle({ method: 'POST', path: `/v1/chain/${route}`, body: params ? JSON.stringify(params) : '', address });
  const signed = (name, keys = undefined) => packedTransactionToJson(sign(relay, [poke(name)], keys));
  const send = (address, name, keys = undefined) => post(address, 'send_transaction', signed(name, keys));
  const all = (count, make) => settle(cluster, Promise.all(Array.from({ length: count }, make)));
  await cluster.clock.advance(1000);
  return { cluster, relay, producer, time, post, signed, send, all };
}

const statusesOf = (answers) => answers.map(({ status }) => status);

test('a client whose transactions are slow gets 429 until it has earned its time back, and others are served', async () => {
  const { time, post, send, all } = await start({ slow: [1001], quick: [0.1] });
  const answers = await all(7, () => send('10.0.0.1', 'slow'));
  expect(statusesOf(answers)).toEqual([202, 202, 202, 202, 429, 429, 429]);
  expect(JSON.parse(answers[4].body).error.details[0].message).toMatch(
    /^10.0.0.1 has cost this node 32\d\d ms of CPU that no block bills, and the limit is 3000: try again in 1 s$/,
  );
  expect(answers[4].headers).toEqual({ 'Retry-After': '1' });
  expect(statusesOf(await all(1, () => send('10.0.0.2', 'quick')))).toEqual([202]);
  expect(statusesOf(await all(1, () => send('10.0.0.1', 'quick')))).toEqual([429]);
  expect((await post('10.0.0.1', 'get_info')).status).toBe(200);
  time.elapsedMs += 1000;
  expect(statusesOf(await all(1, () => send('10.0.0.1', 'quick')))).toEqual([202]);
});

test('dry runs are charged too', async () => {
  const { post, signed, all } = await start({ slow: [2001] });
  const answers = await all(3, () => post('10.0.0.1', 'compute_transaction', { transaction: signed('slow') }));
  expect(statusesOf(answers)).toEqual([200, 200, 429]);
});

test('so are many signatures, though other threads check them', async () => {
  const { relay, send, all } = await start({ quick: [0] });
  const account = relay.environment.budgets.clients.of('10.0.0.1');
  const keys = ['a', 'b', 'c', 'd', 'e'].map((seed) => PrivateKey.fromSeed(seed));
  await all(1, () => send('10.0.0.1', 'quick', keys.slice(1)));
  expect(account.isClear).toBe(true);
  await all(1, () => send('10.0.0.1', 'quick', keys));
  expect(account.isClear).toBe(false);
});

test('ordinary work is never charged, nor is time in which the process did not run', async () => {
  const { relay, send, all } = await start({ quick: [0.9], paused: [5000, 0.5] });
  await all(50, () => send('10.0.0.1', 'quick'));
  await all(1, () => send('10.0.0.2', 'paused'));
  const { clients } = relay.environment.budgets;
  expect([clients.of('10.0.0.1').isClear, clients.of('10.0.0.2').isClear]).toEqual([true, true]);
});

test('a peer whose transactions are slow is dropped, and told the figure', async () => {
  const warnings = [];
  const logFor = () => ({ ...silentLogger, warn: (fields) => warnings.push(JSON.stringify(fields)) });
  const { cluster, producer, all } = await start({ slow: [4001] }, logFor);
  await all(4, () => producer.submit(sign(producer, [poke('slow')])));
  await until(cluster, () => warnings.length > 0, 400);
  expect(warnings[0]).toMatch(/rejected: a transaction from producer.a: .* ms of CPU .* the limit is 5000/);
});
