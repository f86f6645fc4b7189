import type { HeaderState } from '@oribi/consensus';
import type { Checksum256 } from '@oribi/protocol';
import { openWithoutPeers } from '../node/without-peers.ts';
import { WorkerRecovery } from '../recovery/worker-recovery.ts';
import { MemoryStore } from '../store/memory-store.ts';
import { BlockLogFile } from './block-log-file.ts';
import { genesisOfLog, importBlockLog, type ProgressListener } from './import.ts';

export interface Verified {
  readonly chainId: Checksum256;
  readonly blocks: number;
  readonly transactions: number;
}

export interface VerifyListeners {
  /** From block 2 on. */
  readonly onBlock?: (state: HeaderState) => void;
  readonly onProgress?: ProgressListener;
}

/** Replays a block log on a node that keeps nothing. */
export async function verifyBlockLog(path: string, { onBlock, onProgress }: VerifyListeners = {}): Promise<Verified> {
  const log = new BlockLogFile(path);
  try {
    // Blocks that have passed are never read again, so a log of any length fits in the memory that its state needs.
    const options = { store: new MemoryStore(), keepsBlocks: false, recovery: new WorkerRecovery() };
    const node = await openWithoutPeers(genesisOfLog(log), options);
    let transactions = 0;
    node.events.on('block', ({ headerState }, block) => {
      transactions += block.transactions.length;
      onBlock?.(headerState);
    });
    await importBlockLog(node, log, onProgress).finally(() => node.stop());
    return { chainId: node.chainId, blocks: node.ledger.head.headerState.number, transactions };
  } finally {
    log.close();
  }
}
