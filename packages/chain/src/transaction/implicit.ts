// Transactions that the chain makes itself, and that nobody signs.
import {
  type Action,
  activeOf,
  blockHeaderCodec,
  encode,
  makeTransaction,
  sha256Hex,
  SYSTEM_ACCOUNT,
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
  const transaction = makeTransaction({ actions: [action], ...implicitHeader(block) });
  const transactionBytes = encode(transactionCodec, transaction);
  return { id: sha256Hex(transactionBytes), transaction, transactionBytes, contextFreeData: [] };
}

export function onBlockTransaction(block: BlockContext): TransactionSource {
  const data = encode(blockHeaderCodec, block.header.previous.header);
  const authorization = [activeOf(SYSTEM_ACCOUNT)];
  return implicitTransaction(block, { account: SYSTEM_ACCOUNT, name: 'onblock', authorization, data });
}
