import { OribiError } from '@oribi/protocol';
import { withArchive } from '@oribi/relay/block-log';
import { isAlive, readControlFile } from './control-file.ts';
import { ClusterFolder, holdsNode } from './folder.ts';
import { readManifest } from './manifest.ts';

/** The folder of a stopped node, or of the node in a stopped cluster whose irreversible block is furthest on. One that has pruned nothing comes first. */
export async function furthestNodeFolder(dataDir: string): Promise<string> {
  const cluster = new ClusterFolder(dataDir);
  const supervisor = readControlFile(cluster);
  if (supervisor && (await isAlive(supervisor)))
    throw new OribiError('in_use', `the testnet in ${dataDir} is running: end it first, with "oribi stop"`);
  const folders = readManifest(cluster)?.nodes.map(({ name }) => cluster.nodeFolder(name)) ?? [dataDir];
  let best = { folder: '', number: 0, isWhole: false };
  for (const folder of folders.filter(holdsNode)) {
    const [number, isWhole] = await withArchive(
      folder,
      (archive) => [archive.lastIrreversibleNumber(), archive.earliestNumber() === 1] as const,
    );
    if (number > 0 && (isWhole === best.isWhole ? number > best.number : isWhole || best.number === 0))
      best = { folder, number, isWhole };
  }
  if (best.number === 0)
    throw new OribiError('not_found', `${dataDir} holds no chain: name a node's or a cluster's folder with --data-dir`);
  return best.folder;
}
