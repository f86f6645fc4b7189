// The rules that the chain runs by: its protocol features and its parameters.
import { featureFields } from '../json/feature.ts';
import { featureNamed, type JsonObject } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { flagParam, limitParam, optionalUint32Param, readOptionalParams, refuseParams } from '../params.ts';

/** As in nodeos, `limit` has no effect: there are few features. */
export async function getActivatedProtocolFeatures(body: string, node: RelayNode): Promise<JsonObject> {
  const { lower, upper, boundedField, isReversed } = readOptionalParams(body, (params) => ({
    unused: limitParam(params, 0),
    lower: optionalUint32Param(params, 'lower_bound') ?? 0,
    upper: optionalUint32Param(params, 'upper_bound') ?? Infinity,
    boundedField: flagParam(params, 'search_by_block_num')
      ? ('activation_block_num' as const)
      : ('activation_ordinal' as const),
    isReversed: flagParam(params, 'reverse'),
  }));
  const features = (await node.pending.state()).globals.activeFeatures
    .map(({ name, blockNumber }, ordinal) => ({
      feature_digest: featureNamed(name).digest,
      activation_ordinal: ordinal,
      activation_block_num: blockNumber,
      ...featureFields(name),
    }))
    .filter((feature) => feature[boundedField] >= lower && feature[boundedField] <= upper);
  return { activated_protocol_features: isReversed ? features.reverse() : features };
}

export async function getConsensusParameters(body: string, node: RelayNode): Promise<JsonObject> {
  refuseParams(body);
  const state = await node.pending.state();
  const { config, maxReturnValueBytes, wasmLimits } = state.globals;
  return {
    chain_config: { ...config, max_action_return_value_size: maxReturnValueBytes },
    wasm_config: state.hasFeature('CONFIGURABLE_WASM_LIMITS2') ? wasmLimits : undefined,
  };
}
