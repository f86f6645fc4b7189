// Antelope's two protocols of consensus, DPoS and Savanna, behind one interface and with no I/O. A `HeaderState` is all
// that the next header depends on: `beginHeader` settles who signs in a slot, `makeHeader` and `signHeader` finish a
// block of our own, `validateHeader` checks another's, and `ForkTree` says which branch wins. protocol.ts lists what
// the two do differently. dpos/finality.ts and savanna/core.ts say what is irreversible, and why.
export type { ActionReceipt, ActionTree, Delivery } from './action-tree.ts';
export { additionalSignaturesOf, featuresActivatedBy, scheduleAnnouncedBy } from './extensions.ts';
export { ForkTree } from './fork-tree.ts';
export { genesisBlock, genesisHeaderState } from './genesis.ts';
export { scheduleToJson, signedHeaderToJson, signingAuthorityToJson } from './header-json.ts';
export { headerStateCodec } from './header-state-codec.ts';
export type { Announcements, HeaderContent, HeaderState, PendingHeader, Proposal, Watermark } from './header-state.ts';
export { type Rank, rankCodec } from './protocol.ts';
export {
  beginHeader,
  confirmationsFor,
  headerStateToJson,
  makeHeader,
  nextSlotOf,
  obstacleToSigning,
  pastHeaderStateToJson,
  pendingScheduleOf,
  protocolAfter,
  rankOf,
  scheduledProducer,
} from './rules.ts';
export type { QuorumCertificate } from './savanna/certificate.ts';
export { type SavannaHeaderState as VotedBlock, withActions } from './savanna/digests.ts';
export { certificateToJson, finalityExtensionToJson, finalizerPolicyToJson } from './savanna/json.ts';
export { type FinalizerPolicy, type FinalizerSet, readFinalizerSet } from './savanna/policies.ts';
export {
  claimedBlockOf,
  type FinalityData,
  finalityDataOf,
  finalizerPoliciesOf,
  type Voter,
  votesCarriedBy,
} from './savanna/reports.ts';
export { VotePool } from './savanna/vote-pool.ts';
export {
  decideVote,
  firstSafetyRecord,
  isFinalizerOf,
  type SafetyRecord,
  safetyRecordCodec,
  signVote,
  takesVotes,
  type Vote,
  voteCodec,
  withProvenVote,
} from './savanna/vote.ts';
export { canSign, type SignedHeader, signHeader } from './signing.ts';
export { consensusOf, snapshotHeaderStateCodec } from './snapshot-state.ts';
export { BLOCKS_PER_TURN } from './turns.ts';
export { validateHeader, type ValidHeader } from './validate-header.ts';
