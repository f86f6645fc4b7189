import { type KeyWeight, keyWeightCodec } from './authority.ts';
import type { Codec } from './binary/codec.ts';
import { list, name, struct, uint32 } from './binary/codecs.ts';
import { type PublicKey, publicKeyCodec } from './crypto/public-key.ts';
import { refuse } from './error.ts';
import type { Name } from './name.ts';

/** The keys that may sign a producer's blocks, and the weight that they must reach. */
export interface SigningAuthority {
  readonly threshold: number;
  readonly keys: readonly KeyWeight[];
}

export interface ProducerAuthority {
  readonly producer_name: Name;
  readonly authority: SigningAuthority;
}

export interface ProducerSchedule {
  readonly version: number;
  readonly producers: readonly ProducerAuthority[];
}

/** A producer as it was before WTMSIG_BLOCK_SIGNATURES: with a single key. */
export interface ProducerKey {
  readonly producer_name: Name;
  readonly block_signing_key: PublicKey;
}

export interface LegacySchedule {
  readonly version: number;
  readonly producers: readonly ProducerKey[];
}

/** On the wire it is a variant, which so far has one case. */
export const signingAuthorityCodec: Codec<SigningAuthority> = {
  read(reader) {
    const version = reader.varuint32();
    if (version !== 0) refuse('assert_exception', `there is no block signing authority of version ${version}`);
    return { threshold: reader.uint32(), keys: reader.list(keyWeightCodec.read) };
  },
  write: (writer, { threshold, keys }) => writer.varuint32(0).uint32(threshold).list(keys, keyWeightCodec.write),
};

export const producerAuthorityCodec = struct<ProducerAuthority>({
  producer_name: name,
  authority: signingAuthorityCodec,
});
export const producerScheduleCodec = struct<ProducerSchedule>({
  version: uint32,
  producers: list(producerAuthorityCodec),
});
export const producerKeyCodec = struct<ProducerKey>({ producer_name: name, block_signing_key: publicKeyCodec });
export const legacyScheduleCodec = struct<LegacySchedule>({ version: uint32, producers: list(producerKeyCodec) });

export function producerOfKey({ producer_name, block_signing_key }: ProducerKey): ProducerAuthority {
  return { producer_name, authority: { threshold: 1, keys: [{ key: block_signing_key, weight: 1 }] } };
}
