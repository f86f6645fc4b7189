import { makeHeader, protocolAfter, validateHeader } from '@oribi/consensus';
import {
  blockIdOf,
  ChainError,
  type Checksum256,
  featureWithDigest,
  type PackedTransaction,
  type PublicKey,
  type ReceiptHeader,
  receiptDigest,
  receiptTransactionId,
  recoverKeys,
  refuse,
  type SignedBlock,
  type TransactionReceipt,
} from '@oribi/protocol';
import type { TransactionTrace } from '../trace.ts';
import type { AppliedBlock } from './applied-block.ts';
import { PendingBlock } from './pending-block.ts';

export interface ValidationOptions {
  /** The keys behind a transaction's signatures, where they were recovered ahead of time. */
  readonly keysOf?: (packed: PackedTransaction, index: number) => readonly PublicKey[];
  /** Gets the trace of `onblock` and then of each transaction, before the block is known to be valid. */
  readonly onTrace?: (trace: TransactionTrace) => void;
  /**
   * The release that wrote format 1 read the least CPU bill before a transaction ran, and a block's limits after
   * `onblock`. nodeos refuses blocks that depend on either, so this is only for those that a node has already stored.
   */
  readonly hasFormat1Limits?: boolean;
}

const describe = ({ status, cpu_usage_us, net_usage_words }: ReceiptHeader): string =>
  `${status} with ${cpu_usage_us} µs and ${net_usage_words} words`;

function checkReceipt(claimed: TransactionReceipt, { receipt, error }: TransactionTrace): void {
  const subject = (): string => `transaction ${receiptTransactionId(claimed)}`;
  if (error && receipt?.status !== claimed.status)
    throw new ChainError(error.name, `${subject()} is refused: ${error.message}`);
  if (receipt!.status !== claimed.status || receipt!.net_usage_words !== claimed.net_usage_words) {
    refuse(
      'block_validate_exception',
      `${subject()} is ${describe(receipt!)}, but its receipt says ${describe(claimed)}`,
    );
  }
}

function checkRoot(kind: string, claimed: Checksum256, computed: Checksum256): void {
  if (claimed !== computed)
    refuse('block_validate_exception', `the header's ${kind} root is ${claimed}, but the block gives ${computed}`);
}

/** Checks everything about a block, trusting nothing: its header, every signature and authorization, and both roots. */
export function validateBlock(
  parent: AppliedBlock,
  block: SignedBlock,
  packed: Uint8Array,
  options: ValidationOptions = {},
): AppliedBlock {
  const { keysOf = (trx) => recoverKeys(trx.signatures, trx.signingDigest(parent.chainId)), onTrace } = options;
  const { pending: header, headerState, newFeatures, certificate } = validateHeader(parent.headerState, block);
  const receiptTree = protocolAfter(parent.headerState).transactionTree();
  for (const receipt of block.transactions) receiptTree.add(receiptDigest(receipt));
  checkRoot('transaction', block.header.transaction_mroot, receiptTree.root());

  const pending = new PendingBlock(
    parent,
    header,
    'validate',
    newFeatures.map((digest) => featureWithDigest(digest)!.name),
    options.hasFormat1Limits,
  );
  onTrace?.(pending.openingTrace);
  for (const [index, receipt] of block.transactions.entries()) {
    const { trx, cpu_usage_us } = receipt;
    const trace =
      typeof trx === 'string'
        ? pending.applyScheduled(trx, cpu_usage_us)
        : pending.apply({ packed: trx, keys: keysOf(trx, index) }, cpu_usage_us);
    checkReceipt(receipt, trace);
    onTrace?.(trace);
  }
  if (pending.capacity.cpuUs < 0)
    refuse('block_resource_exhausted', `the block bills ${-pending.capacity.cpuUs} µs more CPU than a block may`);

  const expected = makeHeader(header, { certificate, ...pending.content(block.header.transaction_mroot) });
  checkRoot('action', block.header.action_mroot, expected.action_mroot);
  if (blockIdOf(expected) !== headerState.id) {
    refuse(
      'block_validate_exception',
      'the header does not announce the producer schedule or the finalizers that the state calls for',
    );
  }
  return pending.close(headerState, packed);
}
