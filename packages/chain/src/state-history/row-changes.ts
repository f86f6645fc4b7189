// A block's changes as rows of nodeos's tables, in the form in which they are stored. Each has its earlier value too,
// which a removal must show, and with which a state can be taken back to a node's first block.
import { type Checksum256, type Name, NO_BYTES, Reader, Writer } from '@oribi/protocol';
import type { AppliedBlock } from '../block/applied-block.ts';
import { chainResourcesAfter } from '../resources/elastic-limits.ts';
import { changesOf, type StateChange } from '../state/changes.ts';
import { everyRecord } from '../state/dump.ts';
import type { ByteString } from '../state/keys.ts';
import type { KindName } from '../state/kinds.ts';
import { ACCOUNT_VIEW, TOTALS_VIEW, type View, VIEWS } from './tables.ts';

/** `earlier` is undefined if the block made the row, and `later` if it removed it. */
export interface RowChange {
  readonly table: number;
  readonly earlier: Uint8Array | undefined;
  readonly later: Uint8Array | undefined;
}

/** The first block that changes the state. It is also the first in a stream, so its changes are all the rows. */
export const FIRST_STREAMED_NUMBER = 2;

/** nodeos reserves the first permission's id, which stands for "no parent", and sends that row like any other. */
const RESERVED_PERMISSION = {
  account: '',
  name: '',
  parent: '',
  updatedMs: 0,
  authority: { threshold: 0, keys: [], accounts: [], waits: [] },
};

const viewsOf = (kind: KindName): readonly View<unknown>[] => VIEWS[kind] ?? [];

function* everyValue({ state, headerState }: AppliedBlock): Generator<[View<unknown>, ByteString, unknown]> {
  for (const [name, { createdMs }] of everyRecord(state, 'accounts'))
    yield [ACCOUNT_VIEW, name, { createdMs, abi: state.findAbi(name) ?? NO_BYTES }];
  yield [viewsOf('permissions')[0]!, '', RESERVED_PERMISSION];
  for (const kind of Object.keys(VIEWS) as KindName[]) {
    for (const [key, value] of everyRecord(state, kind)) for (const view of viewsOf(kind)) yield [view, key, value];
  }
  const resources = chainResourcesAfter(state, headerState.number);
  yield [TOTALS_VIEW, '', { resources, totalRamBytes: state.globals.totalRamBytes }];
}

/** Every row of the state after a block, lazily. */
export function* everyRow(block: AppliedBlock): Generator<[table: number, row: Uint8Array]> {
  for (const [view, key, value] of everyValue(block)) {
    const writer = new Writer();
    view.write(writer, value, key, block.chainId);
    yield [view.tableOf(key), writer.finish()];
  }
}

const [earlierWriter, laterWriter] = [new Writer(), new Writer()];

function packed<Value>(
  writer: Writer,
  view: View<Value>,
  value: Value | undefined,
  key: ByteString,
  chainId: Checksum256,
): Uint8Array {
  if (value === undefined) return NO_BYTES;
  view.write(writer.reset(), value, key, chainId);
  return writer.finish();
}

/** No row is empty, so that stands for none. Of the earlier row it keeps only what follows the start that both share. */
function writeChange(writer: Writer, table: number, earlier: Uint8Array, later: Uint8Array): void {
  const most = Math.min(earlier.length, later.length);
  let shared = 0;
  while (shared < most && earlier[shared] === later[shared]) shared++;
  if (shared === earlier.length && shared === later.length) return;
  writer
    .uint8(table)
    .bytes(later)
    .varuint32(shared)
    .varuint32(earlier.length - shared);
  for (let at = shared; at < earlier.length; at++) writer.uint8(earlier[at]!);
}

/** A record whose change no row shows, such as a count of actions, leaves nothing. */
export function writeRowChanges(
  writer: Writer,
  block: AppliedBlock,
  changes: readonly StateChange[] = changesOf(block.state),
): void {
  const { state, chainId, headerState } = block;
  if (headerState.number === FIRST_STREAMED_NUMBER) {
    for (const [table, row] of everyRow(block)) writeChange(writer, table, NO_BYTES, row);
    return;
  }
  const add = <Value>(view: View<Value>, key: ByteString, earlier: Value | undefined, later: Value | undefined): void =>
    writeChange(
      writer,
      view.tableOf(key),
      packed(earlierWriter, view, earlier, key, chainId),
      packed(laterWriter, view, later, key, chainId),
    );

  /** Undefined for an account that the block made. */
  const earlierAbis = new Map<Name, Uint8Array | undefined>();
  const totals = {
    resources: chainResourcesAfter(state, headerState.number),
    totalRamBytes: state.globals.totalRamBytes,
  };
  const earlierTotals = { ...totals };
  for (const { kind, key, earlier, later } of changes) {
    for (const view of viewsOf(kind)) add(view, key, earlier, later);
    if (kind === 'accounts' && !earlier) earlierAbis.set(key, undefined);
    else if (kind === 'abis' && !earlierAbis.has(key)) earlierAbis.set(key, earlier ?? NO_BYTES);
    else if (kind === 'globals') earlierTotals.totalRamBytes = earlier!.totalRamBytes;
    else if (kind === 'resources' && earlier) earlierTotals.resources = earlier;
  }
  for (const [name, abi] of earlierAbis) {
    const { createdMs } = state.account(name);
    add(ACCOUNT_VIEW, name, abi && { createdMs, abi }, { createdMs, abi: state.findAbi(name) ?? NO_BYTES });
  }
  add(TOTALS_VIEW, '', earlierTotals, totals);
}

class StoredRowChange implements RowChange {
  readonly table: number;
  readonly later: Uint8Array | undefined;
  private readonly sharedBytes: number;
  private readonly rest: Uint8Array;

  constructor(reader: Reader) {
    this.table = reader.uint8();
    const later = reader.bytes();
    this.later = later.length > 0 ? later : undefined;
    this.sharedBytes = reader.varuint32();
    this.rest = reader.bytes();
  }

  get earlier(): Uint8Array | undefined {
    const { later, sharedBytes, rest } = this;
    if (sharedBytes > 0) return Buffer.concat([later!.subarray(0, sharedBytes), rest]);
    return rest.length > 0 ? rest : undefined;
  }
}

export function* readRowChanges(stored: Uint8Array): Generator<RowChange> {
  for (const reader = new Reader(stored); reader.remaining > 0;) yield new StoredRowChange(reader);
}
