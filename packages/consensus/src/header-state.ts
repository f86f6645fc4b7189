// What a block's header is to the rest of a node, under either protocol.
import type {
  BlockHeader,
  Checksum256,
  ProducerAuthority,
  ProducerSchedule,
  Signature,
  SigningAuthority,
  Slot,
} from '@oribi/protocol';
import type { QuorumCertificate } from './savanna/certificate.ts';
import type { FinalizerSet } from './savanna/policies.ts';
import type { SavannaState } from './savanna/state.ts';

/** All that is needed to check the header that follows a block. */
export interface HeaderState {
  readonly id: Checksum256;
  readonly number: number;
  readonly header: BlockHeader;
  /** The last irreversible block. It never falls along a branch. */
  readonly irreversibleNumber: number;
  readonly activeSchedule: ProducerSchedule;
  /** The protocol features activated so far, in order. */
  readonly features: readonly Checksum256[];
  /** The producer's signature, then the additional ones. */
  readonly signatures: readonly Signature[];
  readonly signingAuthority: SigningAuthority;
  /** From the block that first names finalizers on, so also while DPoS still runs. Only this package reads it. */
  readonly savanna?: SavannaState;
}

export type Unsigned<State extends HeaderState = HeaderState> = Omit<State, 'signatures'>;

/** What a slot and a count of confirmations settle about the next block, before any transaction runs. */
export interface PendingHeader<State extends HeaderState = HeaderState> {
  readonly previous: State;
  readonly number: number;
  readonly slot: Slot;
  readonly producer: ProducerAuthority;
  readonly confirmed: number;
  /** The schedule that contracts see in this block. */
  readonly activeSchedule: ProducerSchedule;
}

/** The changes of producers and finalizers that a block's header must announce. */
export interface Announcements {
  /** An earlier block's proposal, which has waited in the chain's state until now. */
  readonly newSchedule?: ProducerSchedule;
  /** The last of each that this block's own transactions have proposed. */
  readonly newProducers?: readonly ProducerAuthority[];
  readonly newFinalizers?: FinalizerSet;
}

export interface ActionRoots {
  /** The root that a DPoS header carries. */
  readonly actionRoot: Checksum256;
  /** The root that goes into Savanna's finality tree. */
  readonly finalityActionRoot?: Checksum256;
}

/** What running a block, and the votes at hand, decide about its header. */
export interface HeaderContent extends Announcements, ActionRoots {
  readonly transactionRoot: Checksum256;
  readonly newFeatures: readonly Checksum256[];
  readonly certificate?: QuorumCertificate;
}

/** A schedule that waits in the chain's state for the block that proposed it to become irreversible. */
export interface Proposal {
  readonly blockNumber: number;
  readonly schedule: ProducerSchedule;
}

/**
 * The latest slot and the greatest height that a producer has signed, on any branch. A header state knows only its own
 * branch, so this is the producer's own memory. nodeos keeps producer_watermarks in memory and loses them in a
 * restart; we store them with the block.
 */
export interface Watermark {
  readonly slot: Slot;
  readonly number: number;
}
