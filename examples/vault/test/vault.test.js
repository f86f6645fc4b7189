import assert from 'node:assert/strict';
import { after, beforeEach, test } from 'node:test';
import { createTestnet, RefusalError } from 'oribi';

const FOUNDER = 'EOS7hdc1DoFmazyyoyKaFd6qesbQREpZe9ukbnr6J3axb2DQYVbYc';

const transfer = (from, to, quantity) => ({
  account: 'eosio.token',
  name: 'transfer',
  authorization: [from],
  data: { from, to, quantity, memo: '' },
});
const withdrawal = { account: 'vault', name: 'withdraw', authorization: ['alice'], data: { owner: 'alice' } };

const net = await createTestnet();
await net.createAccounts('alice', 'bob');
await net.applyPermissions('permissions.yaml');
await net.deploy('vault', { wasm: 'build/vault.wasm', abi: 'vault.abi' });
await net.fund('alice', '100.0000 SYS');
await net.push(transfer('alice', 'vault', '40.0000 SYS'));
const deposited = await net.snapshot();

beforeEach(() => net.restore(deposited));
after(() => net.close());

test('a deposit is locked for a year', async () => {
  assert.deepEqual(await net.getRows('vault', 'deposits'), [
    { owner: 'alice', quantity: '40.0000 SYS', unlocks: '2027-01-01T00:00:00' },
  ]);
  await net.advanceTime({ days: 364 });
  assert.equal(await net.read({ account: 'vault', name: 'timeleft', data: { owner: 'alice' } }), 86_400);
  await assert.rejects(net.push(withdrawal), /the deposit is still locked/);
});

test('after a year it is paid back, and its RAM is freed', async () => {
  await net.advanceTime({ days: 365 });
  const trace = await net.push(withdrawal);
  assert.equal(trace.console, 'paying alice');
  assert.ok(trace.actions[0].ram.vault < 0);
  assert.equal(await net.getBalance('alice'), '100.0000 SYS');
});

test("bob cannot withdraw alice's deposit", async () => {
  await net.advanceTime({ days: 365 });
  await assert.rejects(net.push({ ...withdrawal, authorization: ['bob'] }), /missing authority of alice/);
  await assert.rejects(net.push(withdrawal, { keys: [net.key('bob')] }), RefusalError);
});

test('one founder cannot take the tokens', async () => {
  const theft = net.push(transfer('vault', 'bob', '40.0000 SYS'), { keys: [net.key(FOUNDER)] });
  await assert.rejects(theft, (error) => error.explanation.cause === 'weight-short');
});

test('without its link the vault cannot pay', async () => {
  await net.unlink('vault', 'eosio.token', 'transfer');
  await net.advanceTime({ days: 365 });
  await assert.rejects(net.push(withdrawal), (error) => error.explanation.cause === 'below-minimum');
});
