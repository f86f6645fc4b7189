// Making and checking the header of a block under Savanna.
import { type BlockHeader, blockIdOf, type Checksum256, fromHex, refuse, ZERO_CHECKSUM } from '@oribi/protocol';
import { checkAgainstPending } from '../check-header.ts';
import { checkExtensionTypes, FEATURE_ACTIVATION, featuresActivatedBy, makeExtension } from '../extensions.ts';
import { withFeatures } from '../features.ts';
import type { HeaderContent, PendingHeader } from '../header-state.ts';
import type { FinishedHeader } from '../protocol.ts';
import {
  claimOf,
  compareClaims,
  describeClaim,
  type QcClaim,
  type QuorumCertificate,
  verifyCertificate,
} from './certificate.ts';
import { isGenesisNumber, lastFinalNumber, latestClaim } from './core.ts';
import { isSavannaHeader, SAVANNA_SCHEDULE_VERSION, type SavannaHeaderState } from './digests.ts';
import { diffFinalizers, diffProposers, FINALITY, finalityExtensionOf } from './extension.ts';
import { lastFinalizers, lastProposers, nextSavannaState, refAt, votingPoliciesOf } from './next-state.ts';

type Pending = PendingHeader<SavannaHeaderState>;

/** The finality tree's root as of the claimed block. It is all zeros until a block after the genesis is claimed. */
function finalityRootFor({ savanna: { core, finalityTree } }: SavannaHeaderState, claim: QcClaim): Checksum256 {
  if (isGenesisNumber(core, claim.blockNumber)) return ZERO_CHECKSUM;
  return finalityTree!.roots.at(claim.blockNumber - lastFinalNumber(core))!;
}

export function makeSavannaHeader({ previous, slot, producer }: Pending, content: HeaderContent): BlockHeader {
  const { savanna } = previous;
  const { certificate, newFeatures, newFinalizers, newProducers } = content;
  const claim = certificate ? claimOf(certificate) : latestClaim(savanna.core);
  const finality = makeExtension(FINALITY, {
    claim,
    finalizerDiff: newFinalizers && diffFinalizers(lastFinalizers(savanna), newFinalizers),
    proposerDiff: newProducers && diffProposers(lastProposers(savanna), newProducers, slot),
  });
  return {
    timestamp: slot,
    producer: producer.producer_name,
    confirmed: 0,
    previous: previous.id,
    transaction_mroot: content.transactionRoot,
    action_mroot: finalityRootFor(previous, claim),
    schedule_version: SAVANNA_SCHEDULE_VERSION,
    new_producers: undefined,
    header_extensions: [...(newFeatures.length > 0 ? [makeExtension(FEATURE_ACTIVATION, newFeatures)] : []), finality],
  };
}

/** Claims never go back along a branch. A finalizer's lock relies on that, and so does the choice of a branch. */
function checkClaim({ previous, number }: Pending, claim: QcClaim): void {
  const earlier = latestClaim(previous.savanna.core);
  const invalid = (fault: string): never =>
    refuse('invalid_qc_claim', `block ${number} claims ${describeClaim(claim)}, ${fault}`);
  if (claim.blockNumber >= number) invalid('which is not one of its ancestors');
  if (compareClaims(claim, earlier) < 0)
    invalid(`which goes back from its parent's claim of ${describeClaim(earlier)}`);
}

export function finishSavannaHeader(pending: Pending, header: BlockHeader): FinishedHeader {
  const { previous, number } = pending;
  const invalid = (fault: string): never => refuse('block_validate_exception', `block ${number} ${fault}`);
  if (!isSavannaHeader(header)) invalid('is a block of DPoS, and Savanna has taken over');
  if (header.confirmed !== 0) invalid(`confirms ${header.confirmed} blocks, and Savanna has no confirmations`);
  checkAgainstPending(pending, header);
  if (header.new_producers)
    refuse('producer_schedule_exception', `block ${number} announces a schedule in new_producers, under Savanna`);
  checkExtensionTypes(header.header_extensions, [FEATURE_ACTIVATION, FINALITY], 'invalid_block_header_extension');
  const extension = finalityExtensionOf(header) ?? invalid('lacks the finality extension');
  checkClaim(pending, extension.claim);
  const finalityRoot = finalityRootFor(previous, extension.claim);
  if (header.action_mroot !== finalityRoot)
    invalid(`has the finality root ${header.action_mroot}, but the blocks up to its claim give ${finalityRoot}`);

  const id = blockIdOf(header);
  const features = withFeatures(previous.features, featuresActivatedBy(header));
  const savanna = nextSavannaState(previous, header, features, extension);
  const unsigned = {
    id,
    number,
    header,
    irreversibleNumber: lastFinalNumber(savanna.core),
    activeSchedule: pending.activeSchedule,
    features,
    signingAuthority: pending.producer.authority,
    savanna,
  };
  return { unsigned, signingDigest: fromHex(id) };
}

/** A block carries a certificate exactly when its claim is new. nodeos: verify_basic_proper_block_invariants. */
export function checkCertificate(
  previous: SavannaHeaderState,
  header: BlockHeader,
  certificate: QuorumCertificate | undefined,
): void {
  const { claim } = finalityExtensionOf(header)!;
  const subject = `block ${previous.number + 1} claims ${describeClaim(claim)}`;
  if (compareClaims(claim, latestClaim(previous.savanna.core)) === 0) {
    if (certificate) refuse('invalid_qc_claim', `${subject} as its parent does, so it must not carry one`);
    return;
  }
  if (!certificate) refuse('block_validate_exception', `${subject}, and carries none`);
  if (compareClaims(claim, claimOf(certificate)) !== 0)
    refuse('block_validate_exception', `${subject}, and carries ${describeClaim(claimOf(certificate))}`);
  const claimed = refAt(previous, claim.blockNumber);
  verifyCertificate(certificate, votingPoliciesOf(previous.savanna, claimed), claimed.finalityDigest);
}
