// What the package holds, from `import`, from `require` and for a browser.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createTestnet, RefusalError } from 'oribi';
import * as auth from 'oribi/auth';

const require = createRequire(import.meta.url);
assert.equal(require('oribi').RefusalError, RefusalError);
assert.equal(require('oribi/auth').AuthError, auth.AuthError);
assert.throws(() => require('oribi/dist/oribi.cjs'), { code: 'ERR_PACKAGE_PATH_NOT_EXPORTED' });
assert.ok(existsSync(require.resolve('oribi/contracts/token/token.wasm')));
assert.ok(require('oribi/scenario.schema.json').properties.steps);
assert.ok(existsSync('node_modules/oribi/dist/licenses/@noble+secp256k1.txt'));

const resolving = [
  '--conditions=browser',
  '--input-type=module',
  '-e',
  "console.log(import.meta.resolve('oribi/auth'))",
];
const browserUrl = new URL(execFileSync(process.execPath, resolving).toString());
assert.doesNotMatch(readFileSync(browserUrl, 'utf8'), /^import |\brequire\(|["']node:/m);

const net = await createTestnet();
const accounts = [await net.getAccount('eosio'), await net.getAccount('eosio.token')];
const actions = [
  { account: 'eosio.token', name: 'transfer', authorization: [{ actor: 'eosio', permission: 'active' }] },
];
const keys = [net.key('other').publicKey, net.key('eosio').publicKey];
for (const { requiredKeys } of [auth, await import(browserUrl)]) {
  assert.deepEqual(requiredKeys(accounts, { actions, keys }), keys.slice(1));
}
