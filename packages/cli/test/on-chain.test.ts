// What the recorded command lines do not show: our own additions, the text for people, and the examples in the docs.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { startCluster } from '@oribi/cluster/testing/cluster';
import { contracts } from '@oribi/contracts';
import {
  DEV_PRIVATE_KEY,
  DEV_PUBLIC_KEY,
  formatPublicKey,
  PrivateKey,
  sha256Hex,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT, User } from './support/user.ts';

const keys = ['ann', 'shared'].map((seed) => PrivateKey.fromSeed(seed));
const [ANN, SHARED] = keys.map(({ publicKey }) => formatPublicKey(publicKey));
let user: User;

beforeAll(async () => {
  user = new User((await startCluster(['--producers', 1, '--relays', 0])).url);
  await user.succeeds('wallet create --to-console');
  for (const key of keys) await user.succeeds(`wallet import --private-key ${key.toText()}`);
  await user.succeeds(`create account eosio ann ${ANN}`);
  for (const name of ['ben', 'cat']) await user.succeeds(`create account eosio ${name} ${SHARED}`);
  await user.succeeds('transfer eosio ann', '100 SYS');
});

test('the examples of docs/cli.md run, and print what their comments say', async () => {
  const page = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8');
  const examples = [...page.matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block).join('');
  const steps = examples.split(/^(?=[^#])/m);
  const script = `set -eo pipefail; exec 2>&1; oribi() { "$0" "$ROOT/dist/oribi.cjs" "$@"; }\n${steps.join('echo @@@\n')}`;
  const { folder, env } = new User(user.url);
  const { stdout } = await promisify(execFile)('bash', ['-c', script, process.execPath], {
    cwd: folder,
    env: { ...env, ROOT },
  });
  const outputs = stdout.split('@@@\n');
  expect(outputs.length).toBeGreaterThan(10);
  for (const [index, step] of steps.entries()) {
    for (const [, promised] of step.matchAll(/^# (.*)/gm)) expect(outputs[index], step).toContain(promised);
  }
});

test("a transaction is shown in cleos's layout", async () => {
  const { stdout, stderr } = await user.run('transfer ann ben', '1.5 SYS', 'hi');
  const data = '{"from":"ann","to":"ben","quantity":"1.5000 SYS","memo":"hi"}';
  expect(stderr).toMatch(/^executed transaction: \w{64} {2}\d+ bytes {2}\d+ us\n$/);
  expect(stdout.split('\n', 2)).toEqual([
    `#   eosio.token <= eosio.token::transfer        ${data}`,
    `#           ann <= eosio.token::transfer        ${data}`,
  ]);
});

test('a refusal before anything is sent is explained too', async () => {
  const stderr = await new User(user.url).fails('transfer ann ben', '1 SYS');
  expect(stderr).toContain(`✗ ann@active: 0 of 1\n  └─ ✗ +1 ${ANN}`);
  expect(stderr).toContain('hint: only the development key is at hand');
});

describe('-p KEY', () => {
  const declared = async (words, ...more) => (await user.json(`${words} -d -s`, ...more)).actions[0].authorization;

  test('is the least permission that suffices', async () => {
    expect(await declared(`transfer ann ben -p ${ANN}`, '1 SYS')).toEqual([{ actor: 'ann', permission: 'active' }]);
    expect(await declared(`set account permission ann owner ${SHARED} -p ${ANN}`)).toEqual([
      { actor: 'ann', permission: 'owner' },
    ]);
  });

  test('lists the choices when there are several, or none', async () => {
    const several = await user.fails(`push action eosio.token close [ben,"4,SYS"] -p ${SHARED}`);
    expect(several).toContain('could mean ben@active, cat@active');
    const none = await user.fails(`transfer ann ben -p ${SHARED}`, '1 SYS');
    expect(none).toContain('no permission of ann; eosio.token::transfer takes one of ann@active, ann@owner');
  });
});

test('a signature for another chain is named as such', async () => {
  await user.succeeds('transfer eosio ben -d -s -x 600 --json-file unsigned.json', '7 SYS');
  user.write('signed.json', await user.succeeds(`sign unsigned.json -c ${ZERO_CHECKSUM} -k ${DEV_PRIVATE_KEY}`));
  expect(await user.fails('push transaction signed.json')).toContain('wrong-chain');
});

test('fields that were edited after -u count, and not the hex beside them', async () => {
  const transaction = await user.json('transfer eosio ben -d -s -u', '1 SYS', 'draft');
  const [action] = transaction.actions;
  const sentData = async () => {
    user.write('edited.json', JSON.stringify(transaction));
    return (await user.json('--wallet-url http://127.0.0.1:1 push transaction edited.json')).processed.action_traces[0]
      .act;
  };
  // Fields cannot hold bytes that follow them, so the hex stands while it agrees with them.
  action.hex_data += 'ff';
  expect((await sentData()).hex_data).toBe(action.hex_data);
  action.data.memo = 'final';
  expect((await sentData()).data.memo).toBe('final');
});

test('push transactions takes what -d prints, packed or not', async () => {
  const signed = ['-d', '-d --return-packed'].map((flags) =>
    user.json(`transfer eosio ben ${flags}`, '1 SYS', `with ${flags}`),
  );
  const results = await user.json('push transactions', JSON.stringify(await Promise.all(signed)));
  expect(results.map(({ processed }) => processed.receipt.status)).toEqual(['executed', 'executed']);
  expect(await user.fails('push transactions [{}]')).toContain('the transactions[0]: a transaction has "actions"');
});

test('--sign-with signs with just the keys that it lists', async () => {
  const stderr = await user.fails(`transfer ann ben --sign-with ${ANN},${SHARED}`, '1 SYS');
  expect(stderr).toContain(`needs no signature from ${SHARED}`);
});

test('-f sends the same thing twice, and --dry-run keeps nothing', async () => {
  const pay = ['push action eosio.token transfer -p ann', '[ann, cat, "1.0000 SYS", ""]'];
  await Promise.all(['-f', '-f', '--dry-run'].map((flag) => user.succeeds(...pay, flag)));
  expect(await user.succeeds('get currency balance eosio.token cat')).toBe('2.0000 SYS\n');
});

test('a contract is deployed, skipped when it is the same, fetched and cleared', async () => {
  const { wasm, abiJson } = contracts.helloTarget;
  user.write('build/Target.WASM', wasm);
  user.write('build/target.abi', JSON.stringify(abiJson));
  await user.succeeds('set contract ben build/');
  expect(await user.succeeds('set contract ben build')).toBe('no transaction is sent\n');
  expect(await user.succeeds('get code ben -a got.abi')).toContain(`code hash: ${sha256Hex(wasm)}`);
  expect(JSON.parse(user.read('got.abi'))).toMatchObject(abiJson);
  await user.succeeds('set contract ben --clear');
  expect(await user.fails('get abi ben')).toContain('ben has no ABI');
});

test('a proposal shows each approval as it is given, taken back and invalidated', async () => {
  await user.succeeds('transfer ann ben -d -s -x 3000 --json-file proposed.json', '9 SYS');
  await user.succeeds('multisig propose_trx gift ann@active,ben@active proposed.json cat');
  const id = (await user.succeeds('get transaction_id proposed.json')).trim();
  const review = async () => {
    const { stdout, stderr } = await user.run('multisig review cat gift --show-approvals');
    return { statuses: JSON.parse(stdout).approvals.map(({ status }) => status), stderr };
  };
  await user.succeeds(`multisig approve cat gift ann@active ${id} -p ann`);
  expect(await review()).toEqual({ statuses: ['approved', 'unapproved'], stderr: expect.stringContaining('suffice') });
  await user.succeeds('multisig approve cat gift ben@active -p ben');
  await user.succeeds('multisig unapprove cat gift ben@active -p ben');
  await user.succeeds('multisig invalidate ann');
  expect(await review()).toEqual({
    statuses: ['invalidated', 'unapproved'],
    stderr: expect.stringContaining('do not satisfy ann@active yet'),
  });
  expect(await user.fails('multisig exec cat gift cat')).toContain('"oribi multisig review cat gift" shows whose');
  await user.succeeds('multisig cancel cat gift cat');
  expect(await user.fails('multisig review cat gift')).toContain('cat has no proposal gift');
});

test('the other reads reach their routes', async () => {
  const { transaction_id: id } = await user.json('transfer eosio ann -j', '3 SYS', 'traced');
  expect(await user.json(`get accounts ${SHARED}`)).toEqual({ account_names: ['ben', 'cat'] });
  expect((await user.json(`get accounts ${DEV_PUBLIC_KEY}`)).account_names).toContain('eosio');
  expect(await user.json('get block 2 --info')).toMatchObject({
    block_num: 2,
    id: (await user.json('get block 2')).id,
  });
  expect((await user.json('get scope eosio.token -t accounts -L ann -l 1')).rows).toMatchObject([{ scope: 'ann' }]);
  expect(await user.succeeds('get schedule')).toMatch(/^active schedule version \d/);
  await expect.poll(() => user.succeeds('get actions ann -1 -1 --full'), { timeout: 60_000 }).toContain('traced');
  expect(await user.json(`get transaction ${id}`)).toMatchObject({ id });
});
