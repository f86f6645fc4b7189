import type { Authority, FeatureName, Name } from '@oribi/protocol';

export interface Permission {
  readonly account: Name;
  readonly name: Name;
  /** The empty name, for owner. */
  readonly parent: Name;
  readonly authority: Authority;
}

/** `account` needs at least the permission `requirement` for `contract::action`. */
export interface Link {
  readonly account: Name;
  readonly contract: Name;
  /** The empty name links the whole contract. */
  readonly action: Name;
  readonly requirement: Name;
}

/** What is known of a chain's contracts. The rules never read it; reasoning about who could ever act does. */
export interface ContractFacts {
  /** Whether `eosio.msig` has code and the privilege that it needs to run a proposal. */
  readonly hasMultisig: boolean;
  /** The accounts that are known to have no code. */
  readonly codeless: ReadonlySet<Name>;
  /** The actions of each contract whose ABI is known. */
  readonly actions: ReadonlyMap<Name, readonly Name[]>;
}

/** All that the permission rules know of a chain. They only read it. */
export interface AccountView {
  readonly maxAuthorityDepth: number;
  readonly maxDelaySec: number;
  /** Where it is absent, a multisig contract is taken to be there, and any account to have code. */
  readonly contractFacts?: ContractFacts;
  hasFeature(feature: FeatureName): boolean;
  hasAccount(account: Name): boolean;
  findPermission(account: Name, permission: Name): Permission | undefined;
  /** Exactly this link: the contract-wide one is found only under the empty action. */
  findLink(account: Name, contract: Name, action: Name): Link | undefined;
  permissionsOf(account: Name): readonly Permission[];
  linksOf(account: Name): readonly Link[];
}
