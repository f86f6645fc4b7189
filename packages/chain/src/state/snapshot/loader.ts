// Turns a snapshot's rows into the entries of a store, in no order. `RecordJoiner` finishes them once they are sorted.
import { type HeaderState, snapshotHeaderStateCodec } from '@oribi/consensus';
import {
  type Checksum256,
  type Codec,
  codecs,
  encode,
  type FeatureName,
  featureWithDigest,
  NO_BYTES,
  type Reader,
  refuse,
  sha256Hex,
  toHex,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { checkChainConfig } from '../../check-config.ts';
import { ACCOUNT_WINDOW_SLOTS } from '../../resources/allowance.ts';
import { type ByteString, linkKey, permissionKey, seenKey, uint32Key } from '../keys.ts';
import type { KindName, ValueOf } from '../kinds.ts';
import { storedFormOf } from '../stored-state.ts';
import { InconsistentSnapshotError, partKey } from './joiner.ts';
import * as layout from './layout.ts';
import type { RowOf, Section, SnapshotVersion } from './layout.ts';
import { type EntrySink, type RowReader, type TableList, TableLoader } from './table-loader.ts';

const SEEN_IDS_A_RECORD = 1000;

/** The sections that have exactly one row. */
const SINGLE: readonly Section[] = [
  'blockState',
  'globals',
  'protocol',
  'dynamicGlobals',
  'resourceState',
  'resourceConfig',
];

function featureOf(digest: Checksum256): FeatureName {
  const feature = featureWithDigest(digest);
  return (
    feature?.name ?? refuse('snapshot_exception', `it has the protocol feature ${digest}, which Oribi does not know`)
  );
}

const each =
  <Row>(codec: Codec<Row>, take: (row: Row, bytes: Uint8Array) => void): RowReader =>
  (reader) => {
    const start = reader.offset;
    take(codec.read(reader), reader.since(start));
  };

export class SnapshotLoader {
  /** Each is known once its section has been read. */
  headerState: HeaderState | undefined;
  globals: layout.GlobalsRow | undefined;
  readonly tables: TableLoader;
  private protocol: RowOf<typeof layout.protocolRow> | undefined;
  private resources: RowOf<typeof layout.resourceStateRow> | undefined;
  /** nodeos orders links, and transactions that are due together, by their place in the snapshot. */
  private serial = 0;
  private summaryCount = 0;
  private permissionCount = 0;
  private seen = { keys: [] as ByteString[], lastExpiration: 0, recordCount: 0 };

  constructor(
    private readonly version: SnapshotVersion,
    private readonly sink: EntrySink,
    tables: TableList,
  ) {
    this.tables = new TableLoader(sink, tables);
  }

  private put<Kind extends KindName>(kind: Kind, key: ByteString, value: ValueOf<Kind>): void {
    for (const [storedKey, bytes] of storedFormOf(kind, key, value)) this.sink(storedKey, bytes!);
  }

  /** For every section but the header, which gives the version. */
  readerOf(section: Exclude<Section, 'header'>, rowCount: number): RowReader {
    const due = SINGLE.includes(section) ? 1 : section === 'blockSummaries' ? layout.BLOCK_SUMMARY_COUNT : rowCount;
    if (rowCount !== due) refuse('snapshot_exception', `it has ${rowCount} rows, and must have ${due}`);
    const { sink, tables, version } = this;
    switch (section) {
      case 'blockState':
        return each(snapshotHeaderStateCodec(version), (headerState) => (this.headerState = headerState));
      case 'accounts':
        return each(layout.accountRow, (row) => {
          sink(partKey('accounts', row.account, section), encode(layout.accountRow, { ...row, abi: NO_BYTES }));
          if (row.abi.length > 0) this.put('abis', row.account, row.abi);
        });
      case 'metadata':
        return each(layout.metadataRow, ({ account, codeHash }, bytes) => {
          sink(partKey('accounts', account, section), bytes);
          sink(partKey('usage', account, section), bytes);
          if (codeHash !== ZERO_CHECKSUM) sink(partKey('codes', codeHash, account), NO_BYTES);
        });
      case 'limits':
        return each(layout.limitsRow, ({ account }, bytes) => sink(partKey('accounts', account, section), bytes));
      case 'usage':
        return each(layout.usageRow, ({ account }, bytes) => sink(partKey('usage', account, section), bytes));
      case 'ramCorrections':
        return each(layout.ramCorrectionRow, ({ account, leakedBytes }) => this.put('leakedRam', account, leakedBytes));
      case 'globals':
        return each(layout.globalsRow(version), (row) => checkChainConfig((this.globals = row).config));
      case 'protocol':
        return each(layout.protocolRow, (row) => {
          [...row.active.map(({ digest }) => digest), ...row.preactivated].forEach(featureOf);
          this.protocol = row;
        });
      case 'dynamicGlobals':
        return each(codecs.safeInt64, (count) => count > 0 && this.put('counters', 'action', count));
      case 'blockSummaries':
        return (reader) => this.readBlockId(reader);
      case 'transactions':
        return (reader) => this.readSeen(reader);
      case 'scheduled':
        return each(layout.scheduledRow, (row) => this.put('scheduled', row.id, { ...row, serial: ++this.serial }));
      case 'codes':
        return each(layout.codeRow, (row) => {
          if (sha256Hex(row.wasm) !== row.hash) refuse('snapshot_exception', `the code ${row.hash} has another hash`);
          this.put('codes', row.hash, row);
        });
      case 'permissions':
        return each(layout.permissionRow, (row) => this.takePermission(row));
      case 'links':
        return each(layout.linkRow, (row) =>
          this.put('links', linkKey(row.account, row.contract, row.action), { ...row, serial: ++this.serial }),
        );
      case 'resourceState':
        return each(layout.resourceStateRow, (row) => (this.resources = row));
      case 'resourceConfig':
        // The rest of it follows from the chain's parameters at the end of every block.
        return each(layout.resourceConfigRow, ({ cpuWindow, netWindow }) => {
          if (cpuWindow === ACCOUNT_WINDOW_SLOTS && netWindow === ACCOUNT_WINDOW_SLOTS) return;
          const windows = `${cpuWindow} and ${netWindow} slots`;
          refuse(
            'snapshot_exception',
            `it averages CPU and NET over ${windows}, and Oribi over ${ACCOUNT_WINDOW_SLOTS}`,
          );
        });
      case 'contractTables':
        return tables.readInterleaved;
      case 'tables':
        return tables.readListed;
      default:
        return tables.readerOf(section);
    }
  }

  /** The first row stands for "no parent" in nodeos, and is nobody's permission. */
  private takePermission(row: RowOf<typeof layout.permissionRow>): void {
    const isReserved = this.permissionCount++ === 0;
    if (isReserved !== (row.name === ''))
      refuse('snapshot_exception', 'the first permission, and only that one, must have the empty name');
    if (isReserved) return;
    const key = permissionKey(row.account, row.name);
    this.put('permissions', key, row);
    this.put('permissionsUsedMs', key, row.usedMs);
  }

  /** An id starts with its block's number, so a place that no block has reached yet starts with 0. */
  private readBlockId(reader: Reader): void {
    const [start, number] = [reader.offset, reader.uint32()];
    reader.raw(28);
    if (number > 0) this.put('blockIds', uint32Key(this.summaryCount), toHex(reader.since(start)));
    this.summaryCount++;
  }

  private readSeen(reader: Reader): void {
    const [expiration, id] = [reader.uint32(), reader.checksum256()];
    this.seen.lastExpiration = Math.max(this.seen.lastExpiration, expiration);
    if (this.seen.keys.push(seenKey(expiration, id)) === SEEN_IDS_A_RECORD) this.putSeen();
  }

  /** No block has the number 0, so no later record takes the place of one of these. */
  private putSeen(): void {
    const { keys, lastExpiration, recordCount } = this.seen;
    const key = uint32Key(lastExpiration) + uint32Key(0) + uint32Key(recordCount);
    if (keys.length > 0) this.put('seenByBlock', key, keys.join(''));
    this.seen = { keys: [], lastExpiration: 0, recordCount: recordCount + 1 };
  }

  /** After every section. It returns the header state, with the features in the order of their activation. */
  finish(): HeaderState {
    const [headerState, protocol, resources] = [this.headerState!, this.protocol!, this.resources!];
    const { proposedIn, proposedSchedule, config, maxReturnValueBytes, wasmLimits } = this.globals!;
    const { totalNetWeight, totalCpuWeight, totalRamBytes } = resources;
    const features = protocol.active.map(({ digest }) => digest);
    if (features.toSorted().join() !== headerState.features.join())
      throw new InconsistentSnapshotError('protocol', 'its protocol features are not those of the header state');
    if (!this.tables.isBalanced)
      throw new InconsistentSnapshotError('tables', 'a table has more or fewer entries than its count says');
    this.putSeen();
    if (this.serial > 0) this.put('counters', 'serial', this.serial);
    this.put('globals', '', {
      config,
      maxReturnValueBytes,
      wasmLimits,
      proposal: proposedIn === undefined ? undefined : { blockNumber: proposedIn, schedule: proposedSchedule },
      preactivatedFeatures: protocol.preactivated.map(featureOf),
      activeFeatures: protocol.active.map(({ digest, blockNumber }) => ({ name: featureOf(digest), blockNumber })),
      totalNetWeight,
      totalCpuWeight,
      totalRamBytes,
    });
    this.put('resources', '', {
      net: { blockAverage: resources.netAverage, virtualLimit: resources.virtualNetLimit, totalWeight: totalNetWeight },
      cpu: { blockAverage: resources.cpuAverage, virtualLimit: resources.virtualCpuLimit, totalWeight: totalCpuWeight },
      isFromFormat1: false,
    });
    return { ...headerState, features };
  }
}
