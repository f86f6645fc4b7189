// A snapshot's bytes, from a file as it is published. The kind is told by the first bytes, and never by the name.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { systemReason } from '@oribi/files';
import { messageOf, MIB, OribiError, refuse } from '@oribi/protocol';
import { ByteStream } from './byte-stream.ts';

export const SNAPSHOT_MAGIC = Buffer.from('50055130', 'hex');
const READ_BYTES = MIB / 4;
const TAR_BLOCK_BYTES = 512;
/** Steps in which zstd neither took input nor gave output. Its binding tells a failure in no other way. */
const MAX_IDLE_ZSTD_STEPS = 1000;

const startsWith = (bytes: Uint8Array, start: Uint8Array): boolean =>
  Buffer.compare(bytes.subarray(0, start.length), start) === 0;
const hasMagic = (bytes: Uint8Array, hex: string): boolean => startsWith(bytes, Buffer.from(hex, 'hex'));

/** Read once, from front to back, so it may be a pipe. */
export class SourceFile {
  /** 0 for a pipe. */
  readonly sizeBytes: number;
  readBytes = 0;
  private readonly file: number;

  constructor(readonly path: string) {
    this.file = this.guarded(() => openSync(path, 'r'));
    this.sizeBytes = fstatSync(this.file).size;
  }

  private guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw new OribiError('file_access', `cannot read ${this.path}: ${systemReason(error)}`, { cause: error });
    }
  }

  /** Empty at the end. */
  read(): Uint8Array {
    const chunk = Buffer.allocUnsafe(READ_BYTES);
    let length = 0;
    for (let count = 1; count > 0 && length < READ_BYTES; length += count)
      count = this.guarded(() => readSync(this.file, chunk, length, READ_BYTES - length, null));
    this.readBytes += length;
    return chunk.subarray(0, length);
  }

  close(): void {
    closeSync(this.file);
  }
}

function refuseCompressed(kind: string, error: unknown): never {
  if (error instanceof OribiError) throw error;
  refuse('snapshot_exception', `its ${kind} data is cut short or damaged (${messageOf(error)})`);
}

async function* gunzipped(chunks: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const source = Readable.from(chunks, { highWaterMark: 1 });
  try {
    yield* pipeline(source, createGunzip({ chunkSize: READ_BYTES }), () => undefined);
  } catch (error) {
    refuseCompressed('gzip', error);
  } finally {
    source.destroy();
  }
}

async function* unzstded(chunks: Iterable<Uint8Array>, file: SourceFile): AsyncGenerator<Uint8Array> {
  const decoder = new (await import('zstddec/stream')).ZSTDDecoder();
  await decoder.init();
  let [idleSteps, readBytes] = [0, 0];
  try {
    for (const chunk of decoder.decodeStreaming(chunks)) {
      idleSteps = chunk.length > 0 || file.readBytes > readBytes ? 0 : idleSteps + 1;
      readBytes = file.readBytes;
      if (idleSteps > MAX_IDLE_ZSTD_STEPS)
        refuse('snapshot_exception', 'or it needs a window over 128 MiB: unpack it first');
      if (chunk.length > 0) yield chunk;
    }
  } catch (error) {
    refuseCompressed('zstd', error);
  }
}

async function* decompressed(file: SourceFile): AsyncGenerator<Uint8Array> {
  const first = file.read();
  function* chunks(): Generator<Uint8Array> {
    for (let chunk = first; chunk.length > 0; chunk = file.read()) yield chunk;
  }
  if (hasMagic(first, '1f8b')) yield* gunzipped(chunks());
  // pzstd begins with a frame that is to be skipped.
  else if (hasMagic(first, '28b52ffd') || hasMagic(first, '502a4d18')) yield* unzstded(chunks(), file);
  else yield* chunks();
}

const isTarHeader = (block: Uint8Array): boolean => startsWith(block.subarray(257), Buffer.from('ustar'));

/** In octal digits, or for 8 GiB and more as a binary number behind a mark. */
function tarMemberBytes(header: Uint8Array): number {
  const field = Buffer.from(header.subarray(124, 136));
  return field[0]! & 0x80 ? field.readUIntBE(6, 6) : parseInt(field.toString('latin1'), 8) || 0;
}

/** A snapshot marks its own end, so only its start has to be found. */
async function skipToSnapshotInTar(stream: ByteStream): Promise<void> {
  for (let block; isTarHeader((block = await stream.peek(TAR_BLOCK_BYTES)));) {
    await stream.skip(TAR_BLOCK_BYTES);
    if (startsWith(await stream.peek(SNAPSHOT_MAGIC.length), SNAPSHOT_MAGIC)) return void (stream.offset = 0);
    await stream.skip(Math.ceil(tarMemberBytes(block) / TAR_BLOCK_BYTES) * TAR_BLOCK_BYTES);
  }
  refuse('snapshot_exception', 'it is a tar archive with no binary snapshot in it');
}

export const streamOf = (file: SourceFile): ByteStream => new ByteStream(decompressed(file));

/** Leaves the stream at the first byte of the snapshot, or says what the file is instead. */
export async function findSnapshot(stream: ByteStream): Promise<void> {
  const start = await stream.peek(TAR_BLOCK_BYTES);
  if (startsWith(start, SNAPSHOT_MAGIC)) return;
  if (isTarHeader(start)) return skipToSnapshotInTar(stream);
  if (start.length === 0) refuse('snapshot_exception', 'it is empty');
  if (/^[\0\s\xef\xbb\xbf\xfe\xff]*\{/.test(Buffer.from(start).toString('latin1')))
    refuse('snapshot_exception', "it is JSON, and Oribi reads only a snapshot's binary form, which nodeos writes");
  refuse('snapshot_exception', 'it is not a snapshot, either plain or in gzip, zstd or tar');
}
