// The sections of nodeos's snapshots, and the rows in them. Times are in milliseconds here, and in microseconds there.
import {
  authorityCodec,
  chainConfigCodec,
  type Checksum256,
  type Codec,
  codecs,
  type ProducerSchedule,
  producerScheduleCodec,
  toHex,
} from '@oribi/protocol';
import { type IndexKind, wasmLimitsCodec } from '@oribi/vm';
import type { ElasticParameters } from '../../resources/elastic-limits.ts';
import type { Globals, Scheduled } from '../records.ts';
import { averageCodec } from '../resource-records.ts';

const { bytes, checksum256, int64, list, name, optional, safeInt64, string, struct, uint8, uint32, uint64 } = codecs;

/** Leap 3.1 to 5 writes version 6, and Spring from 1.0.1 on writes 8. */
export type SnapshotVersion = 6 | 8;

/** In the order in which nodeos writes them. */
export const SECTIONS = {
  header: 'eosio::chain::chain_snapshot_header',
  blockState: 'eosio::chain::block_state',
  accounts: 'eosio::chain::account_object',
  metadata: 'eosio::chain::account_metadata_object',
  ramCorrections: 'eosio::chain::account_ram_correction_object',
  globals: 'eosio::chain::global_property_object',
  protocol: 'eosio::chain::protocol_state_object',
  dynamicGlobals: 'eosio::chain::dynamic_global_property_object',
  blockSummaries: 'eosio::chain::block_summary_object',
  transactions: 'eosio::chain::transaction_object',
  scheduled: 'eosio::chain::generated_transaction_object',
  tables: 'eosio::chain::table_id_object',
  codes: 'eosio::chain::code_object',
  contractTables: 'contract_tables',
  rows: 'eosio::chain::key_value_object',
  idx64: 'eosio::chain::index64_object',
  idx128: 'eosio::chain::index128_object',
  idx256: 'eosio::chain::index256_object',
  idx_double: 'eosio::chain::index_double_object',
  idx_long_double: 'eosio::chain::index_long_double_object',
  permissions: 'eosio::chain::permission_object',
  links: 'eosio::chain::permission_link_object',
  limits: 'eosio::chain::resource_limits::resource_limits_object',
  usage: 'eosio::chain::resource_limits::resource_usage_object',
  resourceState: 'eosio::chain::resource_limits::resource_limits_state_object',
  resourceConfig: 'eosio::chain::resource_limits::resource_limits_config_object',
} as const;

export type Section = keyof typeof SECTIONS;
export type EntryKind = 'rows' | IndexKind;

/** What a table may hold. Version 6 lists all of these after each table, and version 8 has a section for each. */
export const ENTRY_KINDS: readonly EntryKind[] = ['rows', 'idx64', 'idx128', 'idx256', 'idx_double', 'idx_long_double'];

export function sectionsOf(version: SnapshotVersion): Section[] {
  const absent: Section[] = version === 6 ? ['tables', ...ENTRY_KINDS] : ['contractTables'];
  return (Object.keys(SECTIONS) as Section[]).filter((section) => !absent.includes(section));
}

export const BLOCK_SUMMARY_COUNT = 65_536;
export const PRIVILEGED_FLAG = 1;

export type RowOf<Of> = Of extends Codec<infer Row> ? Row : never;

const time: Codec<number> = {
  read: (reader) => Number(reader.int64() / 1000n),
  write: (writer, timeMs) => writer.uint64(BigInt(timeMs) * 1000n),
};

const senderId: Codec<string> = {
  read: (reader) => Buffer.from(reader.raw(16)).reverse().toString('hex'),
  write: (writer, digits) => writer.raw(Buffer.from(digits, 'hex').reverse()),
};

/** In version 6 the limits of a key-value database follow the id. No chain ever had one. */
const chainIdAndUnusedLimits: Codec<Checksum256> = {
  read: (reader) => toHex(reader.raw(32 + 12).subarray(0, 32)),
  write: (writer, id) => writer.checksum256(id).raw(new Uint8Array(12)),
};

export const accountRow = struct({ account: name, createdSlot: uint32, abi: bytes });

export const metadataRow = struct({
  account: name,
  receivedActions: safeInt64,
  authorizedActions: safeInt64,
  codeSequence: safeInt64,
  abiSequence: safeInt64,
  codeHash: checksum256,
  codeUpdatedMs: time,
  flags: uint32,
  vmType: uint8,
  vmVersion: uint8,
});

export const ramCorrectionRow = struct({ account: name, leakedBytes: safeInt64 });

export type GlobalsRow = Pick<Globals, 'config' | 'maxReturnValueBytes' | 'wasmLimits'> & {
  readonly proposedIn: number | undefined;
  readonly proposedSchedule: ProducerSchedule;
  readonly chainId: Checksum256;
};

export const globalsRow = (version: SnapshotVersion): Codec<GlobalsRow> =>
  struct<GlobalsRow>({
    proposedIn: optional(uint32),
    proposedSchedule: producerScheduleCodec,
    config: chainConfigCodec,
    maxReturnValueBytes: uint32,
    chainId: version === 6 ? chainIdAndUnusedLimits : checksum256,
    wasmLimits: wasmLimitsCodec,
  });

export const protocolRow = struct({
  active: list(struct({ digest: checksum256, blockNumber: uint32 })),
  preactivated: list(checksum256),
  hostFunctions: list(string),
  keyTypeCount: uint32,
});

export const scheduledRow = struct<Omit<Scheduled, 'serial'>>({
  id: checksum256,
  sender: name,
  senderId,
  payer: name,
  dueMs: time,
  expiresMs: time,
  publishedMs: time,
  packed: bytes,
});

export const codeRow = struct({
  hash: checksum256,
  wasm: bytes,
  accountCount: safeInt64,
  firstBlockUsed: uint32,
  vmType: uint8,
  vmVersion: uint8,
});

export const permissionRow = struct({
  parent: name,
  account: name,
  name,
  updatedMs: time,
  usedMs: time,
  authority: authorityCodec,
});

export const linkRow = struct({ account: name, contract: name, action: name, requirement: name });
export const limitsRow = struct({ account: name, netWeight: int64, cpuWeight: int64, ramBytes: int64 });
export const usageRow = struct({ account: name, net: averageCodec, cpu: averageCodec, ramBytes: safeInt64 });

export const resourceStateRow = struct({
  netAverage: averageCodec,
  cpuAverage: averageCodec,
  pendingNet: safeInt64,
  pendingCpu: safeInt64,
  totalNetWeight: uint64,
  totalCpuWeight: uint64,
  totalRamBytes: uint64,
  virtualNetLimit: safeInt64,
  virtualCpuLimit: safeInt64,
});

const ratio: Codec<ElasticParameters['expandRate']> = {
  read: (reader) => [reader.safeInt64(), reader.safeInt64()],
  write: (writer, [numerator, denominator]) => writer.safeInt64(numerator).safeInt64(denominator),
};

const elasticParameters = struct<ElasticParameters>({
  target: safeInt64,
  max: safeInt64,
  periods: uint32,
  maxMultiplier: uint32,
  contractRate: ratio,
  expandRate: ratio,
});

export const resourceConfigRow = struct({
  cpu: elasticParameters,
  net: elasticParameters,
  cpuWindow: uint32,
  netWindow: uint32,
});
