import { expect, test } from 'vitest';
import { testnet, transfer } from './support.ts';

test('a push warns, in its trace and the log, for as long as no producer is in reach', async () => {
  const lines = [];
  const net = await testnet({ producers: 1, relays: 1, log: (line) => lines.push(line) });
  expect(await net.push(transfer())).not.toHaveProperty('warning');

  await net.node('producer.a').stop();
  const { id, warning } = await net.push(transfer());
  expect(warning).toContain('will not reach a block');
  expect(lines.filter((line) => line.includes(warning))).toEqual([`relay.a: ${warning} id=${id}`]);

  await net.node('producer.a').start();
  expect(await net.push(transfer())).not.toHaveProperty('warning');
});

test('a producer is in reach through another node, and not across a partition', async () => {
  const net = await testnet({ producers: 1, relays: 2 });
  await net.cut(['relay.a'], ['producer.a']);
  expect(await net.push(transfer())).not.toHaveProperty('warning');
  await net.partition(['producer.a']);
  expect((await net.push(transfer())).warning).toContain('cut off from relay.a');
});
