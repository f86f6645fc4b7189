// LevelDB's files, read without LevelDB. Its binding verifies no table's checksums, and merely opening a damaged
// database makes it delete the files and the stretches of its log that it cannot account for.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Reader } from '@oribi/protocol';

const LOG_BLOCK_BYTES = 32_768;
/** A checksum, a length and a kind. */
const FRAGMENT_HEADER_BYTES = 7;
const [WHOLE, FIRST, LAST] = [1, 2, 4];
const [COMPARATOR_TAG, LOG_NUMBER_TAG] = [1, 2];

export const isTable = (name: string): boolean => /^\d+\.(ldb|sst)$/.test(name);
export const isLog = (name: string): boolean => /^\d+\.log$/.test(name);

let crcTable: Int32Array | undefined;

/** CRC-32C, rotated and offset as LevelDB stores it. */
export function levelChecksum(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x82f63b78 : 0);
    return crc;
  }));
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]!) & 255]! ^ (crc >>> 8);
  return (((~crc >>> 15) | (~crc << 17)) + 0xa282ead8) >>> 0;
}

/** A batch of a log, or an edit of a manifest. */
export interface LogRecord {
  readonly offset: number;
  readonly bytes: Buffer;
  readonly isSound: boolean;
}

/** Where the fragment at `at` ends, if it passes its checksum. */
function endOfFragment(file: Buffer, at: number, limit: number): number | undefined {
  if (at + FRAGMENT_HEADER_BYTES > limit || file[at + 6]! < WHOLE || file[at + 6]! > LAST) return undefined;
  const end = at + FRAGMENT_HEADER_BYTES + file.readUInt16LE(at + 4);
  return end <= limit && levelChecksum(file.subarray(at + 6, end)) === file.readUInt32LE(at) ? end : undefined;
}

/** A damaged stretch comes as a record that is not sound, and ends where the next sound one begins. */
export function* logRecords(file: Buffer): Generator<LogRecord> {
  let open: { offset: number; parts: Buffer[]; isSound: boolean } | undefined;
  const close = (isWhole: boolean): LogRecord => {
    const { offset, parts, isSound } = open!;
    open = undefined;
    return { offset, bytes: Buffer.concat(parts), isSound: isSound && isWhole };
  };
  for (let at = 0; at < file.length;) {
    const blockEnd = at - (at % LOG_BLOCK_BYTES) + LOG_BLOCK_BYTES;
    if (blockEnd - at < FRAGMENT_HEADER_BYTES) {
      at = blockEnd;
      continue;
    }
    const limit = Math.min(blockEnd, file.length);
    let end = endOfFragment(file, at, limit);
    const kind = end === undefined ? undefined : file[at + 6]!;
    if (end === undefined) for (end = at + 1; end < limit && endOfFragment(file, end, limit) === undefined;) end++;
    const isStart = kind === WHOLE || kind === FIRST;
    if (open && isStart) yield close(false);
    open ??= { offset: at, parts: [], isSound: isStart };
    open.parts.push(file.subarray(at + FRAGMENT_HEADER_BYTES, end));
    if (kind === undefined) open.isSound = false;
    if (kind === WHOLE || kind === LAST) yield close(true);
    at = end;
  }
  if (open) yield close(false);
}

/** Each write is synced before the next begins, so a power cut can tear only the last record. That is no damage. */
function soundRecords(name: string, file: Buffer, findings: string[]): Buffer[] {
  const records = [...logRecords(file)];
  const lastSound = records.findLastIndex(({ isSound }) => isSound);
  const damaged = records.find(({ isSound }, index) => !isSound && index < lastSound);
  if (damaged) findings.push(`${name} fails its checksum at byte ${damaged.offset}`);
  return records.filter(({ isSound }) => isSound).map(({ bytes }) => bytes);
}

/** The oldest log that the database still needs, if this edit says. */
function logNumberIn(edit: Buffer): number | undefined {
  const reader = new Reader(edit);
  let tag = reader.varuint32();
  if (tag === COMPARATOR_TAG) {
    reader.bytes();
    tag = reader.remaining > 0 ? reader.varuint32() : 0;
  }
  return tag === LOG_NUMBER_TAG ? reader.varuint32() : undefined;
}

/** The damage that opening this database would make worse. It reads the manifest and the logs, and no table. */
export function damageBeforeOpening(database: string): string[] {
  try {
    return damageInListed(database);
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return [`${path} is missing`];
    throw error;
  }
}

function damageInListed(database: string): string[] {
  const names = existsSync(database) ? readdirSync(database) : [];
  if (!names.some((name) => isTable(name) || isLog(name))) return [];
  const read = (name: string): Buffer => readFileSync(join(database, name));
  if (!names.includes('CURRENT')) return ['CURRENT is missing'];
  const manifest = /^(MANIFEST-\d+)\n$/.exec(read('CURRENT').toString('latin1'))?.[1];
  if (!manifest || !names.includes(manifest)) return ['CURRENT names no manifest that is there'];

  const findings: string[] = [];
  const edits = soundRecords(manifest, read(manifest), findings);
  const logNumber = edits.map(logNumberIn).findLast((number) => number !== undefined);
  const logs = names.filter((name) => isLog(name) && parseInt(name, 10) >= (logNumber ?? 0));
  // A new database's first manifest names log 0, which stands for none.
  if (logNumber !== 0 && !logs.some((name) => parseInt(name, 10) === logNumber))
    findings.push(`${manifest} has lost its end, or the log that it names is missing`);
  for (const name of logs) soundRecords(name, read(name), findings);
  return findings;
}
