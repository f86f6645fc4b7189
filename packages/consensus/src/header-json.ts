import {
  type BlockHeader,
  extensionToJson,
  formatPublicKey,
  formatSignature,
  formatSlot,
  type JsonObject,
  type LegacySchedule,
  type ProducerAuthority,
  type ProducerSchedule,
  type Signature,
  type SigningAuthority,
} from '@oribi/protocol';

/** nodeos writes a variant as its index and its value. */
export function signingAuthorityToJson({ threshold, keys }: SigningAuthority): [number, JsonObject] {
  return [0, { threshold, keys: keys.map(({ key, weight }) => ({ key: formatPublicKey(key), weight })) }];
}

export function producerToJson({ producer_name, authority }: ProducerAuthority): JsonObject {
  return { producer_name, authority: signingAuthorityToJson(authority) };
}

export function scheduleToJson({ version, producers }: ProducerSchedule): JsonObject {
  return { version, producers: producers.map(producerToJson) };
}

function legacyScheduleToJson({ version, producers }: LegacySchedule): JsonObject {
  return {
    version,
    producers: producers.map(({ producer_name, block_signing_key }) => ({
      producer_name,
      block_signing_key: formatPublicKey(block_signing_key),
    })),
  };
}

export function signedHeaderToJson(header: BlockHeader, signature: Signature): JsonObject {
  const { new_producers, header_extensions, ...plain } = header;
  return {
    ...plain,
    timestamp: formatSlot(header.timestamp),
    ...(new_producers && { new_producers: legacyScheduleToJson(new_producers) }),
    header_extensions: header_extensions.map(extensionToJson),
    producer_signature: formatSignature(signature),
  };
}
