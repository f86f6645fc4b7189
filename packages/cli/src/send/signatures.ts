import {
  asList,
  type Checksum256,
  type PackedTransaction,
  parsePublicKey,
  type PublicKey,
  recoverKey,
  type Signature,
} from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { looksLikeKey } from '../input/authority.ts';
import { jsonArgument, reading } from '../input/json-argument.ts';
import { Signers } from '../wallet/signers.ts';
import { explainLocally } from './explain-locally.ts';
import type { SendOptions } from './options.ts';
import { requiredKeys } from './required-keys.ts';

function chosenKeys(text: string): PublicKey[] {
  const keys = text.split(',').map((key) => key.trim());
  if (keys.every(looksLikeKey)) return reading('--sign-with', () => keys.map((key) => parsePublicKey(key)));
  return jsonArgument('--sign-with', text, asList(parsePublicKey));
}

/** The transaction's signatures, and after them those that it still needs from the keys at hand. */
export async function completeSignatures(
  node: NodeClient,
  options: SendOptions,
  chainId: Checksum256,
  packed: PackedTransaction,
): Promise<readonly Signature[]> {
  const { signatures } = packed;
  if (options.skipSign || options.read || (options.dryRun && !options.signWith)) return signatures;
  const atHand = await Signers.find(options);
  const digest = packed.signingDigest(chainId);
  const signers = signatures.map((signature) => recoverKey(signature, digest));
  const signedBy = async (keys: readonly PublicKey[]): Promise<Signature[]> => [
    ...signatures,
    ...(await atHand.sign(
      packed,
      chainId,
      keys.filter((key) => !signers.includes(key)),
    )),
  ];

  if (options.signWith) return signedBy([...new Set(chosenKeys(options.signWith))]);
  if (signers.length > 0 && Array.isArray(await requiredKeys(node, packed.transaction, signers))) return signatures;
  const available = [...new Set([...signers, ...atHand.publicKeys])];
  const required = await requiredKeys(node, packed.transaction, available);
  // Signatures that we cannot build on go as they are, so that the node can say why: made for another chain, perhaps.
  const canBuildOn = (signer: PublicKey): boolean => Array.isArray(required) && required.includes(signer);
  if (!options.dontBroadcast && !signers.every(canBuildOn)) return signatures;
  if (Array.isArray(required)) return signedBy(required);
  if (required.name === 'unsatisfied_authorization') required.hints.push(...atHand.hints);
  await explainLocally(node, required, packed, { candidates: available });
  throw required;
}
