// One node on its own, as `oribi node` and a container run it.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { HttpServer } from '@oribi/api';
import { peerSocketUrl } from '@oribi/p2p';
import type { Logger } from '@oribi/p2p/environment';
import type { Signer } from '@oribi/producer';
import {
  type BlsPrivateKey,
  chainIdOf,
  defaultGenesis,
  type FeatureName,
  featureNamed,
  type Genesis,
  type Name,
  OribiError,
  type PrivateKey,
  type PublicKey,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { Archive, checkNoImportWasCut, type NewChain, type RelayNode } from '@oribi/relay';
import { BlockLogFile, genesisOfLog, importBlockLog, type ProgressListener } from '@oribi/relay/block-log';
import type { SnapshotProgress } from '@oribi/relay/snapshot';
import {
  type BootFinalizers,
  describeSystem,
  devKey,
  Faucet,
  FAUCET_ACCOUNT,
  finalizerKeyOf,
  producerNames,
  signingKeyOf,
} from '@oribi/testnet';
import { guardControl } from '../steering/guard.ts';
import { OwnFaults } from '../steering/own-faults.ts';
import { ClusterFolder, holdsNode, notBare } from '../supervisor/folder.ts';
import { checkConsensus, checkSystem, type ConsensusFlags, type SystemFlags } from './boot-flags.ts';
import { readJsonFile, writeJsonFile } from './json-file.ts';
import { openStore } from './open-store.ts';
import { peersHaveChain } from './peers-chain.ts';
import { RunningNode } from './running-node.ts';

export { parseConsensus, parseCoreSymbol, parseFeatureName } from '@oribi/testnet';
export { readGenesisFile, readSystemFolder } from '@oribi/files';

export interface StandaloneOptions extends SystemFlags, ConsensusFlags {
  readonly name: string;
  readonly port: number;
  readonly host: string;
  readonly allowedHosts: readonly string[];
  readonly dataDir: string;
  readonly peerUrls: readonly string[];
  readonly producers: readonly Name[];
  /** Beside each producer's own key and the development key. */
  readonly signingKeys: readonly PrivateKey[];
  /** Beside each producer's own. */
  readonly finalizerKeys?: readonly BlsPrivateKey[];
  readonly productionPauseVoteTimeoutMs?: number;
  readonly genesis?: Genesis;
  readonly withoutFeatures: readonly FeatureName[];
  /** On an empty folder, boots a chain for this many producers, unless a peer has one. 0 never boots. */
  readonly boot?: number;
  /** On an empty folder, starts from the genesis alone and signs as `eosio`, as a fresh nodeos does. */
  readonly bare?: boolean;
  readonly allowSteering?: readonly string[];
  readonly bootKeys?: ReadonlyMap<Name, PublicKey>;
  readonly bootFinalizers?: BootFinalizers;
  readonly networkSecret?: string;
  /** Without one, the control routes are off. */
  readonly token?: string;
  readonly faucet?: boolean;
  readonly faucetKey?: PrivateKey;
  readonly snapshot?: string;
  readonly blocksLog?: string;
  readonly stateCacheMb?: number;
  readonly retainBlocks?: number;
  readonly pageFolder?: string;
  readonly log: Logger;
  readonly onProgress?: ProgressListener;
  readonly onSnapshotProgress?: (progress: SnapshotProgress) => void;
}

/** Marks a chain that one node booted in order to sign for all of it, so that it goes on signing after a restart. */
interface SoloFile {
  readonly format: 1;
  readonly producers: readonly Name[];
}

const soloFileOf = (dataDir: string): string => join(dataDir, 'solo.json');

function producersToBoot({ boot, peerUrls, producers }: StandaloneOptions): readonly Name[] {
  if (boot !== undefined) return producerNames(boot);
  if (peerUrls.length > 0) return [];
  return producers.length > 0 ? producers : producerNames(1);
}

/** A misspelled name would leave a producer on the key that everyone knows. */
function checkBootKeys(known: readonly Name[], { bootKeys }: StandaloneOptions): void {
  const stray = [...(bootKeys?.keys() ?? [])].find((name) => !known.includes(name));
  if (stray !== undefined)
    throw new OribiError('invalid_argument', `--boot-key names ${stray}, and takes only ${known.join(', ')}`);
}

function keepSigningFor(producers: readonly Name[], dataDir: string): void {
  new ClusterFolder(dataDir).make();
  writeJsonFile(soloFileOf(dataDir), { format: 1, producers } satisfies SoloFile, { isDurable: true });
}

/** A bare chain is told by its solo.json: no chain that we boot has `eosio` there. */
async function bareChainOf(options: StandaloneOptions): Promise<NewChain | undefined> {
  const { genesis, dataDir } = options;
  if (await holdsChain(options)) {
    if (readJsonFile<SoloFile>(soloFileOf(dataDir), 1)?.producers[0] === SYSTEM_ACCOUNT) return genesis && { genesis };
    throw notBare(dataDir, 'use another --data-dir');
  }
  const chain = (await import('@oribi/testnet/boot')).bareChain(options);
  keepSigningFor([SYSTEM_ACCOUNT], dataDir);
  return chain;
}

async function beginChain(options: StandaloneOptions): Promise<NewChain> {
  const { genesis = defaultGenesis(), withoutFeatures, signingKeys, bootKeys, peerUrls, dataDir, log } = options;
  const producers = producersToBoot(options);
  if (readJsonFile<SoloFile>(soloFileOf(dataDir), 1)) rmSync(soloFileOf(dataDir));
  if (producers.length === 0 || (await peersHaveChain(peerUrls, chainIdOf(genesis), log))) return { genesis };
  const { bootChain } = await import('@oribi/testnet/boot');
  checkBootKeys([SYSTEM_ACCOUNT, FAUCET_ACCOUNT, ...producers], options);
  const { bootFinalizers, consensus, system, coreSymbol } = options;
  const chain = bootChain({
    producers,
    nowMs: Date.now(),
    genesis,
    withoutFeatures,
    signingKeys,
    bootKeys,
    bootFinalizers,
    consensus,
    system,
    coreSymbol,
  });
  if (peerUrls.length === 0 && options.producers.length === 0) keepSigningFor(producers, dataDir);
  log.info({ producers, system: system && describeSystem(system) }, 'booting a new chain');
  return chain;
}

async function beginWithSnapshot(path: string, options: StandaloneOptions, blockLog?: BlockLogFile): Promise<void> {
  const { dataDir, genesis, log, onSnapshotProgress: onProgress } = options;
  const { importSnapshot } = await import('@oribi/relay/snapshot');
  const summary = await importSnapshot(path, dataDir, { blockLog, chainId: genesis && chainIdOf(genesis), onProgress });
  if (!summary) return;
  if (readJsonFile<SoloFile>(soloFileOf(dataDir), 1)) rmSync(soloFileOf(dataDir));
  log.info({ block: summary.headerState.number, rows: summary.rowCount }, 'imported the snapshot');
}

/** For a folder that holds a chain, only a genesis that it must match. */
async function chainOf(options: StandaloneOptions, blockLog: BlockLogFile | undefined): Promise<NewChain | undefined> {
  if (options.snapshot !== undefined) return void (await beginWithSnapshot(options.snapshot, options, blockLog));
  checkNoImportWasCut(options.dataDir);
  if (blockLog)
    return !blockLog.genesis && (await holdsChain(options)) ? undefined : { genesis: genesisOfLog(blockLog) };
  if (options.bare) return bareChainOf(options);
  const { genesis, boot, dataDir, log } = options;
  if (!(await holdsChain(options))) return beginChain(options);
  if (boot) log.warn({ boot, dataDir }, '--boot is ignored, since the data folder holds a chain already');
  return genesis && { genesis };
}

/** A crash during the first start may have left a store with nothing in it. */
async function holdsChain({ dataDir, log }: StandaloneOptions): Promise<boolean> {
  if (!holdsNode(dataDir)) return false;
  const store = await openStore(dataDir, log);
  try {
    return new Archive(store).chainId() !== undefined;
  } finally {
    await store.close();
  }
}

/** A node with a finalizer key and no producer only votes. */
function signerOf(options: StandaloneOptions): Signer | undefined {
  const { producers, signingKeys, finalizerKeys = [], dataDir } = options;
  const names = producers.length > 0 ? producers : (readJsonFile<SoloFile>(soloFileOf(dataDir), 1)?.producers ?? []);
  if (names.length === 0 && finalizerKeys.length === 0) return undefined;
  return {
    names,
    keys: [...names.map((name) => signingKeyOf(name)), devKey(), ...signingKeys],
    finalizerKeys: [...names.map(finalizerKeyOf), ...finalizerKeys],
    pauseVoteTimeoutMs: options.productionPauseVoteTimeoutMs,
  };
}

function checkFeatures({ ledger }: RelayNode, { withoutFeatures, dataDir }: StandaloneOptions): void {
  const active = withoutFeatures.find((name) => ledger.head.headerState.features.includes(featureNamed(name).digest));
  if (active)
    throw new OribiError(
      'folder_mismatch',
      `the chain in ${dataDir} has ${active} active, which cannot be undone: leave out --without-feature, or use another --data-dir`,
    );
}

function checkOptions({ peerUrls, dataDir, genesis }: StandaloneOptions, blockLog: BlockLogFile | undefined): void {
  for (const url of peerUrls) peerSocketUrl(url);
  if (existsSync(new ClusterFolder(dataDir).manifestFile))
    throw new OribiError(
      'folder_mismatch',
      `${dataDir} holds a whole cluster: run it with "oribi up", or use another --data-dir`,
    );
  if (genesis && blockLog && chainIdOf(genesis) !== blockLog.chainId)
    throw new OribiError(
      'invalid_argument',
      `${blockLog.path} has its own genesis, which is not the one given: leave out --genesis`,
    );
}

/** Resolves once it serves. If it rejects, nothing is left open. */
export async function startStandalone(options: StandaloneOptions): Promise<RunningNode> {
  const blockLog = options.blocksLog === undefined ? undefined : new BlockLogFile(options.blocksLog);
  let server: HttpServer | undefined;
  let running: RunningNode | undefined;
  try {
    checkOptions(options, blockLog);
    server = await HttpServer.listen({ ...options, hasOpenCors: true });
    const { token, peerUrls, signingKeys, faucetKey } = options;
    guardControl(server, token);
    const faults = token === undefined ? undefined : new OwnFaults();
    const chain = await chainOf(options, blockLog);
    running = await RunningNode.open(server, { ...options, chain, faults: faults?.rules });
    if (faults) (await import('../steering/routes.ts')).serveSteering(running, faults, peerUrls, token!);
    checkFeatures(running.node, options);
    checkConsensus(running.node, options);
    checkSystem(running.node, options);
    if (blockLog) await importBlockLog(running.node, blockLog, options.onProgress);
    const faucet = options.faucet ? new Faucet(running.node, signingKeys, faucetKey) : undefined;
    running.start({ signer: signerOf(options), faucet });
    return running;
  } catch (error) {
    server?.close();
    await running?.node.stop();
    throw error;
  } finally {
    blockLog?.close();
  }
}
