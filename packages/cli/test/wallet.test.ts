import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatPublicKey, PrivateKey } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { User } from './support/user.ts';

const key = PrivateKey.fromSeed('alice');
const publicKey = formatPublicKey(key.publicKey);

async function userWithKey() {
  const user = new User();
  await user.succeeds('wallet create --file password.txt');
  await user.succeeds(`wallet import --private-key ${key.toText()}`);
  const folder = join(user.home, 'wallets/default.wallet');
  return { user, folder, password: user.read('password.txt') };
}

const contentsOf = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

test('a wallet stays unlocked until it is locked, and only its password unlocks it', async () => {
  const { user, password } = await userWithKey();
  expect(await user.json('wallet keys')).toEqual([publicKey]);
  await user.succeeds('wallet lock');
  expect(await user.fails('wallet create_key')).toContain('is locked; "oribi wallet unlock" opens it');
  expect(await user.fails('wallet unlock --password PW5wrong')).toContain('not the password');
  expect(await user.runWith(['wallet', 'unlock'], `${password}\r\n`)).toMatchObject({ stdout: 'Unlocked: default\n' });
  expect(await user.json(`wallet private_keys --password ${password}`)).toEqual([[publicKey, key.toText()]]);
  await user.succeeds(`wallet remove_key ${publicKey} --password ${password}`);
  expect(await user.json('wallet keys')).toEqual([]);
});

test('a key or a password is read as it was written, also from a UTF-16 file', async () => {
  const { user, password } = await userWithKey();
  await user.succeeds('create key --file key.txt');
  const imported = await user.runWith(['wallet', 'import'], user.read('key.txt'));
  expect(imported.stdout).toContain(/Public key: (\w+)/.exec(user.read('key.txt'))[1]);
  await user.succeeds('wallet lock');
  const saved = Buffer.from(`\ufeff"${password}"\r\n`, 'utf16le');
  expect(await user.runWith(['wallet', 'unlock'], saved)).toMatchObject({ stdout: 'Unlocked: default\n' });
});

test("its files are its owner's alone, and once it is locked they show no key or password", async () => {
  const { user, folder, password } = await userWithKey();
  const paths = [user.home, ...readdirSync(user.home, { recursive: true }).map((name) => join(user.home, name))];
  expect(paths).toHaveLength(6);
  // Windows has no such modes: there a file takes the access list of its folder.
  const guarded = process.platform === 'win32' ? [] : [...paths, join(user.folder, 'password.txt')];
  for (const path of guarded) expect(statSync(path).mode & 0o077, path).toBe(0);
  await user.succeeds('wallet lock_all');
  const stored = contentsOf(folder).join();
  for (const secret of [key.toText(), publicKey, key.publicKey, password, '"key"'])
    expect(stored).not.toContain(secret);
});

test('use keeps it unlocked, and disuse locks it', async () => {
  const { user, folder } = await userWithKey();
  const session = join(folder, 'unlocked.json');
  const leaveFor = (seconds) => utimesSync(session, new Date(), new Date(statSync(session).mtimeMs - seconds * 1000));
  for (const seconds of [600, 600]) {
    leaveFor(seconds);
    await user.succeeds('wallet keys');
  }
  leaveFor(901);
  expect(await user.fails('wallet keys')).toContain('no wallet is unlocked');
  expect(existsSync(session)).toBe(false);
});

test('commands that run side by side lose no key', async () => {
  const { user } = await userWithKey();
  const outputs = await Promise.all(Array.from({ length: 6 }, () => user.succeeds('wallet create_key')));
  const made = outputs.map((output) => /EOS\w+/.exec(output)[0]);
  expect((await user.json('wallet keys')).sort()).toEqual([publicKey, ...made].sort());
});

test('of two commands that create the same wallet, one wins and its password works', async () => {
  const user = new User();
  const outcomes = await Promise.all([1, 2].map(() => user.run('wallet create --to-console')));
  expect(outcomes.map(({ status }) => status).sort()).toEqual([0, 1]);
  const [password] = /PW\w+/.exec(outcomes.find(({ status }) => status === 0).stdout);
  expect(await user.json(`wallet private_keys --password ${password}`)).toEqual([]);
});

test('no password is overwritten', async () => {
  const { user, password } = await userWithKey();
  expect(await user.fails('wallet create --file password.txt')).toContain('exists already');
  expect(user.read('password.txt')).toBe(password);
  await user.succeeds('wallet create -n second --file password.txt');
  expect(user.read('password.txt.1')).toBe(password);
  expect(await user.succeeds('wallet list')).toContain('"default *",\n  "second *"');
});

test('a wallet of a newer version is refused and left as it is', async () => {
  const { user, folder, password } = await userWithKey();
  writeFileSync(join(folder, 'wallet.json'), '{"version":2}');
  const before = contentsOf(folder);
  for (const words of ['create_key', 'lock', `unlock --password ${password}`]) {
    expect(await user.fails(`wallet ${words}`)).toContain('has version 2 of the format');
  }
  expect(contentsOf(folder)).toEqual(before);
});

test('an altered key file is named', async () => {
  const { user, folder } = await userWithKey();
  const [name, text] = contentsOf(folder).find(([name]) => name.endsWith('.key'));
  writeFileSync(
    join(folder, name),
    text.replace(/(?<="sealed":".{20})./, (old) => (old === 'A' ? 'B' : 'A')),
  );
  expect(await user.fails('wallet keys')).toContain(`${name} is damaged`);
});

test("a wallet's name cannot leave its folder", async () => {
  expect(await new User().fails('wallet create --to-console -n ../outside')).toContain("is not a wallet's name");
});
