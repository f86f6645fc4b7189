import { OribiError } from '@oribi/protocol';
import { bareMesh, fullMesh, MAX_PORT, type NodeLayout, sizeOf } from '@oribi/testnet';
import { type ClusterFolder, notBare } from './folder.ts';
import { checkSameCluster, type Manifest, NODE_NAME, type PlacedMember, readManifest } from './manifest.ts';
import type { SupervisorOptions } from './options.ts';

const DEFAULT_SIZE = { producers: 4, relays: 1 };

export interface Placement {
  readonly nodes: readonly (NodeLayout & PlacedMember)[];
  readonly controlPortOffset: number;
}

export interface Plan extends Placement {
  /** The cluster to go on with. */
  readonly kept?: Manifest;
  /** The cluster to remove. */
  readonly discarded?: Manifest;
}

/** The folder's own nodes in a full mesh, if they are as many as the options ask for. */
function meshOf(kept: Manifest | undefined, options: SupervisorOptions): readonly NodeLayout[] {
  if (options.bare && !kept) return bareMesh(options.relays ?? 0);
  const usual = kept ? sizeOf(kept.nodes) : DEFAULT_SIZE;
  const { producers = usual.producers, relays = usual.relays } = options;
  if (!kept || producers !== usual.producers || relays !== usual.relays) return fullMesh({ producers, relays });
  const names = kept.nodes.map(({ name }) => name);
  return kept.nodes.map((node) => ({ ...node, peers: names.filter((other) => other !== node.name) }));
}

/** Decides what a start will do, or refuses it. It only reads. */
export function planStart(folder: ClusterFolder, options: SupervisorOptions): Plan {
  const found = readManifest(folder);
  const [kept, discarded] = options.fresh ? [undefined, found] : [found, undefined];
  const { port, layout = meshOf(kept, options) } = options;
  const names = layout.map(({ name }) => name);
  const unfit = names.find((name) => !NODE_NAME.test(name));
  if (unfit !== undefined)
    throw new OribiError('invalid_argument', `"${unfit}" cannot name a node: use letters, digits, dots and dashes`);
  if (options.bare && kept && kept.chain.bootBlocks.length > 0) throw notBare(folder.path, 'add --fresh to start over');
  if (kept) checkSameCluster(folder, kept, { ...options, layout });
  const nodes = layout.map((node, index) => ({ ...node, portOffset: index, ...kept?.nodes[index] }));
  const controlPortOffset = kept?.controlPortOffset ?? nodes.length;
  const lastPort = port + Math.max(controlPortOffset, ...nodes.map(({ portOffset }) => portOffset));
  if (lastPort > MAX_PORT)
    throw new OribiError(
      'invalid_argument',
      `the cluster needs ports ${port} to ${lastPort}, and the last is ${MAX_PORT}: choose a lower --port`,
    );
  if (!kept)
    folder.checkVacant(
      names,
      discarded?.nodes.map(({ name }) => name),
    );
  return { nodes, controlPortOffset, kept, discarded };
}
