// What tests of other packages need to speak as a peer, or to plant a bug. `handshake` is the module itself, so that
// a spy on it reaches its callers.
export * as handshake from '../../src/peers/handshake.ts';
export { encodeMessage } from '../../src/wire/codec.ts';
