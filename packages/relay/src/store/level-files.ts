// Checks LevelDB's files without LevelDB. Its binding verifies no table's checksums, and may abort the process on a
// damaged one. Merely opening a damaged database makes it delete the files, and the stretches of its log, that it cannot
// account for.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MIB, Reader } from '@oribi/protocol';
import { damageInTable } from './level-entries.ts';
import { logRecords } from './level-log.ts';

/** A start verifies the newest tables up to this much, so that its cost does not grow with the folder. */
const MAX_TABLE_BYTES_AT_OPENING = 16 * MIB;
/** The kinds of field in a manifest's edit. The others hold one number. */
const [COMPARATOR, LOG_NUMBER, COMPACTION_KEY, REMOVED_TABLE, ADDED_TABLE] = [1, 2, 5, 6, 7];

export const isTable = (name: string): boolean => /^\d+\.(ldb|sst)$/.test(name);
export const isLog = (name: string): boolean => /^\d+\.log$/.test(name);

/** Each write is synced before the next begins, so a power cut can tear only the last record. That is no damage. */
function soundRecords(name: string, file: Buffer, findings: string[]): Buffer[] {
  const records = [...logRecords(file)];
  const lastSound = records.findLastIndex(({ isSound }) => isSound);
  const damaged = records.find(({ isSound }, index) => !isSound && index < lastSound);
  if (damaged) findings.push(`${name} fails its checksum at byte ${damaged.offset}`);
  return records.filter(({ isSound }) => isSound).map(({ bytes }) => bytes);
}

function readNumber(reader: Reader): number {
  for (let number = 0, scale = 1; ; scale *= 128) {
    const byte = reader.uint8();
    number += (byte & 127) * scale;
    if (byte < 128) return number;
  }
}

/** The oldest log that the database needs, and the size of each of its tables. A crash may leave others, half written. */
function readManifest(edits: readonly Buffer[]): { logNumber?: number; tables: Map<number, number> } {
  let logNumber: number | undefined;
  const tables = new Map<number, number>();
  for (const edit of edits) {
    for (const reader = new Reader(edit); reader.remaining > 0;) {
      const tag = readNumber(reader);
      if (tag === COMPACTION_KEY || tag === REMOVED_TABLE || tag === ADDED_TABLE) readNumber(reader); // its level
      if (tag === COMPARATOR || tag === COMPACTION_KEY) reader.bytes();
      else if (tag === LOG_NUMBER) logNumber = readNumber(reader);
      else if (tag === REMOVED_TABLE) tables.delete(readNumber(reader));
      else if (tag !== ADDED_TABLE) readNumber(reader);
      else {
        tables.set(readNumber(reader), readNumber(reader));
        reader.bytes(); // its first key
        reader.bytes(); // and its last
      }
    }
  }
  return { logNumber, tables };
}

/** It reads the manifest, the logs and the newest tables, and changes nothing. */
export function damageInDatabase(database: string, maxTableBytes = MAX_TABLE_BYTES_AT_OPENING): string[] {
  try {
    return damageInListed(database, maxTableBytes);
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return [`${path} is missing`];
    throw error;
  }
}

function damageInListed(database: string, maxTableBytes: number): string[] {
  const names = existsSync(database) ? readdirSync(database) : [];
  if (!names.some((name) => isTable(name) || isLog(name))) return [];
  const read = (name: string): Buffer => readFileSync(join(database, name));
  if (!names.includes('CURRENT')) return ['CURRENT is missing'];
  const manifest = /^(MANIFEST-\d+)\n$/.exec(read('CURRENT').toString('latin1'))?.[1];
  if (!manifest || !names.includes(manifest)) return ['CURRENT names no manifest that is there'];

  const findings: string[] = [];
  const edits = soundRecords(manifest, read(manifest), findings);
  const { logNumber, tables } = readManifest(edits);
  const logs = names.filter((name) => isLog(name) && parseInt(name, 10) >= (logNumber ?? 0));
  // A new database's first manifest names log 0, which stands for none.
  if (logNumber !== 0 && !logs.some((name) => parseInt(name, 10) === logNumber))
    findings.push(`${manifest} has lost its end, or the log that it names is missing`);
  for (const name of logs) soundRecords(name, read(name), findings);
  let tableBytes = 0;
  for (const [number, sizeBytes] of [...tables].sort(([left], [right]) => right - left)) {
    if ((tableBytes += sizeBytes) > maxTableBytes) break;
    const name = `${String(number).padStart(6, '0')}.ldb`;
    const problem = names.includes(name) ? damageInTable(read(name)) : 'is missing';
    if (problem) findings.push(`${name} ${problem}`);
  }
  return findings;
}
