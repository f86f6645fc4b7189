export const KIB = 1024;
export const MIB = 1024 * KIB;

export const MAX_INFLATED_TRANSACTION_BYTES = MIB;
export const MAX_SIGNATURES_PER_TRANSACTION = 256;
/** nodeos's bounds on any packed list and any packed run of bytes. */
export const MAX_LIST_LENGTH = 1024 * 1024;
export const MAX_BYTES_LENGTH = 20 * MIB;
