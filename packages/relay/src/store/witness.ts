import { closeSync, constants, existsSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { Reader, Writer } from '@oribi/protocol';
import type { Records } from './store.ts';

export const WITNESS_FILE = 'LAST-BATCH';
/** The folder's, so that a repair can tell a damaged `format` file from that of a newer release. */
export const WITNESSED_FORMAT = 2;
/** The checksum and the length of what follows. */
const HEADER_BYTES = 8;

/** A producer's watermark, or a finalizer's safety record. */
export const isSigningRecord = (key: string): boolean => 'vw'.includes(key[0]!);

export interface Testimony {
  /** Of the last batch that was synced. */
  readonly sequence: number;
  /** The watermarks and safety records as that batch left them. */
  readonly signed: Records;
}

/** Undefined if the file is missing or damaged. */
export function readWitness(database: string): Testimony | undefined {
  const path = join(database, WITNESS_FILE);
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  if (bytes.length <= HEADER_BYTES) return undefined;
  const end = HEADER_BYTES + bytes.readUInt32LE(4);
  if (end > bytes.length || crc32(bytes.subarray(4, end)) !== bytes.readUInt32LE(0)) return undefined;
  const reader = new Reader(bytes.subarray(HEADER_BYTES, end));
  if (reader.uint8() !== WITNESSED_FORMAT) return undefined;
  const sequence = reader.safeInt64();
  const signed = new Map<string, Uint8Array>();
  while (reader.remaining > 0) signed.set(reader.string(), reader.bytes());
  return { sequence, signed };
}

/**
 * A file beside LevelDB's own. A log whose end was cut off looks whole to LevelDB, but not to this. It also has a second
 * copy of what the node has signed, which is the one thing that no peer can give back.
 */
export class Witness {
  private handle: number | undefined;

  constructor(private readonly database: string) {}

  read(): number {
    return readWitness(this.database)?.sequence ?? 0;
  }

  write(sequence: number, signed: Records): void {
    const writer = new Writer().uint32(0).uint32(0).uint8(WITNESSED_FORMAT).safeInt64(sequence);
    for (const [key, value] of signed) writer.string(key).bytes(value);
    const bytes = Buffer.from(writer.finish());
    bytes.writeUInt32LE(bytes.length - HEADER_BYTES, 4);
    bytes.writeUInt32LE(crc32(bytes.subarray(4)), 0);
    this.handle ??= openSync(join(this.database, WITNESS_FILE), constants.O_RDWR | constants.O_CREAT);
    writeSync(this.handle, bytes, 0, bytes.length, 0);
  }

  close(): void {
    if (this.handle !== undefined) closeSync(this.handle);
    this.handle = undefined;
  }
}
