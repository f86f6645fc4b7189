// A header state as nodeos's snapshots hold it. nodeos: snapshot_detail.hpp.
import {
  blockHeaderCodec,
  blockIdOf,
  blockNumberOf,
  type Checksum256,
  type Codec,
  codecs,
  producerScheduleCodec,
  refuse,
  signatureCodec,
  signingAuthorityCodec,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { activeNodesOf, type BlockMerkle } from './dpos/block-merkle.ts';
import { type DposHeaderState, isDposState, numberByProducerCodec, type PendingSchedule } from './dpos/state.ts';
import { BLANK_SIGNATURE } from './genesis.ts';
import type { HeaderState } from './header-state.ts';
import { lastFinalNumber } from './savanna/core.ts';
import { withDigests } from './savanna/digests.ts';
import { savannaRecordCodec, type SavannaState } from './savanna/state.ts';

const { bytes, checksum256, list, optional, struct, uint32 } = codecs;
const damaged = (fault: string): never => refuse('snapshot_exception', `the header state ${fault}`);

const nodesCodec = list(checksum256);
const merkleCodec: Codec<BlockMerkle> = {
  read(reader) {
    const [nodes, leafCount] = [nodesCodec.read(reader), reader.safeInt64()];
    const peakCount = leafCount.toString(2).replaceAll('0', '').length;
    if (nodes.length !== (peakCount > 1 ? peakCount + 1 : peakCount))
      damaged(`has ${nodes.length} nodes in a Merkle tree of ${leafCount} blocks`);
    return { leafCount, peaks: nodes.slice(0, peakCount), root: nodes.at(-1) ?? ZERO_CHECKSUM };
  },
  write(writer, merkle) {
    nodesCodec.write(writer, activeNodesOf(merkle));
    writer.safeInt64(merkle.leafCount);
  },
};

/** A pointer to a sorted set. The order of activation is in the chain's state. */
const featuresCodec: Codec<readonly Checksum256[]> = {
  read: (reader) => optional(nodesCodec).read(reader) ?? [],
  write: (writer, features) => nodesCodec.write(writer.bool(true), features.toSorted()),
};

const legacyCodec = struct({
  number: uint32,
  proposedIrreversibleNumber: uint32,
  dposIrreversibleNumber: uint32,
  activeSchedule: producerScheduleCodec,
  blockMerkle: merkleCodec,
  lastProduced: numberByProducerCodec,
  lastImplied: numberByProducerCodec,
  signingAuthority: signingAuthorityCodec,
  confirmationsNeeded: bytes,
  id: checksum256,
  header: blockHeaderCodec,
  signature: signatureCodec,
  pendingSchedule: struct<PendingSchedule>({ sinceNumber: uint32, hash: checksum256, schedule: producerScheduleCodec }),
  features: featuresCodec,
  additionalSignatures: list(signatureCodec),
});

const dposCodec: Codec<DposHeaderState> = {
  read(reader) {
    const { signature, additionalSignatures, ...fields } = legacyCodec.read(reader);
    const irreversibleNumber = Math.max(fields.dposIrreversibleNumber, 1);
    return { ...fields, irreversibleNumber, signatures: [signature, ...additionalSignatures] };
  },
  write(writer, state) {
    const [signature, ...additionalSignatures] = state.signatures;
    legacyCodec.write(writer, { ...state, signature: signature!, additionalSignatures });
  },
};

type SavannaPart = Pick<HeaderState, 'id' | 'header' | 'features'> & { readonly savanna: SavannaState };

const blockCodec = struct({ id: checksum256, header: blockHeaderCodec, features: featuresCodec });
const savannaCodec: Codec<SavannaPart> = {
  read(reader) {
    const [block, record] = [blockCodec.read(reader), savannaRecordCodec.read(reader)];
    if (record.core.links.length === 0 || !record.finalityTree) damaged('lacks its claims or its finality tree');
    return { ...block, savanna: withDigests(block.header, block.features, record) };
  },
  write(writer, part) {
    blockCodec.write(writer, part);
    savannaRecordCodec.write(writer, part.savanna);
  },
};

/** Savanna's part has no signature, and no later block needs it. */
function savannaAlone({ id, header, features, savanna }: SavannaPart): HeaderState {
  const activeSchedule = savanna.activeProposers.schedule;
  const producer = activeSchedule.producers.find(({ producer_name }) => producer_name === header.producer);
  return {
    id,
    number: blockNumberOf(id),
    header,
    irreversibleNumber: lastFinalNumber(savanna.core),
    activeSchedule,
    features,
    signatures: [BLANK_SIGNATURE],
    signingAuthority: producer?.authority ?? { threshold: 0, keys: [] },
    savanna,
  };
}

function joined(dpos: DposHeaderState | undefined, part: SavannaPart | undefined): HeaderState {
  if (!part) return dpos ?? damaged('is empty');
  if (dpos && dpos.id !== part.id) damaged('is of one block for DPoS, and of another for Savanna');
  // DPoS's part has done its work once it has made Savanna's genesis block irreversible.
  const isInTransition = dpos && dpos.dposIrreversibleNumber < lastFinalNumber(part.savanna.core);
  return isInTransition ? { ...dpos, savanna: part.savanna } : savannaAlone(part);
}

function checked(state: HeaderState): HeaderState {
  const { id, number, header, activeSchedule } = state;
  if (blockIdOf(header) !== id || blockNumberOf(id) !== number) damaged(`has a header that is not block ${id}`);
  if (activeSchedule.producers.length === 0) damaged('has no producers');
  return state;
}

/** Version 6 has DPoS's state. Version 8 has that or Savanna's, and both during the transition. */
export const snapshotHeaderStateCodec = (version: 6 | 8): Codec<HeaderState> => ({
  read: (reader) =>
    checked(
      version === 6
        ? dposCodec.read(reader)
        : joined(optional(dposCodec).read(reader), optional(savannaCodec).read(reader)),
    ),
  write(writer, state) {
    if (version === 6) return dposCodec.write(writer, state as DposHeaderState);
    optional(dposCodec).write(writer, isDposState(state) ? state : undefined);
    optional(savannaCodec).write(writer, state.savanna && { ...state, savanna: state.savanna });
  },
});

export const consensusOf = (state: HeaderState): 'dpos' | 'transition' | 'savanna' =>
  !state.savanna ? 'dpos' : isDposState(state) ? 'transition' : 'savanna';
