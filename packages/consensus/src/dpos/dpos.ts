import { featureNamed, MerkleTree, refuse } from '@oribi/protocol';
import { ActionTree } from '../action-tree.ts';
import { type Protocol, rankBy } from '../protocol.ts';
import { SavannaTree } from '../savanna/merkle.ts';
import { beginHeader, type DposPendingHeader } from './begin-header.ts';
import { confirmationsFor } from './finality.ts';
import { finishHeader } from './finish-header.ts';
import { headerStateToJson } from './json.ts';
import { makeHeader } from './make-header.ts';
import { isDue, obstacleToFinalizers, proposeProducers } from './proposals.ts';
import type { DposHeaderState } from './state.ts';

const MAX_PRODUCERS = 125;

/** Producers confirm blocks by building on them, and a block is irreversible two rounds of confirmations later. */
export const DPOS: Protocol<DposHeaderState, DposPendingHeader> = {
  maxProducers: MAX_PRODUCERS,

  // A later irreversible block outranks any length: a minority can build a long branch alone, but only a quorum moves
  // finality. nodeos: first_preferred in fork_database.cpp.
  rank: ({ irreversibleNumber, number }) => rankBy(0, irreversibleNumber, number),
  scheduleAt: ({ activeSchedule }) => activeSchedule,
  pendingSchedule: ({ pendingSchedule: { schedule } }) => (schedule.producers.length > 0 ? schedule : undefined),
  confirmations: confirmationsFor,
  // A block is its producer's confirmation of that height, and finality is safe only while no honest producer confirms
  // two blocks at one height. So after a switch to a shorter branch it waits for the others to pass its watermark.
  obstacleToSigning: (head, { number }) =>
    head.number < number
      ? `it signed block ${number} on another branch, and waits for this one to reach that height`
      : undefined,

  begin: beginHeader,
  transactionTree: () => new MerkleTree(),
  // Once the feature is active, any block may turn out to be Savanna's genesis.
  actionTree({ previous }, newFeatures) {
    const { digest } = featureNamed('SAVANNA');
    const mayNameFinalizers = previous.features.includes(digest) || newFeatures.includes(digest);
    return new ActionTree(new MerkleTree(), mayNameFinalizers ? new SavannaTree() : undefined);
  },
  isDue,
  proposeProducers,
  obstacleToFinalizers,

  make: makeHeader,
  finish: finishHeader,
  checkCertificate({ number }, _, certificate) {
    if (certificate) refuse('block_validate_exception', `block ${number + 1} carries a certificate, under DPoS`);
  },

  toJson: headerStateToJson,
};
