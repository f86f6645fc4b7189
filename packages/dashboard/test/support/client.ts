// A user of the chain, who sends what the page should then show.
import { sortAuthority } from '@oribi/auth';
import { contracts } from '@oribi/contracts';
import {
  abiCodec,
  abiFromJson,
  AbiSerializer,
  DEV_PRIVATE_KEY,
  encode,
  formatPublicKey,
  makeTransaction,
  nativeAction,
  PackedTransaction,
  packedTransactionToJson,
  parseLevel,
  PrivateKey,
  taposOf,
} from '@oribi/protocol';

const DEV_KEY = PrivateKey.parse(DEV_PRIVATE_KEY);
const active = (actor) => ({ actor, permission: 'active' });

export const publicKeyOf = (label) => formatPublicKey(PrivateKey.fromSeed(label).publicKey);

/** `weights` is by factor: `alice@active`, `60s`, `dev`, or any other label for a key of its own. */
export function authority(threshold, weights) {
  const [keys, accounts, waits] = [[], [], []];
  for (const [factor, weight] of Object.entries(weights)) {
    if (factor.includes('@')) accounts.push({ permission: parseLevel(factor), weight });
    else if (/^\d+s$/.test(factor)) waits.push({ wait_sec: parseInt(factor), weight });
    else keys.push({ key: (factor === 'dev' ? DEV_KEY : PrivateKey.fromSeed(factor)).publicKey, weight });
  }
  return sortAuthority({ threshold, keys, accounts, waits });
}

const BY_DEV_KEY = authority(1, { dev: 1 });

export const newAccount = (name, activeAuthority = BY_DEV_KEY, owner = BY_DEV_KEY) =>
  nativeAction('newaccount', { creator: 'eosio', name, owner, active: activeAuthority }, active('eosio'));

export const deploy = (account, { wasm, abi }) => [
  nativeAction('setcode', { account, vmtype: 0, vmversion: 0, code: wasm }, active(account)),
  nativeAction('setabi', { account, abi }, active(account)),
];

function contractAction({ abiJson }, account, name, actor, fields) {
  const data = new AbiSerializer(abiFromJson(abiJson)).encode(name, fields);
  return { account, name, authorization: [active(actor)], data };
}

/** Gives `account` an action whose one field has this name, and calls it. */
export function declareAndCall(account, field, value) {
  const abiJson = {
    version: 'eosio::abi/1.1',
    structs: [{ name: 'say', base: '', fields: [{ name: field, type: 'string' }] }],
    actions: [{ name: 'say', type: 'say', ricardian_contract: '' }],
  };
  return [
    nativeAction('setabi', { account, abi: encode(abiCodec, abiFromJson(abiJson)) }, active(account)),
    contractAction({ abiJson }, account, 'say', account, { [field]: value }),
  ];
}

export const transfer = (from, to, quantity, memo = '') =>
  contractAction(contracts.token, 'eosio.token', 'transfer', from, { from, to, quantity, memo });

export const sayHi = (from, to) => contractAction(contracts.helloCode, 'hello.code', 'hi', from, { from, to });

/** Signs with the development key. Resolves with the id and the node's error, if it refused. */
export async function send(url, actions) {
  const ask = async (route, body) =>
    (await fetch(`${url}/v1/chain/${route}`, { method: 'POST', body: JSON.stringify(body) })).json();
  const { chain_id, last_irreversible_block_id } = await ask('get_info', {});
  const expiration = Math.floor(Date.now() / 1000) + 600;
  const transaction = makeTransaction({ expiration, ...taposOf(last_irreversible_block_id), actions });
  const packed = PackedTransaction.sign(transaction, chain_id, [DEV_KEY]);
  const { error } = await ask('send_transaction', packedTransactionToJson(packed));
  return { id: packed.id, error };
}
