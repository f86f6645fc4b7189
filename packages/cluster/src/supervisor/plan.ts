import { OribiError } from '@oribi/protocol';
import { fullMesh, MAX_PORT, type NodeLayout } from '@oribi/testnet';
import type { ClusterFolder } from './folder.ts';
import { checkSameCluster, type Manifest, NODE_NAME, readManifest, sizeOf } from './manifest.ts';
import type { SupervisorOptions } from './options.ts';

const DEFAULT_SIZE = { producers: 4, relays: 1 };

export interface Plan {
  readonly layout: readonly NodeLayout[];
  /** The cluster to go on with. */
  readonly kept?: Manifest;
  /** The cluster to remove. */
  readonly discarded?: Manifest;
}

/** Decides what a start will do, or refuses it. It only reads. */
export function planStart(folder: ClusterFolder, options: SupervisorOptions): Plan {
  const found = readManifest(folder);
  const [kept, discarded] = options.fresh ? [undefined, found] : [found, undefined];
  const usual = kept ? sizeOf(kept.nodes) : DEFAULT_SIZE;
  const {
    port,
    producers = usual.producers,
    relays = usual.relays,
    layout = fullMesh({ producers, relays }),
  } = options;
  const names = layout.map(({ name }) => name);
  const unfit = names.find((name) => !NODE_NAME.test(name));
  if (unfit !== undefined)
    throw new OribiError('invalid_argument', `"${unfit}" cannot name a node: use letters, digits, dots and dashes`);
  if (port + names.length > MAX_PORT)
    throw new OribiError(
      'invalid_argument',
      `the cluster needs ports ${port} to ${port + names.length}, and the last is ${MAX_PORT}: choose a lower --port`,
    );
  if (kept) checkSameCluster(folder, kept, { ...options, layout });
  else
    folder.checkVacant(
      names,
      discarded?.nodes.map(({ name }) => name),
    );
  return { layout, kept, discarded };
}
