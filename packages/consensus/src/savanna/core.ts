// Finality takes two certificates in a chain. Each block claims the latest ancestor that has one. When a block B gets a
// strong certificate, the ancestor A that B claims is final.
//
// Why no rival of A can be final too: each strong voter for B is from then on locked on A, and has voted for no other
// branch between A's slot and B's. Two quorums share an honest finalizer, so no rival from those slots has a
// certificate. The first later rival to get one would claim nothing newer than A, and the lock forbids that vote.
import {
  blockNumberOf,
  type Checksum256,
  type Codec,
  codecs,
  type Digest,
  Hasher,
  type Slot,
  type Writer,
} from '@oribi/protocol';
import type { QcClaim } from './certificate.ts';
import { SavannaTree } from './merkle.ts';
import { SharedList } from './shared-list.ts';

/** A block, as its descendants and its voters remember it. */
export interface BlockRef {
  readonly id: Checksum256;
  readonly slot: Slot;
  readonly finalityDigest: Checksum256;
  readonly activeGeneration: number;
  /** 0 while no policy is pending. */
  readonly pendingGeneration: number;
}

/** Block `source` made this claim. */
interface Link extends QcClaim {
  readonly source: number;
}

/** What a block knows of the claims behind it. nodeos: finality_core. */
export interface FinalityCore {
  /** One for each block, from the last that has a strong certificate up to this one. */
  readonly links: SharedList<Link>;
  /** From the last final block up to the parent. */
  readonly ancestors: SharedList<BlockRef>;
  /** 0 in all but Savanna's genesis block, which has no ancestor to take a slot from. */
  readonly genesisSlot: Slot;
  /** Over the ancestors that are not final. */
  readonly reversibleTree: SavannaTree;
}

const { bool, checksum256, struct, uint32 } = codecs;

export const blockRefCodec = struct<BlockRef>({
  id: checksum256,
  slot: uint32,
  finalityDigest: checksum256,
  activeGeneration: uint32,
  pendingGeneration: uint32,
});
const linksCodec = SharedList.codec(struct<Link>({ source: uint32, blockNumber: uint32, isStrong: bool }));
const storedCodec = struct({ links: linksCodec, ancestors: SharedList.codec(blockRefCodec), genesisSlot: uint32 });

export const coreCodec: Codec<FinalityCore> = {
  read(reader) {
    const stored = storedCodec.read(reader);
    return { ...stored, reversibleTree: treeOver(stored.ancestors) };
  },
  write: storedCodec.write,
};

/** The generations were added to a reference after the digest was fixed, and are left out of it. */
export function writeCoreForDigest(writer: Writer, { links, ancestors, genesisSlot }: FinalityCore): void {
  linksCodec.write(writer, links);
  writer.list(ancestors.toArray(), (to, ref) =>
    to.checksum256(ref.id).uint32(ref.slot).checksum256(ref.finalityDigest),
  );
  writer.uint32(genesisSlot);
}

const hasher = /* @__PURE__ */ new Hasher();

const leafOf = ({ id, slot, finalityDigest }: BlockRef, parent: BlockRef): Digest =>
  hasher.reset().uint32(blockNumberOf(id)).uint32(slot).checksum256(finalityDigest).uint32(parent.slot).hash();

function treeOver(ancestors: SharedList<BlockRef>): SavannaTree {
  const tree = new SavannaTree();
  for (let at = 1; at < ancestors.length; at++) tree.add(leafOf(ancestors.at(at)!, ancestors.at(at - 1)!));
  return tree;
}

/** Savanna's genesis block claims itself, and DPoS makes it final. */
export const genesisCore = (blockNumber: number, slot: Slot): FinalityCore => ({
  links: SharedList.of([{ source: blockNumber, blockNumber, isStrong: false }]),
  ancestors: SharedList.of([]),
  genesisSlot: slot,
  reversibleTree: new SavannaTree(),
});

export const lastFinalNumber = ({ links }: FinalityCore): number => links.at(0)!.blockNumber;

export function latestClaim({ links }: FinalityCore): QcClaim {
  const { blockNumber, isStrong } = links.at(links.length - 1)!;
  return { blockNumber, isStrong };
}

/** Undefined unless it lies between the last final block and the parent. */
export const ancestorAt = (core: FinalityCore, number: number): BlockRef | undefined =>
  core.ancestors.at(number - lastFinalNumber(core));

export const descendsFrom = (core: FinalityCore, { id }: BlockRef): boolean =>
  ancestorAt(core, blockNumberOf(id))?.id === id;

/** Undefined in the genesis block. */
export const claimedAncestor = (core: FinalityCore): BlockRef | undefined =>
  ancestorAt(core, latestClaim(core).blockNumber);

export const claimedSlot = (core: FinalityCore): Slot => claimedAncestor(core)?.slot ?? core.genesisSlot;
export const lastFinalSlot = (core: FinalityCore): Slot => core.ancestors.at(0)?.slot ?? core.genesisSlot;

export function isGenesisNumber({ links }: FinalityCore, number: number): boolean {
  const { source, blockNumber } = links.at(0)!;
  return source === number && blockNumber === number;
}

/** The core of a child of `parent`, whose own core is `core`. The claim lies between the parent's and the parent. */
export function nextCore(core: FinalityCore, parent: BlockRef, claim: QcClaim): FinalityCore {
  const passedLinks = claim.isStrong ? claim.blockNumber - core.links.at(0)!.source : 0;
  const links = core.links.next(passedLinks, { source: blockNumberOf(parent.id) + 1, ...claim });
  const finalized = links.at(0)!.blockNumber - lastFinalNumber(core);
  const ancestors = core.ancestors.next(finalized, parent);
  const grandparent = ancestors.at(ancestors.length - 2);
  const reversibleTree =
    finalized === 0 && grandparent ? core.reversibleTree.with(leafOf(parent, grandparent)) : treeOver(ancestors);
  return { links, ancestors, genesisSlot: 0, reversibleTree };
}
