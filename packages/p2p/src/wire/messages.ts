import type { Rank, Vote } from '@oribi/consensus';
import type { Checksum256 } from '@oribi/protocol';
import type { BlockRef } from '../host.ts';

/** 48 bits that a node draws when it starts. Names may collide; these tell nodes apart. */
export type NodeId = number;

export interface Position {
  readonly head: BlockRef;
  readonly irreversible: BlockRef;
  /** Of the head, by the chain's own choice of a branch. */
  readonly rank: Rank;
  /** The first block that the sender keeps. */
  readonly earliestNumber: number;
}

export interface PackedBlock {
  /** As the sender claims it. It serves only to skip duplicates and to resume a sync. */
  readonly ref: BlockRef;
  readonly packed: Uint8Array;
}

/** The dialer repeats its hello until it has the other side's. */
export interface Hello {
  readonly type: 'hello';
  readonly chainId: Checksum256;
  readonly nodeId: NodeId;
  readonly name: string;
  /** Counts the sender's connections, so that both sides know which of two from one dialer is the newer. */
  readonly serial: number;
  readonly position: Position;
  readonly neighbours: readonly NodeId[];
}

/** The keep-alive. Whatever else was lost, the next status shows it. */
export interface Status {
  readonly type: 'status';
  readonly position: Position;
  /** The nodes that the sender has heard from lately. What they send it, nobody else needs to. */
  readonly neighbours: readonly NodeId[];
  readonly batchesSent: number;
  readonly batchesReceived: number;
}

export interface NewBlock {
  readonly type: 'block';
  readonly position: Position;
  readonly block: PackedBlock;
}

export interface GetBlocks {
  readonly type: 'get_blocks';
  readonly requestId: number;
  /** Blocks that the sender has. The answer starts after the highest one on the receiver's branch. */
  readonly locator: readonly BlockRef[];
}

export interface Blocks {
  readonly type: 'blocks';
  readonly requestId: number;
  readonly position: Position;
  readonly blocks: readonly PackedBlock[];
}

export interface Transactions {
  readonly type: 'transactions';
  /** Batches are numbered from 0 on each connection, and taken in that order. */
  readonly sequence: number;
  readonly transactions: readonly Uint8Array[];
}

export interface GetBatches {
  readonly type: 'get_batches';
  readonly sequences: readonly number[];
}

export interface NewVote {
  readonly type: 'vote';
  readonly vote: Vote;
}

export type Message = Hello | Status | NewBlock | GetBlocks | Blocks | Transactions | GetBatches | NewVote;
