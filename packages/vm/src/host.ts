import type { Action, Checksum256, Name, PermissionLevel, PublicKey, Transaction } from '@oribi/protocol';

/**
 * What a running action may ask of the chain. The vm checks pointers, and whether the action may call a function at
 * all; the host does the rest, and refuses by throwing a ChainError.
 *
 * Bytes given to the host may be views of the contract's memory, so it copies what it keeps. A `bigint` arrives as
 * WebAssembly gives it, signed, and may be returned either way.
 */
export interface Host {
  readonly receiver: Name;
  readonly action: Action;
  readonly isPrivileged: boolean;
  readonly isContextFree: boolean;
  /** Shared by all the actions of one transaction. */
  readonly fuel: Fuel;
  readonly transaction: TransactionHost;
  readonly chain: ChainHost;
  readonly privileged: PrivilegedHost;
  readonly rows: RowHost;
  index(kind: IndexKind): IndexHost;

  /** The contract that sent this action inline, or the empty name. */
  sender(): Name;
  print(text: Uint8Array | string): void;
  setReturnValue(value: Uint8Array): void;
  /** Without `permission`, any permission of `actor` will do. */
  requireAuth(actor: Name, permission?: Name): void;
  hasAuth(actor: Name): boolean;
  requireRecipient(account: Name): void;
  sendInline(packedAction: Uint8Array, isContextFree: boolean): void;
  /** `senderId` is unsigned, of 128 bits. */
  sendDeferred(senderId: bigint, payer: Name, packedTransaction: Uint8Array, replace: boolean): void;
  cancelDeferred(senderId: bigint): boolean;
}

/** The vm draws `left` down as a contract runs, and calls `exhausted` when it would fall below zero. */
export interface Fuel {
  /** A whole number below 2 ** 31. */
  left: number;
  exhausted(): never;
}

export interface TransactionHost {
  readonly fields: Transaction;
  readonly bytes: Uint8Array;
  readonly contextFreeData: readonly Uint8Array[];
  readonly publishedMs: number;
}

export interface ChainHost {
  readonly blockNumber: number;
  readonly timeMs: number;
  /** The largest variable part of a WebAuthn signature that `recover_key` takes. */
  readonly maxSignatureExtraBytes: number;
  isAccount(account: Name): boolean;
  /** Zeros for an account that is missing or has no code. */
  codeOf(account: Name): { readonly codeHash: Checksum256; readonly codeSequence: number };
  accountCreatedMs(account: Name): number;
  permissionLastUsedMs(level: PermissionLevel): number;
  isFeatureActive(digest: Checksum256): boolean;
  activeProducers(): readonly Name[];
  authorizesTransaction(
    transaction: Transaction,
    keys: readonly PublicKey[],
    levels: readonly PermissionLevel[],
  ): boolean;
  authorizesLevel(
    level: PermissionLevel,
    keys: readonly PublicKey[],
    levels: readonly PermissionLevel[],
    delayUs: bigint,
  ): boolean;
}

/** -1 stands for no limit. */
export interface ResourceLimits {
  readonly ramBytes: bigint;
  readonly netWeight: bigint;
  readonly cpuWeight: bigint;
}

/** The host unpacks and checks everything that is packed here. */
export interface PrivilegedHost {
  isPrivileged(account: Name): boolean;
  setPrivileged(account: Name, isPrivileged: boolean): void;
  resourceLimits(account: Name): ResourceLimits;
  setResourceLimits(account: Name, limits: ResourceLimits): void;
  preactivateFeature(digest: Checksum256): void;
  /** Format 0 is the legacy one. Returns the version that the schedule will have, or -1. */
  proposeProducers(format: bigint, packedProducers: Uint8Array): number;
  proposeFinalizers(format: bigint, packedPolicy: Uint8Array): void;
  blockchainParameters(): Uint8Array;
  setBlockchainParameters(packed: Uint8Array): void;
  parameters(packedIds: Uint8Array): Uint8Array;
  setParameters(packed: Uint8Array): void;
  wasmParameters(): Uint8Array;
  setWasmParameters(packed: Uint8Array): void;
}

/** Iterators are nodeos's own numbers: from 0 for rows, -1 for none, and from -2 down for the ends of tables. */
export interface TableCursors {
  remove(iterator: number): void;
  next(iterator: number): number;
  previous(iterator: number): number;
  end(code: bigint, scope: bigint, table: bigint): number;
  primaryKey(iterator: number): bigint;
}

export interface RowHost extends TableCursors {
  store(scope: bigint, table: bigint, payer: Name, primaryKey: bigint, value: Uint8Array): number;
  update(iterator: number, payer: Name, value: Uint8Array): void;
  /** Copies as much of the row as fits into `target`, and returns the row's whole size. */
  read(iterator: number, target: Uint8Array): number;
  find(code: bigint, scope: bigint, table: bigint, primaryKey: bigint): number;
  lowerBound(code: bigint, scope: bigint, table: bigint, primaryKey: bigint): number;
  upperBound(code: bigint, scope: bigint, table: bigint, primaryKey: bigint): number;
}

export const INDEX_KEY_BYTES = { idx64: 8, idx128: 16, idx256: 32, idx_double: 8, idx_long_double: 16 } as const;
export type IndexKind = keyof typeof INDEX_KEY_BYTES;

/** Secondary keys are their bytes as they lie in the contract's memory. The vm has already refused a NaN. */
export interface IndexHost extends TableCursors {
  store(scope: bigint, table: bigint, payer: Name, primaryKey: bigint, secondaryKey: Uint8Array): number;
  update(iterator: number, payer: Name, secondaryKey: Uint8Array): void;
  secondaryKey(iterator: number): Uint8Array;
  findPrimary(code: bigint, scope: bigint, table: bigint, primaryKey: bigint): number;
  findSecondary(code: bigint, scope: bigint, table: bigint, secondaryKey: Uint8Array): number;
  lowerBound(code: bigint, scope: bigint, table: bigint, secondaryKey: Uint8Array): number;
  upperBound(code: bigint, scope: bigint, table: bigint, secondaryKey: Uint8Array): number;
}
