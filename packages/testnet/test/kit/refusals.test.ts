// What a person reads of a refusal, through the clients that people use.
import { drawExplanation } from '@oribi/auth';
import { DEV_PRIVATE_KEY, DEV_PUBLIC_KEY } from '@oribi/protocol';
import { Session } from '@wharfkit/session';
import { WalletPluginPrivateKey } from '@wharfkit/wallet-plugin-privatekey';
import { Api, JsonRpc } from 'eosjs';
import { JsSignatureProvider } from 'eosjs/dist/eosjs-jssig.js';
import { describe, expect, it } from 'vitest';
import { CHATTY, permissionAsker } from '../support/talkers.ts';
import { failureOf, testnet, transfer } from './support.ts';

const url = 'http://testnet';
const levelOf = (text) => ({ actor: text.split('@')[0], permission: text.split('@')[1] ?? 'active' });
const action = (account, name, declared, data) => ({ account, name, authorization: [levelOf(declared)], data });
const pay = (declared = 'alice', fields = {}) => transfer(fields, [levelOf(declared)]);

function viaWharfKit(net, signer, sent) {
  const walletPlugin = new WalletPluginPrivateKey(net.key(signer).privateKey);
  const chain = { id: net.chainId, url };
  const session = new Session({ chain, permissionLevel: sent.authorization[0], walletPlugin }, { fetch: net.fetch });
  return failureOf(session.transact({ action: sent }));
}

function viaEosjs(net, signer, sent, moreKeys = []) {
  const signatureProvider = new JsSignatureProvider([net.key(signer).privateKey, ...moreKeys]);
  const api = new Api({ rpc: new JsonRpc(url, { fetch: net.fetch }), signatureProvider });
  return failureOf(api.transact({ actions: [sent] }, { useLastIrreversible: true, expireSeconds: 60 }));
}

async function setKeys(net, permission, threshold, keys, accounts = []) {
  const [account, name] = permission.split('@');
  const auth = {
    threshold,
    keys: keys.map((key) => ({ key, weight: 1 })),
    accounts: accounts.map((actor) => ({ permission: levelOf(actor), weight: 1 })),
    waits: [],
  };
  const parent = { owner: '', active: 'owner' }[name] ?? 'active';
  await net.push(action('eosio', 'updateauth', `${account}@owner`, { account, permission: name, parent, auth }));
}

describe.each([
  ['WharfKit', viaWharfKit],
  ['eosjs', viaEosjs],
])("%s's error", (_, refused) => {
  it('tells a wrong key from a missing approval, and gives the fix where there is one', async () => {
    const net = await testnet();
    await setKeys(net, 'alice@pay', 1, [net.key('till').publicKey]);
    expect((await refused(net, 'till', pay())).message).toMatch(/\(wrong-permission-key\): .* belongs to alice@pay/);
    expect((await refused(net, 'till', pay('alice@pay'))).message).toMatch(
      /\(below-minimum\): .*`oribi set action permission alice eosio.token transfer pay -p alice@active`\. What that gives away/,
    );
    await setKeys(net, 'alice@active', 2, [net.key('alice').publicKey], ['bob']);
    expect((await refused(net, 'alice', pay())).message).toMatch(/\(weight-short\): .* weight of 2, and .* it 1/);
  });

  it('keeps the texts that programs compare', async () => {
    const net = await testnet();
    expect((await refused(net, 'bob', pay('bob'))).message).toBe('missing authority of alice');
    const overdrawn = await refused(net, 'alice', pay('alice', { quantity: '101.0000 SYS' }));
    expect(overdrawn.message).toBe('assertion failure with message: overdrawn balance');
  });
});

it('gives the explanation of an exact text as a further detail', async () => {
  const { details } = await viaEosjs(await testnet(), 'bob', pay('bob'));
  expect(details.map(({ message }) => message)).toEqual([
    'missing authority of alice',
    expect.stringMatching(/^not-declared: eosio.token requires a permission of alice/),
  ]);
});

it('does not blame the development key for being at hand', async () => {
  const net = await testnet();
  await setKeys(net, 'alice@active', 2, [net.key('alice').publicKey], ['bob']);
  await setKeys(net, 'alice@owner', 1, [DEV_PUBLIC_KEY]);
  for (const signer of ['alice', 'stranger']) {
    const { message } = await viaEosjs(net, signer, pay(), [DEV_PRIVATE_KEY]);
    expect(message).toMatch(/\(weight-short\): .*A key of alice@owner is at hand/);
  }
});

describe("a contract's own check", () => {
  const proposal = { proposer: 'bob', proposal_name: 'pay' };
  const exec = action('eosio.msig', 'exec', 'bob', { ...proposal, executer: 'bob' });
  const approve = (actor) => action('eosio.msig', 'approve', actor, { ...proposal, level: levelOf(actor) });

  async function board() {
    const net = await testnet();
    await net.createAccounts('carol');
    await setKeys(net, 'alice@active', 2, [], ['bob', 'carol']);
    const data = '0000000000855c340000000000000e3d1027000000000000045359530000000000';
    const trx = {
      expiration: new Date(net.now().getTime() + 3_600_000).toISOString().slice(0, 19),
      ...{ ref_block_num: 0, ref_block_prefix: 0, max_net_usage_words: 0, max_cpu_usage_ms: 0, delay_sec: 0 },
      ...{ context_free_actions: [], actions: [{ ...pay(), data }], transaction_extensions: [] },
    };
    const propose = (...names) =>
      action('eosio.msig', 'propose', 'bob', { ...proposal, requested: names.map(levelOf), trx });
    return { net, propose };
  }

  it('is explained for a proposal and for exec, with its tree', async () => {
    const { net, propose } = await board();
    const asked = await failureOf(net.push(propose('carol')));
    expect(asked.explanation.summary).toMatch(/authorized by carol@active, .*More could come from bob@active$/);

    await net.push(propose('bob', 'carol'));
    await net.push(approve('bob'));
    const { message, details, json } = await viaEosjs(net, 'bob', exec);
    expect(message).toBe('assertion failure with message: transaction authorization failed');
    expect(details[1].message).toMatch(/^weight-short: .*the approvals give it 1\. More could come from carol@active$/);
    expect(drawExplanation(json.error.explanation)).toMatch(/✗ alice@active: 1 of 2\n.*✓ \+1 bob@active \(provided\)/);
  });

  it('is not blamed for the failure of a later action', async () => {
    const { net, propose } = await board();
    await net.push(propose('bob', 'carol'));
    const error = await failureOf(net.push([approve('bob'), pay('bob', { from: 'bob', to: 'alice' })]));
    expect(error).toMatchObject({ errorName: 'eosio_assert_message_exception', explanation: undefined });
  });

  it('is explained for any contract that asks about a permission', async () => {
    const net = await testnet();
    await net.deploy('bob', permissionAsker('alice', 'active'));
    const { errorName, explanation } = await failureOf(net.push(action('bob', 'go', 'bob', {})));
    expect(errorName).toBe('eosio_assert_code_exception');
    expect(explanation.summary).toContain('bob asked whether alice@active is satisfied');
    expect(explanation.tree).toMatchObject({ permission: 'alice@active', met: false });
  });

  it('that passed, in a multisig without privilege, is fixed by setpriv', async () => {
    const { net, propose } = await board();
    await net.push(action('eosio', 'setpriv', 'eosio', { account: 'eosio.msig', is_priv: 0 }));
    await net.push(propose('bob', 'carol'));
    const deciding = await failureOf(net.push([approve('bob'), approve('carol')]));
    expect(deciding.explanation.cause).toBe('not-privileged');
    await net.push([approve('carol'), approve('bob')]);
    const { explanation } = await failureOf(net.push(exec));
    expect(explanation.cause).toBe('not-privileged');
    expect(explanation.fix.command).toBe(`oribi push action eosio setpriv '["eosio.msig",1]' -p eosio@active`);
    await net.push(explanation.fix.actions);
    await net.push(exec);
    expect(await net.getBalance('bob')).toBe('1.0000 SYS');
  });
});

it("keeps the error and the last words of a contract that prints in a loop, and the kit's trace whole", async () => {
  const net = await testnet();
  await net.deploy('bob', CHATTY);
  const go = action('bob', 'go', 'bob', {});
  const { message, trace } = await failureOf(net.push(go));
  expect(message).toMatch(/^eosio_assert_message_exception: .*gave up\n.*left out.*last words$/s);
  expect(message.split('\n').length).toBeLessThan(50);
  expect(trace.console.split('\n')).toHaveLength(200_001);
  const { details } = await viaEosjs(net, 'bob', go);
  expect(details[1].message).toMatch(/^pending console output: .{1,4100}last words$/s);
});

describe('a step of a tutorial', () => {
  it('is told that the testnet has eosio.token and SYS', async () => {
    const net = await testnet();
    const auth = { threshold: 1, keys: [{ key: DEV_PUBLIC_KEY, weight: 1 }], accounts: [], waits: [] };
    const newAccount = (name) =>
      action('eosio', 'newaccount', 'eosio', { creator: 'eosio', name, owner: auth, active: auth });
    const create = (supply) =>
      action('eosio.token', 'create', 'eosio.token', { issuer: 'bob', maximum_supply: supply });
    const summaryOf = async (sent) => (await failureOf(net.push(sent))).explanation?.summary;
    expect(await summaryOf(newAccount('eosio.token'))).toContain('a testnet starts with eosio.token');
    expect(await summaryOf(newAccount('eosio.msig'))).toContain('a testnet starts with eosio.msig');
    expect(await summaryOf(create('5.0000 SYS'))).toContain('a testnet starts with the token SYS');
    await net.push(create('5.0000 SYSX'));
    expect([await summaryOf(create('5.0000 SYSX')), await summaryOf(newAccount('bob'))]).toEqual([
      undefined,
      undefined,
    ]);
  });

  it('is told that the bios has no market, and still succeeds', async () => {
    const net = await testnet();
    const printed = async (name) => (await net.push(action('eosio', name, 'alice', '00'))).console;
    expect(await printed('buyrambytes')).toBe(
      'warning: buyrambytes did nothing: the bios contract has no market for RAM, CPU or NET\n',
    );
    expect(await printed('voteproducer')).toContain('voteproducer did nothing');
    expect((await net.createAccounts('carol')).console).toBe('');
    const unpackable = await failureOf(net.push(action('eosio', 'buyrambytes', 'alice', { bytes: 1 })));
    expect(unpackable.message).toContain('no market for RAM');
  });

  it.each([
    ['bob', 'bob is in the producer schedule, but no node of this testnet signs for it'],
    ['producer.a', 'producer.a is in the producer schedule with a key that its node does not have'],
  ])('is told why the chain halts once it has voted in %s', async (producer_name, cause) => {
    const net = await testnet();
    const authority = [
      'block_signing_authority_v0',
      { threshold: 1, keys: [{ key: net.key('bob').publicKey, weight: 1 }] },
    ];
    await net.push(action('eosio', 'setprods', 'eosio', { schedule: [{ producer_name, authority }] }));
    expect((await failureOf(net.produceBlocks(20))).message).toContain(cause);
  });
});
