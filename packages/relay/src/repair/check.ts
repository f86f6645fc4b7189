import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Archive } from '../store/archive.ts';
import { damageInDatabase } from '../store/level-files.ts';
import { LevelStore } from '../store/level-store.ts';
import { DATABASE, finishRepair, formatOf, holdsStore, NEWEST_FORMAT } from '../store/migration.ts';
import { DamageError, type Store, StoreError } from '../store/store.ts';
import { readWitness, WITNESS_FILE } from '../store/witness.ts';

/** The irreversible blocks of a store. The last is 0 if it holds no chain. */
export interface BlockRange {
  readonly earliestNumber: number;
  readonly lastNumber: number;
}

export interface CheckReport {
  /** Each names a file or a record. A sound folder has none. */
  readonly findings: readonly string[];
  readonly blocks?: BlockRange;
}

export const rangeOf = (archive: Archive): BlockRange => ({
  earliestNumber: archive.earliestNumber(),
  lastNumber: archive.lastIrreversibleNumber(),
});

/** Reads every record that a node could, and throws the first damage. Blocks are read from the newest down. */
export async function checkArchive(archive: Archive): Promise<BlockRange> {
  const range = rangeOf(archive);
  if (!archive.chainId()) return range;
  archive.signingRecords();
  archive.loadRoot();
  archive.stateTree.readAll();
  for (let number = range.lastNumber; number >= range.earliestNumber; number--) {
    archive.block(archive.irreversibleId(number)!);
    archive.historyRecord(number);
    archive.supplement(number);
  }
  archive.history.readAll();
  for await (const block of archive.blocksAbove(range.lastNumber)) void block;
  return range;
}

export async function checkStore(store: Store): Promise<CheckReport> {
  try {
    return { findings: [], blocks: await checkArchive(Archive.open(store)) };
  } catch (error) {
    if (error instanceof DamageError) return { findings: [error.finding] };
    throw error;
  }
}

/** Refuses a folder that is in use, or that is not a node's in today's format. */
export async function requireStoppedNode(folder: string): Promise<void> {
  if (await LevelStore.isLocked(folder)) throw new StoreError(`${folder} is in use: stop its node or its repair first`);
  finishRepair(folder);
  if (readWitness(join(folder, DATABASE))) {
    // A newer release that was stopped in the middle of an upgrade has left its draft beside our database.
    if (!readdirSync(folder).includes(`${DATABASE}.${formatOf(folder)}`)) return;
  } else if (!holdsStore(folder)) throw new StoreError(`${folder} holds no node's data: check --data-dir`);
  const format = formatOf(folder);
  if (format === NEWEST_FORMAT) return;
  throw new StoreError(
    format > NEWEST_FORMAT
      ? `${folder} has format ${format}, and this Oribi reads up to ${NEWEST_FORMAT}: upgrade Oribi`
      : format === 1
        ? `${folder} has format 1, whose records have no checksums: start its node once to upgrade it`
        : `neither the file "format" nor ${WITNESS_FILE} says which format ${folder} has: restore it from a copy`,
  );
}

/** Changes no file. */
export function damageInFiles(folder: string): string[] {
  const findings = damageInDatabase(join(folder, DATABASE), Infinity);
  if (formatOf(folder) !== NEWEST_FORMAT) findings.push(`the file "format" does not say ${NEWEST_FORMAT}`);
  return findings;
}

/** LevelDB is let near the files only once they have passed, since it rewrites them. */
export async function checkFolder(folder: string): Promise<CheckReport> {
  await requireStoppedNode(folder);
  const findings = damageInFiles(folder);
  if (findings.length > 0) return { findings };
  let store: LevelStore;
  try {
    store = await LevelStore.open(folder);
  } catch (error) {
    if (error instanceof DamageError) return { findings: [error.finding] };
    throw error;
  }
  const report = await checkStore(store).finally(() => store.close());
  const lacksWitness = report.blocks?.lastNumber && !readWitness(join(folder, DATABASE));
  return lacksWitness ? { findings: [`${WITNESS_FILE} is missing, or fails its checksum`] } : report;
}
