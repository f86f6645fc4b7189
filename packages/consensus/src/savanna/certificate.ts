// A quorum certificate: who voted for a block, and the sum of their signatures.
import {
  type BlsSignature,
  blsSignatureCodec,
  type Checksum256,
  type Codec,
  codecs,
  concatBytes,
  formatBlsPublicKey,
  fromHex,
  refuse,
  utf8Bytes,
  verifyBls,
} from '@oribi/protocol';
import {
  type FinalizerAuthority,
  type FinalizerPolicy,
  MAX_POLICY_MEMBERS,
  type VotingPolicies,
  weightOf,
} from './policies.ts';

/** One policy's part of a certificate. Each list says, by their places in the policy, which finalizers voted so. */
export interface Quorum {
  readonly strong: readonly boolean[] | undefined;
  /** If it is there at all, even with no one in it, the quorum is weak. */
  readonly weak: readonly boolean[] | undefined;
  readonly signature: BlsSignature;
}

export interface QuorumCertificate {
  readonly blockNumber: number;
  readonly active: Quorum;
  readonly pending: Quorum | undefined;
}

/** A header's word for the latest of its ancestors that has a certificate. */
export interface QcClaim {
  readonly blockNumber: number;
  readonly isStrong: boolean;
}

const { optional, struct, uint32 } = codecs;

const bitsCodec: Codec<readonly boolean[]> = {
  read(reader) {
    const length = reader.varuint32();
    if (length > MAX_POLICY_MEMBERS)
      refuse('invalid_qc', `it lists ${length} finalizers, and the limit is ${MAX_POLICY_MEMBERS}`);
    const bytes = reader.raw(Math.ceil(length / 8));
    return Array.from({ length }, (_, place) => ((bytes[place >> 3]! >> (place & 7)) & 1) === 1);
  },
  write(writer, bits) {
    const bytes = new Uint8Array(Math.ceil(bits.length / 8));
    for (const [place, isSet] of bits.entries()) if (isSet) bytes[place >> 3]! |= 1 << (place & 7);
    writer.varuint32(bits.length).raw(bytes);
  },
};

const quorumCodec = struct<Quorum>({
  strong: optional(bitsCodec),
  weak: optional(bitsCodec),
  signature: blsSignatureCodec,
});

export const certificateCodec = struct<QuorumCertificate>({
  blockNumber: uint32,
  active: quorumCodec,
  pending: optional(quorumCodec),
});

export const claimOf = ({ blockNumber, active, pending }: QuorumCertificate): QcClaim => ({
  blockNumber,
  isStrong: !active.weak && !pending?.weak,
});

/** Positive if `left` says more: it is for a later block, or for the same and strong where `right` is weak. */
export const compareClaims = (left: QcClaim, right: QcClaim): number =>
  left.blockNumber - right.blockNumber || Number(left.isStrong) - Number(right.isStrong);

export const describeClaim = ({ blockNumber, isStrong }: QcClaim): string =>
  `a ${isStrong ? 'strong' : 'weak'} certificate for block ${blockNumber}`;

/** What a vote signs. The two differ, so that a weak vote cannot be passed off as a strong one. */
export const voteMessage = (finalityDigest: Checksum256, isStrong: boolean): Uint8Array =>
  isStrong ? fromHex(finalityDigest) : concatBytes(fromHex(finalityDigest), utf8Bytes('WEAK'));

export const votersIn = ({ finalizers }: FinalizerPolicy, bits: readonly boolean[] | undefined): FinalizerAuthority[] =>
  finalizers.filter((_, place) => bits?.[place]);

function checkWeight({ strong, weak }: Quorum, policy: FinalizerPolicy, invalid: (fault: string) => never): void {
  const { generation, threshold, finalizers } = policy;
  const misfit = [strong, weak].find((bits) => bits && bits.length !== finalizers.length);
  if (misfit) invalid(`lists ${misfit.length} finalizers, and policy ${generation} has ${finalizers.length}`);
  const twice = finalizers.find((_, place) => strong?.[place] && weak?.[place]);
  if (twice) invalid(`counts both a strong and a weak vote by ${formatBlsPublicKey(twice.key)}`);
  const weight = weightOf(votersIn(policy, strong)) + weightOf(votersIn(policy, weak));
  if (weight < threshold) invalid(`has votes that weigh ${weight}, and policy ${generation} needs ${threshold}`);
}

/** How each finalizer of a policy stands in a quorum: true for a strong vote, false for a weak one. */
const votesIn = ({ strong, weak }: Quorum, { finalizers }: FinalizerPolicy): Map<string, boolean | undefined> =>
  new Map(finalizers.map(({ key }, place) => [key, strong?.[place] ? true : weak?.[place] ? false : undefined]));

function isSigned({ strong, weak, signature }: Quorum, policy: FinalizerPolicy, digest: Checksum256): boolean {
  const signed = [true, false].map((isStrong) => ({
    keys: votersIn(policy, isStrong ? strong : weak).map(({ key }) => key),
    message: voteMessage(digest, isStrong),
  }));
  return verifyBls(
    signed.filter(({ keys }) => keys.length > 0),
    signature,
  );
}

/**
 * While a policy is pending, the old finalizers and the new must each give a quorum. Both then know of the hand-over,
 * so neither can go on to finalize a branch alone. nodeos: qc_t::verify_basic and verify_signatures.
 */
export function verifyCertificate(
  certificate: QuorumCertificate,
  { active, pending }: VotingPolicies,
  finalityDigest: Checksum256,
): void {
  const subject = `the certificate for block ${certificate.blockNumber}`;
  const invalid = (fault: string): never => refuse('invalid_qc', `${subject} ${fault}`);
  if (pending && !certificate.pending) invalid(`lacks the votes of policy ${pending.generation}, which was pending`);
  if (!pending && certificate.pending) invalid('has the votes of a pending policy, and none was pending');
  const quorums: [Quorum, FinalizerPolicy][] = [[certificate.active, active]];
  if (pending) quorums.push([certificate.pending!, pending]);
  for (const [quorum, policy] of quorums) checkWeight(quorum, policy, invalid);

  if (pending) {
    const [inActive, inPending] = [votesIn(certificate.active, active), votesIn(certificate.pending!, pending)];
    const torn = pending.finalizers.find(({ key }) => inActive.has(key) && inActive.get(key) !== inPending.get(key));
    if (torn) invalid(`has ${formatBlsPublicKey(torn.key)} vote one way in one policy, and another in the other`);
  }
  for (const [quorum, policy] of quorums) {
    if (isSigned(quorum, policy, finalityDigest)) continue;
    refuse(
      'invalid_qc_signature',
      `${subject} is not signed by the finalizers of policy ${policy.generation} it lists`,
    );
  }
}
