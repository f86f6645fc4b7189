// Records what a release stores, for the test that every later release opens it whole (fixtures/releases/README.md).
//
//   node packages/testnet/test/releases/record.mjs PATH/TO/dist/oribi.cjs fixtures/releases/NAME
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import loadWabt from 'wabt';

const [command, output] = process.argv.slice(2).map((path) => resolve(path));
if (!output || existsSync(output))
  throw new Error("give the release's dist/oribi.cjs, and a folder that does not exist");

const DEV_KEY = 'EOS6MRyAjQq8ud7hVNYcfnVPJqcVpscN5So8BhtHuGYqET5GDW5CV';
/** The chain is dated in the past, so that no machine takes its blocks for early ones. */
const START_MS = Date.UTC(2025, 0);
const MAX_WAIT_MS = 120_000;

const work = mkdtempSync(join(tmpdir(), 'oribi-release-'));
writeFileSync(join(work, 'clock.cjs'), `const { now } = Date; Date.now = () => now() + ${START_MS - Date.now()};`);
const env = {
  ...process.env,
  ORIBI_HOME: 'home',
  NODE_OPTIONS: `--require ${JSON.stringify(join(work, 'clock.cjs'))}`,
};
const oribi = (...args) =>
  execFileSync(process.execPath, [command, ...args], { cwd: work, env, encoding: 'utf8', stdio: 'pipe' });

async function eventually(find) {
  for (const deadline = Date.now() + MAX_WAIT_MS; Date.now() < deadline; await sleep(50)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`${find} was not met`);
}

/** Runs `use` on the URL of a command that serves, and then stops it. */
async function serving(args, findUrl, use) {
  const child = spawn(process.execPath, [command, ...args, '--port', '0'], {
    cwd: work,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let text = '';
  child.stdout.on('data', (more) => (text += more));
  try {
    env.ORIBI_URL = await eventually(() => findUrl(text));
    return await use();
  } finally {
    child.kill();
    await once(child, 'close');
  }
}

const urlOfNode = (text) => /"url":"([^"]+)".*the node is serving/.exec(text)?.[1];
const ask = async (route, params = {}) =>
  (await globalThis.fetch(`${env.ORIBI_URL}/v1/${route}`, { method: 'POST', body: JSON.stringify(params) })).json();

async function until(field) {
  const wanted = (await ask('chain/get_info')).head_block_num + 2;
  await eventually(async () => (await ask('chain/get_info'))[field] >= wanted);
}

/** `put(id, score, weight)` stores a row with two secondary keys. The table has the action's name, so `put`. */
async function writeContract() {
  const text = `(module
    (import "env" "read_action_data" (func $read (param i32 i32) (result i32)))
    (import "env" "db_store_i64" (func $row (param i64 i64 i64 i64 i32 i32) (result i32)))
    (import "env" "db_idx64_store" (func $integer (param i64 i64 i64 i64 i32) (result i32)))
    (import "env" "db_idx_double_store" (func $double (param i64 i64 i64 i64 i32) (result i32)))
    (memory 1)
    (func (export "apply") (param $self i64) (param i64) (param $table i64) (local $id i64)
      (drop (call $read (i32.const 64) (i32.const 24)))
      (local.set $id (i64.load (i32.const 64)))
      (drop (call $row (local.get $self) (local.get $table) (local.get $self) (local.get $id) (i32.const 64) (i32.const 24)))
      (drop (call $integer (local.get $self) (local.get $table) (local.get $self) (local.get $id) (i32.const 72)))
      (drop (call $double (local.get $self) (i64.add (local.get $table) (i64.const 1)) (local.get $self) (local.get $id) (i32.const 80)))))`;
  const fields = Object.entries({ id: 'uint64', score: 'uint64', weight: 'float64' }).map(([name, type]) => ({
    name,
    type,
  }));
  const abi = {
    version: 'eosio::abi/1.2',
    structs: [{ name: 'row', base: '', fields }],
    actions: [{ name: 'put', type: 'row', ricardian_contract: '' }],
    tables: [{ name: 'put', type: 'row', index_type: 'i64', key_names: [], key_types: [] }],
  };
  mkdirSync(join(work, 'scores'));
  writeFileSync(join(work, 'scores/scores.wasm'), (await loadWabt()).parseWat('scores.wat', text).toBinary({}).buffer);
  writeFileSync(join(work, 'scores/scores.abi'), JSON.stringify(abi));
}

function putRows(first, count) {
  const actions = Array.from({ length: count }, (_, index) => ({
    account: 'scores',
    name: 'put',
    authorization: [{ actor: 'scores', permission: 'active' }],
    data: { id: first + index, score: ((first + index) * 7) % 11, weight: (((first + index) * 5) % 13) - 6.5 },
  }));
  oribi('push', 'transaction', JSON.stringify({ actions }));
}

const transfer = (from, to, memo, ...flags) =>
  JSON.parse(oribi('transfer', from, to, '1.0000 SYS', memo, '--json', ...flags)).transaction_id;

/** Half of each kind is irreversible when the nodes stop, and half is not. Returns the transfers' ids. */
async function fillTestnet(key) {
  for (const name of ['alice', 'bob', 'scores']) oribi('create', 'account', 'eosio', name, DEV_KEY);
  oribi('set', 'contract', 'scores', 'scores');
  oribi('set', 'account', 'permission', 'alice', 'spending', key);
  oribi('set', 'action', 'permission', 'alice', 'eosio.token', 'transfer', 'spending');
  oribi('set', 'account', 'permission', 'bob', 'helper', 'alice@active');
  putRows(1, 70);
  oribi('transfer', 'eosio', 'alice', '100.0000 SYS');
  const ids = [transfer('alice', 'bob', 'irreversible', '-p', 'alice@spending')];
  transfer('alice', 'bob', 'delayed', '--delay-sec', '86400');
  await until('last_irreversible_block_num');
  oribi('set', 'action', 'permission', 'bob', 'scores', 'put', 'helper');
  putRows(71, 5);
  ids.push(transfer('bob', 'alice', 'reversible'));
  await until('head_block_num');
  return ids;
}

const pick = (answer, fields) =>
  fields ? Object.fromEntries(fields.split(' ').map((name) => [name, answer[name]])) : answer;

/** What the release itself answers from a copy of a stopped node's folder, in which it signs nothing. */
async function answersOf(folder, key, ids) {
  const copy = join(work, `copy-${basename(folder)}`);
  cpSync(join(work, folder), copy, { recursive: true, filter: (path) => !path.endsWith('solo.json') });
  return serving(['node', '--data-dir', copy], urlOfNode, async () => {
    const { head_block_num } = await ask('chain/get_info');
    const rows = { code: 'scores', scope: 'scores', table: 'put', json: true, limit: 100 };
    const accountFields = 'created last_code_update ram_usage permissions';
    const questions = [
      ['chain/get_info', {}, 'chain_id head_block_num head_block_id last_irreversible_block_id'],
      ...[1, 2, head_block_num].map((block_num_or_id) => [
        'chain/get_block_info',
        { block_num: block_num_or_id },
        'id producer action_mroot',
      ]),
      ...['eosio.token', 'alice'].map((account_name) => ['chain/get_account', { account_name }, accountFields]),
      ['chain/get_currency_balance', { code: 'eosio.token', account: 'alice' }],
      ['chain/get_accounts_by_authorizers', { accounts: ['alice'], keys: [key] }],
      ['history/get_actions', { account_name: 'alice' }],
      ...ids.map((id) => ['history/get_transaction', { id }, 'id block_num traces']),
    ];
    if (ids.length > 1) {
      questions.push(
        ...['bob', 'scores'].map((account_name) => ['chain/get_account', { account_name }, accountFields]),
        ['chain/get_code_hash', { account_name: 'scores' }],
        ['chain/get_table_by_scope', { code: 'scores' }],
        ['chain/get_table_rows', rows],
        ['chain/get_table_rows', { ...rows, index_position: 2, key_type: 'i64' }],
        ['chain/get_table_rows', { ...rows, index_position: 3, key_type: 'float64', reverse: true }],
        ['history/get_actions', { account_name: 'scores', pos: 70, offset: 3 }],
      );
    }
    const lines = [];
    for (const [route, params, fields] of questions) {
      const answer = await ask(route, params);
      if (answer.error) throw new Error(`${route} answered ${JSON.stringify(answer.error)}`);
      lines.push(JSON.stringify({ folder, route, params, answer: pick(answer, fields) }));
    }
    return lines;
  });
}

try {
  await writeContract();
  oribi('wallet', 'create', '--file', 'password.txt');
  const key = oribi('wallet', 'create_key').split('"')[1];
  const clusterFile = join(work, 'testnet/cluster.json');
  const withDelays = [1, 2].flatMap((stage) => ['--without-feature', `DISABLE_DEFERRED_TRXS_STAGE_${stage}`]);
  const ids = await serving(
    ['up', '--data-dir', 'testnet', '--producers', '2', '--relays', '1', ...withDelays],
    () => existsSync(clusterFile) && JSON.parse(readFileSync(clusterFile, 'utf8')).nodes[0].url,
    () => fillTestnet(key),
  );
  const soloId = await serving(['node', '--data-dir', 'node'], urlOfNode, async () => {
    oribi('create', 'account', 'eosio', 'alice', key);
    const id = transfer('eosio', 'alice', 'alone');
    await until('last_irreversible_block_num');
    return id;
  });
  oribi('wallet', 'lock_all');

  const lines = await answersOf('node', key, [soloId]);
  for (const name of readdirSync(join(work, 'testnet/nodes')))
    lines.push(...(await answersOf(`testnet/nodes/${name}`, key, ids)));
  // Logs are no data, and may name paths.
  const filter = (path) => !/^(logs|LOG|LOG\.old)$/.test(basename(path));
  for (const entry of ['testnet', 'node', 'home', 'password.txt'])
    cpSync(join(work, entry), join(output, entry), { recursive: true, filter });
  writeFileSync(join(output, 'answers.jsonl'), `${lines.join('\n')}\n`);
} finally {
  rmSync(work, { recursive: true, force: true });
}
