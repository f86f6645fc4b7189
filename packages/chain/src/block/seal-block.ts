import { makeHeader, type QuorumCertificate, signHeader } from '@oribi/consensus';
import { encode, type PrivateKey, type SignedBlock, signedBlockCodec } from '@oribi/protocol';
import type { AppliedBlock } from './applied-block.ts';
import type { PendingBlock } from './pending-block.ts';

/** Signs a pending block, which must not be used again. It carries `certificate`, which must say more than its parent. */
export function sealBlock(
  pending: PendingBlock,
  keys: readonly PrivateKey[],
  certificate?: QuorumCertificate,
): { block: SignedBlock; applied: AppliedBlock } {
  const header = makeHeader(pending.header, { certificate, ...pending.content() });
  const { headerState, producer_signature, block_extensions } = signHeader(pending.header, header, keys, certificate);
  const block = { header, producer_signature, transactions: pending.receipts, block_extensions };
  return { block, applied: pending.close(headerState, encode(signedBlockCodec, block)) };
}
