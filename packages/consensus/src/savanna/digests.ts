// What finalizers sign. The digest is built in levels, so that a light client can prove finality, or a finalizer's
// fault, from the outer ones alone. nodeos: compute_finality_digest, and valid_t.
import {
  type BlockHeader,
  blockHeaderCodec,
  type Checksum256,
  codecs,
  digestFromHex,
  sha256Hex,
  Writer,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import type { ActionRoots, HeaderState, Unsigned } from '../header-state.ts';
import { type BlockRef, claimedAncestor, lastFinalNumber, latestClaim, writeCoreForDigest } from './core.ts';
import { SavannaTree } from './merkle.ts';
import { proposerPolicyCodec } from './policies.ts';
import { SharedList } from './shared-list.ts';
import { type SavannaRecord, type SavannaState, waitingPolicyCodec } from './state.ts';

export interface SavannaHeaderState extends HeaderState {
  readonly savanna: SavannaState;
}

/** Stands in a header's `schedule_version` once DPoS has handed over. */
export const SAVANNA_SCHEDULE_VERSION = 2 ** 31;
export const LIGHT_HEADER_VERSION = { major: 1, minor: 0 } as const;

export const isSavannaHeader = (header: BlockHeader): boolean => header.schedule_version === SAVANNA_SCHEDULE_VERSION;

const hashOf = (writer: Writer): Checksum256 => sha256Hex(writer.finish());
const versioned = (): Writer => new Writer().uint32(LIGHT_HEADER_VERSION.major).uint32(LIGHT_HEADER_VERSION.minor);

function baseDigestOf(header: BlockHeader, features: readonly Checksum256[], record: SavannaRecord): Checksum256 {
  const writer = new Writer(1024);
  const { list, optional } = codecs;
  blockHeaderCodec.write(writer, header);
  writeCoreForDigest(writer, record.core);
  list(waitingPolicyCodec).write(writer, record.proposedFinalizers);
  optional(waitingPolicyCodec).write(writer, record.pendingFinalizers);
  proposerPolicyCodec.write(writer, record.activeProposers);
  optional(proposerPolicyCodec).write(writer, record.proposedProposers);
  optional(proposerPolicyCodec).write(writer, record.pendingProposers);
  list(codecs.checksum256).write(writer, features.toSorted());
  return hashOf(writer);
}

export const lastPendingGeneration = ({ pendingFinalizers, activeFinalizers }: SavannaRecord): number =>
  (pendingFinalizers?.policy ?? activeFinalizers).generation;

/** Completes the record of the block with this header, after which `features` are active. */
export function withDigests(
  header: BlockHeader,
  features: readonly Checksum256[],
  record: SavannaRecord,
): SavannaState {
  const { core } = record;
  const claimed = claimedAncestor(core);
  const baseDigest = baseDigestOf(header, features, record);
  const ofAncestry = new Writer()
    .checksum256(core.reversibleTree.root())
    .uint32(latestClaim(core).blockNumber)
    .checksum256(claimed?.finalityDigest ?? ZERO_CHECKSUM)
    .uint32(claimed?.slot ?? 0)
    .uint32(header.timestamp)
    .checksum256(baseDigest);
  const ofPolicy = new Writer()
    .checksum256(record.lastPendingDigest)
    .uint32(record.lastPendingSlot)
    .checksum256(hashOf(ofAncestry));
  const outermost = versioned()
    .uint32(record.activeFinalizers.generation)
    .uint32(lastPendingGeneration(record))
    .checksum256(isSavannaHeader(header) ? header.action_mroot : ZERO_CHECKSUM)
    .checksum256(hashOf(ofPolicy));
  return { ...record, baseDigest, finalityDigest: hashOf(outermost), actionRoot: undefined };
}

export const refOf = ({ id, header, savanna }: Unsigned<SavannaHeaderState>): BlockRef => ({
  id,
  slot: header.timestamp,
  finalityDigest: savanna.finalityDigest,
  activeGeneration: savanna.activeFinalizers.generation,
  pendingGeneration: savanna.pendingFinalizers?.policy.generation ?? 0,
});

/**
 * The header state once its block has run. A Savanna header does not carry its own actions' root: that joins the
 * finality tree here, and the first header that claims this block commits to it.
 */
export function withActions(previous: HeaderState, state: HeaderState, roots: ActionRoots): HeaderState {
  const { number, header, savanna } = state;
  if (!savanna) return state;
  const actionRoot = roots.finalityActionRoot!;
  const leaf = versioned()
    .uint32(number)
    .uint32(header.timestamp)
    .uint32(previous.savanna ? previous.header.timestamp : 0)
    .checksum256(savanna.finalityDigest)
    .checksum256(actionRoot);
  const earlier = previous.savanna
    ? previous.savanna.finalityTree!
    : { tree: new SavannaTree(), roots: SharedList.of<Checksum256>([]) };
  const finalized = lastFinalNumber(savanna.core) - lastFinalNumber((previous.savanna ?? savanna).core);
  const tree = earlier.tree.with(digestFromHex(hashOf(leaf)));
  const finalityTree = { tree, roots: earlier.roots.next(finalized, tree.root()) };
  return { ...state, savanna: { ...savanna, finalityTree, actionRoot } };
}
