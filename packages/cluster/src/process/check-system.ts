import type { SystemFolder } from '@oribi/files';
import type { Logger } from '@oribi/p2p/environment';
import { type AssetSymbol, formatSymbol, OribiError, sha256Hex, SYSTEM_ACCOUNT } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { hasToken, marketSymbolOf } from '@oribi/testnet';

export interface SystemWishes {
  readonly system?: SystemFolder;
  readonly coreSymbol?: AssetSymbol;
  readonly dataDir: string;
  readonly log: Logger;
}

/** The two flags act only at boot, so on a chain that was there before they are checked, and never passed over. */
export function checkSystem({ ledger }: RelayNode, { system, coreSymbol, dataDir, log }: SystemWishes): void {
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
