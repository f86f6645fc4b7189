import type { PendingBlock } from '@oribi/chain';
import { signTransaction } from '@oribi/client/transaction';
import { type Action, codecs, encode, type PermissionLevel, type PrivateKey, SYSTEM_ACCOUNT } from '@oribi/protocol';

/** An action that needs its actor's authority and nothing else. */
export function requireAuth(level: PermissionLevel): Action {
  return { account: SYSTEM_ACCOUNT, name: 'reqauth', authorization: [level], data: encode(codecs.name, level.actor) };
}

/** Puts a transaction in the block, if it runs. The liar's own chain is told that `claimed` signed it. */
export function include(
  block: PendingBlock,
  actions: readonly Action[],
  signers: readonly PrivateKey[],
  claimed = signers,
): boolean {
  const expiration = Math.ceil(block.timeMs / 1000);
  const validity = { chainId: block.chainId, referenceId: block.parent.headerState.id, expiration };
  const packed = signTransaction(validity, { actions }, signers);
  return !block.apply({ packed, keys: claimed.map(({ publicKey }) => publicKey) }).error;
}
