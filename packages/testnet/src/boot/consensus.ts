import { finalizerPoliciesOf, type HeaderState } from '@oribi/consensus';
import { type FeatureName, featureNamed, type Name, OribiError, quoted, refuse } from '@oribi/protocol';

export const CONSENSUS_NAMES = ['dpos', 'savanna'] as const;

/** The protocol that boot leaves a new chain with. */
export type ConsensusName = (typeof CONSENSUS_NAMES)[number];

/** The name that would boot a chain like this one. */
export const consensusOf = (head: HeaderState): ConsensusName => (finalizerPoliciesOf(head) ? 'savanna' : 'dpos');

/** Reads it in any letter case. */
export function parseConsensus(given: unknown): ConsensusName {
  const name = CONSENSUS_NAMES.find((known) => typeof given === 'string' && known === given.trim().toLowerCase());
  if (name) return name;
  throw new OribiError('invalid_argument', `there is no consensus ${quoted(given)}; there are dpos and savanna`);
}

interface SavannaBoot {
  readonly producers: readonly Name[];
  readonly withoutFeatures?: readonly FeatureName[];
  readonly bootKeys?: ReadonlyMap<Name, unknown>;
  readonly system?: unknown;
}

export function checkCanBootSavanna({ producers, withoutFeatures = [], bootKeys, system }: SavannaBoot): void {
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
  if (system) throw cannot('under a system contract: boot with dpos, and use its regfinkey and switchtosvnn');
  const secretive = producers.find((name) => bootKeys?.has(name));
  if (secretive) throw cannot(`with a boot key for ${secretive}, whose finalizer key would be one that everyone knows`);
}
