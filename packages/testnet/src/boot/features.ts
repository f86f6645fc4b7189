import { FEATURE_NAMES, type FeatureName, featureNamed, quoted, refuse } from '@oribi/protocol';

/** Reads a feature's name in any letter case. */
export function parseFeatureName(text: string): FeatureName {
  const wanted = text.trim().toUpperCase().replaceAll('-', '_');
  const name = FEATURE_NAMES.find((known) => known === wanted);
  if (name === 'PREACTIVATE_FEATURE')
    refuse('protocol_feature_exception', `${name} cannot be left out: boot activates the others through it`);
  return (
    name ??
    refuse(
      'protocol_feature_exception',
      `there is no protocol feature ${quoted(text)}; there are ${FEATURE_NAMES.slice(1).join(', ')}`,
    )
  );
}

/** What boot asks for through a contract. Leaving a feature out also leaves out those that depend on it. */
export function featuresToActivate(without: readonly FeatureName[], withSavanna = false): FeatureName[] {
  const isWanted = (name: FeatureName): boolean =>
    !without.includes(name) && featureNamed(name).dependencies.every(isWanted);
  return FEATURE_NAMES.filter(
    (name) => name !== 'PREACTIVATE_FEATURE' && (withSavanna || name !== 'SAVANNA') && isWanted(name),
  );
}
