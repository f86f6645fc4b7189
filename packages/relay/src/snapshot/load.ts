import { tmpdir } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { RecordJoiner, type StoredChange } from '@oribi/chain';
import { MIB } from '@oribi/protocol';
import { Archive } from '../store/archive.ts';
import { type Store, StoreError } from '../store/store.ts';
import { EntrySorter } from './entry-sorter.ts';
import { placed, type ReadListeners, readSnapshot, type SnapshotSummary } from './read.ts';
import { Scratch, TableListFile } from './scratch.ts';
import { SnapshotFile } from './snapshot-file.ts';

const BATCH_BYTES = MIB / 4;
/** An import reads back only the last page of each level. */
const CACHE_MB = 2;
/** How much of an import's time goes into reading the file, and not into storing what it held. */
const SHARE_OF_READING = 0.5;

export interface SnapshotProgress {
  readonly stage: 'reading' | 'storing';
  /** Of the whole work, from 0 to 1. Undefined while a pipe is read. */
  readonly share: number | undefined;
}

export interface LoadOptions extends Pick<ReadListeners, 'onHead'> {
  readonly onProgress?: (progress: SnapshotProgress) => void;
  /** Where the entries are sorted. It needs about as much room as the unpacked snapshot. */
  readonly scratchFolder?: string;
}

const shareRead = ({ source }: SnapshotFile): number | undefined =>
  source.sizeBytes > 0 ? source.readBytes / source.sizeBytes : undefined;

/** One batch is written while the next is made. */
async function storeSorted(sorter: EntrySorter, archive: Archive, onShare: (share: number) => void): Promise<void> {
  const { queue, stateTree } = archive;
  const batch: StoredChange[] = [];
  let [batchBytes, done] = [0, 0];
  const joiner = new RecordJoiner((key, value) => {
    batch.push([key, value]);
    batchBytes += key.length + value.length;
  });
  for (const { key, value } of sorter.sorted()) {
    joiner.add(key, value);
    done++;
    if (batchBytes < BATCH_BYTES) continue;
    stateTree.updateInOrder(batch);
    batch.length = 0;
    batchBytes = 0;
    await queue.idle();
    // The next wait throws its failure.
    queue.flush().catch(() => undefined);
    onShare(done / sorter.count);
    await nextTurn();
  }
  joiner.finish();
  stateTree.updateInOrder(batch);
}

/**
 * Fills an empty store, in memory or on disk, with a snapshot's state. `RelayNode.open` then goes on from its block, and
 * `Archive.loadRoot` gives that block. The root is written last, so until then the store holds no chain.
 */
export async function loadSnapshot(path: string, store: Store, options: LoadOptions = {}): Promise<SnapshotSummary> {
  const { onHead, onProgress, scratchFolder = tmpdir() } = options;
  const archive = new Archive(store, { stateCacheMb: CACHE_MB });
  if (archive.chainId() !== undefined)
    throw new StoreError('a snapshot needs an empty store, and this one holds a chain');
  const scratch = new Scratch(scratchFolder);
  try {
    return await SnapshotFile.read(path, async (file) => {
      const sorter = new EntrySorter(scratch);
      const onChunk = (): void => {
        const share = shareRead(file);
        onProgress?.({ stage: 'reading', share: share && share * SHARE_OF_READING });
      };
      const summary = await readSnapshot(file, sorter.add, new TableListFile(scratch.open()), { onHead, onChunk });
      await storeSorted(sorter, archive, (share) =>
        onProgress?.({ stage: 'storing', share: SHARE_OF_READING + share * (1 - SHARE_OF_READING) }),
      ).catch((error: unknown) => Promise.reject(placed(file, error) as Error));
      const { chainId, version, headerState } = summary;
      archive.putOrigin({ chainId, version, blockId: headerState.id });
      archive.startAt(headerState, headerState.number + 1);
      await archive.queue.flush();
      return summary;
    });
  } finally {
    await archive.queue.idle().catch(() => undefined);
    scratch.remove();
  }
}

/** Reads all of a snapshot and keeps nothing. Only a load compares the records of one section with another's. */
export async function describeSnapshot(path: string, { onProgress }: LoadOptions = {}): Promise<SnapshotSummary> {
  const scratch = new Scratch(tmpdir());
  try {
    return await SnapshotFile.read(path, (file) =>
      readSnapshot(file, () => undefined, new TableListFile(scratch.open()), {
        onChunk: () => onProgress?.({ stage: 'reading', share: shareRead(file) }),
      }),
    );
  } finally {
    scratch.remove();
  }
}
