import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { readSystemFolder } from '@oribi/files';
import { PrivateKey } from '@oribi/protocol';
import { AccountKit } from '@wharfkit/account';
import { APIClient } from '@wharfkit/antelope';
import wabt from 'wabt';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Faucet } from '../../src/index.ts';
import { createTestnet } from '../../src/kit/index.ts';
import { failureOf, testnet, transfer } from '../kit/support.ts';
import { abiWith, folderOf, SYSTEM_FOLDER, systemAbi } from '../support/system.ts';
import { startVirtual } from '../support/virtual.ts';

const OURS = { 'eosio.system': 'eosio.system' };
const system = (name, actor, data) => ({ account: 'eosio', name, authorization: [actor], data });
const bootError = async (options) => (await failureOf(createTestnet(options))).message;

async function open(options) {
  const net = await createTestnet(options);
  onTestFinished(() => net.close());
  return net;
}

async function chainCall(net, route, params = {}) {
  const answer = await net.fetch(`http://testnet/v1/chain/${route}`, { method: 'POST', body: JSON.stringify(params) });
  return answer.json();
}

describe('a chain with a system contract', () => {
  it('has our producers voted in, and the core token that was asked for', async () => {
    const net = await open({ system: SYSTEM_FOLDER, coreSymbol: '8,WAX', producers: 2 });
    const { active } = await chainCall(net, 'get_producer_schedule');
    expect(active.producers.map(({ producer_name }) => producer_name)).toEqual(['producer.a', 'producer.b']);
    expect(await net.getAccount('oribi.staker')).toMatchObject({
      total_resources: { cpu_weight: '75010000.00000000 WAX' },
      voter_info: { proxy: 'oribi.proxy' },
    });
    expect(await net.getAccount('eosio.msig')).toMatchObject({ privileged: true, ram_quota: -1 });
    await net.fund('producer.a', '1.00000000 WAX');
    await net.waitForIrreversible();
    expect((await net.getAccount('producer.a')).core_liquid_balance).toBe('1.00000000 WAX');
  });

  it('buys RAM and stake for the accounts that the kit makes, and says so', async () => {
    const lines = [];
    const net = await testnet({ system: SYSTEM_FOLDER, log: (line) => lines.push(line) });
    expect(await net.getAccount('alice')).toMatchObject({ ram_quota: 4 * 2 ** 20, cpu_weight: 100_000_000 });
    expect(lines).toContainEqual(
      expect.stringContaining('eosio buys alice 4096 KiB of RAM, and stakes 10000.0000 SYS'),
    );
    expect(lines[0]).toMatch(/^booting eosio\.system from .*, and Oribi's own eosio\.token and eosio\.msig$/);
  });

  it('refuses an account that has unstaked its CPU, until it has stake again', async () => {
    const net = await testnet({ system: SYSTEM_FOLDER });
    await net.push(system('undelegatebw', 'alice', ['alice', 'alice', '0.0000 SYS', '9999.0000 SYS']));
    const spend = async () => {
      for (let count = 0; count < 20; count++) await net.push(transfer());
    };
    expect((await failureOf(spend())).message).toMatch(/alice is billed .* of CPU/);
    await net.push(system('delegatebw', 'eosio', ['eosio', 'alice', '0.0000 SYS', '100.0000 SYS', false]));
    await spend();
  });

  it('makes the accounts of a permissions file', async () => {
    const net = await open({ system: SYSTEM_FOLDER });
    const file = `accounts:\n  club:\n    permissions:\n      owner: ${net.key('club').publicKey}\n      active: club@owner\n`;
    await net.applyPermissions(join(folderOf({}, { 'club.yaml': file }), 'club.yaml'));
    expect((await net.getAccount('club')).ram_quota).toBe(4 * 2 ** 20);
  });

  it('takes keys of its own, and has a faucet that buys what a newcomer needs', async () => {
    const [owner, faucetKey] = ['owner', 'faucet'].map((seed) => PrivateKey.fromSeed(seed));
    const bootKeys = new Map([
      ['eosio', owner.publicKey],
      ['oribi.faucet', faucetKey.publicKey],
    ]);
    const cluster = await startVirtual({ producers: 1, relays: 0, system: readSystemFolder(SYSTEM_FOLDER), bootKeys });
    const { relay } = cluster.nodes[0];
    const paying = new Faucet(relay, [], faucetKey).pay('newcomer1111', owner.publicKey);
    await cluster.clock.advance(1000);
    expect(await paying).toMatchObject({ created: true });
    const { state } = relay.ledger.head;
    expect(state.account('newcomer1111').limits).toMatchObject({ ramBytes: 8192n, cpuWeight: 1_000_000n });
    expect(state.findPermission('oribi.staker', 'owner').authority.keys[0].key).toBe(owner.publicKey);
  });

  it('has the feature SAVANNA only if the contract imports from it', async () => {
    const featuresOf = async (options) =>
      JSON.stringify(await chainCall(await open(options), 'get_activated_protocol_features', { limit: 100 }));
    expect(await featuresOf({ system: SYSTEM_FOLDER })).not.toContain('SAVANNA');
    const text = `(module (import "env" "set_finalizers" (func (param i64 i32 i32))) (func (export "apply") (param i64 i64 i64)))`;
    const folder = folderOf(OURS, { 'eosio.system.wasm': (await wabt()).parseWat('', text).toBinary({}).buffer });
    // It does nothing, so a boot that has deployed it ends at the election.
    expect(await bootError({ system: folder })).toContain('it elected nobody');
    expect(await bootError({ system: folder, withoutFeatures: ['GET_SENDER'] })).toContain(
      'needs the protocol feature SAVANNA',
    );
  });

  it('sets up REX and PowerUp where the ABI has them', async () => {
    const abi = abiWith(
      ['deposit: owner name, amount asset', 'buyrex: from name, amount asset', 'cfgpowerup: args config'],
      ['config: cpu resource, powerup_days uint32?', 'resource: assumed_stake_weight int64?, min_price asset?'],
    );
    const net = await open({
      system: folderOf(OURS, { 'eosio.system.abi': JSON.stringify(abi) }),
      coreSymbol: '8,WAX',
    });
    const { transactions } = await chainCall(net, 'get_block', { block_num_or_id: 3 });
    const actions = transactions.flatMap(({ trx }) => trx.transaction.actions);
    expect(actions.find(({ name }) => name === 'cfgpowerup').data.args).toEqual({
      cpu: { assumed_stake_weight: '7500000000000000', min_price: '2500.00000000 WAX' },
      powerup_days: 1,
    });
    // Ten million, with eight decimals, would overflow the standard contract's count of REX.
    expect(actions.at(-1)).toMatchObject({ name: 'buyrex', data: { amount: '1000.00000000 WAX' } });
  });
});

describe("WharfKit's account kit", () => {
  const load = (net, name) =>
    new AccountKit(
      { id: net.chainId, url: 'http://testnet' },
      { client: new APIClient({ url: 'http://testnet', fetch: net.fetch }) },
    ).load(name);

  it('finds the system token, and its actions run', async () => {
    const net = await testnet({ system: SYSTEM_FOLDER });
    const alice = await load(net, 'alice');
    expect(String(alice.systemToken)).toBe('4,SYS');
    const { name, data } = alice.delegate({ cpu: '5.0000 SYS' });
    await net.push(system(String(name), 'alice', data.array));
    expect(String((await load(net, 'alice')).data.total_resources.cpu_weight)).toBe('10005.0000 SYS');
    expect(String((await alice.resources().v1.ram.get_state()).quote.balance.symbol)).toBe('4,SYS');
  });

  it('has all but that token on the default chain, as on a nodeos with a bios', async () => {
    const alice = await load(await testnet(), 'alice');
    expect(String(await alice.balance())).toBe('100.0000 SYS');
    expect(String(alice.permission('active').parent)).toBe('owner');
    expect(() => alice.systemToken).toThrow("reading 'cpu_weight'");
  });
});

describe('the folder', () => {
  const digestOf = (prefix, isNested) => {
    const at = (name) => `${prefix}${isNested ? `${name}/` : ''}${name}`;
    return readSystemFolder(folderOf({ [at('eosio.system')]: 'eosio.system', [at('eosio.token')]: 'token' })).digest;
  };

  it.each(['', 'contracts/', 'build/', 'Build/Contracts/'])('is the same under "%s", flat or not', (prefix) => {
    expect([digestOf(prefix, true), digestOf(prefix, false)]).toEqual([digestOf('', false), digestOf('', false)]);
    expect(digestOf(prefix, true)).not.toBe(readSystemFolder(folderOf(OURS)).digest);
  });

  it('has its other contracts deployed, and eosio.wrap made privileged', async () => {
    const net = await open({ system: folderOf({ ...OURS, 'eosio.wrap': 'helloCode', 'EOSIO.FEES': 'helloTarget' }) });
    const [wrap, fees] = [await net.getAccount('eosio.wrap'), await net.getAccount('eosio.fees')];
    expect([wrap.privileged, fees.privileged]).toEqual([true, false]);
    expect(fees.last_code_update).toBe(wrap.last_code_update);
    expect((await net.getAccount('eosio.bpay')).last_code_update).not.toBe(wrap.last_code_update);
  });

  it('is refused with the files that were looked for', async () => {
    const message = await bootError({ system: folderOf({ 'eosio.token': 'token' }) });
    expect(message).toContain('has no built system contract');
    expect(message).toContain(join('build', 'contracts', 'eosio.system', 'eosio.system.wasm'));
    expect(await bootError({ system: join(folderOf({}), 'nowhere') })).toMatch(/nowhere: no such file/);
  });

  it.each([
    ['eosio.token.abi', /eosio\.token\.wasm has no eosio\.token\.abi beside it/],
    ['eosio.token.wasm', /eosio\.token\.abi has no eosio\.token\.wasm beside it/],
  ])('is refused without %s, if it has the other half', async (file, message) => {
    const folder = folderOf({ ...OURS, 'eosio.token': 'token' });
    rmSync(join(folder, file));
    expect(await bootError({ system: folder })).toMatch(message);
  });

  it('may hold a contract twice, unless the builds differ', () => {
    expect(readSystemFolder(folderOf({ ...OURS, 'build/eosio.system': 'eosio.system' })).companions).toEqual({});
    expect(() => readSystemFolder(folderOf({ ...OURS, 'build/eosio.system': 'bios' }))).toThrow('two builds');
  });
});

describe('a boot that fails', () => {
  it('names the file and the import that we lack', async () => {
    const text = `(module (import "env" "verify_rsa_sha256_sig" (func)) (func (export "apply") (param i64 i64 i64)))`;
    const wasm = (await wabt()).parseWat('', text).toBinary({}).buffer;
    expect(await bootError({ system: folderOf(OURS, { 'eosio.system.wasm': wasm }) })).toMatch(
      /boot could not deploy .*eosio\.system\.wasm: .*verify_rsa_sha256_sig.*WAX/,
    );
  });

  it('names the step that the ABI lacks, or that the contract refuses', async () => {
    expect(await bootError({ system: folderOf({ 'eosio.system': 'bios' }) })).toContain(
      'boot could not call init: the ABI of eosio has no action init',
    );
    const abi = systemAbi();
    abi.structs.find(({ name }) => name === 'regproxy').fields.push({ name: 'more', type: 'uint8' });
    expect(await bootError({ system: folderOf(OURS, { 'eosio.system.abi': JSON.stringify(abi) }) })).toContain(
      'boot could not vote for the producers as oribi.proxy',
    );
    const short = systemAbi();
    short.structs.find(({ name }) => name === 'init').fields[1].type = 'string';
    expect(await bootError({ system: folderOf(OURS, { 'eosio.system.abi': JSON.stringify(short) }) })).toMatch(
      /boot could not call init: .*read past the end/,
    );
  });

  it('says so if the contract elects nobody', async () => {
    const folder = folderOf({ 'eosio.system': 'bios' }, { 'eosio.system.abi': JSON.stringify(systemAbi()) });
    expect(await bootError({ system: folder })).toContain('schedule the producers: it elected nobody');
  });
});

describe('the core symbol', () => {
  it('also names the token of the default chain', async () => {
    expect(await (await open({ coreSymbol: '4,EOS' })).getBalance('eosio', 'EOS')).toBe('1000000000.0000 EOS');
  });

  it.each([
    ['EOS', 'is not a symbol, such as "4,SYS"'],
    ['4,', 'is not a symbol, such as "4,SYS"'],
    ['9,EOS', 'has 9 decimals, and the limit is 8'],
  ])('is not %s', async (coreSymbol, message) => {
    expect(await bootError({ coreSymbol })).toContain(message);
  });
});
