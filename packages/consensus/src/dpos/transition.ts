// The hand-over to Savanna. The first block that names finalizers is Savanna's genesis block. DPoS goes on, with both
// states kept, until a block makes that one irreversible: the critical block. Its children are Savanna's. So the two
// protocols never finalize at once, and every branch of Savanna starts from one genesis.
import { type BlockHeader, type Extension, refuse } from '@oribi/protocol';
import { makeExtension } from '../extensions.ts';
import type { HeaderContent, PendingHeader, Unsigned } from '../header-state.ts';
import { compareClaims, describeClaim, type QcClaim } from '../savanna/certificate.ts';
import { latestClaim } from '../savanna/core.ts';
import {
  applyFinalizerDiff,
  diffFinalizers,
  FINALITY,
  finalityExtensionOf,
  NO_FINALIZERS,
} from '../savanna/extension.ts';
import { firstSavannaState, nextSavannaState } from '../savanna/next-state.ts';
import type { SavannaState } from '../savanna/state.ts';
import type { DposHeaderState } from './state.ts';

/** Every block of the transition claims the genesis block, weakly. */
const claimIn = ({ previous: { savanna }, number }: PendingHeader): QcClaim =>
  savanna ? latestClaim(savanna.core) : { blockNumber: number, isStrong: false };

/** Finalizers that are named again during the transition are passed over. */
export function transitionExtension(pending: PendingHeader, { newFinalizers }: HeaderContent): Extension | undefined {
  const claim = claimIn(pending);
  if (pending.previous.savanna) return makeExtension(FINALITY, { claim });
  return (
    newFinalizers && makeExtension(FINALITY, { claim, finalizerDiff: diffFinalizers(NO_FINALIZERS, newFinalizers) })
  );
}

/** nodeos: verify_legacy_block_invariants and verify_transition_block_invariants. */
function savannaStateOf(pending: PendingHeader, header: BlockHeader, state: Unsigned): SavannaState | undefined {
  const { previous, number } = pending;
  const invalid = (fault: string): never => refuse('block_validate_exception', `block ${number} ${fault}`);
  const extension = finalityExtensionOf(header);
  if (!extension) return previous.savanna && invalid('lacks the finality extension, during the transition to Savanna');
  const { claim, finalizerDiff, proposerDiff } = extension;
  if (proposerDiff) invalid('proposes producers during the transition to Savanna');
  if (compareClaims(claim, claimIn(pending)) !== 0) {
    const due = describeClaim(claimIn(pending));
    refuse('invalid_qc_claim', `block ${number} claims ${describeClaim(claim)}, and the transition calls for ${due}`);
  }
  if (previous.savanna) {
    if (finalizerDiff) invalid('proposes finalizers during the transition to Savanna');
    return nextSavannaState({ ...previous, savanna: previous.savanna }, header, state.features, extension);
  }
  if (finalizerDiff?.generation !== 1)
    invalid('begins the transition to Savanna, but has no finalizers of generation 1');
  return firstSavannaState(state, applyFinalizerDiff(NO_FINALIZERS, finalizerDiff!));
}

/** Adds Savanna's part to the state that DPoS gives, and in the critical block drops DPoS's. */
export function withTransition(pending: PendingHeader, state: Unsigned<DposHeaderState>): Unsigned {
  const { id, number, header, features, signingAuthority } = state;
  const savanna = savannaStateOf(pending, header, state);
  if (!savanna) return state;
  const genesisNumber = latestClaim(savanna.core).blockNumber;
  if (state.dposIrreversibleNumber < genesisNumber) return { ...state, savanna };
  // DPoS may have confirmed later blocks too, but those are for the finalizers to make final.
  const activeSchedule = savanna.activeProposers.schedule;
  return { id, number, header, irreversibleNumber: genesisNumber, activeSchedule, features, signingAuthority, savanna };
}
