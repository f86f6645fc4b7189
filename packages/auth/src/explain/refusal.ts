import {
  type ChainError,
  type Checksum256,
  type PackedTransaction,
  type PublicKey,
  recoverKeys,
  RepeatedSignerError,
} from '@oribi/protocol';
import type { AccountView } from '../view.ts';
import { AuthError, plainExplanation } from './auth-error.ts';
import type { Explanation } from './explanation.ts';
import { explainSameTransaction } from './same-transaction.ts';
import { orWrongChain } from './wrong-chain.ts';

export const NOTHING_DECLARED = /* @__PURE__ */ plainExplanation(
  'nothing-declared',
  'no action declares a permission, and the chain needs one to bill. Declare one, as with -p alice',
);

/**
 * The whole story of a refused transaction, or undefined if the refusal is not about authorization. It adds the causes
 * that only the transaction as a whole shows. `view` is the state before the transaction, so an `AuthError` from a
 * running action must have had its `explanation` read already. Pass `signers` if they are known, to spare their recovery.
 */
export function explainRefusal(
  view: AccountView,
  packed: PackedTransaction,
  chainId: Checksum256,
  error: ChainError,
  signers?: readonly PublicKey[],
): Explanation | undefined {
  const { transaction } = packed;
  if (!(error instanceof AuthError)) return explainOther(error);
  const { explanation } = error;
  const keys = signers ?? recoverKeys(packed.signatures, packed.signingDigest(chainId));
  const provided = { keys, delayMs: transaction.delay_sec * 1000 };
  return (
    explainSameTransaction(view, transaction.actions, provided) ??
    orWrongChain(explanation, view, packed, chainId, keys)
  );
}

function explainOther(error: ChainError): Explanation | undefined {
  if (error instanceof RepeatedSignerError) {
    const advice = 'One signature serves every permission that names the key, and a second adds no weight';
    return plainExplanation('repeated-signature', `${error.message}. ${advice}`);
  }
  if (error.name === 'tx_no_auths') return NOTHING_DECLARED;
  if (error.name === 'unauthorized_ram_usage_increase') return plainExplanation('ram-not-authorized', error.message);
  return undefined;
}
