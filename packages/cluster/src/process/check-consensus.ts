import type { Logger } from '@oribi/p2p/environment';
import { OribiError } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { type ConsensusName, consensusOf } from '@oribi/testnet';

export interface ConsensusWishes {
  readonly consensus?: ConsensusName;
  readonly dataDir: string;
  readonly log: Logger;
}

/** The flag acts only at boot, so on a chain that was there before it is checked, and never passed over. */
export function checkConsensus({ ledger }: RelayNode, { consensus, dataDir, log }: ConsensusWishes): void {
  if (!consensus) return;
  const { headerState } = ledger.head;
  if (headerState.number === 1) return log.warn({}, '--consensus has no effect: this node boots no chain');
  const running = consensusOf(headerState);
  if (running === consensus) return;
  throw new OribiError(
    'folder_mismatch',
    `the chain in ${dataDir} runs ${running}: leave out --consensus, or use another --data-dir`,
  );
}
