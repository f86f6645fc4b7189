import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { createTestnet } from '../../src/kit/index.ts';

export const contractFolder = (name) => join(import.meta.dirname, '../../../contracts/build', name);

/** A testnet where alice has 100 SYS and bob has none. It closes when the test ends. */
export async function testnet(options = undefined) {
  const net = await createTestnet(options);
  onTestFinished(() => net.close());
  await net.createAccounts('alice', 'bob');
  await net.fund('alice', '100.0000 SYS');
  return net;
}

export function transfer(fields = {}, authorization = ['alice']) {
  const data = { from: 'alice', to: 'bob', quantity: '1.0000 SYS', memo: '', ...fields };
  return { account: 'eosio.token', name: 'transfer', authorization, data };
}

export const failureOf = (promise) =>
  promise.then(
    () => expect.fail('it did not throw'),
    (error) => error,
  );

export const headOf = async (client) => (await client.getInfo()).head_block_num;

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'oribi-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
