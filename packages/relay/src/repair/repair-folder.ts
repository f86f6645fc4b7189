import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Genesis, messageOf } from '@oribi/protocol';
import { WorkerRecovery } from '../recovery/worker-recovery.ts';
import { LevelStore } from '../store/level-store.ts';
import { commitRepair, DATABASE, REPAIR_LOCK, WORKSHOP } from '../store/migration.ts';
import { type Records, StoreError } from '../store/store.ts';
import { readWitness } from '../store/witness.ts';
import { checkFolder, type CheckReport, damageInFiles } from './check.ts';
import { rebuild, type RebuildOptions, type Rebuilt } from './rebuild.ts';
import { salvage } from './salvage.ts';
import { provenSigned } from './signed.ts';

export interface RepairOptions extends Pick<RebuildOptions, 'mayPrune' | 'onBlock'> {
  readonly genesis?: Genesis;
  /** Drops the watermarks and safety records, also from a sound folder. */
  readonly forgetsSigned?: boolean;
}

export interface RepairReport extends CheckReport {
  /** Undefined if the folder was sound, and is left as it was. */
  readonly rebuilt?: Rebuilt & { readonly damagedCopy: string };
}

function signedIn(folder: string, salvaged: LevelStore): Records {
  const signed = provenSigned(salvaged, readWitness(join(folder, DATABASE)), damageInFiles(folder).length === 0);
  if (signed) return signed;
  throw new StoreError(
    `both records of what the node in ${folder} has signed are damaged, so it might sign against itself. If it never signed, or will sign with new keys, add --forget-signed`,
  );
}

/**
 * Builds a whole database beside the damaged one, which it only reads and then keeps. One rename commits it, so a
 * repair that is killed has either changed nothing or is finished by whoever opens the folder next.
 */
export async function repairFolder(folder: string, options: RepairOptions = {}): Promise<RepairReport> {
  const report = await checkFolder(folder);
  if (report.findings.length === 0 && !(options.forgetsSigned && report.blocks?.lastNumber)) return report;
  const workshop = join(folder, WORKSHOP);
  const opened: LevelStore[] = [];
  const open = async (path: string): Promise<LevelStore> => {
    opened.push(await LevelStore.openDatabase(path));
    return opened.at(-1)!;
  };
  try {
    rmSync(workshop, { recursive: true, force: true });
    mkdirSync(workshop);
    const sorter = await open(join(folder, REPAIR_LOCK));
    const [salvaged, spare] = [await open(join(workshop, 'salvaged')), await open(join(workshop, 'replayed'))];
    await salvage(join(folder, DATABASE), sorter, salvaged);
    const signed = options.forgetsSigned ? new Map<string, Uint8Array>() : signedIn(folder, salvaged);
    const rebuilt = await rebuild(salvaged, spare, { ...options, signed, recovery: new WorkerRecovery() });
    await Promise.all([salvaged.close(), spare.close()]);
    const damagedCopy = commitRepair(folder, join(workshop, rebuilt.way === 'replayed' ? 'replayed' : 'salvaged'));
    return { findings: report.findings, rebuilt: { ...rebuilt, damagedCopy } };
  } catch (error) {
    if (error instanceof StoreError) throw error;
    throw new StoreError(
      `cannot repair ${folder} (${messageOf((error as Error).cause ?? error)}). Nothing is lost. A repair needs up to three times as much free space as the folder takes.`,
    );
  } finally {
    await Promise.allSettled(opened.map((store) => store.close()));
    rmSync(workshop, { recursive: true, force: true });
  }
}
