import { APIClient, CompressionType, PackedTransaction, SignedTransaction, Transaction } from '@wharfkit/antelope';
import { Resources } from '@wharfkit/resources';
import { expect, test } from 'vitest';
import { failureOf, testnet, transfer } from './support.ts';

const DAY_SLOTS = 172_800;

const setLimits = (...data) => ({ account: 'eosio', name: 'setalimits', authorization: ['eosio'], data });

async function staked(...aliceLimits) {
  const net = await testnet();
  await net.push([setLimits('bob', -1, 10 ** 12, 10 ** 12), setLimits('alice', ...aliceLimits)]);
  await net.advanceTime({ seconds: 1 });
  return net;
}

test("get_account and get_info give the real figures, and WharfKit's library prices a stake from them", async () => {
  const net = await staked(-1, 10 ** 9, 3 * 10 ** 9);
  const { cpuUs, netBytes } = await net.push(transfer());
  await net.advanceTime({ seconds: 1 });
  const [info, { cpu_limit, net_limit }] = [await net.getInfo(), await net.getAccount('alice')];
  expect(info).toMatchObject({ total_cpu_weight: '1003000000000', block_cpu_limit: 200_000 });
  expect(info.virtual_block_cpu_limit).toBeGreaterThan(200_000);
  expect(cpu_limit.max).toBe(Math.floor((info.virtual_block_cpu_limit * DAY_SLOTS * 3) / 1003));
  expect(cpu_limit).toMatchObject({ used: cpuUs + 1, available: cpu_limit.max - cpuUs - 1 });
  expect(net_limit.used).toBe(netBytes + 1);
  expect((await net.getAccount('eosio')).cpu_limit).toMatchObject({ used: -1, available: -1, max: -1 });

  const api = new APIClient({ url: 'http://testnet', fetch: net.fetch });
  const usage = await new Resources({ api, sampleAccount: 'bob', symbol: '4,SYS' }).getSampledUsage();
  const promisedUs = (Number(usage.cpu) * 3 * 10 ** 9) / 10 ** 8;
  expect(promisedUs / cpu_limit.max).toBeCloseTo(1, 4);
});

test.each([
  ['net-short', [-1, 0, 0], /^transaction net usage is too high: 128 > 0, for the account alice$/],
  ['cpu-short', [-1, -1, 0], /^billed CPU time \(\d+ us\) is greater than the maximum billable CPU time .* \(0 us\)/],
  ['ram-short', [2724, -1, -1], /^account alice has insufficient ram; needs \d+ bytes has 2724 bytes$/],
])('the fix of %s lets the transaction through', async (cause, limits, reason) => {
  const net = await staked(...limits);
  const refusal = await failureOf(net.push(transfer()));
  expect(refusal.reason).toMatch(reason);
  const { fix } = refusal.explanation;
  expect(refusal.explanation.cause).toBe(cause);
  expect(fix.command).toMatch(/^oribi push action eosio setalimits '\["alice",.*\]' -p eosio@active$/);
  await net.push(fix.actions);
  await net.advanceTime({ seconds: 1 });
  await net.push(transfer());
});

test('a wallet finds the figures where nodeos puts them', async () => {
  const net = await staked(-1, 0, 0);
  const { chain } = new APIClient({ url: 'http://testnet', fetch: net.fetch }).v1;
  const { abi } = await chain.get_abi('eosio.token');
  const actions = [transfer({}, [{ actor: 'alice', permission: 'active' }])];
  const transaction = Transaction.from({ ...(await chain.get_info()).getTransactionHeader(), actions }, abi);
  const uncompressed = PackedTransaction.fromSigned(SignedTransaction.from(transaction), CompressionType.none);
  const { processed } = await chain.compute_transaction(uncompressed);
  expect(processed.except.stack[0].data).toEqual({ net_usage: 112, net_limit: 0 });
});
