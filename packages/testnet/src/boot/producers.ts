import { DEV_PRIVATE_KEY, type Name, PrivateKey, type ProducerAuthority, producerOfKey } from '@oribi/protocol';
import type { Signer } from '@oribi/producer';

export const MAX_TESTNET_PRODUCERS = 21;

/** `producer.a`, `producer.b` and so on: both the account and the node that signs for it. */
export function producerNames(count: number): Name[] {
  return Array.from({ length: count }, (_, index) => `producer.${String.fromCharCode(97 + index)}`);
}

/** Each producer has a key of its own, which follows from its name, so it is no secret. */
export const signingKeyOf = (producer: Name): PrivateKey => PrivateKey.fromSeed(`oribi/${producer}`);

export const devKey = (): PrivateKey => PrivateKey.parse(DEV_PRIVATE_KEY);

export function producerAuthorityOf(producer: Name): ProducerAuthority {
  return producerOfKey({ producer_name: producer, block_signing_key: signingKeyOf(producer).publicKey });
}

/** It holds the development key too, so a `setprods` may name that for any producer. */
export const signerFor = (producer: Name, moreKeys: readonly PrivateKey[] = []): Signer => ({
  names: [producer],
  keys: [signingKeyOf(producer), devKey(), ...moreKeys],
});
