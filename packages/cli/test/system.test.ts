import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEV_PUBLIC_KEY as KEY, featureNamed } from '@oribi/protocol';
import { createTestnet } from '@oribi/testnet/kit';
import { abiWith, folderOf, SYSTEM_FOLDER } from '@oribi/testnet/testing/system';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { runInProcess } from './support/in-process.ts';

const [net, bios] = [
  await createTestnet({ system: SYSTEM_FOLDER, producers: 2, withoutFeatures: ['GET_SENDER'] }),
  await createTestnet(),
];
const [url, biosUrl] = [await net.listen(), await bios.listen()];
afterAll(() => Promise.all([net.close(), bios.close()]));
beforeEach(() => void vi.stubEnv('ORIBI_HOME', folderOf({})));

const wordsOf = (line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
const run = (line, at = url) => runInProcess(['-u', at, ...wordsOf(line)]);

async function succeeds(line, at = url) {
  const outcome = await run(line, at);
  expect(outcome, line).toMatchObject({ status: 0 });
  return outcome;
}

async function fails(line, at = url) {
  const outcome = await run(line, at);
  expect(outcome, line).toMatchObject({ status: 1 });
  return outcome.stderr;
}

test('the guide does what it shows', async () => {
  const page = readFileSync(join(import.meta.dirname, '../../../docs/system-contracts.md'), 'utf8');
  const steps = /```console\n(.*?)```/s.exec(page)[1].split('$ oribi ').slice(1);
  expect(steps.length).toBeGreaterThan(5);
  for (const [command, ...shown] of steps.map((step) => step.trimEnd().split('\n'))) {
    const lines = (await succeeds(command)).stdout.split('\n').map((line) => line.trimEnd());
    expect(lines).toEqual(expect.arrayContaining(shown));
  }
});

test('create account buys what a system contract needs and says so, and on a bios buys nothing', async () => {
  expect((await succeeds(`create account eosio carol ${KEY}`)).stderr).toContain('eosio buys carol 4096 KiB of RAM');
  await net.fund('carol', '10.0000 SYS');
  expect((await succeeds(`create account carol child ${KEY}`)).stderr).toContain('8 KiB of RAM, and stakes 1.0000 SYS');
  expect(await net.getAccount('child')).toMatchObject({ cpu_weight: 10_000, self_delegated_bandwidth: null });
  const { stdout, stderr } = await succeeds(`create account eosio carol ${KEY} -d`, biosUrl);
  expect([JSON.parse(stdout).actions.length, stderr]).toEqual([1, '']);
});

test('a vote is changed one producer at a time, and stays sorted', async () => {
  await succeeds(`create account eosio 12345 ${KEY}`);
  const vote = async (change) => {
    await succeeds(`system voteproducer ${change}`);
    return (await net.getAccount('12345')).voter_info.producers;
  };
  expect(await vote('prods 12345 producer.b')).toEqual(['producer.b']);
  expect(await vote('approve 12345 producer.a')).toEqual(['producer.a', 'producer.b']);
  expect(await fails('system voteproducer approve 12345 producer.a')).toContain('is already on the list');
  expect(await vote('unapprove 12345 producer.b')).toEqual(['producer.a']);
  expect(await fails('system voteproducer unapprove 12345 producer.b')).toContain('is not on the list');
  expect(await fails('system voteproducer approve eosio.ram producer.a')).toContain('Voter info not found');
});

test("listproducers has cleos's columns", async () => {
  const [header, first] = (await succeeds('system listproducers')).stdout.split('\n');
  expect(header).toBe(`${'Producer'.padEnd(14)}${'Producer key'.padEnd(58)}${'Url'.padEnd(60)}Scaled votes`);
  expect(first).toMatch(/^producer\.a {4}EOS\w{50} {65}0\.0000$/);
});

test('activate takes a feature by its name', async () => {
  expect((await succeeds('system activate get_sender')).stdout).toContain(featureNamed('GET_SENDER').digest);
  expect(await fails('system activate GET_SENDR')).toContain('GET_SENDER');
});

describe('the actions that a command sends', () => {
  const abi = abiWith([
    'deposit: owner name, amount asset',
    'buyrex: from name, amount asset',
    'mvfrsavings: owner name, rex asset',
    'defcpuloan: from name, loan_num uint64, amount asset',
    'powerup: payer name, receiver name, days uint32, net_frac int64, cpu_frac int64, max_payment asset',
  ]);

  // As in nodeos, an ABI's bool reads back as 1 or 0.
  test.each([
    ['sellram bob 100', 'sellram bob 100'],
    ['buyram bob carol "1 SYS"', 'buyram bob carol 1.0000 SYS'],
    ['buyram bob carol 3 -k', 'buyrambytes bob carol 3072'],
    [
      'delegatebw bob carol "1 SYS" "2.5 SYS" --transfer --buyram "3 SYS"',
      'delegatebw bob carol 1.0000 SYS 2.5000 SYS 1; buyram bob carol 3.0000 SYS',
    ],
    ['undelegatebw bob carol "1 SYS" "2 SYS"', 'undelegatebw bob carol 1.0000 SYS 2.0000 SYS'],
    [`regproducer bob ${KEY} https://example.com 7`, `regproducer bob ${KEY} https://example.com 7`],
    ['voteproducer prods bob z a', 'voteproducer bob  a,z'],
    ['voteproducer proxy bob carol', 'voteproducer bob carol '],
    ['unregproxy bob', 'regproxy bob 0'],
    ['rex lendrex bob "2 SYS"', 'deposit bob 2.0000 SYS; buyrex bob 2.0000 SYS'],
    ['rex mvfromsavings bob "2 REX"', 'mvfrsavings bob 2.0000 REX'],
    ['rex defundcpuloan bob 4 "2 SYS"', 'defcpuloan bob 4 2.0000 SYS'],
    ['powerup bob carol 5 0.25% "1 SYS" --days 1', 'powerup bob carol 1 5 2500000000000 1.0000 SYS'],
  ])('system %s', async (line, expected) => {
    const file = join(folderOf({}, { 'eosio.abi': JSON.stringify(abi) }), 'eosio.abi');
    const { actions } = JSON.parse((await succeeds(`--abi-file "eosio:${file}" system ${line} -d -s -u`)).stdout);
    expect(actions.map(({ name, data }) => [name, ...Object.values(data)].join(' ')).join('; ')).toBe(expected);
    for (const { authorization } of actions) expect(authorization).toEqual([{ actor: 'bob', permission: 'active' }]);
  });
});

test.each([
  [`newaccount eosio dan ${KEY} --stake-net "1 SYS" --stake-cpu "1 SYS"`, 'a new account needs RAM'],
  ['buyram eosio eosio.ram 100', 'or a whole number with --bytes'],
  ['buyram eosio eosio.ram "1 SYS" -b', 'must be a whole number'],
  ['buyram eosio eosio.ram "1.00001 SYS"', 'has 5 decimals'],
  ['powerup eosio eosio 101% 0 "1 SYS"', 'is not a share'],
  ['powerup eosio eosio 1% 0 "1 SYS"', "this chain's system contract has no action powerup"],
])('system %s is refused', async (line, message) => {
  expect(await fails(`system ${line}`)).toContain(message);
});

test('a chain with a bios is told of --system', async () => {
  expect(await fails('system regproxy eosio', biosUrl)).toContain('"oribi up --system DIR" boots one');
});

describe('the fix that a shortage prints', () => {
  async function shortAccount(name, [netStake, cpuStake, bytes], funds) {
    const stakes = `--stake-net "${netStake} SYS" --stake-cpu "${cpuStake} SYS"`;
    await succeeds(`system newaccount eosio ${name} ${KEY} ${stakes} --buy-ram-bytes ${bytes}`);
    if (funds) await net.fund(name, '1000.0000 SYS');
    return `set account permission ${name} trade ${KEY} active`;
  }

  const fixIn = (refusal) => wordsOf(/^ {2}oribi (.*)$/m.exec(refusal)[1].replaceAll("'", '"'));

  async function runFixOf(line, resource, payer) {
    const refusal = await fails(line);
    expect(refusal).toContain(`${resource}-short`);
    expect(refusal.includes('lacks the means')).toBe(payer === 'eosio');
    expect(fixIn(refusal)).toContain(`${payer}@active`);
    expect(await runInProcess(fixIn(refusal))).toMatchObject({ status: 0 });
  }

  const LIMITS = { cpu: [100, 0, 8192], net: [0, 100, 8192], ram: [100, 100, 2800] };
  const names = Object.keys(LIMITS).flatMap((resource) => [`${resource}.rich`, `${resource}.poor`]);

  test.each(names)('runs as it is printed, and lets %s through', async (name) => {
    const [resource, means] = name.split('.');
    const line = await shortAccount(name, LIMITS[resource], means === 'rich');
    await runFixOf(line, resource, means === 'rich' ? name : 'eosio');
    await succeeds(line);
  });

  test('leads out of a lack of all three', async () => {
    const line = await shortAccount('stuck', [0, 0, 2800], true);
    const goals = [['-u', url, ...wordsOf(line)]];
    for (let tries = 0; goals.length > 0 && tries < 8; tries++) {
      const { status, stderr } = await runInProcess(goals.at(-1));
      if (status === 0) goals.pop();
      else goals.push(fixIn(stderr));
    }
    expect(goals).toEqual([]);
  });
});
