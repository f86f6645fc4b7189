// Antelope's DPoS, from headers alone and with no I/O. A `HeaderState` is all that the next header depends on:
// `beginHeader` settles who signs in a slot, `makeHeader` and `signHeader` finish a block of our own, and
// `validateHeader` checks another's. finality.ts says what is irreversible, and `ForkTree` which branch wins.
export { beginHeader, type PendingHeader } from './begin-header.ts';
export { additionalSignaturesOf, featuresActivatedBy, scheduleAnnouncedBy } from './extensions.ts';
export { confirmationsFor, type Watermark } from './finality.ts';
export { ForkTree } from './fork-tree.ts';
export { genesisBlock, genesisHeaderState } from './genesis.ts';
export { headerStateToJson, scheduleToJson, signedHeaderToJson, signingAuthorityToJson } from './header-json.ts';
export { type HeaderState, headerStateCodec, type PendingSchedule } from './header-state.ts';
export { type HeaderContent, makeHeader } from './make-header.ts';
export { canSign, type SignedHeader, signHeader, signingDigestOf } from './signing.ts';
export { BLOCKS_PER_TURN, MAX_PRODUCERS, nextSlotOf, scheduledProducer } from './turns.ts';
export { validateHeader, type ValidHeader } from './validate-header.ts';
