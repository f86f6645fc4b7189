import { furthestNodeFolder, tuneEngine } from '@oribi/cluster';
import { exportBlockLog, verifyBlockLog } from '@oribi/relay/block-log';
import { note, print } from '../frame/terminal.ts';
import { ProgressBar } from './progress-bar.ts';
import { counted } from './words.ts';

export async function verifyBlocks({ list }: { list?: boolean }, file: string): Promise<void> {
  tuneEngine('replay');
  const bar = new ProgressBar();
  const { chainId, blocks, transactions } = await verifyBlockLog(file, {
    onBlock: list ? ({ number, id, irreversibleNumber }) => print(`${number} ${id} ${irreversibleNumber}`) : undefined,
    // A list on the terminal shows the progress by itself.
    onProgress: list && process.stdout.isTTY ? undefined : bar.update,
  }).finally(() => bar.clear());
  (list ? note : print)(
    `verified ${counted(blocks, 'block')} and ${counted(transactions, 'transaction')} of chain ${chainId}`,
  );
}

export async function exportBlocks(
  { dataDir, force }: { dataDir: string; force?: boolean },
  folder: string,
): Promise<void> {
  const bar = new ProgressBar();
  const blocks = await exportBlockLog({
    findNodeFolder: () => furthestNodeFolder(dataDir),
    folder,
    replace: force === true,
    onProgress: (number, lastNumber) => bar.update({ number, done: number, total: lastNumber }),
  }).finally(() => bar.clear());
  print(`wrote ${counted(blocks, 'irreversible block')} to blocks.log and blocks.index in ${folder}`);
}
