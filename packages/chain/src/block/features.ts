import { type Checksum256, type FeatureName, featureWithDigest, refuse } from '@oribi/protocol';
import { addRamUsage } from '../ram.ts';
import { removeScheduled, scheduledRamBytes } from '../scheduled/queue.ts';
import type { State } from '../state/state.ts';

/** A contract asks for a feature, and the next block must activate it. */
export function preactivateFeature(state: State, digest: Checksum256, isValidating: boolean): void {
  const unknown = isValidating ? 'protocol_feature_bad_block_exception' : 'subjective_block_production_exception';
  const { name, dependencies } =
    featureWithDigest(digest) ?? refuse(unknown, `no protocol feature has the digest ${digest}`);
  const { preactivatedFeatures } = state.globals;
  const isOnItsWay = (feature: FeatureName): boolean =>
    state.hasFeature(feature) || preactivatedFeatures.includes(feature);
  if (isOnItsWay(name)) refuse('protocol_feature_exception', `the protocol feature ${name} is already activated`);
  const missing = dependencies.find((dependency) => !isOnItsWay(dependency));
  if (missing) refuse('protocol_feature_exception', `the protocol feature ${name} needs ${missing} first`);
  state.updateGlobals({ preactivatedFeatures: [...preactivatedFeatures, name] });
}

const ON_ACTIVATION: Partial<Record<FeatureName, (state: State) => void>> = {
  REPLACE_DEFERRED(state) {
    for (const account of state.records.leakedRam.keysUnder('')) {
      const leakedBytes = state.records.leakedRam.get(account)!;
      addRamUsage(state, account, -Math.min(leakedBytes, state.usage(account).ramBytes));
      state.records.leakedRam.delete(account);
    }
  },
  DISABLE_DEFERRED_TRXS_STAGE_2(state) {
    for (const record of state.records.scheduled.valuesUnder('')) {
      addRamUsage(state, record.payer, -scheduledRamBytes(record));
      removeScheduled(state, record);
    }
  },
};

/** A block activates exactly what was asked for, and may add the one feature that nothing can ask for yet. */
export function activateFeatures(state: State, features: readonly FeatureName[], blockNumber: number): void {
  const { preactivatedFeatures, activeFeatures } = state.globals;
  const unasked = features.find((name) => name !== 'PREACTIVATE_FEATURE' && !preactivatedFeatures.includes(name));
  if (unasked) refuse('protocol_feature_exception', `the block activates ${unasked}, which no contract asked for`);
  const skipped = preactivatedFeatures.find((name) => !features.includes(name));
  if (skipped) refuse('block_validate_exception', `the block does not activate ${skipped}, which a contract asked for`);
  if (features.length === 0) return;
  for (const name of features) ON_ACTIVATION[name]?.(state);
  state.updateGlobals({
    preactivatedFeatures: [],
    activeFeatures: [...activeFeatures, ...features.map((name) => ({ name, blockNumber }))],
  });
}
