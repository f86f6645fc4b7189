// The one way to make a transaction of actions. It does no I/O, so a node in the same process uses it too.
import {
  type Checksum256,
  makeTransaction,
  PackedTransaction,
  parseChecksum256,
  parseTimeSec,
  type PrivateKey,
  type Tapos,
  taposOf,
  type Transaction,
} from '@oribi/protocol';

const LAST_EXPIRATION = 2 ** 32 - 1;

/** The part of `get_info` that a transaction is made from. */
export interface ChainInfo {
  readonly chain_id: Checksum256;
  readonly head_block_time: string;
  readonly last_irreversible_block_id: Checksum256;
}

/** Where and until when a transaction is valid. */
export interface Validity {
  readonly chainId: Checksum256;
  /** It runs only on branches that have this block (TaPoS). */
  readonly referenceId: Checksum256;
  /** Seconds since 1970. */
  readonly expiration: number;
}

/** What a transaction says, apart from its validity. */
export type Content = Pick<Transaction, 'actions'> & Partial<Omit<Transaction, keyof Tapos | 'expiration'>>;

/** It refers to the irreversible block, which every fork has, and counts from the chain's clock, not from ours. */
export function validityFrom(info: ChainInfo, lifetimeSec: number): Validity {
  return {
    chainId: parseChecksum256(info.chain_id),
    referenceId: parseChecksum256(info.last_irreversible_block_id),
    expiration: Math.min(parseTimeSec(info.head_block_time) + lifetimeSec, LAST_EXPIRATION),
  };
}

export function buildTransaction({ referenceId, expiration }: Validity, content: Content): Transaction {
  // A spread that other fields follow gives V8 a new layout each time, which costs more than packing the result.
  return makeTransaction(Object.assign({}, content, { expiration }, taposOf(referenceId)));
}

/** `keys` may be chosen by a function, for those who must see the transaction first. */
export function signTransaction(
  validity: Validity,
  content: Content,
  keys: readonly PrivateKey[] | ((transaction: Transaction) => readonly PrivateKey[]),
): PackedTransaction {
  const transaction = buildTransaction(validity, content);
  return PackedTransaction.sign(transaction, validity.chainId, typeof keys === 'function' ? keys(transaction) : keys);
}
