import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEV_PRIVATE_KEY, DEV_PUBLIC_KEY, formatPublicKey, MIB, PrivateKey } from '@oribi/protocol';
import { describe, expect, test } from 'vitest';
import { ROOT, User } from './support/user.ts';

const user = new User();
const CHAIN = `-c ${'ab'.repeat(32)}`;
const fields = [
  { name: 'who', type: 'name' },
  { name: 'note', type: 'string?' },
];
const abi = { version: 'eosio::abi/1.2', structs: [{ name: 'hi', fields }], actions: [{ name: 'hi', type: 'hi' }] };
user.write('hello.abi', JSON.stringify(abi));
const PACK = '--abi-file hello:hello.abi convert pack_action_data hello hi';
const PACKED = '0000000000855c34010368c3a9\n';

test("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(await user.succeeds('--version')).toBe(`${version}\n`);
});

test("the package's bin names its interpreter, since npm links to it as it is", () => {
  const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(readFileSync(join(ROOT, bin.oribi), 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
});

test('help that is piped has no colour', async () => {
  const help = await user.succeeds('transfer --help');
  expect(help).toContain('--permission');
  expect(help).not.toContain('\x1b');
});

test('a read loads no wallet and no curve', async () => {
  const list = `process.on('exit', () => fs.writeFileSync('loaded.txt', Object.keys(require.cache).join('\\n')))`;
  user.write('list.cjs', `const fs = require('node:fs'); ${list}`);
  const loadedBy = (...args) => {
    spawnSync(process.execPath, ['-r', './list.cjs', join(ROOT, 'dist/oribi.cjs'), ...args], {
      cwd: user.folder,
      env: user.env,
    });
    return user
      .read('loaded.txt')
      .split('\n')
      .map((path) => readFileSync(path, 'latin1'))
      .join();
  };
  const read = loadedBy('get', 'account', 'alice');
  for (const [heavy, needing] of [
    ['aes-256-gcm', 'wallet list'],
    ['portableK1', 'wallet list'],
    ['weierstrass', 'create key --r1 --to-console'],
  ]) {
    expect(loadedBy(...needing.split(' ')).includes(heavy), heavy).toBe(true);
    expect(read.includes(heavy), heavy).toBe(false);
  }
});

test('create key prints a pair', async () => {
  const [, secret, shown] = /^Private key: (\w+)\nPublic key: (\w+)\n$/.exec(
    await user.succeeds('create key --r1 --to-console'),
  );
  expect(formatPublicKey(PrivateKey.parse(secret).publicKey)).toBe(shown);
  expect(shown).toMatch(/^PUB_R1_/);
});

test('a transaction is signed, packed and checked with no node', async () => {
  const actions = [{ account: 'hello', name: 'hi', authorization: [], data: { who: 'alice', note: 'hé' } }];
  user.write('plain.json', JSON.stringify({ expiration: '2030-01-01T00:00:00', actions }));
  user.write(
    'signed.json',
    await user.succeeds(`--abi-file hello:hello.abi sign plain.json ${CHAIN} -k ${DEV_PRIVATE_KEY}`),
  );
  user.write('packed.json', await user.succeeds('convert pack_transaction signed.json'));
  expect(await user.json(`validate signatures packed.json ${CHAIN}`)).toEqual([DEV_PUBLIC_KEY]);
  expect((await user.json('convert unpack_transaction packed.json')).actions[0].data).toBe(PACKED.trim());
});

describe('action data', () => {
  test.each(['{"who": "alice", "note": "hé"}', '["alice","hé"]', '[alice, hé]'])('%s', async (data) => {
    expect(await user.succeeds(PACK, data)).toBe(PACKED);
  });

  test('a file from Windows, in UTF-16 with CRLF', async () => {
    user.write('windows.json', Buffer.from('\ufeff{\r\n"who": "alice",\r\n"note": "hé"\r\n}\r\n', 'utf16le'));
    expect(await user.succeeds(`${PACK} windows.json`)).toBe(PACKED);
  });

  test('a field in other letter case is still that field', async () => {
    expect(await user.succeeds(PACK, '{Who: alice, NOTE: hé}')).toBe(PACKED);
  });

  test('a field that would be dropped is pointed out', async () => {
    const { status, stderr } = await user.run(PACK, '{who: alice, ntoe: hi}');
    expect([status, stderr]).toEqual([0, expect.stringContaining('no field "ntoe". Did you mean "note"?')]);
  });
});

user.write('huge.json', ' '.repeat(8 * MIB + 1));
user.write('latin.json', Buffer.from('["alice", "hé"]', 'latin1'));
user.write('loop.abi', JSON.stringify({ ...abi, types: [{ new_type_name: 'a', type: 'a' }] }));

// No node is there, so each of these shows that the check comes before anything is sent.
test.each([
  [`${PACK} [“alice”]`, 'column 2: “ is a curly quote'],
  [`${PACK} ‘[alice, hi]’`, '‘ is a curly quote'],
  [`${PACK} [Alice]`, 'hi.who: "Alice" is not a name: it has "A"'],
  [`${PACK} missing.json`, 'cannot read missing.json: no such file'],
  [`${PACK} huge.json`, 'bytes it is larger than the limit of 8 MiB'],
  [`${PACK} latin.json`, 'line 1 is not valid UTF-8'],
  [`${PACK}y []`, 'hello has no action "hiy". Did you mean "hi"?'],
  ['set abi alice loop.abi', 'loop.abi: the alias "a" leads back to itself'],
  ['set code alice hello.abi', 'not a compiled WebAssembly module'],
  ['transfer alice bob 5 SYS', 'one pair of quotes: "5 SYS"'],
  ['transfer alice bob 5', '"5" is not an asset'],
  [`create account eosio alice ${DEV_PRIVATE_KEY}`, 'owner: this is a private key'],
  ['set account permission alice trade {threshold:2,waits:[{wait_sec:1,weight:1}]}', 'short of its threshold of 2'],
  ['set account permission alice trade {threshold:1,wiats:[]}', 'no field "wiats". Did you mean "waits"?'],
])('oribi %s', async (words, reason) => {
  const stderr = await user.fails(words);
  expect(stderr).toContain(reason);
  expect(stderr).not.toContain(DEV_PRIVATE_KEY);
});
