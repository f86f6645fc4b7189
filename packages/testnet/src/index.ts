export { bootChain, type BootOptions } from './boot/boot.ts';
export { parseFeatureName } from './boot/features.ts';
export { devKey, MAX_TESTNET_PRODUCERS, producerNames, signerFor, signingKeyOf } from './boot/producers.ts';
export { type ClusterSize, fullMesh, MAX_TESTNET_RELAYS, type NodeLayout } from './layout.ts';
export { type Lie, LIES, producerThat } from './liars/lies.ts';
