import type { Rank, Vote } from '@oribi/consensus';
import type { Checksum256 } from '@oribi/protocol';

export interface BlockRef {
  readonly number: number;
  readonly id: Checksum256;
}

export type Verdict =
  | { readonly kind: 'accepted' }
  /** Of no use, though an honest peer may send it: a duplicate, a race lost, a block from the future. */
  | { readonly kind: 'ignored' }
  /** A block whose parent is unknown. */
  | { readonly kind: 'unlinked' }
  /** No honest peer sends this, so the sender is dropped and backed off. */
  | { readonly kind: 'rejected'; readonly reason: string };

export interface PendingTransaction {
  readonly id: Checksum256;
  readonly packed: Uint8Array;
  /** The peer that sent it, or undefined if a client did. */
  readonly from: string | undefined;
}

/**
 * The node, as the network sees it. The network forwards no block or transaction by itself: the node announces what
 * it accepts, and passes on the `from` that it was given.
 */
export interface GossipHost {
  readonly chainId: Checksum256;
  head(): BlockRef;
  irreversible(): BlockRef;
  /** Of the head. */
  rank(): Rank;
  /** Below this it has neither blocks nor their ids. */
  earliestNumber(): number;
  /** On the current branch, irreversible blocks included. */
  blockIdAt(number: number): Checksum256 | undefined;
  /** On any branch. */
  hasBlock(id: Checksum256): boolean;
  /** On the current branch, irreversible blocks included. */
  packedBlock(number: number): Uint8Array | undefined;
  /** Takes blocks in the order of the calls. It is called again before it resolves, so that key recovery overlaps. */
  receiveBlock(packed: Uint8Array, from: string): Promise<Verdict>;
  /** Likewise. */
  receiveTransaction(packed: Uint8Array, from: string): Promise<Verdict>;
  /** The network passes it on if it is accepted and `isToBePassedOn`, so that acceptance must vouch for it alone. */
  receiveVote(vote: Vote, from: string, isToBePassedOn: boolean): Promise<Verdict>;
  /** Oldest first. The network reads the first one twice a second, so iterate lazily. */
  pendingTransactions(): Iterable<PendingTransaction>;
}
