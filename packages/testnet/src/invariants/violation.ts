export type Invariant =
  'finality' | 'conflict' | 'quorum' | 'signing' | 'voting' | 'state' | 'tokens' | 'permissions' | 'health';

/** A promise that the nodes have broken. */
export class Violation extends Error {
  constructor(
    readonly invariant: Invariant,
    details: string,
  ) {
    super(`${invariant}: ${details}`);
  }
}
