import {
  BlsPrivateKey,
  DEV_PRIVATE_KEY,
  type Name,
  PrivateKey,
  type ProducerAuthority,
  producerOfKey,
} from '@oribi/protocol';
import type { Signer } from '@oribi/producer';

export const MAX_TESTNET_PRODUCERS = 21;

/** `producer.a`, `producer.b` and so on: both the account and the node that signs for it. */
export function producerNames(count: number): Name[] {
  return Array.from({ length: count }, (_, index) => `producer.${String.fromCharCode(97 + index)}`);
}

/** Each producer has a key of its own, which follows from its name and from how often it was changed, so it is no secret. */
export const signingKeyOf = (producer: Name, rotations = 0): PrivateKey =>
  PrivateKey.fromSeed(rotations === 0 ? `oribi/${producer}` : `oribi/${producer}/${rotations}`);

/** Nor is the key that it votes with, under Savanna. */
export const finalizerKeyOf = (producer: Name): BlsPrivateKey => BlsPrivateKey.fromSeed(`oribi/finalizer/${producer}`);

export const devKey = (): PrivateKey => PrivateKey.parse(DEV_PRIVATE_KEY);

export function producerAuthorityOf(producer: Name, rotations = 0): ProducerAuthority {
  return producerOfKey({ producer_name: producer, block_signing_key: signingKeyOf(producer, rotations).publicKey });
}

/** It holds the producer's earlier keys and the development key too, so a `setprods` may name the latter for any producer. */
export const signerFor = (producer: Name, moreKeys: readonly PrivateKey[] = [], rotations = 0): Signer => ({
  names: [producer],
  keys: [...Array.from({ length: rotations + 1 }, (_, count) => signingKeyOf(producer, count)), devKey(), ...moreKeys],
  finalizerKeys: [finalizerKeyOf(producer)],
});
