import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  blockIdOf,
  blockNumberOf,
  ChainError,
  equalBytes,
  type Genesis,
  MIB,
  OribiError,
  refuse,
} from '@oribi/protocol';
import type { RelayNode } from '../node/relay-node.ts';
import { BlockLogError, type BlockLogFile, type NumberedEntry } from './block-log-file.ts';

/** Keys are recovered this far ahead of the block that is being checked. */
const MAX_BLOCKS_AHEAD = 64;
const MAX_BYTES_AHEAD = MIB / 2;

export interface Progress {
  readonly number: number;
  readonly done: number;
  /** In the same unit as `done`, or 0 if it is not known. */
  readonly total: number;
}

/** Called in order, for each block that has passed. */
export type ProgressListener = (progress: Progress) => void;

/** A block that the node holds is not run again, so it must be the same to the byte. */
async function takeIn({ ledger, blocks }: RelayNode, { number, block, packedBlock }: NumberedEntry): Promise<void> {
  const claimed = blockNumberOf(blockIdOf(block.header));
  if (claimed !== number) refuse('unlinkable_block_exception', `its header says that it is block ${claimed}`);
  // Each block names its parent, so the first one that the node does hold vouches for these.
  if (number < ledger.archive.earliestNumber()) return;
  const held = ledger.packedAt(number);
  if (!held) return blocks.import(packedBlock, true, block);
  if (equalBytes(held, packedBlock)) return;
  if (number === 1) refuse('block_log_exception', "it is not the block that the log's genesis gives");
  refuse('block_log_exception', "the node holds another block there, so the log is altered, or is another chain's");
}

function checkLogFollows({ chainId, ledger }: RelayNode, log: BlockLogFile): void {
  const { number } = ledger.head.headerState;
  if (log.chainId !== chainId)
    throw new OribiError(
      'folder_mismatch',
      `${log.path} is of chain ${log.chainId}, and the data folder holds ${chainId}`,
    );
  if (log.firstNumber > number + 1)
    throw new OribiError(
      'folder_mismatch',
      `${log.path} starts at block ${log.firstNumber}, and the node's last is ${number}: import the blocks between them first`,
    );
}

/** For a log that is all that a node has to begin with. */
export function genesisOfLog({ path, genesis, firstNumber }: BlockLogFile): Genesis {
  if (genesis) return genesis;
  throw new OribiError(
    'invalid_argument',
    `${path} starts at block ${firstNumber}, and a replay needs every block from 1: give "oribi node" a --snapshot of block ${firstNumber - 1} or later with it`,
  );
}

/** Checks every block of the log that the node lacks, and keeps it as irreversible. What has passed stays, come what may. */
export async function importBlockLog(node: RelayNode, log: BlockLogFile, onProgress?: ProgressListener): Promise<void> {
  checkLogFollows(node, log);
  const { queue } = node.ledger.archive;
  const ahead: { entry: NumberedEntry; failure: Promise<Error | undefined> }[] = [];
  let bytesAhead = 0;
  const finishOldest = async (): Promise<void> => {
    const { entry, failure } = ahead.shift()!;
    const error = await failure;
    if (error) {
      ahead.length = 0;
      throw error instanceof ChainError ? new BlockLogError(log.path, entry.number, error) : error;
    }
    // A failed write stops the node, which then passes over blocks. The queue throws the cause.
    if (node.isStopped) await queue.idle();
    bytesAhead -= entry.sizeBytes;
    onProgress?.({ number: entry.number, done: entry.endsAt, total: log.sizeBytes });
    // Signals, and a recovery thread's word that it is ready, are heard only between turns.
    if (entry.number % MAX_BLOCKS_AHEAD === 0 || entry.block.transactions.length > MAX_BLOCKS_AHEAD) await nextTurn();
  };

  try {
    for (const entry of log.entries()) {
      ahead.push({
        entry,
        failure: takeIn(node, entry).then(
          () => undefined,
          (error: Error) => error,
        ),
      });
      bytesAhead += entry.sizeBytes;
      while (ahead.length > MAX_BLOCKS_AHEAD || (ahead.length > 2 && bytesAhead > MAX_BYTES_AHEAD))
        await finishOldest();
    }
  } finally {
    // Also when the file breaks off, since an earlier block may be the first bad one.
    while (ahead.length > 0) await finishOldest();
  }
  await queue.flush();
}
