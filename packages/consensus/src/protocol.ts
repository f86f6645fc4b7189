import type {
  BlockHeader,
  Checksum256,
  Codec,
  JsonObject,
  MerkleTree,
  Name,
  ProducerAuthority,
  ProducerSchedule,
  Slot,
} from '@oribi/protocol';
import type { ActionTree } from './action-tree.ts';
import type {
  Announcements,
  HeaderContent,
  HeaderState,
  PendingHeader,
  Proposal,
  Unsigned,
  Watermark,
} from './header-state.ts';
import type { QuorumCertificate } from './savanna/certificate.ts';

/** How good a branch is, from its last block. The higher is the better, and a child outranks its parent. */
export type Rank = bigint;

/** A later protocol outranks an earlier one, which could only have got there by making the hand-over irreversible. */
export const rankBy = (protocol: number, first: number, second: number): Rank =>
  (BigInt(protocol) << 64n) | (BigInt(first) << 32n) | BigInt(second);

export const rankCodec: Codec<Rank> = {
  read: (reader) => (BigInt(reader.uint8()) << 64n) | reader.uint64(),
  write: (writer, rank) => writer.uint8(Number(rank >> 64n)).uint64(BigInt.asUintN(64, rank)),
};

export interface FinishedHeader {
  readonly unsigned: Unsigned;
  /** What the producer signs. */
  readonly signingDigest: Uint8Array;
}

/** What comes of a contract's proposal of producers. With neither of the optional parts, nothing changes. */
export interface ProposalOutcome extends Pick<Announcements, 'newProducers'> {
  /** What the host function returns. */
  readonly version: number;
  /** For the chain's state, in place of the one that waits there. */
  readonly waiting?: Proposal;
}

/** The rules for the block that follows a header state. `protocolAfter` says which apply. */
export interface Protocol<
  State extends HeaderState = HeaderState,
  Pending extends PendingHeader<State> = PendingHeader<State>,
> {
  readonly maxProducers: number;

  rank(state: State): Rank;
  /** The schedule that gives `slot` its producer. */
  scheduleAt(state: State, slot: Slot): ProducerSchedule;
  /** The schedule that is next in line. */
  pendingSchedule(state: State): ProducerSchedule | undefined;
  /** How many blocks up to `head` an honest producer confirms. */
  confirmations(head: State, producer: Name, watermark: Watermark | undefined): number;
  /** Why a producer that has signed up to `watermark` must not build on `head`, in whatever slot. */
  obstacleToSigning(head: State, watermark: Watermark): string | undefined;

  begin(previous: State, slot: Slot, confirmed: number): Pending;
  transactionTree(): MerkleTree;
  actionTree(pending: Pending, newFeatures: readonly Checksum256[]): ActionTree;
  /** Whether this block must take `waiting` out of the chain's state and announce it. */
  isDue(pending: Pending, waiting: Proposal): boolean;
  proposeProducers(
    pending: Pending,
    producers: readonly ProducerAuthority[],
    waiting: Proposal | undefined,
    announcements: Announcements,
  ): ProposalOutcome;
  /** Why an honest producer lets no contract name finalizers in this block. */
  obstacleToFinalizers(pending: Pending): string | undefined;

  make(pending: Pending, content: HeaderContent): BlockHeader;
  /** Checks a header, but for its signatures and what only running the block shows. Signing goes through here too. */
  finish(pending: Pending, header: BlockHeader): FinishedHeader;
  checkCertificate(previous: State, header: BlockHeader, certificate: QuorumCertificate | undefined): void;

  /** The answer to `get_block_header_state`. */
  toJson(state: State): JsonObject;
}
