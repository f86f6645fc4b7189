import { accountsNamedBy, foreseeRefusal } from '@oribi/auth';
import type { NodeRefusal } from '@oribi/client';
import type { PublicKey, Transaction } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { viewFrom } from '../permissions/view.ts';

const FORESEEABLE = ['unsatisfied_authorization', 'irrelevant_auth_exception', 'tx_irrelevant_sig'];

/** nodeos explains nothing, so we work the explanation out from its accounts. */
export async function explainLocally(
  node: NodeClient,
  refusal: NodeRefusal,
  { actions, delay_sec }: Transaction,
  signers: () => readonly PublicKey[],
): Promise<void> {
  if (refusal.explanation || !FORESEEABLE.includes(refusal.name)) return;
  try {
    const view = await viewFrom(node, accountsNamedBy(actions));
    refusal.explanation = foreseeRefusal(view, actions, { keys: signers(), delayMs: delay_sec * 1000 });
  } catch {
    // The node's own refusal is what matters, and it is still reported.
  }
}
