import { KIB, MIB } from '@oribi/protocol';

export const MAX_MESSAGE_BYTES = 16 * MIB;
/** A peer for which more than this waits is dropped. */
export const MAX_QUEUED_BYTES = 32 * MIB;
export const MAX_INBOUND_PEERS = 64;

/** Reading from a peer pauses while the host has this much of its data in hand, and resumes at half. */
export const MAX_RECEIVES_IN_FLIGHT = 2048;
export const MAX_BYTES_IN_FLIGHT = 8 * MIB;

export const MAX_NAME_CHARACTERS = 64;
export const MAX_NEIGHBOURS_LISTED = 256;
export const MAX_LOCATOR_LENGTH = 40;

/** A batch ends at its count, or before the item that would take it past its size. It holds at least one. */
export const MAX_BLOCKS_PER_BATCH = 256;
export const BLOCK_BATCH_BYTES = MIB;
export const MAX_TRANSACTIONS_PER_BATCH = 512;
export const TRANSACTION_BATCH_BYTES = 64 * KIB;

/** How far transactions may run ahead of a peer's acknowledgement. It is also the most that a block waits behind. */
export const WINDOW_BATCHES = 256;
export const WINDOW_BYTES = MIB;
/** The network is congested while this much waits for a peer's window to open. */
export const CONGESTED_BYTES = MIB;
/** A request for blocks or lost batches goes unanswered while this much has yet to leave for that peer. */
export const MAX_BUFFERED_BYTES_TO_SERVE = 2 * MIB;

/** An honest peer sends no vote for a block more than 64 above the head that we last told it. */
export const MAX_VOTE_LEAD_BLOCKS = 1024;
/** A peer is dropped once it has lately repeated this many of its last votes. */
export const MAX_REPEATED_VOTES = 512;
export const VOTES_REMEMBERED_PER_PEER = 512;

/** Time-outs count ticks and never read the time of day, so neither a jump nor a busy event loop trips them. */
export const TICK_MS = 500;
export const HANDSHAKE_TIMEOUT_TICKS = 10;
export const SILENCE_TIMEOUT_TICKS = 20;

/** The one wording of a refusal for size: `a message has 20 bytes, and the limit is 16`. */
export const overLimit = (subject: string, actual: number, unit: string, limit: number): string =>
  `${subject} has ${actual} ${unit}, and the limit is ${limit}`;
