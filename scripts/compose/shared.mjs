// A private testnet with a faucet, used as docs/sharing.md shows. `check-shared` runs this.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run } from '../lib/programs.mjs';
import { ROOT } from '../lib/stamps.mjs';
import { Engine, readServices, report } from './engine.mjs';

const [project, work, isQuick] = process.argv.slice(2);
const NEW_PRODUCER = isQuick ? 'producer.b' : 'producer.e';
const SMALLER = {
  '--producers 4 --relays 2': '--producers 1 --relays 1',
  '--producers 5 --relays 2': '--producers 2 --relays 1',
  'producers: 4, relays: 2': 'producers: 1, relays: 1',
  'producer.e': NEW_PRODUCER,
};

const sized = (text) => Object.entries(isQuick ? SMALLER : {}).reduce((all, pair) => all.replaceAll(...pair), text);
const read = (...path) => readFileSync(join(...path), 'utf8');

const producers = [...'abcde'].map((letter) => `producer-${letter}`);
const engine = new Engine(['relay-a', 'relay-b', ...producers, 'guest'], project, work);
const cwd = join(work, 'operator');
const blocks = [...sized(read(ROOT, 'docs/sharing.md')).matchAll(/```sh\n(.*?)\n```/gs)].map(([, text]) =>
  text.split('\n'),
);
const [starting, joining, faults, scenario, adding, ...more] = blocks;
const env = {
  PATH: [join(project, 'node_modules/.bin'), dirname(process.execPath), '/usr/bin', '/bin'].join(':'),
  ORIBI_HOME: join(cwd, 'home'),
};
let printed = '';

const services = () => readServices(join(cwd, 'compose.yaml'));
const serviceNamed = (name) => engine.containers.find(({ host }) => host === name);
const statusOf = (container) => container.call('/v1/oribi/status');
const balanceOn = async (container, account) =>
  (await container.call('/v1/chain/get_currency_balance', { code: 'eosio.token', account }))[0];

/** A line of the page, on the machine that runs the engine. */
async function type(line) {
  if (line.startsWith('docker compose up')) return engine.up(services());
  const [, name, value] = /^export (\w+)=(.*)/.exec(line) ?? [];
  if (name) env[name] = value;
  else printed += await run(['sh', '-c', `${line} 2>&1`], { cwd, env });
}

async function typeAll(lines) {
  for (const line of lines) await type(line);
}

async function start() {
  assert.deepEqual(more, [], 'the page has commands that this check does not run');
  mkdirSync(cwd);
  writeFileSync(join(work, 'hosts'), `${engine.network.publishedAddressOf('relay-a')} chain.example.test\n`);
  execFileSync('mount', ['--bind', join(work, 'hosts'), '/etc/hosts']);
  await typeAll(starting);
}

async function welcomeNewcomer() {
  await typeAll(joining);
  await engine.untilAll('a newcomer has an account, and has made a transfer', async (container) => {
    return (await balanceOn(container, 'alice')) === '95.0000 SYS';
  });
}

async function refuseDevelopmentKey() {
  const key = 'EOS6MRyAjQq8ud7hVNYcfnVPJqcVpscN5So8BhtHuGYqET5GDW5CV';
  await assert.rejects(type('oribi transfer eosio alice "1 SYS"'), /unsatisfied_authorization/);
  await assert.rejects(type(`oribi transfer eosio alice "1 SYS" --sign-with ${key}`), /unsatisfied_authorization/);
  const genesisKey = JSON.parse(services()['relay-a'].environment.ORIBI_GENESIS).initial_key;
  const opened = await serviceNamed('relay-a').call('/v1/chain/get_accounts_by_authorizers', {
    keys: [key, genesisKey],
  });
  assert.deepEqual(opened.accounts, []);
  report("neither the development key nor the genesis's opens an account");
}

/** The same node is refused without the secret, and with another, and follows the chain with the right one. */
async function admitOnlyWithSecret() {
  const { environment, ...service } = services()['relay-a'];
  const { ORIBI_GENESIS, ORIBI_NETWORK_SECRET } = environment;
  const variables = { ORIBI_NAME: 'guest', ORIBI_PEER: 'http://relay-a:8888', ORIBI_GENESIS };
  const guest = engine.create('guest', service);
  const isRefused = ({ head, peers }) => head?.number === 1 && peers[0].reason?.startsWith('wrong_secret');
  for (const [claim, secret, holds] of [
    ['a peer without the secret is refused', '', isRefused],
    ['so is one with another secret', 'x'.repeat(32), isRefused],
    ['one with the secret follows the chain', ORIBI_NETWORK_SECRET, ({ condition }) => condition === 'live'],
  ]) {
    guest.service = { ...service, environment: { ...variables, ORIBI_NETWORK_SECRET: secret } };
    guest.start();
    await engine.untilAll(claim, () => statusOf(guest).then(holds, () => false), [guest]);
    await guest.stop();
  }
  printed += guest.log;
  engine.containers.pop();
}

async function partitionAndHeal() {
  const [cutOff, producer] = ['relay-a', 'producer-a'].map(serviceNamed);
  const lag = async () => (await statusOf(producer)).head.number - (await statusOf(cutOff)).head.number;
  await assert.rejects(type(faults[0].replace('control.token', 'network.secret')), /is not this node's/);
  await type(faults[0]);
  await engine.untilAll('a relay that is cut off falls behind', async () => (await lag()) >= 6, [cutOff]);
  await type(faults[1]);
  await engine.untilAll('after healing it catches up', async () => (await lag()) <= 1, [cutOff]);

  writeFileSync(join(cwd, 'partition.yaml'), sized(read(ROOT, 'examples/shared/partition.yaml')));
  await typeAll(scenario);
  assert.equal(await balanceOn(producer, 'eosio.msig'), '6.0000 SYS');
  report('a scenario has partitioned and healed it');
}

async function addProducer() {
  await typeAll(adding);
  await engine.untilAll(`a block of ${NEW_PRODUCER} is final on all`, async (container) => {
    const { irreversible } = await statusOf(container);
    const recent = Array.from({ length: 6 }, (_, age) => ({ block_num: irreversible.number - 6 * age }));
    const infos = await Promise.all(recent.map((request) => container.call('/v1/chain/get_block_info', request)));
    return infos.some(({ producer }) => producer === NEW_PRODUCER);
  });
}

async function keepSecrets() {
  const folder = join(cwd, 'oribi-secrets');
  const files = readdirSync(folder).filter((name) => /\.(key|secret|token)$/.test(name));
  const places = { 'compose.yaml': read(cwd, 'compose.yaml'), "the commands' output": printed };
  for (const { host, log, process: child, url } of engine.containers) {
    places[`the log of ${host}`] = log;
    places[`the command line of ${host}`] = read(`/proc/${child.pid}/cmdline`);
    for (const path of ['/', '/site.json', '/v1/oribi/status', '/v1/oribi/get_events'])
      places[`${path} of ${host}`] = await (await globalThis.fetch(url + path)).text();
  }
  assert.ok(files.length >= 7, `the secrets are only ${files}`);
  for (const file of files) {
    for (const [place, text] of Object.entries(places))
      assert.ok(!text.includes(read(folder, file).trim()), `${file} is in ${place}`);
  }
  report(`none of ${files.length} secrets is in a log, a command line or the dashboard's answers`);
}

await engine.check(async () => {
  const steps = [start, welcomeNewcomer, refuseDevelopmentKey, partitionAndHeal, admitOnlyWithSecret, addProducer];
  for (const step of [...steps, keepSecrets]) await step();
});
