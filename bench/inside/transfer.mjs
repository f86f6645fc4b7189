import { buildTransaction, signTransaction, validityFrom } from '../../packages/client/src/transaction.ts';
import { codecs, packedTransactionToJson, parseAsset, Writer } from '../../packages/protocol/src/index.ts';
import { devKey } from '../../packages/testnet/src/index.ts';

export const key = devKey();
const QUANTITY = parseAsset('0.0001 SYS');

function transfer(memo) {
  const data = new Writer().name('eosio').name('eosio.msig');
  codecs.asset.write(data, QUANTITY);
  const action = {
    account: 'eosio.token',
    name: 'transfer',
    authorization: [{ actor: 'eosio', permission: 'active' }],
    data: data.string(memo).finish(),
  };
  return { actions: [action] };
}

export function transferTransaction(referenceId, expiration, memo) {
  return buildTransaction({ referenceId, expiration }, transfer(memo));
}

export function signedTransferJson(info, memo = '', lifetimeSec = 60) {
  return packedTransactionToJson(signTransaction(validityFrom(info, lifetimeSec), transfer(memo), [key]));
}
