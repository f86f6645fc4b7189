import { APIClient } from '@wharfkit/antelope';
import { ContractKit } from '@wharfkit/contract';
import { Session } from '@wharfkit/session';
import { WalletPluginPrivateKey } from '@wharfkit/wallet-plugin-privatekey';
import { Api, JsonRpc } from 'eosjs';
import { JsSignatureProvider } from 'eosjs/dist/eosjs-jssig.js';
import { describe, expect, it } from 'vitest';
import { headOf, testnet, transfer } from './support.ts';

const url = 'http://testnet';
const action = transfer({}, [{ actor: 'alice', permission: 'active' }]);

function sessionOf(net) {
  const walletPlugin = new WalletPluginPrivateKey(net.key('alice').privateKey);
  return new Session(
    { chain: { id: net.chainId, url }, permissionLevel: 'alice@active', walletPlugin },
    { fetch: net.fetch },
  );
}

describe.each([{}, { producers: 4, relays: 1 }])('on %j', (size) => {
  it("takes a WharfKit session's transaction again and again, and a year later", async () => {
    const net = await testnet(size);
    const session = sessionOf(net);
    for (let count = 0; count < 3; count++) await session.transact({ action });
    await net.advanceTime({ days: 365 });
    await session.transact({ action });
    expect(await net.nodes.at(-1).getBalance('bob')).toBe('4.0000 SYS');
  });

  it.each([{ blocksBehind: 3 }, { useLastIrreversible: true }])('serves eosjs with %j', async (reference) => {
    const net = await testnet(size);
    const signatureProvider = new JsSignatureProvider([net.key('alice').privateKey]);
    const api = new Api({ rpc: new JsonRpc(url, { fetch: net.fetch }), signatureProvider });
    await api.transact({ actions: [action] }, { ...reference, expireSeconds: 60 });
    await net.advanceTime({ days: 365 });
    await api.transact({ actions: [action] }, { ...reference, expireSeconds: 60 });
    expect(await net.getBalance('bob')).toBe('2.0000 SYS');
  });

  it('lets time pass for a client that polls for irreversibility', async () => {
    const net = await testnet(size);
    const session = sessionOf(net);
    const { response } = await session.transact({ action });
    const number = response.processed.block_num;
    const { chain } = session.client.v1;
    for (let polls = 0; (await chain.get_info()).last_irreversible_block_num < number; polls++) {
      expect(polls).toBeLessThan(100);
    }
    const { transactions } = await chain.get_block(number);
    expect(transactions.map(({ id }) => String(id))).toContain(response.transaction_id);
  });
});

it("reads tables for the contract kit, and pushes the kit's actions", async () => {
  const net = await testnet();
  const token = await new ContractKit({ client: new APIClient({ url, fetch: net.fetch }) }).load('eosio.token');
  await net.push(token.action('transfer', action.data, { authorization: action.authorization }));
  const [{ balance }] = await token.table('accounts', 'bob').all();
  await net.push(transfer({ quantity: balance }));
  expect(await net.getBalance('bob')).toBe('2.0000 SYS');
});

it('lets time pass for a block that is yet to come, and not for reads', async () => {
  const net = await testnet();
  const head = await headOf(net);
  const getBlock = (block_num_or_id) =>
    net.fetch(new Request(`${url}/v1/chain/get_block`, { method: 'POST', body: JSON.stringify({ block_num_or_id }) }));
  for (let count = 0; count < 10; count++) expect((await getBlock(head)).status).toBe(200);
  expect(await headOf(net)).toBe(head);
  for (let polls = 0; !(await getBlock(head + 2)).ok; polls++) expect(polls).toBeLessThan(10);
  expect(await headOf(net)).toBe(head + 2);
});

it('listens on a real port, across a restore and until it closes', async () => {
  const net = await testnet();
  const saved = await net.snapshot();
  const { chain } = new APIClient({ url: await net.listen(), fetch }).v1;
  const balances = async () => (await chain.get_currency_balance('eosio.token', 'bob')).map(String);
  await net.push(transfer());
  expect(await balances()).toEqual(['1.0000 SYS']);
  await net.restore(saved);
  expect(await balances()).toEqual([]);
  await net.close();
  await expect(balances()).rejects.toThrow('fetch failed');
});
