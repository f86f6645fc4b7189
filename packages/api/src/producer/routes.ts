// The routes of nodeos's producer_api_plugin that boot scripts use. `http/steering.ts` says who may call them.
import {
  asList,
  type Checksum256,
  FEATURE_NAMES,
  type FeatureName,
  featureNamed,
  featureWithDigest,
  formatTimeMs,
  refuse,
  slotToMs,
  variant,
} from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { created } from '../answer.ts';
import { featureFields } from '../json/feature.ts';
import { flagParam, optionalUint32Param, readOptionalParams, readParams, refuseParams } from '../params.ts';
import type { RouteContext } from '../route-context.ts';
import type { Routes } from '../router.ts';
import type { Signing } from '../status/problems.ts';

const OK = { result: 'ok' };

/** Every other feature is asked for by a contract, through the host function that this one brings. */
const needsPreactivation = (name: FeatureName): boolean => name !== 'PREACTIVATE_FEATURE';

function producerOf(node: RelayNode, { host }: RouteContext): Signing {
  return host.producer ?? refuse('producer_exception', `${node.name} signs no blocks: ask a producer's node`);
}

function schedulable({ ledger }: RelayNode, digest: Checksum256): FeatureName {
  const { name } =
    featureWithDigest(digest) ?? refuse('protocol_feature_exception', `no protocol feature has the digest ${digest}`);
  if (ledger.head.state.hasFeature(name)) refuse('protocol_feature_exception', `${name} is already activated`);
  if (needsPreactivation(name))
    refuse('protocol_feature_exception', `${name} requires preactivation: use "oribi system activate ${name}"`);
  return name;
}

export const PRODUCER_ROUTES: Routes<[RelayNode, RouteContext]> = {
  '/v1/producer/paused': (body, _node, { host }) => {
    refuseParams(body);
    return created(host.producer?.controls.isPaused ?? false);
  },
  '/v1/producer/pause': (body, node, context) => {
    refuseParams(body);
    producerOf(node, context).controls.pause();
    return created(OK);
  },
  '/v1/producer/resume': (body, node, context) => {
    refuseParams(body);
    producerOf(node, context).controls.resume();
    return created(OK);
  },

  // nodeos takes no parameter here, and always writes its own version.
  '/v1/producer/create_snapshot': async (body, node) => {
    const wanted = readOptionalParams(body, (params) => optionalUint32Param(params, 'version'));
    if (wanted !== undefined && wanted !== 6 && wanted !== 8)
      refuse('invalid_http_request', `a snapshot's version is 6 or 8, and not ${wanted}`);
    // Before the writer is loaded, since a node in virtual time cannot wait for real files.
    const { folder } = node.environment.store;
    if (folder === undefined)
      refuse('snapshot_directory_not_found_exception', `${node.name} has no data folder to write to`);
    const { createSnapshot } = await import('@oribi/relay/snapshot');
    const { path, version, headerState } = await createSnapshot(node, folder, wanted);
    return created({
      head_block_id: headerState.id,
      head_block_num: headerState.number,
      head_block_time: formatTimeMs(slotToMs(headerState.header.timestamp)),
      version,
      snapshot_name: path,
    });
  },

  // No feature here is disabled or waits for a time, so the two flags have nothing to leave out.
  '/v1/producer/get_supported_protocol_features': (body) => {
    readOptionalParams(body, (params) =>
      ['exclude_disabled', 'exclude_unactivatable'].map((key) => flagParam(params, key)),
    );
    return created(
      FEATURE_NAMES.map((name) => ({
        feature_digest: featureNamed(name).digest,
        subjective_restrictions: {
          enabled: true,
          preactivation_required: needsPreactivation(name),
          earliest_allowed_activation_time: '1970-01-01T00:00:00.000',
        },
        ...featureFields(name),
      })),
    );
  },
  '/v1/producer/get_scheduled_protocol_feature_activations': (body, { ledger }, { host }) => {
    refuseParams(body);
    const names = host.producer?.controls.featuresDueAfter(ledger.head) ?? [];
    return created({ protocol_features_to_activate: names.map((name) => featureNamed(name).digest) });
  },
  '/v1/producer/schedule_protocol_feature_activations': (body, node, context) => {
    const asDigests = asList((value) => variant.toChecksum(value));
    const digests = readParams(body, (params) =>
      variant.member(params, 'protocol_features_to_activate', asDigests, []),
    );
    if (new Set(digests).size < digests.length)
      refuse('invalid_protocol_features_to_activate', 'the list has duplicate digests');
    producerOf(node, context).controls.scheduleFeatures(digests.map((digest) => schedulable(node, digest)));
    return created(OK);
  },
};
