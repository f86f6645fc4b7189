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
