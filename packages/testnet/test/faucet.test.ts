import { signTransaction } from '@oribi/client/transaction';
import {
  activeOf,
  defaultGenesis,
  formatPublicKey,
  nativeAction,
  PrivateKey,
  singleKeyAuthority,
} from '@oribi/protocol';
import { expect, it } from 'vitest';
import { FAUCET_LEVEL, transfer } from '../src/faucet/account.ts';
import { Faucet } from '../src/faucet/faucet.ts';
import { devKey, signingKeyOf } from '../src/index.ts';
import { clientOf } from './support/api.ts';
import { settle, startVirtual } from './support/virtual.ts';

const [BOOT, OWNER, FAUCET, ALICE] = ['boot', 'owner', 'faucet', 'alice'].map((seed) => PrivateKey.fromSeed(seed));
const textOf = (key) => formatPublicKey(key.publicKey);
const KEY = textOf(ALICE);
const PRIVATE = {
  genesis: { ...defaultGenesis(), initial_key: BOOT.publicKey },
  signingKeys: [BOOT],
  bootKeys: new Map([
    ['eosio', OWNER.publicKey],
    ['oribi.faucet', FAUCET.publicKey],
  ]),
};

async function start(boot = {}, ...keys) {
  const cluster = await startVirtual({ producers: 1, relays: 1, ...boot });
  const [node] = cluster.nodes;
  node.faucet = new Faucet(node.relay, ...keys);
  const client = clientOf(cluster);
  await client.wait(2000);
  return {
    ...client,
    cluster,
    ask: (request) => client.get('oribi/faucet', request),
    denial: (request) => client.refusal('oribi/faucet', request),
    async errorOf(action, key) {
      const { chainId, ledger } = node.relay;
      const validity = {
        chainId,
        referenceId: ledger.irreversible.id,
        expiration: Math.ceil(cluster.clock.nowMs() / 1000) + 60,
      };
      return (await settle(cluster, node.relay.submit(signTransaction(validity, { actions: [action] }, [key])))).error
        ?.name;
    },
  };
}

it('makes its own account, then a funded one, and tops that up once a minute', async () => {
  const { ask, denial, wait, cluster } = await start();
  expect(await ask({ account: 'alice', key: KEY })).toMatchObject({ created: true, quantity: '100.0000 SYS' });
  expect(await denial({ account: 'alice' })).toMatch(/^429 .*once a minute: ask again in 60 s/);
  await wait(60_000);
  expect(await ask({ account: 'alice', key: KEY })).toMatchObject({ created: false });
  await wait(1000);
  const producer = clientOf(cluster, cluster.nodes[1]);
  expect(await producer.get('get_currency_balance', { code: 'eosio.token', account: 'alice' })).toEqual([
    '200.0000 SYS',
  ]);
  expect(await producer.refusal('oribi/faucet', { account: 'alice' })).toMatch(/^403 .*--faucet/);
});

it('pays 60 accounts a minute, and counts no request that it refuses', async () => {
  const { ask, denial, wait } = await start();
  for (const [request, answer] of [
    [{ key: KEY }, /^400 .*"account" is missing/],
    [{ account: 'Alice', key: KEY }, /^400 .*is not a name/],
    [{ account: 'alice' }, /^400 .*give a public key/],
    [{ account: 'eosio', key: KEY }, /^409 .*exists, with other keys/],
    [{ account: 'eosio.mine', key: KEY }, /^500 action_validate_exception/],
    [{ account: 'alice', key: ALICE.toText() }, /^400 .*this is a private key/],
    [{ account: ALICE.toText() }, /^400 .*51 characters, and the limit is 12$/],
  ])
    expect(await denial(request)).toMatch(answer);
  const names = [...'abcdefghijkl'].flatMap((letter) => [...'12345'].map((digit) => letter + digit));
  for (const account of names) await ask({ account, key: KEY });
  expect(await denial({ account: 'late', key: KEY })).toMatch(/^429 .*61 requests in a minute, and the limit is 60/);
  await wait(60_000);
  expect(await ask({ account: 'late', key: KEY })).toMatchObject({ created: true });
});

it("leaves a private chain's accounts to eosio's key alone, and the faucet's key only its two actions", async () => {
  const { ask, denial, get, errorOf } = await start(PRIVATE, [], FAUCET);
  const opened = async (...keys) =>
    (await get('get_accounts_by_authorizers', { keys: keys.map(textOf) })).accounts.map(
      ({ account_name, permission_name }) => `${account_name}@${permission_name}`,
    );
  expect(await opened(BOOT, devKey(), signingKeyOf('producer.a'))).toEqual([]);
  expect(await opened(OWNER)).toEqual(expect.arrayContaining(['eosio@owner', 'eosio.msig@active', 'producer.a@owner']));
  expect(await opened(FAUCET)).toEqual(['oribi.faucet@faucet']);
  await ask({ account: 'alice', key: KEY });

  const account = 'oribi.faucet';
  const takeOver = { account, permission: 'active', parent: 'owner', auth: singleKeyAuthority(FAUCET.publicKey) };
  for (const action of [
    nativeAction('setabi', { account, abi: new Uint8Array() }, FAUCET_LEVEL),
    nativeAction('updateauth', takeOver, FAUCET_LEVEL),
    nativeAction('linkauth', { account, code: 'eosio', type: 'setcode', requirement: 'faucet' }, FAUCET_LEVEL),
  ])
    expect(await errorOf(action, FAUCET)).toBe('irrelevant_auth_exception');

  const rest = { amount: 9_999_850_0000n, symbol: { code: 'SYS', precision: 4 } };
  expect(await errorOf(transfer(activeOf(account), 'eosio', rest, ''), OWNER)).toBeUndefined();
  expect(await denial({ account: 'bob', key: KEY })).toContain('has 50.0000 SYS left, and gives 100.0000 SYS');
});

it('names the key that it lacks, where it cannot make its account', async () => {
  const { denial } = await start({ ...PRIVATE, bootKeys: new Map([['eosio', OWNER.publicKey]]) }, [BOOT], FAUCET);
  expect(await denial({ account: 'alice', key: KEY })).toContain(`give oribi.faucet@faucet the key ${textOf(FAUCET)}`);
});

it('pays nothing on a halted chain, whose relay is still ready to say why', async () => {
  const { cluster, denial, post, wait } = await start();
  await cluster.node('producer.a').stop();
  await wait(30_000);
  expect(await denial({ account: 'alice', key: KEY })).toMatch(/^503 .*relay.a is halted/);
  expect((await post('oribi/health')).status).toBe(503);
  expect(await post('oribi/ready')).toMatchObject({ status: 200, body: { condition: 'halted' } });
});
