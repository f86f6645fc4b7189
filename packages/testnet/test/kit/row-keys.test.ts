import { Name, UInt64 } from '@wharfkit/antelope';
import { expect, it } from 'vitest';
import { testnet, transfer } from './support.ts';

const DIGITS = '111111111122';

it('finds the rows of a scope in every form that a name or a number takes', async () => {
  const net = await testnet();
  await net.createAccounts(DIGITS);
  await net.fund(DIGITS, '2.0000 SYS');
  const rowsOf = (scope) => net.getRows('eosio.token', 'accounts', { scope });
  const name = Name.from(DIGITS);
  for (const scope of [DIGITS, name, name.value, name.value.value, BigInt(String(name.value))]) {
    expect(await rowsOf(scope), String(scope)).toEqual([{ balance: '2.0000 SYS' }]);
  }
  for (const scope of [Number(DIGITS), BigInt(DIGITS), UInt64.from(DIGITS)]) expect(await rowsOf(scope)).toEqual([]);
  await expect(rowsOf(Number(String(name.value)))).rejects.toThrow('too large to be exact');
  await expect(net.getRows('eosio.token', 'accounts', { from: DIGITS })).rejects.toThrow('a number or a name');
});

it('refuses digits when both the number and the name have rows', async () => {
  const net = await testnet();
  const twin = String(Name.from(UInt64.from(111111111312)));
  await net.createAccounts('111111111312', twin);
  await net.fund(twin, '1.0000 SYS');
  const query = { scope: '111111111312' };
  expect(await net.getRows('eosio.token', 'accounts', query)).toEqual([{ balance: '1.0000 SYS' }]);
  await net.fund('111111111312', '2.0000 SYS');
  await expect(net.getRows('eosio.token', 'accounts', query)).rejects.toThrow('both have rows');
});

it('reads a BN in action data as its number, not its hex', async () => {
  const net = await testnet();
  const data = { account: 'bob', ram_bytes: UInt64.from(0x100000).value, net_weight: -1, cpu_weight: -1 };
  await net.push({ account: 'eosio', name: 'setalimits', authorization: ['eosio'], data });
  expect((await net.getAccount('bob')).ram_quota).toBe(0x100000);
});

it('names a misspelled key of an action', async () => {
  const net = await testnet();
  const { authorization, ...bare } = transfer();
  for (const call of [net.push, net.read]) {
    await expect(call({ ...bare, authorisation: authorization })).rejects.toThrow('no field "authorisation"');
  }
  await expect(net.push({ ...transfer(), authorisation: [] })).rejects.toThrow('Did you mean "authorization"?');
  await expect(net.fund('bob', '1.0000 SYS', { authorisation: ['alice'] })).rejects.toThrow('fund takes no options');
});
