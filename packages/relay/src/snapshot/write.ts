import { type FileHandle, open } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type AppliedBlock, SECTIONS, sectionsOf, snapshotRowsOf, type SnapshotVersion } from '@oribi/chain';
import { MIB, refuse, Writer } from '@oribi/protocol';
import { END_MARK, FRAME_FORMAT } from './snapshot-file.ts';
import { SNAPSHOT_MAGIC } from './unpack.ts';

const WRITE_BYTES = MIB;
/** A few milliseconds of work, after which the node gets its turn. */
const STEPS_A_TURN = 500;

/** Leap knows nothing of Savanna, not even its protocol feature. */
export const needsVersion8 = ({ state }: AppliedBlock): boolean =>
  state.hasFeature('SAVANNA') || state.globals.preactivatedFeatures.includes('SAVANNA');

class Output {
  /** Of the next byte. */
  position = 0;
  private writtenBytes = 0;
  private readonly unwritten = new Writer(WRITE_BYTES);

  constructor(private readonly file: FileHandle) {}

  get isFull(): boolean {
    return this.position - this.writtenBytes >= WRITE_BYTES;
  }

  add(bytes: Uint8Array): void {
    this.unwritten.raw(bytes);
    this.position += bytes.length;
  }

  async flush(): Promise<void> {
    await this.file.writeFile(this.unwritten.finish());
    this.unwritten.reset();
    this.writtenBytes = this.position;
  }

  async writeOver(position: number, bytes: Uint8Array): Promise<void> {
    await this.flush();
    await this.file.write(bytes, 0, bytes.length, position);
  }
}

async function writeSection(
  output: Output,
  name: string,
  rows: Iterable<Uint8Array | undefined>,
  onPause?: () => void,
): Promise<void> {
  const start = output.position;
  output.add(Buffer.concat([Buffer.alloc(16), Buffer.from(`${name}\0`)]));
  let [rowCount, steps] = [0, 0];
  for (const row of rows) {
    if (row) output.add(row);
    if (row) rowCount++;
    if (output.isFull) await output.flush();
    else if (++steps % STEPS_A_TURN === 0) await nextTurn();
    else continue;
    onPause?.();
  }
  // The size counts all that follows itself.
  await output.writeOver(
    start,
    new Writer()
      .safeInt64(output.position - start - 8)
      .safeInt64(rowCount)
      .finish(),
  );
}

/** Writes the state after a block to a new file, and syncs it. A block's state never changes, so its node may go on. */
export async function writeSnapshot(
  block: AppliedBlock,
  path: string,
  version: SnapshotVersion,
  onPause?: () => void,
): Promise<void> {
  if (version === 6 && needsVersion8(block))
    refuse('snapshot_exception', 'the chain has the protocol feature SAVANNA, so its snapshot must have version 8');
  const file = await open(path, 'wx');
  try {
    const output = new Output(file);
    output.add(new Writer().raw(SNAPSHOT_MAGIC).uint32(FRAME_FORMAT).finish());
    for (const section of sectionsOf(version))
      await writeSection(output, SECTIONS[section], snapshotRowsOf(block, section, version), onPause);
    output.add(new Writer().uint64(END_MARK).finish());
    await output.flush();
    await file.sync();
  } finally {
    await file.close();
  }
}
