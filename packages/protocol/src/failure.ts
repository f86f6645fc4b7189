// The failures that are not the chain's. A `ChainError` has nodeos's code and may judge a transaction or a block;
// these never do. A call that got no verdict from a node is a `ClientError`, in the client package.

export type FailureCode =
  /** A flag, an argument or a request's parameter is wrong, missing or at odds with another. */
  | 'invalid_argument'
  /** A file that the user handed us does not hold what it should. */
  | 'invalid_file'
  /** A step of a scenario cannot be carried out as it is written. */
  | 'invalid_scenario'
  /** The system would not read or write a file or a folder. */
  | 'file_access'
  | 'not_found'
  | 'already_exists'
  /** Another process has the folder or the socket. */
  | 'in_use'
  /** The data folder holds something other than what was asked for. */
  | 'folder_mismatch'
  /** What Oribi stored is not as it was written. */
  | 'store_damaged'
  /** What is stored was written by a later release. */
  | 'newer_format'
  | 'cannot_listen'
  | 'not_running'
  /** A node or a supervisor died, would not start, or answered in a way that it should not. */
  | 'node_failed'
  | 'timeout'
  | 'interrupted'
  /** A node refused, or would refuse, what had to succeed. */
  | 'refused'
  /** It is not known whether a transaction reached the chain. */
  | 'outcome_unknown'
  /** We did not do it, because it would lock the user out or expose an account. */
  | 'unsafe'
  /** A scenario's or a benchmark's check did not hold. */
  | 'expectation_failed';

/** A failure that a user can meet. Programs match on `code`, and the message names the cause and the way out. */
export class OribiError extends Error {
  constructor(
    readonly code: FailureCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A broken invariant: whatever the user did, this is a fault in Oribi. */
export class InvariantError extends Error {
  override readonly name = 'InvariantError';
}
