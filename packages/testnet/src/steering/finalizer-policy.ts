// A finalizer policy that a test chooses, with any members, weights and threshold.
import { type AbiJson, type Action, type Name, OribiError, parseName, SYSTEM_ACCOUNT } from '@oribi/protocol';
import { setFinalizers } from '../boot/finalizers.ts';
import type { Session } from './session.ts';

export interface PolicyWish {
  /** The weight of each. It votes with the key that follows from its name. */
  readonly producers: Readonly<Record<Name, number>>;
  /** By default, just above two thirds of the weights' sum. */
  readonly threshold?: number | undefined;
}

/** The `setfinalizer` that the chain's bios takes. */
export async function policyProposalOn(session: Session, node: string, wish: PolicyWish): Promise<Action> {
  const { abi } = await session.ask<{ abi?: AbiJson }>(node, '/v1/chain/get_abi', { account_name: SYSTEM_ACCOUNT });
  if (abi?.actions.some(({ name }) => name === 'setfinalizer'))
    return setFinalizers(Object.keys(wish.producers).map(parseName), {
      weights: wish.producers,
      threshold: wish.threshold,
    });
  throw new OribiError(
    'refused',
    'the contract of eosio has no setfinalizer: that takes savanna as the consensus, and no system contract',
  );
}
