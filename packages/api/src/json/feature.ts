import { type FeatureName, featureNamed, type JsonObject } from '@oribi/protocol';

/** What ends a protocol feature's JSON, in every route that lists features. */
export function featureFields(name: FeatureName): JsonObject {
  const { descriptionDigest, dependencies } = featureNamed(name);
  return {
    description_digest: descriptionDigest,
    dependencies: dependencies.map((dependency) => featureNamed(dependency).digest),
    protocol_feature_type: 'builtin',
    specification: [{ name: 'builtin_feature_codename', value: name }],
  };
}
