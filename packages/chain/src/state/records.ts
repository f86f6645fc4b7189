// What the state holds, and its stored form. A change to a codec here changes the data folder's format.
import type { Link, Permission } from '@oribi/auth';
import {
  authorityCodec,
  type ChainConfig,
  chainConfigCodec,
  type Checksum256,
  type Codec,
  codecs,
  type FeatureName,
  type Name,
  type ProducerSchedule,
  producerScheduleCodec,
  toHex,
} from '@oribi/protocol';
import { type ResourceLimits, type WasmLimits, wasmLimitsCodec } from '@oribi/vm';
import { type ByteString, fromByteString, toByteString } from './keys.ts';
import { type Bandwidth, bandwidthCodec } from './resource-records.ts';

const { bool, bytes, checksum256, int64, list, name, optional, safeInt64, string, struct, uint32 } = codecs;

export const byteStringCodec: Codec<ByteString> = {
  read: (reader) => toByteString(reader.bytes()),
  write: (writer, text) => writer.bytes(fromByteString(text)),
};

export interface Account {
  readonly createdMs: number;
  readonly isPrivileged: boolean;
  /** Undefined for an account without code. */
  readonly codeHash: Checksum256 | undefined;
  readonly codeUpdatedMs: number;
  readonly codeSequence: number;
  readonly abiSequence: number;
  readonly limits: ResourceLimits;
}

export const accountCodec = struct<Account>({
  createdMs: safeInt64,
  isPrivileged: bool,
  codeHash: optional(checksum256),
  codeUpdatedMs: safeInt64,
  codeSequence: uint32,
  abiSequence: uint32,
  limits: struct<ResourceLimits>({ ramBytes: int64, netWeight: int64, cpuWeight: int64 }),
});

/** What nearly every action changes of an account, apart from the rest so that it is cheap to write. */
export interface Usage {
  readonly ramBytes: number;
  readonly receivedActions: number;
  readonly authorizedActions: number;
  /** Undefined until the account is first billed. */
  readonly bandwidth: Bandwidth | undefined;
}

export const usageCodec = struct<Usage>({
  ramBytes: safeInt64,
  receivedActions: safeInt64,
  authorizedActions: safeInt64,
  // Without it the record ends here, as it always does in format 1.
  bandwidth: {
    read: (reader) => (reader.remaining > 0 ? bandwidthCodec.read(reader) : undefined),
    write: (writer, bandwidth) => bandwidth && bandwidthCodec.write(writer, bandwidth),
  },
});

export interface StoredPermission extends Permission {
  readonly updatedMs: number;
}

export const permissionCodec = struct<StoredPermission>({
  account: name,
  name,
  parent: name,
  authority: authorityCodec,
  updatedMs: safeInt64,
});

export interface StoredLink extends Link {
  /** nodeos lists a permission's links in the order in which they were made. */
  readonly serial: number;
}

export const linkCodec = struct<StoredLink>({
  account: name,
  contract: name,
  action: name,
  requirement: name,
  serial: safeInt64,
});

export interface Code {
  readonly wasm: Uint8Array;
  readonly accountCount: number;
  /** No rule reads it, but snapshots hold it. It is 0 for code that was set in format 1. */
  readonly firstBlockUsed: number;
}

export const codeCodec = struct<Code>({
  wasm: bytes,
  accountCount: uint32,
  firstBlockUsed: { read: (reader) => (reader.remaining > 0 ? reader.uint32() : 0), write: uint32.write },
});

/** Format 1 kept only the four bytes of an id that TaPoS compares, so the rest of such an id is zeros. */
export const blockIdCodec: Codec<Checksum256> = {
  read: (reader) =>
    reader.remaining === 4 ? `${'0'.repeat(16)}${toHex(reader.raw(4))}`.padEnd(64, '0') : reader.checksum256(),
  write: checksum256.write,
};

/** A table lasts while it has entries, be they rows or secondary keys. */
export interface Table {
  readonly payer: Name;
  readonly entryCount: number;
}

export const tableCodec = struct<Table>({ payer: name, entryCount: uint32 });

/** A row, or a secondary key as the contract gave it. */
export interface Row {
  readonly payer: Name;
  readonly value: ByteString;
}

export const rowCodec = struct<Row>({ payer: name, value: byteStringCodec });

/** A transaction that waits: one that a user delayed, or that a contract deferred. */
export interface Scheduled {
  readonly id: Checksum256;
  /** The contract, or the empty name for a user's. */
  readonly sender: Name;
  /** 128 bits, as 32 hex digits. */
  readonly senderId: string;
  readonly payer: Name;
  readonly publishedMs: number;
  readonly dueMs: number;
  readonly expiresMs: number;
  readonly serial: number;
  readonly packed: Uint8Array;
}

export const scheduledCodec = struct<Scheduled>({
  id: checksum256,
  sender: name,
  senderId: string,
  payer: name,
  publishedMs: safeInt64,
  dueMs: safeInt64,
  expiresMs: safeInt64,
  serial: safeInt64,
  packed: bytes,
});

export interface Proposal {
  readonly blockNumber: number;
  readonly schedule: ProducerSchedule;
}

export interface ActiveFeature {
  readonly name: FeatureName;
  readonly blockNumber: number;
}

export interface Globals {
  readonly config: ChainConfig;
  readonly maxReturnValueBytes: number;
  readonly wasmLimits: WasmLimits;
  readonly proposal: Proposal | undefined;
  /** These become active in the next block. */
  readonly preactivatedFeatures: readonly FeatureName[];
  readonly activeFeatures: readonly ActiveFeature[];
  readonly totalNetWeight: bigint;
  readonly totalCpuWeight: bigint;
  /** The sum of all accounts' RAM quotas. */
  readonly totalRamBytes: bigint;
}

const featureName = string as Codec<FeatureName>;

/** These stay as they are, since the migration reads them. A new field goes into `globalsCodec`. */
export const FORMAT_1_GLOBALS = {
  config: chainConfigCodec,
  maxReturnValueBytes: uint32,
  wasmLimits: wasmLimitsCodec,
  proposal: optional(struct<Proposal>({ blockNumber: uint32, schedule: producerScheduleCodec })),
  preactivatedFeatures: list(featureName),
  activeFeatures: list(struct<ActiveFeature>({ name: featureName, blockNumber: uint32 })),
  totalNetWeight: codecs.uint64,
  totalCpuWeight: codecs.uint64,
};

export const globalsCodec = struct<Globals>({ ...FORMAT_1_GLOBALS, totalRamBytes: codecs.uint64 });
