import { chainIdOf, type FeatureName, type Genesis, genesisFromJson, genesisToJson } from '@oribi/protocol';
import type { NewChain } from '@oribi/relay';
import { type ClusterSize, featuresToActivate, type NodeLayout } from '@oribi/testnet';
import { notOurs, readJsonFile, writeJsonFile } from '../process/json-file.ts';
import type { ClusterFolder } from './folder.ts';

const MANIFEST_FORMAT = 1;
/** A name becomes part of a path. */
export const NODE_NAME = /^\w[\w.-]*$/;

type Member = Pick<NodeLayout, 'name' | 'role'>;

/** What a cluster's folder was made for. It keeps the boot blocks, so that they are never made a second time. */
export interface Manifest {
  readonly nodes: readonly Member[];
  readonly withoutFeatures: readonly FeatureName[];
  readonly chain: Required<NewChain>;
}

interface StoredManifest {
  readonly format: typeof MANIFEST_FORMAT;
  readonly nodes: readonly Member[];
  readonly without_features: readonly FeatureName[];
  readonly genesis: unknown;
  readonly boot_blocks: readonly string[];
}

export function readManifest({ manifestFile }: ClusterFolder): Manifest | undefined {
  const stored = readJsonFile<StoredManifest>(manifestFile, MANIFEST_FORMAT);
  if (!stored) return undefined;
  try {
    if (!stored.nodes.every(({ name }) => NODE_NAME.test(name))) throw notOurs(manifestFile);
    const bootBlocks = stored.boot_blocks.map((text) => Buffer.from(text, 'base64'));
    const chain = { genesis: genesisFromJson(stored.genesis), bootBlocks };
    return { nodes: stored.nodes, withoutFeatures: [...stored.without_features], chain };
  } catch {
    throw notOurs(manifestFile);
  }
}

export function writeManifest({ manifestFile }: ClusterFolder, { nodes, withoutFeatures, chain }: Manifest): void {
  const stored: StoredManifest = {
    format: MANIFEST_FORMAT,
    nodes: nodes.map(({ name, role }) => ({ name, role })),
    without_features: withoutFeatures,
    genesis: genesisToJson(chain.genesis),
    boot_blocks: chain.bootBlocks.map((packed) => Buffer.from(packed).toString('base64')),
  };
  writeJsonFile(manifestFile, stored, { isDurable: true });
}

export function sizeOf(nodes: readonly Member[]): ClusterSize {
  const producers = nodes.filter(({ role }) => role === 'producer').length;
  return { producers, relays: nodes.length - producers };
}

/** What is left undefined may be as the folder has it. */
export interface Wishes {
  readonly layout: readonly Member[];
  readonly genesis?: Genesis;
  readonly withoutFeatures?: readonly FeatureName[];
}

function differenceOf({ nodes, chain, withoutFeatures }: Manifest, wishes: Wishes): string | undefined {
  const flagsOf = ({ producers, relays }: ClusterSize): string => `--producers ${producers} --relays ${relays}`;
  const namesOf = (members: readonly Member[]): string => members.map(({ name }) => name).join(', ');
  const [size, wishedSize] = [flagsOf(sizeOf(nodes)), flagsOf(sizeOf(wishes.layout))];
  if (size !== wishedSize) return `a cluster of ${size}, not ${wishedSize}`;
  if (namesOf(nodes) !== namesOf(wishes.layout)) return `the nodes ${namesOf(nodes)}`;
  if (wishes.genesis && chainIdOf(wishes.genesis) !== chainIdOf(chain.genesis))
    return `chain ${chainIdOf(chain.genesis)}, and this genesis gives ${chainIdOf(wishes.genesis)}`;
  const wishedFeatures = featuresToActivate(wishes.withoutFeatures ?? withoutFeatures);
  if (wishedFeatures.join() === featuresToActivate(withoutFeatures).join()) return undefined;
  return `a chain ${withoutFeatures.length > 0 ? `without ${withoutFeatures.join(', ')}` : 'with every feature'}`;
}

export function checkSameCluster(folder: ClusterFolder, manifest: Manifest, wishes: Wishes): void {
  const difference = differenceOf(manifest, wishes);
  if (!difference) return;
  throw new Error(
    `${folder.path} holds ${difference}: leave that flag out to go on with it, add --fresh to start over, or use another --data-dir`,
  );
}
