import type { Logger } from '@oribi/p2p/environment';
import { LevelStore } from '@oribi/relay';

const PROGRESS_EVERY_MS = 1000;

/** Opens a node's folder. If it must be upgraded first, the log and `onUpgrade` are told how far that has got. */
export async function openStore(
  dataDir: string,
  log: Logger,
  onUpgrade?: (message: string) => void,
): Promise<LevelStore> {
  let toldMs: number | undefined;
  const tell = (message: string): void => {
    toldMs = performance.now();
    log.info({ folder: dataDir }, message);
    onUpgrade?.(message);
  };
  const store = await LevelStore.open(dataDir, ({ format, part, done }) => {
    if (toldMs === undefined) tell(`upgrading its folder to format ${format}; it is safe to stop at any time`);
    else if (performance.now() - toldMs >= PROGRESS_EVERY_MS) tell(`upgrading its ${part}: ${done} records so far`);
  });
  if (toldMs !== undefined) tell('has upgraded its folder');
  return store;
}
