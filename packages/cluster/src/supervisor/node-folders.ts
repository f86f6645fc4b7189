// What `oribi node --check` and `--repair` work on: one node's folder, or those of a cluster's nodes.
import { dirname, resolve } from 'node:path';
import type { Genesis } from '@oribi/protocol';
import { ClusterFolder, holdsNode } from './folder.ts';
import { readManifest } from './manifest.ts';

export interface NodeFolders {
  readonly folders: readonly string[];
  /** Only a cluster's nodes have one, from its manifest. */
  readonly clusterGenesis?: Genesis;
}

export function nodeFoldersIn(dataDir: string): NodeFolders {
  const cluster = new ClusterFolder(dataDir);
  const manifest = readManifest(cluster);
  if (manifest) {
    const folders = manifest.nodes.map(({ name }) => cluster.nodeFolder(name)).filter(holdsNode);
    return { folders, clusterGenesis: manifest.chain.genesis };
  }
  const above = new ClusterFolder(dirname(dirname(resolve(dataDir))));
  const isMember = dirname(above.nodeFolder('any')) === dirname(resolve(dataDir));
  return { folders: [dataDir], clusterGenesis: isMember ? readManifest(above)?.chain.genesis : undefined };
}
