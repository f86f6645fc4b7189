import { accountsNamedBy, foreseeSigned, foreseeUnsigned } from '@oribi/auth';
import type { NodeRefusal } from '@oribi/client';
import type { Checksum256, PackedTransaction, PublicKey } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { viewFrom } from '../permissions/view.ts';

const FORESEEABLE = ['unsatisfied_authorization', 'irrelevant_auth_exception', 'tx_irrelevant_sig'];

/** The chain that the transaction was signed for, or the keys that were at hand to sign it. */
type Signing = { readonly chainId: Checksum256 } | { readonly candidates: readonly PublicKey[] };

/** nodeos explains nothing, so we work the explanation out from its accounts. */
export async function explainLocally(
  node: NodeClient,
  refusal: NodeRefusal,
  packed: PackedTransaction,
  signing: Signing,
): Promise<void> {
  if (refusal.explanation || !FORESEEABLE.includes(refusal.name)) return;
  try {
    const view = await viewFrom(node, accountsNamedBy(packed.transaction.actions));
    const forecast =
      'chainId' in signing
        ? foreseeSigned(view, packed, signing.chainId)
        : foreseeUnsigned(view, packed.transaction, signing.candidates);
    if ('explanation' in forecast) refusal.explanation = forecast.explanation;
  } catch {
    // The node's own refusal is what matters, and it is still reported.
  }
}
