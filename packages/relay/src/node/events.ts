import type { EventEmitter } from 'node:events';
import type { AppliedBlock, SignedInput, TransactionTrace } from '@oribi/chain';
import type { HeaderState, Vote } from '@oribi/consensus';
import type { ChainError, PackedTransaction, SignedBlock } from '@oribi/protocol';

/** `from` is the peer that sent it; undefined stands for a client, or for this node's own producer. */
export interface NodeEventMap {
  /** A valid block joined the fork tree, on whichever branch. */
  block: [applied: AppliedBlock, block: SignedBlock, from: string | undefined];
  /** `undone` is the branch that lost, newest first. */
  head: [head: AppliedBlock, undone: readonly AppliedBlock[]];
  /** These are irreversible and on disk, oldest first. */
  irreversible: [blocks: readonly HeaderState[]];
  blockRefused: [block: SignedBlock, error: ChainError, from: string | undefined];
  /** A finalizer's vote has been checked and counted. */
  vote: [vote: Vote, from: string | undefined];
  /** A vote of the node's own is about to leave it. */
  voteCast: [vote: Vote];
  /** One producer signed both of these for the same slot. */
  doubleSigning: [first: HeaderState, second: HeaderState];
  /** A new transaction was run on the pending state. It was accepted unless the trace has an error. */
  transaction: [packed: PackedTransaction, trace: TransactionTrace, from: string | undefined];
  /** A client's transaction was refused before it took a place in line, as when the node is full or overloaded. */
  transactionTurnedAway: [packed: PackedTransaction, error: ChainError];
  /** One that was accepted no longer runs on the current head, or has expired. */
  transactionDropped: [input: SignedInput, trace: TransactionTrace];
  /** The node cannot go on, as when its disk is full. What it had stored is whole. */
  failed: [error: Error];
}

export type NodeEvents = EventEmitter<NodeEventMap>;
