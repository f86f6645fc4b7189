// The installed package recovers keys in the way that its argument names, and loads WebAssembly only if it needs to.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { createTestnet } from 'oribi';

const expected = process.argv[2];
const net = await createTestnet();
await net.createAccounts('alice');
const status = await (await net.fetch('http://testnet/v1/oribi/status')).json();
await net.close();
assert.equal(status.key_recovery, expected);
const loaded = Object.keys(createRequire(import.meta.url).cache);
assert.equal(
  loaded.some((file) => file.includes('tiny-secp256k1')),
  expected === 'webassembly',
);
