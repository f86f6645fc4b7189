import { expect, it } from 'vitest';
import { headOf, testnet, transfer } from './support.ts';

const CLUSTER = { producers: 4, relays: 1 };

async function headIds(net) {
  return new Set(await Promise.all(net.nodes.map(async (node) => (await node.getInfo()).head_block_id)));
}

it('undoes the use of a key that the other side of a partition revoked', async () => {
  const net = await testnet(CLUSTER);
  await net.waitForIrreversible();
  await net.partition(['producer.d']);
  await net.setPermission('alice@active', net.key('new'));
  const lone = net.node('producer.d');
  await lone.push(transfer(), { keys: [net.key('alice')] });
  await net.advanceTime({ seconds: 30 });
  expect([await lone.getBalance('bob'), await net.getBalance('bob')]).toEqual(['1.0000 SYS', '0.0000 SYS']);
  await net.heal();
  await net.waitForIrreversible();
  for (const node of net.nodes) expect(await node.getBalance('bob')).toBe('0.0000 SYS');
});

it('waits for a transaction that a lost fork gave back', async () => {
  const net = await testnet(CLUSTER);
  await net.produceBlocks();
  await net.partition(['producer.d']);
  const { id } = await net.node('producer.d').push(transfer());
  await net.advanceTime({ seconds: 30 });
  await net.heal();
  await net.waitForIrreversible();
  const answer = await net.fetch('/v1/chain/get_transaction_status', { method: 'POST', body: JSON.stringify({ id }) });
  expect(await answer.json()).toMatchObject({ state: 'IRREVERSIBLE' });
});

it('says where each node stands when finality has stalled', async () => {
  const net = await testnet({ producers: 3 });
  await net.node('producer.a').kill();
  await expect(net.node('producer.a').getInfo()).rejects.toThrow('producer.a is down');
  await expect(net.waitForIrreversible()).rejects.toThrow(
    /irreversible in \d+ s.*\n {2}producer.a is down\n {2}producer.b has/,
  );
  await net.node('producer.a').start();
  await net.waitForIrreversible();
  expect((await headIds(net)).size).toBe(1);
});

it('restores a cut, a skew and a node that is down', async () => {
  const net = await testnet({ producers: 1, relays: 2 });
  const [deaf, down, producer] = net.nodes;
  await net.produceBlocks();
  await net.cut([producer.name, down.name], [deaf.name]);
  await down.wipe();
  await producer.skew(3000);
  const head = await headOf(deaf);
  const saved = await net.snapshot();
  await Promise.all([net.heal(), down.start(), producer.skew(0), net.advanceTime(10_000)]);
  expect((await headIds(net)).size).toBe(1);

  await net.restore(saved);
  await net.advanceTime(10_000);
  await expect(down.getInfo()).rejects.toThrow('relay.b is down');
  expect(await headOf(deaf)).toBe(head);
  expect(Date.parse(`${(await producer.getInfo()).head_block_time}Z`) - net.now()).toBeGreaterThan(2000);
});

it('delays messages', async () => {
  const net = await testnet({ relays: 1 });
  await net.disturb({ delayMs: 2200, to: ['relay.a'] });
  await net.advanceTime(5000);
  expect((await headOf(net.node('producer.a'))) - (await headOf(net))).toBeGreaterThanOrEqual(4);
});

it('logs, when asked, that a lying producer is refused', async () => {
  const lines = [];
  const net = await testnet({ ...CLUSTER, log: (line) => lines.push(line) });
  await net.node('producer.b').lie('false-root');
  await net.advanceTime({ seconds: 24 });
  expect(lines.join('\n')).toMatch(/^relay\.a: .*refused.*producer\.b/m);
});

const irreversibleOf = async (net) => (await net.getInfo()).last_irreversible_block_num;

it('makes the same chain in one long step as in short ones, while a producer is cut off', async () => {
  const finalAfter = async (steps, seconds) => {
    const net = await testnet({ producers: 4 });
    await net.partition(['producer.d']);
    for (let step = 0; step < steps; step++) await net.advanceTime({ seconds });
    return irreversibleOf(net);
  };
  const atOnce = await finalAfter(1, 120);
  expect(atOnce).toBeGreaterThan(100);
  expect(atOnce).toBe(await finalAfter(12, 10));
});

it.each([
  ['link from producer.a to relay.a', (net) => net.cut(['producer.a'], ['relay.a'])],
  ['is cut or disturbed', (net) => net.disturb({ delayMs: 10 })],
  ['relay.a is down', (net) => net.node('relay.a').stop()],
  ['clock of relay.a is off', (net) => net.node('relay.a').skew(100)],
  ['producer.a lies', (net) => net.node('producer.a').lie('double-sign')],
])('skips no time under a fault: %s', async (fault, cause) => {
  const net = await testnet({ relays: 1 });
  const producer = net.node('producer.a');
  await cause(net);
  const head = await headOf(producer);
  await net.advanceTime({ seconds: 30 });
  expect(await headOf(producer)).toBeGreaterThan(head + 45);
  await expect(net.advanceTime({ days: 1 })).rejects.toThrow(new RegExp(`${fault}.* 24 hours .* the limit is 6`));
});

it('lets the nodes find each other after a fault, and then skips again', async () => {
  const net = await testnet({ relays: 1 });
  await net.partition(['relay.a']);
  await net.push(transfer());
  await net.advanceTime({ minutes: 2 });
  await net.heal();
  await net.advanceTime({ days: 365 });
  expect((await headIds(net)).size).toBe(1);
  expect(await net.node('producer.a').getBalance('bob')).toBe('1.0000 SYS');
});

it('names a transaction that is cut off, and then that it has expired on the lost branch', async () => {
  const net = await testnet({ producers: 4 });
  const lifetime = { account: 'eosio', name: 'setparams', authorization: ['eosio'] };
  const { chain_config } = await (await net.fetch('/v1/chain/get_consensus_parameters', { method: 'POST' })).json();
  delete chain_config.max_action_return_value_size;
  await net.push({ ...lifetime, data: { params: { ...chain_config, max_transaction_lifetime: 60 } } });
  await net.waitForIrreversible();
  await net.partition(['producer.d']);
  const { id } = await net.node('producer.d').push(transfer());
  const named = `${id} (eosio.token::transfer, pushed to producer.d): `;
  await expect(net.waitForIrreversible()).rejects.toThrow(`${named}producer.d has it`);
  await net.heal();
  await expect(net.waitForIrreversible()).rejects.toThrow(`${named}expired_tx_exception`);
  await net.waitForIrreversible();
});

it('names a transaction that was lost with its node, again after a restore', async () => {
  const net = await testnet();
  await net.waitForIrreversible();
  const { id } = await net.push(transfer());
  await net.nodes[0].kill();
  await net.nodes[0].start();
  const saved = await net.snapshot();
  await expect(net.waitForIrreversible()).rejects.toThrow(new RegExp(`${id}.*no running node has it`));
  await net.restore(saved);
  await expect(net.waitForIrreversible()).rejects.toThrow(id);
});
