import { expect, test } from 'vitest';
import { failureOf, testnet, transfer } from './support.ts';

test('a TestnetError has a code that tells a wrong call from a wait that failed', async () => {
  const net = await testnet({ producers: 1, relays: 1 });
  const codeOf = async (call) => (await failureOf(call)).code;
  expect(await codeOf(net.push({ ...transfer(), name: 'trasnfer' }))).toBe('invalid_argument');
  expect(await codeOf(net.deploy('alice', 'no/such/folder'))).toBe('file_access');
  expect(await codeOf(net.waitUntil(() => false, { within: 1000 }))).toBe('expectation_failed');
  await net.node('producer.a').stop();
  expect(await codeOf(net.produceBlocks())).toBe('timeout');
});
