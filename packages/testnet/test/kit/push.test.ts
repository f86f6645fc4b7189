import { expect, it } from 'vitest';
import { createTestnet, RefusalError } from '../../src/kit/index.ts';
import { failureOf, headOf, testnet, transfer } from './support.ts';

it('returns the trace, with notifications and RAM, and moves no clock', async () => {
  const net = await testnet();
  const before = net.now();
  const trace = await net.push(transfer({ memo: 'lunch' }));
  expect(trace.actions.map(({ receiver }) => receiver)).toEqual(['eosio.token', 'alice', 'bob']);
  expect(trace.actions[0]).toMatchObject({ authorization: ['alice@active'], data: { memo: 'lunch' } });
  expect(trace.ram.alice).toBeGreaterThan(0);
  expect(await net.getRows('eosio.token', 'accounts', { scope: 'bob' })).toEqual([{ balance: '1.0000 SYS' }]);
  expect(net.now()).toEqual(before);
});

it('takes the same action again and again, and makes a block only when one is full', async () => {
  const net = await testnet();
  const head = await headOf(net);
  for (let count = 0; count < 2100; count++) await net.push(transfer({ quantity: '0.0001 SYS' }));
  expect(await net.getBalance('bob')).toBe('0.2100 SYS');
  expect(await headOf(net)).toBe(head + 1);
});

it('runs several actions as one transaction', async () => {
  const net = await testnet();
  await expect(net.push([transfer(), transfer({ quantity: '100.0000 SYS' })])).rejects.toThrow('overdrawn balance');
  expect(await net.getBalance('bob')).toBe('0.0000 SYS');
});

it('keeps the order of calls that are not awaited, each with the data it was given', async () => {
  const net = await testnet();
  const action = transfer({ to: 'carol' });
  const calls = [net.createAccounts('carol'), net.push(action), net.produceBlocks()];
  action.data.quantity = '2.0000 SYS';
  calls.push(net.push(action), net.getBalance('carol'), net.close());
  expect((await Promise.all(calls))[4]).toBe('3.0000 SYS');
});

it("throws the chain's text and the drawn explanation", async () => {
  const net = await testnet();
  const error = await failureOf(net.push(transfer(), { keys: [net.key('bob')] }));
  expect(error).toBeInstanceOf(RefusalError);
  expect(error).toMatchObject({ errorName: 'unsatisfied_authorization', code: 3090003 });
  expect(error.message).toContain(error.reason);
  expect(error.message).toContain(`✗ +1 ${net.key('alice').publicKey}`);
  expect(error.stack).toContain('push.test.ts');
});

it('signs with exactly the keys that are given', async () => {
  const net = await testnet();
  const error = await failureOf(net.push(transfer(), { keys: [net.key('alice'), net.key('bob').privateKey] }));
  expect(error.explanation.cause).toBe('surplus-signature');
});

it('signs with just the keys that are needed, and leaves it to the chain when they fall short', async () => {
  const net = await testnet();
  const stranger = (await createTestnet({ seed: 9 })).key('stranger');
  await net.setPermission('alice@active', { threshold: 2, of: [net.key('one'), net.key('two'), 'bob@active'] });
  await net.push(transfer());
  await net.setPermission('alice@active', { threshold: 2, of: [net.key('one'), stranger.publicKey] });
  const error = await failureOf(net.push(transfer()));
  expect(error.explanation).toMatchObject({ cause: 'weight-short', tree: { reached: 1, threshold: 2 } });
  net.importKey(stranger.privateKey);
  await net.push(transfer());
  expect(await net.getBalance('bob')).toBe('2.0000 SYS');
});

it('delays a transaction on a chain that allows it', async () => {
  const net = await testnet({ withoutFeatures: ['DISABLE_DEFERRED_TRXS_STAGE_1'] });
  await net.push(transfer(), { delaySec: 86_400 });
  await net.advanceTime({ hours: 23 });
  expect(await net.getBalance('bob')).toBe('0.0000 SYS');
  await net.advanceTime({ days: 2 });
  expect(await net.getBalance('bob')).toBe('1.0000 SYS');
});

it('reads a range of rows', async () => {
  const net = await testnet();
  const token = (name, data) => ({ account: 'eosio.token', name, authorization: ['eosio.token', 'alice'], data });
  for (const code of 'ABC') {
    await net.push([token('create', ['alice', `9 ${code}`]), token('issue', ['alice', `1 ${code}`, ''])]);
  }
  const read = async (query) =>
    (await net.getRows('eosio.token', 'accounts', { scope: 'alice', ...query })).map(({ balance }) => balance);
  expect(await read({})).toEqual(['1 A', '1 B', '1 C', '100.0000 SYS']);
  expect(await read({ from: 66, to: 67n })).toEqual(['1 B', '1 C']);
  expect(await read({ reverse: true, limit: 2 })).toEqual(['100.0000 SYS', '1 C']);
  expect(await net.getBalance('bob', 'A')).toBe('0 A');
});
