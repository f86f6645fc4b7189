import { type Checksum256, featureNamed, featureWithDigest, refuse } from '@oribi/protocol';
import type { HeaderState } from './header-state.ts';

/** Whether the block after `state` may have several signatures, and names schedules by their authorities. */
export function hasWeightedSigning(state: HeaderState): boolean {
  return state.features.includes(featureNamed('WTMSIG_BLOCK_SIGNATURES').digest);
}

/** Each added feature must be known, be new, and come after those that it depends on. */
export function withFeatures(active: readonly Checksum256[], added: readonly Checksum256[]): readonly Checksum256[] {
  const error = 'protocol_feature_exception';
  return added.reduce((features, digest) => {
    const { name, dependencies } =
      featureWithDigest(digest) ?? refuse(error, `no protocol feature has the digest ${digest}`);
    if (features.includes(digest)) refuse(error, `the protocol feature ${name} is already active`);
    const missing = dependencies.find((dependency) => !features.includes(featureNamed(dependency).digest));
    if (missing) refuse(error, `the protocol feature ${name} needs ${missing} to be activated first`);
    return [...features, digest];
  }, active);
}
