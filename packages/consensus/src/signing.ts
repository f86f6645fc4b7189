import {
  type BlockHeader,
  formatPublicKey,
  type PrivateKey,
  type PublicKey,
  recoverKey,
  refuse,
  refusingAs,
  type Signature,
  type SignedBlock,
  type SigningAuthority,
} from '@oribi/protocol';
import { ADDITIONAL_SIGNATURES, makeExtension } from './extensions.ts';
import type { HeaderState, PendingHeader } from './header-state.ts';
import { protocolAfter } from './rules.ts';
import type { QuorumCertificate } from './savanna/certificate.ts';
import { CERTIFICATE } from './savanna/extension.ts';

function weightOf(authority: SigningAuthority, signers: readonly PublicKey[]): number {
  return authority.keys.reduce((sum, { key, weight }) => (signers.includes(key) ? sum + weight : sum), 0);
}

const publicKeysOf = (keys: readonly PrivateKey[]): PublicKey[] => keys.map(({ publicKey }) => publicKey);

export function canSign(authority: SigningAuthority, keys: readonly PrivateKey[]): boolean {
  return weightOf(authority, publicKeysOf(keys)) >= authority.threshold;
}

export interface SignedHeader extends Pick<SignedBlock, 'producer_signature' | 'block_extensions'> {
  readonly headerState: HeaderState;
}

/** Signs with each of `keys` that the producer's authority lists. `certificate` is the one that the header claims. */
export function signHeader(
  pending: PendingHeader,
  header: BlockHeader,
  keys: readonly PrivateKey[],
  certificate?: QuorumCertificate,
): SignedHeader {
  const { producer_name, authority } = pending.producer;
  if (!canSign(authority, keys)) {
    refuse(
      'producer_priv_key_not_found',
      `the keys at hand weigh ${weightOf(authority, publicKeysOf(keys))}, and ${producer_name} needs ` +
        `${authority.threshold} from ${authority.keys.map(({ key }) => formatPublicKey(key)).join(', ')}`,
    );
  }
  const { unsigned, signingDigest: digest } = protocolAfter(pending.previous).finish(pending, header);
  const additional = authority.keys.flatMap(
    ({ key }) => keys.find(({ publicKey }) => publicKey === key)?.sign(digest) ?? [],
  );
  const producer_signature = additional.pop() ?? refuse('no_block_signatures', `${producer_name} has no key`);
  return {
    headerState: { signatures: [producer_signature, ...additional], ...unsigned },
    producer_signature,
    block_extensions: [
      ...(additional.length > 0 ? [makeExtension(ADDITIONAL_SIGNATURES, additional)] : []),
      ...(certificate ? [makeExtension(CERTIFICATE, certificate)] : []),
    ],
  };
}

/** Each signature must be by another of the producer's keys, and together they must reach its threshold. */
export function checkSignatures(state: HeaderState, digest: Uint8Array): void {
  const { number, header, signatures, signingAuthority: authority } = state;
  const refuseSigning = (fault: string): never =>
    refuse('wrong_signing_key', `block ${number} by ${header.producer} ${fault}`);
  if (signatures.length > authority.keys.length) {
    refuseSigning(`has ${signatures.length} signatures, more than the ${authority.keys.length} keys that may sign it`);
  }
  const signerOf = (signature: Signature): PublicKey =>
    refusingAs('wrong_signing_key', `block ${number} has a broken signature`, () => recoverKey(signature, digest));
  const signers: PublicKey[] = [];
  for (const signer of signatures.map(signerOf)) {
    if (signers.includes(signer)) refuseSigning(`is signed twice by ${formatPublicKey(signer)}`);
    if (!authority.keys.some(({ key }) => key === signer)) {
      refuseSigning(`was altered, or signed by ${formatPublicKey(signer)}, which is not one of its producer's keys`);
    }
    signers.push(signer);
  }
  const weight = weightOf(authority, signers);
  if (weight < authority.threshold)
    refuseSigning(`has signatures that weigh ${weight}, and needs ${authority.threshold}`);
}
