import { activeOf, nativeAction } from '@oribi/protocol';
import { expect, test } from 'vitest';
import { devKey, Faucet } from '../../src/index.ts';
import { refusing } from '../support/talkers.ts';
import { newAccount, settle, sign, startVirtual } from '../support/virtual.ts';

/** A chain with a faucet, whose system contract then answers a new account with `message`. */
async function chainThatSays(message) {
  const cluster = await startVirtual({ producers: 1, relays: 0 });
  const { relay } = cluster.nodes[0];
  const send = (action) => settle(cluster, relay.submit(sign(relay, [action])));
  const ask = (name) => settle(cluster, new Faucet(relay).pay(name, devKey().publicKey));
  await ask('first');
  const fields = { account: 'eosio', vmtype: 0, vmversion: 0, code: refusing(message).wasm };
  expect((await send(nativeAction('setcode', fields, activeOf('eosio')))).error).toBeUndefined();
  return { send, ask };
}

test.each([
  ['no active bid for name', 'carol', 'only eosio or the winner of its auction may create carol'],
  ['only suffix may create this account', 'pay.to.bank', 'only eosio or bank may create pay.to.bank'],
])('"%s" is explained, and the faucet blames the request', async (message, name, rule) => {
  const { send, ask } = await chainThatSays(message);
  const { error, explanation } = await send(newAccount(name));
  expect(error.message).toBe(`assertion failure with message: ${message}`);
  expect(explanation).toMatchObject({ cause: 'premium-name', summary: expect.stringContaining(rule) });
  await expect(ask(name)).rejects.toMatchObject({ name: 'invalid_http_request', message: explanation.summary });
});

test('another refusal of a new account is not put down to its name', async () => {
  const { send } = await chainThatSays('closed today');
  expect(await send(newAccount('carol'))).toMatchObject({ error: expect.anything(), explanation: undefined });
});
