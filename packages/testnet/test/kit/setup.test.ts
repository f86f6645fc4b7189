import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { contractFolder, failureOf, scratchFolder, testnet, transfer } from './support.ts';

const TOKEN = contractFolder('token');
const [WASM, ABI] = [join(TOKEN, 'token.wasm'), join(TOKEN, 'token.abi')];
const abiText = readFileSync(ABI, 'utf8');
const REAL_KEY = 'EOS7hdc1DoFmazyyoyKaFd6qesbQREpZe9ukbnr6J3axb2DQYVbYc';

async function expectTokenOnBob(net) {
  await net.push({ account: 'bob', name: 'create', authorization: ['bob'], data: ['bob', '5.00 BOB'] });
  expect(await net.getRows('bob', 'stat', { scope: 'BOB' })).toMatchObject([{ max_supply: '5.00 BOB' }]);
}

const permissionOf = async (net, account, name) =>
  (await net.getAccount(account)).permissions.find(({ perm_name }) => perm_name === name);

it.each([
  ['a folder', TOKEN],
  ['a URL', pathToFileURL(TOKEN)],
  ['two paths', { wasm: WASM, abi: pathToFileURL(ABI) }],
  ['bytes and JSON', { wasm: readFileSync(WASM), abi: JSON.parse(abiText) }],
  ['bytes and text', { wasm: readFileSync(WASM), abi: `\uFEFF${abiText}` }],
  ['bytes of both', { wasm: readFileSync(WASM), abi: readFileSync(ABI) }],
])('deploys from %s, and again', async (_, source) => {
  const net = await testnet();
  await net.deploy('bob', source);
  await net.deploy('bob', source);
  await expectTokenOnBob(net);
});

it.each(['utf8', 'utf16le'])('reads an ABI in %s with a BOM and CRLF', async (encoding) => {
  const [net, folder] = [await testnet(), scratchFolder()];
  copyFileSync(WASM, join(folder, 'a.wasm'));
  writeFileSync(join(folder, 'a.abi'), `\uFEFF${abiText.replaceAll('\n', '\r\n')}`, encoding);
  await net.deploy('bob', folder);
  await expectTokenOnBob(net);
});

it('sets, links, unlinks and deletes a permission', async () => {
  const net = await testnet();
  const asTrader = transfer({}, ['alice@trade']);
  await net.setPermission('alice@trade', net.key('bot'));
  expect((await failureOf(net.push(asTrader))).explanation.cause).toBe('below-minimum');
  await net.link('alice@trade', 'eosio.token', 'transfer');
  await net.push(asTrader, { keys: [net.key('bot')] });
  await net.unlink('alice', 'eosio.token', 'transfer');
  await net.setPermission('alice@trade', null);
  expect(await permissionOf(net, 'alice', 'trade')).toBeUndefined();
});

it('declares owner for what lies beyond active', async () => {
  const net = await testnet();
  await net.setPermission('alice@rescue', 'bob@active', 'owner');
  await net.setPermission('alice@deputy', { threshold: 1, waits: [{ wait_sec: 5, weight: 1 }] }, 'rescue');
  await net.setPermission('alice@owner', net.key('cold').publicKey);
  expect((await permissionOf(net, 'alice', 'deputy')).parent).toBe('rescue');
  expect((await permissionOf(net, 'alice', 'owner')).required_auth.keys[0].key).toBe(net.key('cold').publicKey);
});

it('grants eosio.code, and keeps the key', async () => {
  const net = await testnet();
  await net.grantCode('alice', 'bob');
  expect((await permissionOf(net, 'alice', 'active')).required_auth).toMatchObject({
    keys: [{ key: net.key('alice').publicKey }],
    accounts: [{ permission: { actor: 'bob', permission: 'eosio.code' } }],
  });
});

it('applies a permissions file, with a stand-in for a key that it does not hold', async () => {
  const [net, file] = [await testnet(), join(scratchFolder(), 'fund.yaml')];
  const pay = `{ factors: ${REAL_KEY}, links: [eosio.token::transfer] }`;
  writeFileSync(file, `accounts:\n  fund:\n    permissions: { owner: alice@active, active: bob@active, pay: ${pay} }`);
  await net.applyPermissions(file);
  await net.applyPermissions(file);
  await net.fund('fund', '1.0000 SYS');
  await net.push(transfer({ from: 'fund' }, ['fund@pay']), { keys: [net.key(REAL_KEY)] });
  expect(await net.getBalance('bob')).toBe('1.0000 SYS');
});

it('gives a burnt key in a permissions file no stand-in', async () => {
  const [net, file] = [await testnet(), join(scratchFolder(), 'ash.yaml')];
  const key = 'EOS1111111111111111111111111111111114T1Anm';
  writeFileSync(file, `accounts:\n  ash:\n    permissions: { owner: ${key}, active: bob@active }`);
  await net.applyPermissions(file);
  expect((await permissionOf(net, 'ash', 'owner')).required_auth.keys).toEqual([{ key, weight: 1 }]);
});

it('applies none of a permissions file whose last transaction is refused', async () => {
  const [net, file] = [await testnet(), join(scratchFolder(), 'bad.yaml')];
  const permissions = 'permissions: { owner: bob@active, active: bob@active }';
  writeFileSync(file, `accounts:\n  first: { ${permissions} }\n  eosio.second: { creator: first, ${permissions} }`);
  await expect(net.applyPermissions(file)).rejects.toMatchObject({ name: 'RefusalError' });
  await expect(net.getAccount('first')).rejects.toThrow('there is no account');
});
