// One pass over a snapshot: every section is read, and the rows become entries.
import {
  type EntrySink,
  InconsistentSnapshotError,
  type Section,
  SECTIONS,
  sectionsOf,
  SnapshotLoader,
  type SnapshotVersion,
  type TableList,
} from '@oribi/chain';
import type { HeaderState } from '@oribi/consensus';
import { type Checksum256, refuse } from '@oribi/protocol';
import { type SectionHeader, SnapshotFile } from './snapshot-file.ts';

/** Which block of which chain a snapshot is of. */
export interface SnapshotHead {
  readonly version: SnapshotVersion;
  readonly chainId: Checksum256;
  readonly headerState: HeaderState;
}

export interface SnapshotSummary extends SnapshotHead {
  readonly sections: readonly SectionHeader[];
  readonly tableCount: number;
  readonly rowCount: number;
  readonly secondaryKeyCount: number;
}

export interface ReadListeners {
  /** Called as soon as the head is known, which is before any table. It may refuse the snapshot, by throwing. */
  readonly onHead?: (head: SnapshotHead) => void;
  readonly onChunk?: () => void;
}

function checkVersion(version: number): asserts version is SnapshotVersion {
  if (version === 6 || version === 8) return;
  const way =
    version < 6
      ? 'Leap 5 or Spring can load it and write it again'
      : version === 7
        ? 'only Spring 1.0.0 read that one'
        : 'it is newer than this Oribi';
  refuse('snapshot_exception', `it has version ${version}, and Oribi reads 6 and 8: ${way}`);
}

async function readVersion(file: SnapshotFile): Promise<SnapshotVersion> {
  const first = await file.nextSection();
  if (first?.name !== SECTIONS.header || first.rowCount !== 1)
    refuse('snapshot_exception', 'it does not begin with its version');
  let version: SnapshotVersion | undefined;
  await file.readRows((reader) => {
    const found = reader.uint32();
    checkVersion(found);
    version = found;
  });
  return version!;
}

export async function readSnapshot(
  file: SnapshotFile,
  sink: EntrySink,
  tables: TableList,
  { onHead, onChunk }: ReadListeners,
): Promise<SnapshotSummary> {
  const version = await readVersion(file);
  const loader = new SnapshotLoader(version, sink, tables);
  const due = new Map(
    sectionsOf(version)
      .slice(1)
      .map((section) => [SECTIONS[section] as string, section]),
  );
  let head: SnapshotHead | undefined;
  for (let header; (header = await file.nextSection());) {
    const section = due.get(header.name) as Exclude<Section, 'header'> | undefined;
    // nodeos passes over what it does not know, but rows that we left out would make another state.
    if (!section && header.rowCount > 0)
      refuse('snapshot_exception', `a snapshot of version ${version} has no such section, or has it only once`);
    due.delete(header.name);
    await file.readRows(section ? loader.readerOf(section, header.rowCount) : () => undefined, onChunk);
    loader.tables.endSection();
    if (head || !loader.headerState || !loader.globals) continue;
    head = { version, chainId: loader.globals.chainId, headerState: loader.headerState };
    onHead?.(head);
  }
  if (due.size > 0) refuse('snapshot_exception', `it lacks the section ${[...due.keys()][0]}`);
  const { tableCount, entryCounts } = loader.tables;
  const counts = { tableCount, rowCount: entryCounts.rows, secondaryKeyCount: entryCounts.secondaryKeys };
  try {
    return { ...head!, headerState: loader.finish(), sections: file.sections, ...counts };
  } catch (error) {
    throw placed(file, error);
  }
}

class HeadFound extends Error {
  constructor(readonly head: SnapshotHead) {
    super();
  }
}

/** Reads no further than it must. */
export async function readSnapshotHead(path: string): Promise<SnapshotHead> {
  const onHead = (head: SnapshotHead): never => {
    throw new HeadFound(head);
  };
  const noTables = { push: () => undefined, at: () => undefined };
  try {
    return await SnapshotFile.read(path, (file) => readSnapshot(file, () => undefined, noTables, { onHead }));
  } catch (error) {
    if (error instanceof HeadFound) return error.head;
    throw error;
  }
}

/** What shows only once everything has been read is told with the start of its section. */
export function placed(file: SnapshotFile, error: unknown): unknown {
  if (!(error instanceof InconsistentSnapshotError)) return error;
  const named = (name: string): SectionHeader | undefined => file.sections.find((section) => section.name === name);
  const section = named(SECTIONS[error.section]) ?? named(SECTIONS.contractTables)!;
  return file.refusal(error.message, section, section.offset);
}
