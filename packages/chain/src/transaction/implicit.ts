// Transactions that the chain makes itself, and that nobody signs.
import {
  type Action,
  encode,
  makeTransaction,
  sha256Hex,
  type Tapos,
  taposOf,
  transactionCodec,
} from '@oribi/protocol';
import type { BlockContext, TransactionSource } from './context.ts';

export function implicitHeader({ state, header, timeMs }: BlockContext): Tapos & { expiration: number } {
  if (state.hasFeature('NO_DUPLICATE_DEFERRED_ID')) return { expiration: 0, ref_block_num: 0, ref_block_prefix: 0 };
  return { expiration: Math.ceil(timeMs / 1000), ...taposOf(header.previous.id) };
}

export function implicitTransaction(block: BlockContext, action: Action): TransactionSource {
  const transaction = makeTransaction({ ...implicitHeader(block), actions: [action] });
  const transactionBytes = encode(transactionCodec, transaction);
  return { id: sha256Hex(transactionBytes), transaction, transactionBytes, contextFreeData: [] };
}
