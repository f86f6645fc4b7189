// Makes a testnet out of nodes. boot/ and system/ write a new chain's first blocks, and layout.ts names its nodes.
// A `VirtualCluster` (virtual/) runs them in this process on a virtual clock, where liars/ can stand in for producers
// and invariants/ checks what must always hold. steering/ and expect/ change any cluster and wait for it, whether it is
// virtual or real. kit/ wraps all this as `createTestnet`. Those three have subpaths, so that a node does not load them.
export { bareChain, bootChain } from './boot/boot.ts';
export { type ConsensusName, CONSENSUS_NAMES, consensusOf, parseConsensus } from './boot/consensus.ts';
export { featuresToActivate, parseFeatureName } from './boot/features.ts';
export { setFinalizers } from './boot/finalizers.ts';
export {
  devKey,
  finalizerKeyOf,
  MAX_TESTNET_PRODUCERS,
  producerNames,
  signerFor,
  signingKeyOf,
} from './boot/producers.ts';
export type { BootFinalizers } from './boot/proven-keys.ts';
export { FAUCET_ACCOUNT, publicFaucetKey } from './faucet/account.ts';
export { Faucet } from './faucet/faucet.ts';
export {
  adoptSafetyRecord,
  type HandOver,
  handOversBetween,
  type SafetyRecord,
  safetyRecordIn,
  safetyRecordOn,
} from './hand-over.ts';
export { Invariants } from './invariants/invariants.ts';
export {
  accountOf,
  bareMesh,
  type ClusterSize,
  fullMesh,
  signerOf,
  sizeOf,
  MAX_PORT,
  MAX_TESTNET_RELAYS,
  type NodeLayout,
} from './layout.ts';
export { forceThrough } from './liars/forcer.ts';
export { BLOCK_LIES, checkNeedsNoVotes, type Lie, LIES, producerThat, VOTE_LIES } from './liars/lies.ts';
export { replaceProducer } from './producer-host.ts';
export { refuseUnknownNode, type Link, linksAcross, linksBetween } from './links.ts';
export { MAX_KEY_ROTATIONS } from './steering/layout-changes.ts';
export { ClusterDriver } from './virtual/cluster-driver.ts';
export { describeSystem } from './system/companions.ts';
export { DEFAULT_CORE_SYMBOL, parseCoreSymbol } from './system/core-token.ts';
export { hasToken, marketSymbolOf } from './system/market.ts';
export { sharedRecovery } from './virtual/shared-recovery.ts';
export { VirtualCluster } from './virtual/virtual-cluster.ts';
export { VirtualNode } from './virtual/virtual-node.ts';
