// A state as the rows of a snapshot, lazily, so that a node can go on while they are written.
import { snapshotHeaderStateCodec } from '@oribi/consensus';
import {
  type Codec,
  codecs,
  encode,
  featureNamed,
  type Name,
  slotAt,
  slotToMs,
  SYSTEM_ACCOUNT,
  Writer,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { allowedHostFunctions } from '@oribi/vm';
import type { AppliedBlock } from '../../block/applied-block.ts';
import { ACCOUNT_WINDOW_SLOTS } from '../../resources/allowance.ts';
import { chainResourcesAfter, elasticParameters, limitsAfter } from '../../resources/elastic-limits.ts';
import { NO_USAGE } from '../../resources/usage-average.ts';
import { everyRecord } from '../dump.ts';
import {
  AFTER_ALL,
  type ByteString,
  DUE_KEY_BYTES,
  fromByteString,
  permissionKey,
  primaryKeyOf,
  SEEN_KEY_BYTES,
  uint32At,
  uint32Key,
  uint64At,
} from '../keys.ts';
import type { KindName, ValueOf } from '../kinds.ts';
import { type StoredPermission, type Table, tableCodec } from '../records.ts';
import { indexPrefix } from '../secondary-order.ts';
import type { State } from '../state.ts';
import * as layout from './layout.ts';
import type { EntryKind, Section, SnapshotVersion } from './layout.ts';

/** Undefined is no row, but a moment at which the caller may pause. */
type Rows = Iterable<Uint8Array | undefined>;
type Block = Pick<AppliedBlock, 'chainId' | 'headerState' | 'state'>;

const NO_VM = { vmType: 0, vmVersion: 0 };

function* rowEach<Kind extends KindName, Row>(
  state: State,
  kind: Kind,
  codec: Codec<Row>,
  rowOf: (key: ByteString, value: ValueOf<Kind>) => NoInfer<Row>,
): Rows {
  for (const [key, value] of everyRecord(state, kind)) yield encode(codec, rowOf(key, value));
}

function tableRow(key: ByteString, table: Table): Uint8Array {
  const writer = new Writer().uint64(uint64At(key, 0)).uint64(uint64At(key, 8)).uint64(uint64At(key, 16));
  tableCodec.write(writer, table);
  return writer.finish();
}

/** A count, and then the entries. With an `ordinal`, that comes first, and a run of no entries is left out. */
function* runOf({ records }: State, table: ByteString, kind: EntryKind, ordinal?: number): Rows {
  const [entries, prefix] = kind === 'rows' ? [records.rows, table] : [records.secondaryKeys, indexPrefix(kind, table)];
  const keys = (): Iterable<ByteString> => entries.keysBetween(prefix, prefix + AFTER_ALL);
  let count = 0;
  for (const counting = keys()[Symbol.iterator](); !counting.next().done; count++) yield undefined;
  if (ordinal !== undefined) yield count > 0 ? encode(codecs.safeInt64, ordinal) : undefined;
  if (ordinal === undefined || count > 0) yield encode(codecs.varuint32, count);
  if (count === 0) return;
  for (const key of keys()) {
    const { payer, value } = entries.get(key)!;
    const writer = new Writer().uint64(primaryKeyOf(key)).name(payer);
    yield (kind === 'rows' ? writer.bytes(fromByteString(value)) : writer.raw(fromByteString(value))).finish();
  }
}

function* tableRows(state: State, section: 'tables' | 'contractTables' | EntryKind): Rows {
  let ordinal = 0;
  for (const [key, table] of everyRecord(state, 'tables')) {
    if (section === 'tables' || section === 'contractTables') yield tableRow(key, table);
    else yield* runOf(state, key, section, ordinal++);
    if (section === 'contractTables') for (const kind of layout.ENTRY_KINDS) yield* runOf(state, key, kind);
  }
}

function parentsFirst(permissions: readonly StoredPermission[]): StoredPermission[] {
  const children = new Map<Name, StoredPermission[]>(permissions.map(({ parent }) => [parent, []]));
  for (const permission of permissions) children.get(permission.parent)!.push(permission);
  const ordered = [...(children.get('') ?? [])];
  for (const { name } of ordered) for (const child of children.get(name) ?? []) ordered.push(child);
  return ordered;
}

/** nodeos looks each parent up as it reads. Its reserved first row shares the last use of the first that it made. */
function* permissionRows(state: State): Rows {
  const usedMsOf = (account: Name, name: Name): number =>
    state.records.permissionsUsedMs.get(permissionKey(account, name)) ?? 0;
  const reserved = { parent: '', account: '', name: '', updatedMs: 0, usedMs: usedMsOf(SYSTEM_ACCOUNT, 'owner') };
  yield encode(layout.permissionRow, { ...reserved, authority: { threshold: 0, keys: [], accounts: [], waits: [] } });
  for (const [account] of everyRecord(state, 'accounts'))
    for (const permission of parentsFirst(state.permissionsOf(account)))
      yield encode(layout.permissionRow, { ...permission, usedMs: usedMsOf(account, permission.name) });
}

/** In the order in which each account made them, which is the order that nodeos shows. */
function* linkRows(state: State): Rows {
  for (const [account] of everyRecord(state, 'accounts')) {
    for (const link of state.linksOf(account)) yield encode(layout.linkRow, link);
    yield undefined;
  }
}

function* blockSummaryRows({ state, headerState: { number } }: Block): Rows {
  for (let place = 0; place < layout.BLOCK_SUMMARY_COUNT; place++) {
    const id = place <= number ? state.records.blockIds.get(uint32Key(place)) : undefined;
    const row = encode(codecs.checksum256, id ?? ZERO_CHECKSUM);
    // Format 1 kept only an id's prefix. That and its number are all that TaPoS reads.
    if (id) row.set(fromByteString(uint32Key(number - ((number - place) % layout.BLOCK_SUMMARY_COUNT))));
    yield row;
  }
}

function* transactionRows({ state, headerState }: Block): Rows {
  const nowMs = slotToMs(headerState.header.timestamp);
  for (const [, keys] of everyRecord(state, 'seenByBlock')) {
    for (let at = 0; at < keys.length; at += SEEN_KEY_BYTES) {
      const [expiration, id] = [uint32At(keys, at), keys.slice(at + 4, at + SEEN_KEY_BYTES)];
      if (expiration * 1000 >= nowMs) yield new Writer().uint32(expiration).raw(fromByteString(id)).finish();
    }
  }
}

/** In the order in which they will run. */
function* scheduledRows(state: State): Rows {
  for (const key of state.indexes.scheduledByDue.keysBetween('', AFTER_ALL))
    yield encode(layout.scheduledRow, state.findScheduled(key.slice(DUE_KEY_BYTES))!);
}

function globalsRow({ chainId, state: { globals } }: Block, version: SnapshotVersion): Uint8Array {
  const proposedSchedule = globals.proposal?.schedule ?? { version: 0, producers: [] };
  const proposedIn = globals.proposal?.blockNumber;
  return encode(layout.globalsRow(version), { ...globals, chainId, proposedIn, proposedSchedule });
}

/** nodeos keeps as state what we derive from the features: which host functions and which types of key are allowed. */
function protocolRow(state: State): Uint8Array {
  const { activeFeatures, preactivatedFeatures } = state.globals;
  return encode(layout.protocolRow, {
    active: activeFeatures.map(({ name, blockNumber }) => ({ digest: featureNamed(name).digest, blockNumber })),
    preactivated: preactivatedFeatures.map((name) => featureNamed(name).digest),
    hostFunctions: allowedHostFunctions((name) => state.hasFeature(name)),
    keyTypeCount: state.hasFeature('WEBAUTHN_KEY') ? 3 : 2,
  });
}

function resourceStateRow({ state, headerState }: Block): Uint8Array {
  const { net, cpu } = chainResourcesAfter(state, headerState.number);
  return encode(layout.resourceStateRow, {
    ...state.globals,
    netAverage: net.blockAverage,
    cpuAverage: cpu.blockAverage,
    pendingNet: 0,
    pendingCpu: 0,
    virtualNetLimit: net.virtualLimit,
    virtualCpuLimit: cpu.virtualLimit,
  });
}

function resourceConfigRow({ state, headerState }: Block): Uint8Array {
  const config = limitsAfter(state, headerState.number);
  return encode(layout.resourceConfigRow, {
    cpu: elasticParameters(config, 'cpu'),
    net: elasticParameters(config, 'net'),
    cpuWindow: ACCOUNT_WINDOW_SLOTS,
    netWindow: ACCOUNT_WINDOW_SLOTS,
  });
}

export function snapshotRowsOf(block: Block, section: Section, version: SnapshotVersion): Rows {
  const { state } = block;
  switch (section) {
    case 'header':
      return [encode(codecs.uint32, version)];
    case 'blockState':
      return [encode(snapshotHeaderStateCodec(version), block.headerState)];
    case 'accounts':
      return rowEach(state, 'accounts', layout.accountRow, (account, { createdMs }) => ({
        account,
        createdSlot: slotAt(createdMs),
        abi: state.findAbi(account) ?? new Uint8Array(),
      }));
    case 'metadata':
      return rowEach(state, 'accounts', layout.metadataRow, (account, record) => ({
        ...state.usage(account),
        ...record,
        ...NO_VM,
        account,
        codeHash: record.codeHash ?? ZERO_CHECKSUM,
        flags: record.isPrivileged ? layout.PRIVILEGED_FLAG : 0,
      }));
    case 'ramCorrections':
      return rowEach(state, 'leakedRam', layout.ramCorrectionRow, (account, leakedBytes) => ({ account, leakedBytes }));
    case 'globals':
      return [globalsRow(block, version)];
    case 'protocol':
      return [protocolRow(state)];
    case 'dynamicGlobals':
      return [encode(codecs.safeInt64, state.records.counters.get('action') ?? 0)];
    case 'blockSummaries':
      return blockSummaryRows(block);
    case 'transactions':
      return transactionRows(block);
    case 'scheduled':
      return scheduledRows(state);
    case 'codes':
      return rowEach(state, 'codes', layout.codeRow, (hash, code) => ({ ...code, ...NO_VM, hash }));
    case 'permissions':
      return permissionRows(state);
    case 'links':
      return linkRows(state);
    case 'limits':
      return rowEach(state, 'accounts', layout.limitsRow, (account, { limits }) => ({ account, ...limits }));
    case 'usage':
      return rowEach(state, 'usage', layout.usageRow, (account, { ramBytes, bandwidth }) => ({
        account,
        ramBytes,
        ...(bandwidth ?? { net: NO_USAGE, cpu: NO_USAGE }),
      }));
    case 'resourceState':
      return [resourceStateRow(block)];
    case 'resourceConfig':
      return [resourceConfigRow(block)];
    default:
      return tableRows(state, section);
  }
}
