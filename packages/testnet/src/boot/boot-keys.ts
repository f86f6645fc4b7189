import type { State } from '@oribi/chain';
import {
  type Action,
  type Name,
  nativeAction,
  producerOfKey,
  type PublicKey,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { FAUCET_ACCOUNT, installFaucet } from '../faucet/account.ts';
import { proposeProducers } from './actions.ts';
import { signingKeyOf } from './producers.ts';

/**
 * Public keys for a new chain, in place of those that everyone knows. A producer's signs its blocks. With one for the
 * faucet's account, boot makes that account. That of `eosio` takes over every permission from the genesis's key.
 */
export type BootKeys = ReadonlyMap<Name, PublicKey>;

export function installFaucetFor(keys: BootKeys, state: State): Action[][] {
  const key = keys.get(FAUCET_ACCOUNT);
  return key ? installFaucet(key, state) : [];
}

export function scheduleWith(keys: BootKeys, producers: readonly Name[], hasAuthorities: boolean): Action {
  const schedule = producers.map((name) => ({
    producer_name: name,
    block_signing_key: keys.get(name) ?? signingKeyOf(name).publicKey,
  }));
  return proposeProducers(schedule.map(producerOfKey), hasAuthorities);
}

/** Gives eosio's own key each permission that the genesis's opens. After that, the node that booted holds no power. */
export function handOver(keys: BootKeys, state: State, genesisKey: PublicKey): Action[][] {
  const owner = keys.get(SYSTEM_ACCOUNT);
  if (!owner) return [];
  const auth = singleKeyAuthority(owner);
  const updates = state
    .permissionsWithKey(genesisKey)
    .map(({ account, name: permission, parent }) =>
      nativeAction('updateauth', { account, permission, parent, auth }, { actor: account, permission }),
    );
  return [updates];
}
