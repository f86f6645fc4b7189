export const KIB = 1024;
export const MIB = 1024 * KIB;

export const MAX_INFLATED_TRANSACTION_BYTES = MIB;
export const MAX_SIGNATURES_PER_TRANSACTION = 256;
/** nodeos's bounds on any packed list and any packed run of bytes. */
export const MAX_LIST_LENGTH = 1024 * 1024;
export const MAX_BYTES_LENGTH = 20 * MIB;
export const MAX_JSON_NESTING = 64;
/** Counted as nodeos counts it: a struct takes two levels, and a list, an optional or a variant one. */
export const MAX_ABI_NESTING = 32;
export const MAX_ABI_ENCODED_BYTES = MIB;
/** Long field names and deep structs could otherwise turn a little data into gigabytes of JSON. */
export const MAX_ABI_DECODED_CHARACTERS = 16 * MIB;
