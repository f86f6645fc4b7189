import type { SystemFolder } from '@oribi/files';
import {
  type AssetSymbol,
  chainIdOf,
  type FeatureName,
  formatSymbol,
  type Genesis,
  genesisFromJson,
  genesisToJson,
  isName,
  OribiError,
  parseSymbol,
} from '@oribi/protocol';
import type { NewChain } from '@oribi/relay';
import {
  MAX_KEY_ROTATIONS,
  type ClusterSize,
  type ConsensusName,
  DEFAULT_CORE_SYMBOL,
  featuresToActivate,
  MAX_PORT,
  type NodeLayout,
  parseConsensus,
  sizeOf,
} from '@oribi/testnet';
import { notOurs, readJsonFile, writeJsonFile } from '../process/json-file.ts';
import type { ClusterFolder } from './folder.ts';

/** In format 1 each node signs for its own name with its first key, and the ports follow the order of the nodes. */
const MANIFEST_FORMAT = 2;
/** A name becomes part of a path. */
export const NODE_NAME = /^\w[\w.-]*$/;

type Member = Omit<NodeLayout, 'peers'>;

/** A node listens on the cluster's first port plus its offset, so its URL stays as others come and go. */
export interface PlacedMember extends Member {
  readonly portOffset: number;
}

/** What a cluster's folder was made for. It keeps the boot blocks, so that they are never made a second time. */
export interface Manifest {
  readonly nodes: readonly PlacedMember[];
  readonly controlPortOffset: number;
  readonly withoutFeatures: readonly FeatureName[];
  /** The one that it was booted with. */
  readonly consensus: ConsensusName;
  readonly chain: Required<NewChain>;
  /** Of the system contracts that it was booted with, if any. */
  readonly systemDigest?: string;
  readonly coreSymbol: AssetSymbol;
}

interface StoredManifest {
  readonly format: number;
  readonly nodes: readonly (Member & { readonly port_offset?: number })[];
  readonly control_port_offset?: number;
  readonly without_features: readonly FeatureName[];
  readonly consensus?: string;
  readonly system_digest?: string;
  /** A folder from before it could be chosen has none. */
  readonly core_symbol?: string;
  readonly genesis: unknown;
  readonly boot_blocks: readonly string[];
}

const isCount = (value: number, max: number): boolean => Number.isInteger(value) && value >= 0 && value <= max;

const isSound = ({ name, account = '', rotations = 0, portOffset }: PlacedMember): boolean =>
  NODE_NAME.test(name) && isName(account) && isCount(rotations, MAX_KEY_ROTATIONS) && isCount(portOffset, MAX_PORT);

export function readManifest({ manifestFile }: ClusterFolder): Manifest | undefined {
  const stored = readJsonFile<StoredManifest>(manifestFile, MANIFEST_FORMAT, 1);
  if (!stored) return undefined;
  try {
    const nodes = stored.nodes.map(({ port_offset, ...node }, index) => ({
      ...node,
      portOffset: port_offset ?? index,
    }));
    const { control_port_offset: controlPortOffset = nodes.length } = stored;
    if (!nodes.every(isSound) || !isCount(controlPortOffset, MAX_PORT)) throw notOurs(manifestFile);
    const bootBlocks = stored.boot_blocks.map((text) => Buffer.from(text, 'base64'));
    const chain = { genesis: genesisFromJson(stored.genesis), bootBlocks };
    const coreSymbol = stored.core_symbol === undefined ? DEFAULT_CORE_SYMBOL : parseSymbol(stored.core_symbol);
    const withoutFeatures = [...stored.without_features];
    const consensus = parseConsensus(stored.consensus ?? 'dpos');
    return {
      nodes,
      controlPortOffset,
      withoutFeatures,
      consensus,
      chain,
      systemDigest: stored.system_digest,
      coreSymbol,
    };
  } catch {
    throw notOurs(manifestFile);
  }
}

export function writeManifest({ manifestFile }: ClusterFolder, manifest: Manifest): void {
  const { nodes, controlPortOffset, withoutFeatures, chain, systemDigest, coreSymbol } = manifest;
  const stored: StoredManifest = {
    format: MANIFEST_FORMAT,
    nodes: nodes.map(({ name, role, account, rotations, portOffset }) => ({
      name,
      role,
      account,
      rotations,
      port_offset: portOffset,
    })),
    control_port_offset: controlPortOffset,
    without_features: withoutFeatures,
    consensus: manifest.consensus,
    system_digest: systemDigest,
    core_symbol: formatSymbol(coreSymbol),
    genesis: genesisToJson(chain.genesis),
    boot_blocks: chain.bootBlocks.map((packed) => Buffer.from(packed).toString('base64')),
  };
  writeJsonFile(manifestFile, stored, { isDurable: true });
}

/** What is left undefined may be as the folder has it. */
export interface RequestedCluster {
  readonly layout: readonly Member[];
  readonly genesis?: Genesis;
  readonly withoutFeatures?: readonly FeatureName[];
  readonly consensus?: ConsensusName;
  readonly system?: SystemFolder;
  readonly coreSymbol?: AssetSymbol;
}

function differenceOf(manifest: Manifest, requested: RequestedCluster): string | undefined {
  const { nodes, chain, withoutFeatures, systemDigest, coreSymbol } = manifest;
  const flagsOf = ({ producers, relays }: ClusterSize): string => `--producers ${producers} --relays ${relays}`;
  const namesOf = (members: readonly Member[]): string => members.map(({ name }) => name).join(', ');
  const [size, requestedSize] = [flagsOf(sizeOf(nodes)), flagsOf(sizeOf(requested.layout))];
  if (size !== requestedSize) return `a cluster of ${size}, not ${requestedSize}`;
  if (namesOf(nodes) !== namesOf(requested.layout)) return `the nodes ${namesOf(nodes)}`;
  if (requested.genesis && chainIdOf(requested.genesis) !== chainIdOf(chain.genesis))
    return `chain ${chainIdOf(chain.genesis)}, and this genesis gives ${chainIdOf(requested.genesis)}`;
  if (requested.consensus && requested.consensus !== manifest.consensus)
    return `a chain booted with --consensus ${manifest.consensus}`;
  if (requested.system && requested.system.digest !== systemDigest)
    return systemDigest
      ? `a chain booted with other contracts than those in ${requested.system.path}`
      : 'a chain booted without --system';
  if (requested.coreSymbol && formatSymbol(requested.coreSymbol) !== formatSymbol(coreSymbol))
    return `a chain whose core symbol is ${formatSymbol(coreSymbol)}`;
  const requestedFeatures = featuresToActivate(requested.withoutFeatures ?? withoutFeatures);
  if (requestedFeatures.join() === featuresToActivate(withoutFeatures).join()) return undefined;
  return `a chain ${withoutFeatures.length > 0 ? `without ${withoutFeatures.join(', ')}` : 'with every feature'}`;
}

export function checkSameCluster(folder: ClusterFolder, manifest: Manifest, requested: RequestedCluster): void {
  const difference = differenceOf(manifest, requested);
  if (!difference) return;
  throw new OribiError(
    'folder_mismatch',
    `${folder.path} holds ${difference}: leave that flag out to go on with it, add --fresh to start over, or use another --data-dir`,
  );
}
