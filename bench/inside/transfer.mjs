import {
  codecs,
  makeTransaction,
  PackedTransaction,
  packedTransactionToJson,
  parseAsset,
  parseTimeSec,
  taposOf,
  Writer,
} from '../../packages/protocol/src/index.ts';
import { devKey } from '../../packages/testnet/src/boot/producers.ts';

export const key = devKey();
const QUANTITY = parseAsset('0.0001 SYS');

export function transferTransaction(referenceId, expiration, memo) {
  const data = new Writer().name('eosio').name('eosio.msig');
  codecs.asset.write(data, QUANTITY);
  const action = {
    account: 'eosio.token',
    name: 'transfer',
    authorization: [{ actor: 'eosio', permission: 'active' }],
    data: data.string(memo).finish(),
  };
  return makeTransaction({ expiration, ...taposOf(referenceId), actions: [action] });
}

export function signedTransferJson({ chain_id, head_block_time, last_irreversible_block_id }) {
  const transaction = transferTransaction(last_irreversible_block_id, parseTimeSec(head_block_time) + 60, '');
  return packedTransactionToJson(PackedTransaction.sign(transaction, chain_id, [key]));
}
