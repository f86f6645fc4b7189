import { nodeFoldersIn } from '@oribi/cluster';
import { readGenesisFile } from '@oribi/files';
import { OribiError } from '@oribi/protocol';
import { StoreError } from '@oribi/relay';
import { type BlockRange, checkFolder, repairFolder, type RepairReport } from '@oribi/relay/repair';
import { note, print, styled } from '../frame/terminal.ts';
import { oneLine } from './words.ts';

export interface RepairFlags {
  readonly dataDir: string;
  readonly genesis?: string;
  readonly retainBlocks?: number;
  readonly check?: boolean;
  readonly repair?: boolean;
  readonly forgetSigned?: boolean;
}

const PROGRESS_EVERY_BLOCKS = 10_000;

const blocksIn = ({ earliestNumber, lastNumber }: BlockRange): string =>
  lastNumber === 0 ? 'no chain yet' : `irreversible blocks ${earliestNumber} to ${lastNumber}`;

const WAYS = {
  kept: 'from the sound records in its files',
  pruned: 'by giving up its old blocks, up to the last damaged one',
  replayed: 'by running its sound blocks again; any later ones must come from a peer',
};

function printReport(folder: string, { findings, blocks, rebuilt }: RepairReport, { forgetSigned }: RepairFlags): void {
  if (blocks) print(`${folder} is sound, with ${blocksIn(blocks)}`);
  for (const finding of findings) print(styled('yellow', oneLine(`${folder} is damaged: ${finding}`)));
  if (!rebuilt) return;
  print(`${folder} is rebuilt ${WAYS[rebuilt.way]}`);
  print(`  it has ${blocksIn(rebuilt)}, and ${forgetSigned ? 'has forgotten' : 'still knows'} what it has signed`);
  print(`  its old database is in ${rebuilt.damagedCopy}, which you may remove`);
}

/** Does what `--check` or `--repair` asks, and says whether the node is then to run. A cluster starts its own nodes. */
export async function checkOrRepair(flags: RepairFlags): Promise<boolean> {
  if (flags.forgetSigned && !flags.repair) throw new OribiError('invalid_argument', '--forget-signed needs --repair');
  const { folders, clusterGenesis } = nodeFoldersIn(flags.dataDir);
  if (folders.length === 0) throw new OribiError('not_found', `no node of ${flags.dataDir} has any data yet`);
  if (flags.forgetSigned && folders.length > 1)
    throw new OribiError('invalid_argument', `--forget-signed is for one node: name its folder, such as ${folders[0]}`);
  const options = {
    genesis: flags.genesis === undefined ? clusterGenesis : readGenesisFile(flags.genesis),
    mayPrune: flags.retainBlocks !== undefined,
    forgetsSigned: flags.forgetSigned,
    onBlock: (number: number) => void (number % PROGRESS_EVERY_BLOCKS === 0 && note(`replayed block ${number}`)),
  };
  for (const folder of folders) {
    try {
      const report = await (flags.repair ? repairFolder(folder, options) : checkFolder(folder));
      printReport(folder, report, flags);
      if (flags.check && report.findings.length > 0) process.exitCode = 1;
    } catch (error) {
      // One node that is running must not keep the others from their turn.
      if (folders.length === 1 || !(error instanceof StoreError)) throw error;
      note(styled('red', 'Error: '), oneLine(error.message));
      process.exitCode = 1;
    }
  }
  return flags.repair === true && clusterGenesis === undefined;
}
