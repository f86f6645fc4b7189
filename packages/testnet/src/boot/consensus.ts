import type { HeaderState } from '@oribi/consensus';
import type { SystemFolder } from '@oribi/files';
import { type FeatureName, featureNamed, type Name, OribiError, quoted, refuse } from '@oribi/protocol';
import { whyCannotSwitch } from '../system/boot-steps.ts';

export const CONSENSUS_NAMES = ['dpos', 'savanna'] as const;

/** The protocol that boot leaves a new chain with. */
export type ConsensusName = (typeof CONSENSUS_NAMES)[number];

/** The name that would boot a chain like this one. Boot may leave a chain in the transition, which counts. */
export const consensusOf = (head: HeaderState): ConsensusName => (head.savanna ? 'savanna' : 'dpos');

/** Reads it in any letter case. */
export function parseConsensus(given: unknown): ConsensusName {
  const name = CONSENSUS_NAMES.find((known) => typeof given === 'string' && known === given.trim().toLowerCase());
  if (name) return name;
  throw new OribiError('invalid_argument', `there is no consensus ${quoted(given)}; there are dpos and savanna`);
}

interface SavannaBoot {
  readonly producers: readonly Name[];
  readonly consensus?: ConsensusName;
  readonly withoutFeatures?: readonly FeatureName[];
  readonly bootKeys?: ReadonlyMap<Name, unknown>;
  readonly bootFinalizers?: ReadonlyMap<Name, unknown>;
  readonly system?: SystemFolder;
}

export function checkBootFinalizers({ producers, bootFinalizers, consensus }: SavannaBoot): void {
  const named = [...(bootFinalizers?.keys() ?? [])];
  if (named.length > 0 && consensus !== 'savanna')
    throw new OribiError('invalid_argument', '--boot-finalizer needs --consensus savanna');
  const stray = named.find((name) => !producers.includes(name));
  if (stray !== undefined)
    throw new OribiError('invalid_argument', `--boot-finalizer names ${stray}, and takes only ${producers.join(', ')}`);
}

export function checkCanBootSavanna(options: SavannaBoot): void {
  const { producers, withoutFeatures = [], bootKeys, bootFinalizers, system } = options;
  const needed: readonly FeatureName[] = ['SAVANNA', ...featureNamed('SAVANNA').dependencies];
  const clashes = withoutFeatures.filter((name) => needed.includes(name));
  if (clashes.length > 0) {
    refuse(
      'protocol_feature_exception',
      `Savanna needs the protocol feature ${clashes.join(' and ')}: keep it, or boot with dpos as the consensus`,
    );
  }
  const cannot = (cause: string): OribiError =>
    new OribiError('invalid_argument', `boot cannot switch to Savanna ${cause}`);
  const lack = system && whyCannotSwitch(system);
  if (lack) throw cannot(`with ${system.system.path}: ${lack}; boot it with dpos as the consensus`);
  const secretive = producers.find((name) => bootKeys?.has(name) && !bootFinalizers?.has(name));
  if (secretive) {
    throw cannot(
      `with a boot key for ${secretive}, whose finalizer key would be one that everyone knows: give it a --boot-finalizer too`,
    );
  }
}
