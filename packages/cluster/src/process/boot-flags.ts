import type { SystemFolder } from '@oribi/files';
import type { Logger } from '@oribi/p2p/environment';
import { type AssetSymbol, formatSymbol, OribiError, sha256Hex, SYSTEM_ACCOUNT } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { type ConsensusName, consensusOf, hasToken, marketSymbolOf } from '@oribi/testnet';

export interface ConsensusFlags {
  readonly consensus?: ConsensusName;
  readonly dataDir: string;
  readonly log: Logger;
}

/** The flag acts only at boot, so on a chain that was there before it is checked, and never passed over. */
export function checkConsensus({ ledger }: RelayNode, { consensus, dataDir, log }: ConsensusFlags): void {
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

export interface SystemFlags {
  readonly system?: SystemFolder;
  readonly coreSymbol?: AssetSymbol;
  readonly dataDir: string;
  readonly log: Logger;
}

/** The two flags act only at boot, so on a chain that was there before they are checked, and never passed over. */
export function checkSystem({ ledger }: RelayNode, { system, coreSymbol, dataDir, log }: SystemFlags): void {
  if (!system && !coreSymbol) return;
  const { state, headerState } = ledger.head;
  if (headerState.number === 1)
    return log.warn({}, '--system and --core-symbol have no effect: this node boots no chain');
  const mismatch = (fact: string): OribiError =>
    new OribiError(
      'folder_mismatch',
      `the chain in ${dataDir} ${fact}: leave that flag out, or use another --data-dir`,
    );
  if (system && !marketSymbolOf(state)) throw mismatch('was booted without --system');
  if (coreSymbol && !hasToken(state, coreSymbol)) throw mismatch(`has no token ${formatSymbol(coreSymbol)}`);
  // The chain may have upgraded its own contract since.
  if (system && state.account(SYSTEM_ACCOUNT).codeHash !== sha256Hex(system.system.wasm))
    log.warn({ file: system.system.path }, 'the chain goes on with another system contract than that of --system');
}
