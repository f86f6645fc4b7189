import { formatPublicKey } from '@oribi/protocol';
import { producerNames, signingKeyOf } from '@oribi/testnet';
import type { Secrets } from './secrets.ts';

/** The data of the `eosio::setprods` that schedules these producers, each with the key that its node holds. */
export function scheduleFile(producers: number, { keys }: Secrets): string {
  const schedule = producerNames(producers).map((name) => {
    const key = formatPublicKey((keys.get(name) ?? signingKeyOf(name)).publicKey);
    const authority = ['block_signing_authority_v0', { threshold: 1, keys: [{ key, weight: 1 }] }];
    return { producer_name: name, authority };
  });
  return `${JSON.stringify({ schedule }, null, 2)}\n`;
}
