// Keeps the finalizers in step with the producers that come and go.
import { type Action, formatBlsPublicKey, type Name, OribiError } from '@oribi/protocol';
import { setFinalizers, usualThreshold } from '../boot/finalizers.ts';
import { finalizerKeyOf } from '../boot/producers.ts';
import type { Session } from './session.ts';

export interface PolicyJson {
  readonly threshold: number | string;
  readonly finalizers: readonly {
    readonly description: string;
    readonly weight: number | string;
    readonly public_key: string;
  }[];
}

/** The active policy, and then the pending one if there is one. Empty on a chain without finalizers. */
export async function policiesOn(session: Session, node: string): Promise<PolicyJson[]> {
  type Info = Record<`${'active' | 'pending'}_finalizer_policy`, PolicyJson | null>;
  const info = await session.ask<Info>(node, '/v1/chain/get_finalizer_info');
  return [info.active_finalizer_policy, info.pending_finalizer_policy].filter((policy) => policy !== null);
}

const publicKeyOf = (producer: Name): string => formatBlsPublicKey(finalizerKeyOf(producer).publicKey);

export function votesIn({ finalizers }: PolicyJson, producer: Name): boolean {
  const key = publicKeyOf(producer);
  return finalizers.some(({ public_key }) => public_key === key);
}

/** As boot makes it. Of any other we lack the proofs of possession, or cannot tell what its author would want. */
function isUsual({ threshold, finalizers }: PolicyJson): boolean {
  const hasUsualMembers = finalizers.every(
    (one) => one.weight === 1 && one.public_key === publicKeyOf(one.description),
  );
  return hasUsualMembers && threshold === usualThreshold(finalizers.length);
}

/** The `setfinalizer` that takes `producer` into `policy`, or out of it. Undefined if the policy is to stay. */
export function policyChange(policy: PolicyJson, producer: Name, isMember: boolean): Action | undefined {
  if (votesIn(policy, producer) === isMember) return undefined;
  const others = policy.finalizers.map(({ description }) => description).filter((name) => name !== producer);
  if (isMember) return isUsual(policy) ? setFinalizers([...others, producer]) : undefined;
  if (isUsual(policy) && others.length > 0) return setFinalizers(others);
  throw new OribiError(
    'refused',
    `${producer} votes in a finalizer policy that was set by hand: set one without it first`,
  );
}
