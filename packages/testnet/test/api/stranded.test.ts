import { packedTransactionToJson } from '@oribi/protocol';
import { expect, it } from 'vitest';
import { clientOf } from '../support/api.ts';
import { newAccount, sign, startVirtual } from '../support/virtual.ts';

it.each([1, 2])('one of %i relays warns a sender for as long as no producer is in reach', async (relays) => {
  const cluster = await startVirtual({ producers: 2, relays });
  const node = cluster.node('relay.a');
  const client = clientOf(cluster, node);
  const warningFor = async (name) => (await client.send(sign(node.relay, [newAccount(name)]))).warning;
  expect(await warningFor('early')).toBeUndefined();
  await client.wait(2000);
  expect(await warningFor('first')).toBeUndefined();
  await cluster.node('producer.a').stop();
  await client.wait(8000);
  expect(await warningFor('second')).toBeUndefined();

  await cluster.node('producer.b').stop();
  await client.wait(1500);
  expect(await warningFor('third')).toContain('will not reach a block');
  const packed = packedTransactionToJson(sign(node.relay, [newAccount('fourth')]));
  const [accepted, duplicate] = await client.get('push_transactions', [packed, packed]);
  expect([accepted.warning, duplicate.warning]).toEqual([expect.stringContaining('will not reach a block'), undefined]);

  await cluster.node('producer.b').start();
  await client.wait(20_000);
  expect(await warningFor('fifth')).toBeUndefined();
});
