import { makeTransaction, nativeAction, PackedTransaction, singleKeyAuthority, taposOf } from '@oribi/protocol';
import { expect, onTestFinished } from 'vitest';
import { bootChain, devKey, fullMesh, producerNames } from '../../src/index.ts';
import { VirtualCluster } from '../../src/virtual/virtual-cluster.ts';
import { proposeProducers } from '../../src/boot/actions.ts';
import { producerAuthorityOf } from '../../src/boot/producers.ts';

export const START_MS = Date.UTC(2030, 0);

/** A running cluster in virtual time, stopped when the test ends. `boot` goes to `bootChain`. */
export async function startVirtual({
  producers = 4,
  relays = 1,
  seed = 1,
  logFor = undefined,
  stateCacheMb = undefined,
  ...boot
} = {}) {
  const chain = bootChain({ producers: producerNames(producers), nowMs: START_MS, ...boot });
  const cluster = new VirtualCluster({
    layout: fullMesh({ producers, relays }),
    chain,
    startMs: START_MS,
    seed,
    logFor,
    stateCacheMb,
  });
  await cluster.start();
  onTestFinished(() => cluster.stop());
  return cluster;
}

export async function until(cluster, condition, limitMs = 120_000) {
  expect(await cluster.clock.runUntil(condition, limitMs), `${condition} within ${limitMs} ms`).toBe(true);
}

/** Lets virtual time pass until the promise settles. */
export async function settle(cluster, promise) {
  let isSettled = false;
  const watched = promise.finally(() => (isSettled = true));
  watched.catch(() => {});
  await until(cluster, () => isSettled);
  return watched;
}

export function sign(relay, actions, keys = [devKey()], fields = {}) {
  const expiration = Math.floor(relay.environment.clock.nowMs() / 1000) + 600;
  const transaction = makeTransaction({ expiration, ...taposOf(relay.ledger.irreversible.id), actions, ...fields });
  return PackedTransaction.sign(transaction, relay.chainId, keys);
}

export function newAccount(name, key = devKey().publicKey, creator = 'eosio') {
  const authority = singleKeyAuthority(key);
  return nativeAction(
    'newaccount',
    { creator, name, owner: authority, active: authority },
    { actor: creator, permission: 'active' },
  );
}

export const setProducers = (producers, hasAuthorities) =>
  proposeProducers(
    producers.map((name) => producerAuthorityOf(name)),
    hasAuthorities,
  );
