import type { LogEntry } from '@oribi/cluster/logs';
import {
  parseConsensus,
  parseCoreSymbol,
  parseFeatureName,
  readGenesisFile,
  readSystemFolder,
  startStandalone,
} from '@oribi/cluster/node';
import { messageOf, type Name, OribiError, parseName } from '@oribi/protocol';
import { createLogger, DamageError } from '@oribi/relay';
import { print } from '../frame/terminal.ts';
import { readBootFinalizers, readBootKeys } from './boot-keys.ts';
import { readableEntry } from './log-lines.ts';
import { PAGE_FOLDER } from './page-folder.ts';
import { ProgressBar } from './progress-bar.ts';
import type { RepairFlags } from './repair.ts';
import { readSecret, readSecretKey } from './secrets.ts';
import { snapshotProgress } from './snapshot-progress.ts';
import { onStopSignal } from './signals.ts';
import { readFinalizerKeys, readSigningKeys } from './signing-keys.ts';
import type { ChainFlags } from './up.ts';

interface NodeFlags extends ChainFlags, RepairFlags {
  readonly peer?: readonly string[];
  readonly name?: string;
  readonly producer?: readonly string[];
  readonly finalizerKey?: readonly string[];
  readonly boot?: number;
  readonly bootKey?: readonly string[];
  readonly bootFinalizer?: readonly string[];
  readonly networkSecretFile?: string;
  readonly tokenFile?: string;
  readonly faucetKeyFile?: string;
  readonly snapshot?: string;
  readonly blocksLog?: string;
}

const producerName = (text: string): Name => parseName(text.toLowerCase());

export async function runNode(flags: NodeFlags): Promise<void> {
  if (flags.check || flags.repair || flags.forgetSigned) {
    const { checkOrRepair } = await import('./repair.ts');
    if (!(await checkOrRepair(flags))) return;
  }
  const producers = [...new Set(flags.producer?.map(producerName))];
  const name = flags.name ?? producers[0] ?? 'node';
  const bar = new ProgressBar();
  const log = createLogger(name, flags.logLevel, (line) => {
    bar.clear();
    if (process.stdout.isTTY) print(...readableEntry(JSON.parse(line) as LogEntry));
    else print(line.trimEnd());
  });

  // Until it serves there is nothing to close: the store is whole after any write.
  let stop = (): void => process.exit();
  onStopSignal(() => stop());
  const running = await startStandalone({
    ...flags,
    name,
    producers,
    allowedHosts: flags.allowHost ?? [],
    peerUrls: flags.peer ?? [],
    signingKeys: readSigningKeys(flags.signingKey),
    bootKeys: readBootKeys(flags.bootKey),
    bootFinalizers: readBootFinalizers(flags.bootFinalizer),
    networkSecret: readSecret('network-secret', flags.networkSecretFile),
    token: readSecret('token', flags.tokenFile),
    faucetKey: readSecretKey('faucet-key', flags.faucetKeyFile),
    genesis: flags.genesis === undefined ? undefined : readGenesisFile(flags.genesis),
    finalizerKeys: readFinalizerKeys(flags.finalizerKey),
    consensus: flags.consensus === undefined ? undefined : parseConsensus(flags.consensus),
    withoutFeatures: flags.withoutFeature?.map(parseFeatureName) ?? [],
    system: flags.system === undefined ? undefined : readSystemFolder(flags.system),
    coreSymbol: flags.coreSymbol === undefined ? undefined : parseCoreSymbol(flags.coreSymbol),
    pageFolder: PAGE_FOLDER,
    log,
    onProgress: bar.update,
    onSnapshotProgress: snapshotProgress(bar, (text) => log.info({}, text)),
  }).finally(() => bar.clear());

  const failure = await Promise.race([running.failed, new Promise<void>((resolve) => (stop = resolve))]);
  await running.stop();
  if (failure instanceof DamageError) throw failure;
  if (failure)
    throw new OribiError(
      'node_failed',
      `the node has stopped (${messageOf(failure)}); its data is whole, so fix that and start it again`,
    );
}
