import { bareChain, bootChain, DEFAULT_CORE_SYMBOL } from '@oribi/testnet';
import type { Manifest } from './manifest.ts';
import type { SupervisorOptions } from './options.ts';
import type { Placement } from './plan.ts';

/** A module of its own, since it brings in the whole chain and the contracts, which a restart does without. */
export function newManifest({ nodes, controlPortOffset }: Placement, options: SupervisorOptions): Manifest {
  const {
    genesis,
    withoutFeatures = [],
    signingKeys,
    consensus = 'dpos',
    system,
    coreSymbol = DEFAULT_CORE_SYMBOL,
  } = options;
  const producers = nodes.filter(({ role }) => role === 'producer').map(({ name }) => name);
  const chain =
    options.chain ??
    (options.bare ? bareChain(options) : undefined) ??
    bootChain({ producers, nowMs: Date.now(), genesis, withoutFeatures, signingKeys, consensus, system, coreSymbol });
  return { nodes, controlPortOffset, withoutFeatures, consensus, chain, systemDigest: system?.digest, coreSymbol };
}
