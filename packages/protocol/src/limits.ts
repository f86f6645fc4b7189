export const KIB = 1024;
export const MIB = 1024 * KIB;

export const MAX_INFLATED_TRANSACTION_BYTES = MIB;
export const MAX_SIGNATURES_PER_TRANSACTION = 256;
/** Its actions, authorizations and extensions; and apart from those, its context-free data. Each is an object to hold. */
export const MAX_ITEMS_PER_TRANSACTION = 65_536;
/** What a block's transactions take in memory. NET counts them compressed, so it does not bound that. */
export const MAX_BLOCK_FOOTPRINT_BYTES = 64 * MIB;
/** In a header, or after the transactions. Only three kinds exist. */
export const MAX_BLOCK_EXTENSIONS = 64;
/** nodeos's bounds on any packed list and any packed run of bytes. */
export const MAX_LIST_LENGTH = 1024 * 1024;
export const MAX_BYTES_LENGTH = 20 * MIB;
export const MAX_JSON_NESTING = 64;
/** Counted as nodeos counts it: a struct takes two levels, and a list, an optional or a variant one. */
export const MAX_ABI_NESTING = 32;
export const MAX_ABI_ENCODED_BYTES = MIB;
/** Long field names and deep structs could otherwise turn a little data into gigabytes of JSON. */
export const MAX_ABI_DECODED_CHARACTERS = 16 * MIB;
