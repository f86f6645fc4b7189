import { SLOT_MS } from '@oribi/protocol';
import type { NewChain } from '@oribi/relay';
import { bootChain } from '../boot/boot.ts';
import { type ClusterSnapshot, snapshotCluster } from '../virtual/cluster-snapshot.ts';
import { VirtualCluster } from '../virtual/virtual-cluster.ts';
import type { ChainSettings } from './options.ts';
import { letBlocksSpread } from './waiting.ts';

const MAX_REMEMBERED_BOOTS = 8;

export interface Booted {
  readonly chain: NewChain;
  readonly cluster: ClusterSnapshot;
}

/** Snapshots never change, so testnets that start from the same one still share nothing that they could notice. */
const remembered = new Map<string, Booted>();

export const producersOf = ({ layout }: ChainSettings): string[] =>
  layout.filter(({ role }) => role === 'producer').map(({ name }) => name);

/** The cluster just after its first live block. */
async function boot(settings: ChainSettings): Promise<Booted> {
  const { layout, startMs, withoutFeatures, consensus, system, coreSymbol } = settings;
  const chain = bootChain({
    producers: producersOf(settings),
    nowMs: startMs,
    withoutFeatures,
    consensus,
    system,
    coreSymbol,
  });
  const cluster = new VirtualCluster({ layout, chain, startMs, seed: 0, stateCacheMb: Infinity });
  await cluster.start();
  if (layout.length > 1) await cluster.clock.advance(SLOT_MS);
  await letBlocksSpread(cluster);
  return { chain, cluster: await snapshotCluster(cluster) };
}

export async function booted(settings: ChainSettings): Promise<Booted> {
  const key = JSON.stringify({ ...settings, system: settings.system?.digest });
  const result = remembered.get(key) ?? (await boot(settings));
  remembered.delete(key);
  remembered.set(key, result);
  if (remembered.size > MAX_REMEMBERED_BOOTS) remembered.delete(remembered.keys().next().value!);
  return result;
}
