import type { Name, PermissionLevel } from '@oribi/protocol';

/** Why a refusal happened, as a name that programs can match on. */
export type Cause =
  // The signatures do not fit the declared permissions.
  | 'weight-short'
  | 'wait-short'
  | 'too-deep'
  | 'wrong-permission-key'
  | 'wrong-chain'
  | 'surplus-signature'
  | 'repeated-signature'
  | 'missing-code-grant'
  | 'not-privileged'
  // The action declares the wrong permissions.
  | 'below-minimum'
  | 'code-declared'
  | 'not-declared'
  | 'nothing-declared'
  | 'too-many-declared'
  | 'wrong-actor'
  | 'no-such-permission'
  | 'same-transaction'
  | 'ram-not-authorized'
  // The change to a permission or link is not allowed.
  | 'unsorted-authority'
  | 'unreachable-threshold'
  | 'malformed-authority'
  | 'reserved-permission'
  | 'wrong-parent'
  | 'permission-in-use'
  | 'unlinkable-action'
  | 'no-such-contract'
  | 'no-such-link'
  | 'already-linked'
  | 'no-such-delayed-transaction'
  // An account has too little of a resource.
  | 'cpu-short'
  | 'net-short'
  | 'ram-short'
  // The system contract keeps the name for someone else.
  | 'premium-name'
  // A tutorial's step that the testnet has taken already.
  | 'already-booted';

/** Why the checker did not look into a factor. */
export type Shortcut =
  /** The threshold was reached before its turn. */
  | 'not-needed'
  /** It is the sending contract's `eosio.code`, or an approval that was given. */
  | 'provided'
  /** It was walked earlier, and that answer stands. */
  | 'seen'
  | 'cycle'
  | 'too-deep'
  | 'missing';

interface Weighed {
  weight: number;
  met: boolean;
  shortcut?: Shortcut;
}

export interface KeyNode extends Weighed {
  key: string;
}

export interface WaitNode extends Weighed {
  wait_sec: number;
}

export interface PermissionNode extends Weighed {
  /** As `alice@active`. */
  permission: string;
  threshold?: number;
  /** The sum of the weights that were met. */
  reached?: number;
  /** In the order that they were tried. */
  factors?: TreeNode[];
  /** How many factors are left out of a very large tree. */
  omitted?: number;
}

export type TreeNode = KeyNode | WaitNode | PermissionNode;

/** An action that is ready to sign. */
export interface FixAction {
  readonly account: Name;
  readonly name: Name;
  readonly authorization: readonly PermissionLevel[];
  /** In hex. */
  readonly data: string;
}

/** The narrowest change on the chain that would fix a refusal. */
export interface Fix {
  readonly actions: readonly FixAction[];
  /** The same change as a line for a POSIX shell. */
  readonly command: string;
  /** The power that the change gives away. */
  readonly grants: string;
}

/** Plain JSON, with keys as text. */
export interface Explanation {
  readonly cause: Cause;
  readonly summary: string;
  /** The authority as the checker walked it, or null if no walk shows the cause. */
  readonly tree: PermissionNode | null;
  /** Null if the chain is in order and it is the transaction that must change, as the summary says. */
  readonly fix: Fix | null;
}
