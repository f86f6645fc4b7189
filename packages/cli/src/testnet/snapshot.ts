import { constants, copyFileSync, existsSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { systemReason } from '@oribi/files';
import { formatTimeMs, OribiError, slotToMs } from '@oribi/protocol';
import { consensusOf, describeSnapshot, SECTIONS, type SnapshotSummary } from '@oribi/relay/snapshot';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson } from '../frame/terminal.ts';
import { ProgressBar } from './progress-bar.ts';
import { snapshotProgress } from './snapshot-progress.ts';

/** A large state takes hours to write, and the node itself bounds the wait for finality. */
const EXTRA_WAIT_SEC = 86_400;
const LABEL_CHARACTERS = 18;

function infoOf({
  version,
  chainId,
  headerState,
  sections,
  ...counts
}: SnapshotSummary): Record<string, string | number> {
  const rowsIn = (name: string): number => sections.find((section) => section.name === name)!.rowCount;
  return {
    version,
    chain_id: chainId,
    head_block_num: headerState.number,
    head_block_id: headerState.id,
    head_block_time: formatTimeMs(slotToMs(headerState.header.timestamp)),
    consensus: consensusOf(headerState),
    producers: headerState.activeSchedule.producers.length,
    protocol_features: headerState.features.length,
    accounts: rowsIn(SECTIONS.accounts),
    codes: rowsIn(SECTIONS.codes),
    tables: counts.tableCount,
    rows: counts.rowCount,
    secondary_keys: counts.secondaryKeyCount,
  };
}

export async function showSnapshot({ json }: { json?: boolean }, file: string): Promise<void> {
  const bar = new ProgressBar();
  const summary = await describeSnapshot(file, { onProgress: snapshotProgress(bar, () => undefined) }).finally(() =>
    bar.clear(),
  );
  const info = infoOf(summary);
  const sections = summary.sections.map(({ name, rowCount, offset, endsAt }) => ({
    name,
    rows: rowCount,
    offset,
    bytes: endsAt - offset,
  }));
  if (json) return printJson({ ...info, sections });
  for (const [field, value] of Object.entries(info))
    print(`${field.replaceAll('_', ' ').padEnd(LABEL_CHARACTERS)} ${value}`);
}

function refuseTaken(path: string): void {
  if (existsSync(path)) throw new OribiError('already_exists', `${path} exists: name another file`);
}

/** The node writes only into its own folder, so that no caller of the route can name a path. */
function moveOut(written: string, target: string): void {
  refuseTaken(target);
  try {
    copyFileSync(written, target, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    rmSync(written);
  } catch (error) {
    const reason = `cannot be moved to ${target}: ${systemReason(error)}`;
    throw new OribiError('file_access', `the snapshot is ${written} on the node's machine, and ${reason}`);
  }
}

export async function createSnapshot(
  options: NodeOptions & { snapshotVersion?: string },
  file?: string,
): Promise<void> {
  const isFolder = file !== undefined && statSync(file, { throwIfNoEntry: false })?.isDirectory();
  if (file !== undefined && !isFolder) refuseTaken(file);
  const params = options.snapshotVersion === undefined ? undefined : { version: Number(options.snapshotVersion) };
  const answer = await new NodeClient(options).call<{ snapshot_name: string; head_block_id: string }>(
    'producer/create_snapshot',
    params,
    EXTRA_WAIT_SEC,
  );
  if (file === undefined) return printJson(answer);
  // The answer is the node's word, and must not make us move any other file.
  const name = basename(answer.snapshot_name);
  if (!/^snapshot-[0-9a-f]{64}\.bin$/.test(name))
    throw new OribiError(
      'node_failed',
      `the node names ${answer.snapshot_name} as its snapshot, which is not a snapshot's name`,
    );
  const target = isFolder ? join(file, name) : file;
  moveOut(answer.snapshot_name, target);
  printJson({ ...answer, snapshot_name: target });
}
