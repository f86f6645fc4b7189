// What the command and the terminal of `up` say of a refusal, a proposal, and a transaction that can go nowhere.
import { eventually, startCluster } from '@oribi/cluster/testing/cluster';
import { DEV_PUBLIC_KEY, formatPublicKey, PrivateKey } from '@oribi/protocol';
import { CHATTY } from '@oribi/testnet/testing/talkers';
import { beforeAll, expect, test } from 'vitest';
import { User } from './support/user.ts';

let cluster;
let user: User;

beforeAll(async () => {
  cluster = await startCluster(['--producers', 1, '--relays', 1]);
  user = new User(cluster.node('relay.a').url);
  await user.succeeds(`create account eosio ann ${DEV_PUBLIC_KEY}`);
});

async function proposeAndApprove(name, quantity, flags = '') {
  await user.succeeds(`transfer eosio ann -d -s -x 3000 ${flags}--json-file ${name}.json`, quantity);
  await user.succeeds(`multisig propose_trx ${name} eosio@active ${name}.json ann`);
  await user.succeeds(`multisig approve ann ${name} eosio@active -p eosio`);
}

const standingOf = async (name) => (await user.run(`multisig review ann ${name}`)).stderr;

test('a fix names the node that -u named, and the terminal of "up" gives the cause', async () => {
  await user.succeeds(`set account permission ann pay ${DEV_PUBLIC_KEY} active -p ann`);
  const words = `transfer ann eosio -p ann@pay`;
  const named = await new User().fails(`-u ${user.url} ${words}`, '1.0000 SYS');
  expect(named).toContain(`  oribi -u ${user.url} set action permission ann eosio.token transfer pay`);
  expect(named.match(/below-minimum/g)).toHaveLength(1);
  expect(await user.fails(words, '1.0000 SYS')).toContain('  oribi set action permission ann');
  await eventually(() => cluster.command.stdout.includes('below-minimum: ann has linked this action to no permission'));
});

test('a short weight is not blamed on the development key', async () => {
  const other = formatPublicKey(PrivateKey.fromSeed('other').publicKey);
  await user.succeeds(`create account eosio ben ${DEV_PUBLIC_KEY} ${other}`);
  expect(await user.fails('transfer ben ann', '1.0000 SYS')).toContain('\nweight-short: ben@active needs');
});

test('review says when a delayed proposal can run, and that one can never run', async () => {
  await proposeAndApprove('later', '1.0000 SYS', '--delay-sec 600 ');
  expect(await standingOf('later')).toMatch(/its delay has not passed: it can run from \S+ UTC, in \d+ s/);
  expect(await user.fails('multisig exec ann later -p ann')).toContain('says when it can run');
  await proposeAndApprove('never', '1.0000 SYS', '--delay-sec 6000 ');
  expect(await standingOf('never')).toContain('It can never run');
});

test('review foresees that an action fails, or that the multisig lacks privilege', async () => {
  await proposeAndApprove('huge', '9000000000.0000 SYS');
  expect(await standingOf('huge')).toContain('would now be refused: assertion failure with message: overdrawn balance');
  await user.succeeds('push action eosio setpriv ["eosio.msig",0] -p eosio');
  expect(await standingOf('huge')).toMatch(/not-privileged: .*oribi push action eosio setpriv/s);
});

test('a contract that prints in a loop leaves its error in view', async () => {
  user.write('chatty/chatty.wasm', CHATTY.wasm);
  user.write('chatty/chatty.abi', JSON.stringify(CHATTY.abi));
  await user.succeeds('set contract ann chatty');
  const stderr = await user.fails('push action ann go {} -p ann');
  expect(stderr).toMatch(/left out.*>> last words\n.*gave up/s);
  expect(stderr.split('\n').length).toBeLessThan(50);
  const { stdout } = await user.run('push action ann go {} -p ann --json-file answer.json');
  expect([stdout, user.read('answer.json').length < 1.2 * 2 ** 20]).toEqual(['', true]);
});

test('a transaction that no producer can hear of gets a warning', async () => {
  await user.succeeds(`stop producer.a --data-dir ${cluster.dataDir}`);
  await eventually(async () => {
    const { status, stderr } = await user.run('transfer eosio eosio.msig -f', '1.0000 SYS');
    return status === 0 && stderr.includes('warning: the transaction will not reach a block');
  }, 20_000);
  const signed = await user.run('transfer eosio eosio.msig -d --return-packed', '2.0000 SYS');
  const { stderr } = await user.run('push transactions', `[${signed.stdout}]`);
  expect(stderr).toContain('warning: the transaction will not reach a block');
});
