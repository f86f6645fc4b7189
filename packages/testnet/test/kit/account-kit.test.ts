import { AccountKit } from '@wharfkit/account';
import { APIClient } from '@wharfkit/antelope';
import { expect, test } from 'vitest';
import { testnet, transfer } from './support.ts';

test("on the default chain, WharfKit's account kit reads resources and changes permissions", async () => {
  const net = await testnet();
  const client = new APIClient({ url: 'http://testnet', fetch: net.fetch });
  const load = () => new AccountKit({ id: net.chainId, url: 'http://testnet' }, { client }).load('alice');
  const alice = await load();
  expect(Number(alice.resource('ram').used)).toBe((await net.getAccount('alice')).ram_usage);

  const active = alice.permission('active');
  active.addAccount('bob@active');
  await net.push({ ...alice.setPermission(active), authorization: ['alice'] });
  const { accounts } = (await load()).permission('active').required_auth;
  expect(accounts.map(({ permission }) => String(permission))).toEqual(['bob@active']);
  await expect(net.push({ ...transfer(), abi: {} })).rejects.toThrow('there is no field "abi"');
});
