// The tables of nodeos's database as state history shows them, and how a row of each is packed from our records.
import {
  authorityCodec,
  type ChainConfig,
  chainConfigCodec,
  type Checksum256,
  featureNamed,
  type Name,
  producerScheduleCodec,
  slotAt,
  type Writer,
} from '@oribi/protocol';
import { wasmLimitsCodec } from '@oribi/vm';
import { ACCOUNT_WINDOW_SLOTS } from '../resources/allowance.ts';
import { elasticParameters } from '../resources/elastic-limits.ts';
import { NO_USAGE } from '../resources/usage-average.ts';
import { type ByteString, fromByteString } from '../state/keys.ts';
import type { KindName, ValueOf } from '../state/kinds.ts';
import type { Globals, Row } from '../state/records.ts';
import type { ChainResources, UsageAverage } from '../state/resource-records.ts';

/**
 * In the order in which nodeos sends them, each with how many of a row's first bytes tell it from the others. A
 * table's position is stored, and so never changes.
 */
const KEY_BYTES = {
  account: 9,
  account_metadata: 9,
  code: 35,
  contract_table: 25,
  contract_row: 33,
  contract_index64: 33,
  contract_index128: 33,
  contract_index256: 33,
  contract_index_double: 33,
  contract_index_long_double: 33,
  global_property: 0,
  generated_transaction: 25,
  protocol_state: 0,
  permission: 17,
  permission_link: 25,
  resource_limits: 9,
  resource_usage: 9,
  resource_limits_state: 0,
  resource_limits_config: 0,
};

type TableName = keyof typeof KEY_BYTES;
export const TABLE_NAMES = Object.keys(KEY_BYTES) as TableName[];
export const TABLE = Object.fromEntries(TABLE_NAMES.map((name, table) => [name, table])) as Record<TableName, number>;
export const keyBytesOf = (table: number): number => KEY_BYTES[TABLE_NAMES[table]!];

/** Nearly every structure starts with the number of its version. */
const v0 = (writer: Writer): Writer => writer.uint8(0);
const v1 = (writer: Writer): Writer => writer.uint8(1);
/** The kind of a contract's machine and its version, which are always 0. */
const onlyVm = (writer: Writer): Writer => writer.uint16(0);

/** Our keys hold words with their high byte first, so that they sort. */
function writeReversedWords(writer: Writer, text: ByteString, from: number, wordBytes: number): Writer {
  for (let word = from; word < text.length; word += wordBytes) {
    for (let at = word + wordBytes - 1; at >= word; at--) writer.uint8(text.charCodeAt(at));
  }
  return writer;
}

const writeAverage = (writer: Writer, { lastOrdinal, valueEx, consumed }: UsageAverage): Writer =>
  v0(writer).uint32(lastOrdinal).safeInt64(valueEx).safeInt64(consumed);

/** A secondary key's entry starts with the digit of its kind, and the kinds are in the order of their tables. */
const indexTableOf = (key: ByteString): number => TABLE.contract_index64 + Number(key[0]);

function writeIndexEntry(writer: Writer, { payer, value }: Row, key: ByteString): void {
  writeReversedWords(v0(writer), key, 1, 8).name(payer);
  if (indexTableOf(key) === TABLE.contract_index256) writeReversedWords(writer, value, 0, 16);
  else writer.raw(fromByteString(value));
}

function writeGlobalProperty(writer: Writer, globals: Globals, _: ByteString, chainId: Checksum256): void {
  const { proposal, config, maxReturnValueBytes, wasmLimits } = globals;
  v1(writer).bool(proposal !== undefined);
  if (proposal) writer.uint32(proposal.blockNumber);
  producerScheduleCodec.write(writer, proposal?.schedule ?? { version: 0, producers: [] });
  chainConfigCodec.write(v1(writer), config);
  wasmLimitsCodec.write(v0(writer.uint32(maxReturnValueBytes).checksum256(chainId)), wasmLimits);
}

function writeLimitsConfig(writer: Writer, config: ChainConfig): void {
  v0(writer);
  for (const resource of ['cpu', 'net'] as const) {
    const { target, max, periods, maxMultiplier, contractRate, expandRate } = elasticParameters(config, resource);
    v0(writer).safeInt64(target).safeInt64(max).uint32(periods).uint32(maxMultiplier);
    for (const [numerator, denominator] of [contractRate, expandRate])
      v0(writer).safeInt64(numerator).safeInt64(denominator);
  }
  writer.uint32(ACCOUNT_WINDOW_SLOTS).uint32(ACCOUNT_WINDOW_SLOTS);
}

/** How a record shows in one table. */
export interface View<Value> {
  readonly tableOf: (key: ByteString) => number;
  write(writer: Writer, value: Value, key: ByteString, chainId: Checksum256): unknown;
}

const view = <Value>(name: TableName, write: View<Value>['write']): View<Value> => ({
  tableOf: () => TABLE[name],
  write,
});

/** The rows that follow from one record alone. nodeos's stream has nothing of the kinds that are left out. */
export const VIEWS: { readonly [Kind in KindName]?: readonly View<ValueOf<Kind>>[] } = {
  accounts: [
    view('account_metadata', (writer, { isPrivileged, codeUpdatedMs, codeHash }, name) => {
      v0(writer)
        .name(name)
        .bool(isPrivileged)
        .safeInt64(codeUpdatedMs * 1000)
        .bool(codeHash !== undefined);
      if (codeHash) onlyVm(writer).checksum256(codeHash);
    }),
    view('resource_limits', (writer, { limits }, name) =>
      v0(writer).name(name).uint64(limits.netWeight).uint64(limits.cpuWeight).uint64(limits.ramBytes),
    ),
  ],
  usage: [
    view('resource_usage', (writer, { bandwidth, ramBytes }, name) => {
      writeAverage(v0(writer).name(name), bandwidth?.net ?? NO_USAGE);
      writeAverage(writer, bandwidth?.cpu ?? NO_USAGE).safeInt64(ramBytes);
    }),
  ],
  codes: [view('code', (writer, { wasm }, hash) => onlyVm(v0(writer)).checksum256(hash).bytes(wasm))],
  tables: [view('contract_table', (writer, { payer }, key) => writeReversedWords(v0(writer), key, 0, 8).name(payer))],
  rows: [
    view('contract_row', (writer, { payer, value }, key) =>
      writeReversedWords(v0(writer), key, 0, 8).name(payer).bytes(fromByteString(value)),
    ),
  ],
  secondaryKeys: [{ tableOf: indexTableOf, write: writeIndexEntry }],
  globals: [
    view('global_property', writeGlobalProperty),
    view('protocol_state', (writer, { activeFeatures }) =>
      v0(writer).list(activeFeatures, (to, { name, blockNumber }) =>
        v0(to).checksum256(featureNamed(name).digest).uint32(blockNumber),
      ),
    ),
    view('resource_limits_config', (writer, { config }) => writeLimitsConfig(writer, config)),
  ],
  scheduled: [
    view('generated_transaction', (writer, { sender, senderId, payer, id, packed }) =>
      v0(writer).name(sender).raw(Buffer.from(senderId, 'hex').reverse()).name(payer).checksum256(id).bytes(packed),
    ),
  ],
  permissions: [
    view('permission', (writer, { account, name, parent, updatedMs, authority }) =>
      authorityCodec.write(
        v0(writer)
          .name(account)
          .name(name)
          .name(parent)
          .safeInt64(updatedMs * 1000),
        authority,
      ),
    ),
  ],
  links: [
    view('permission_link', (writer, { account, contract, action, requirement }) =>
      v0(writer).name(account).name(contract).name(action).name(requirement),
    ),
  ],
};

/** Made of two records: the account's, and its ABI's. */
export const ACCOUNT_VIEW = view<{ createdMs: number; abi: Uint8Array }>(
  'account',
  (writer, { createdMs, abi }, name: Name) => v0(writer).name(name).uint32(slotAt(createdMs)).bytes(abi),
);

/** Made of two records: the chain's resources, and its globals. */
export const TOTALS_VIEW = view<{ resources: ChainResources; totalRamBytes: bigint }>(
  'resource_limits_state',
  (writer, { resources: { net, cpu }, totalRamBytes }) => {
    writeAverage(writeAverage(v0(writer), net.blockAverage), cpu.blockAverage);
    writer.uint64(net.totalWeight).uint64(cpu.totalWeight).uint64(totalRamBytes);
    writer.safeInt64(net.virtualLimit).safeInt64(cpu.virtualLimit);
  },
);
