import { contracts } from '@oribi/contracts';
import { abiCodec, abiFromJson, AbiSerializer, decode, encode, nativeAction, parseLevel } from '@oribi/protocol';
import { clientOf } from '../support/api.ts';
import { newAccount, sign, startVirtual, until } from '../support/virtual.ts';

const token = new AbiSerializer(decode(abiCodec, contracts.token.abi));

export const action = (account, name, actor, data = new Uint8Array()) => ({
  account,
  name,
  authorization: actor ? [parseLevel(actor)] : [],
  data,
});

export const transfer = (from, to, quantity = '1.0000 SYS', memo = '') =>
  action('eosio.token', 'transfer', from, token.encode('transfer', [from, to, quantity, memo]));

export const setCode = (account, code) =>
  nativeAction('setcode', { account, vmtype: 0, vmversion: 0, code }, parseLevel(account));

/** Takes the ABI packed, or as JSON. */
export function setAbi(account, abi) {
  const packed = abi instanceof Uint8Array ? abi : encode(abiCodec, abiFromJson({ version: 'eosio::abi/1.2', ...abi }));
  return nativeAction('setabi', { account, abi: packed }, parseLevel(account));
}

/** A cluster with the accounts alice and bob, and a client of its first node. */
export async function start(options = {}) {
  const cluster = await startVirtual({ producers: 1, relays: 0, ...options });
  const client = clientOf(cluster);
  const { relay } = cluster.nodes[0];
  const push = (...actions) => client.send(sign(relay, actions));
  const untilFinal = async () => {
    await until(cluster, () => relay.pending.pool.size === 0);
    const { number } = relay.ledger.head.headerState;
    await until(cluster, () => cluster.nodes.every((node) => node.relay.ledger.irreversible.number >= number));
  };
  await push(newAccount('alice'), newAccount('bob'));
  return { cluster, relay, push, untilFinal, ...client };
}
