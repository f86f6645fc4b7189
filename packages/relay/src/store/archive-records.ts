// The archive's own records. A change to a codec here changes the data folder's format.
import type { SnapshotVersion } from '@oribi/chain';
import type { Watermark } from '@oribi/consensus';
import { type Checksum256, type Codec, codecs } from '@oribi/protocol';
import { EMPTY_TREE, type TreeRoot, treeRootCodec } from './page-tree.ts';

/** Where the irreversible chain stands. In the store, its last block's header state follows it. */
export interface Root {
  number: number;
  /** The first block that the store has. */
  earliestNumber: number;
  /** The last block that the trees cover. Each one after it has a list of changes. */
  checkpointNumber: number;
  waitingBytes: number;
  stateTree: TreeRoot;
  accountTree: TreeRoot;
}

const { bool, checksum256, struct, uint32 } = codecs;
export const rootCodec = struct<Root>({
  number: uint32,
  earliestNumber: uint32,
  checkpointNumber: uint32,
  waitingBytes: codecs.safeInt64,
  stateTree: treeRootCodec,
  accountTree: treeRootCodec,
});
export const NO_ROOT: Root = {
  number: 0,
  earliestNumber: 1,
  checkpointNumber: 0,
  waitingBytes: 0,
  stateTree: EMPTY_TREE,
  accountTree: EMPTY_TREE,
};

/** The snapshot that a store began with. It has the state after that block, but not the block, and no genesis. */
export interface Origin {
  readonly chainId: Checksum256;
  readonly blockId: Checksum256;
  readonly version: SnapshotVersion;
}

export const originCodec = struct<Origin>({
  chainId: checksum256,
  blockId: checksum256,
  version: uint32 as Codec<SnapshotVersion>,
});

/** An irreversible block, and which of the records that it may have it does have. */
export interface Final {
  readonly id: Checksum256;
  readonly hasTraces: boolean;
  readonly hasSupplement: boolean;
}

export const finalCodec = struct<Final>({ id: checksum256, hasTraces: bool, hasSupplement: bool });
export const watermarkCodec = struct<Watermark>({ slot: uint32, number: uint32 });
