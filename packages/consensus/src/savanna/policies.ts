// Who votes and who produces, and the rules for a set of finalizers that a contract proposes.
import {
  BLS_PUBLIC_KEY_BYTES,
  type BlsPublicKey,
  blsPublicKeyCodec,
  blsPublicKeyOf,
  codecs,
  decode,
  formatBlsPublicKey,
  type ProducerSchedule,
  producerScheduleCodec,
  refuse,
  type Slot,
} from '@oribi/protocol';

/** A diff names a place in 16 bits. */
export const MAX_POLICY_MEMBERS = 65_536;
const MAX_DESCRIPTION_BYTES = 256;

export interface FinalizerAuthority {
  /** Bytes, since the policy is hashed and nothing says that they are UTF-8. */
  readonly description: Uint8Array;
  readonly weight: bigint;
  readonly key: BlsPublicKey;
}

export interface FinalizerSet {
  readonly threshold: bigint;
  readonly finalizers: readonly FinalizerAuthority[];
}

export interface FinalizerPolicy extends FinalizerSet {
  /** From 1, and one more with each proposal on a branch. */
  readonly generation: number;
}

/** Those whose votes a block needs. While a policy is pending, it needs a quorum of each. */
export interface VotingPolicies {
  readonly active: FinalizerPolicy;
  readonly pending: FinalizerPolicy | undefined;
}

export interface ProposerPolicy {
  /** Of the block that proposed it. */
  readonly slot: Slot;
  readonly schedule: ProducerSchedule;
}

const { bytes, list, struct, uint32, uint64 } = codecs;

export const finalizerCodec = struct<FinalizerAuthority>({
  description: bytes,
  weight: uint64,
  key: blsPublicKeyCodec,
});
export const finalizerPolicyCodec = struct<FinalizerPolicy>({
  generation: uint32,
  threshold: uint64,
  finalizers: list(finalizerCodec),
});
export const proposerPolicyCodec = struct<ProposerPolicy>({ slot: uint32, schedule: producerScheduleCodec });

const proposalCodec = struct({
  threshold: uint64,
  finalizers: list(struct({ description: bytes, weight: uint64, key: bytes })),
});

export const weightOf = (finalizers: readonly FinalizerAuthority[]): bigint =>
  finalizers.reduce((sum, { weight }) => sum + weight, 0n);

const invalid = (fault: string): never => refuse('wasm_execution_error', `the finalizer policy ${fault}`);

/**
 * What a contract passes to `set_finalizers`. Any threshold above a half is allowed, since two quorums then overlap;
 * only one above two thirds leaves room for a third that lies. Proofs of possession are the contract's to check.
 */
export function readFinalizerSet(format: bigint, packed: Uint8Array): FinalizerSet {
  if (format !== 0n) invalid(`has the format ${format}, and only 0 is known`);
  const { threshold, finalizers: given } = decode(proposalCodec, packed);
  if (given.length === 0) invalid('cannot be empty');
  if (given.length > MAX_POLICY_MEMBERS)
    invalid(`has ${given.length} finalizers, and the limit is ${MAX_POLICY_MEMBERS}`);
  const keys = new Set<BlsPublicKey>();
  let total = 0n;
  const finalizers = given.map(({ description, weight, key: keyBytes }): FinalizerAuthority => {
    if (description.length > MAX_DESCRIPTION_BYTES)
      invalid(`has a description of ${description.length} bytes, and the limit is ${MAX_DESCRIPTION_BYTES}`);
    if ((total += weight) >> 64n) invalid('has weights whose sum does not fit in 64 bits');
    if (keyBytes.length !== BLS_PUBLIC_KEY_BYTES)
      invalid(`has a key of ${keyBytes.length} bytes, and a BLS public key has ${BLS_PUBLIC_KEY_BYTES}`);
    const key = blsPublicKeyOf(keyBytes);
    if (keys.has(key)) invalid(`lists ${formatBlsPublicKey(key)} twice`);
    keys.add(key);
    // A copy, since the bytes lie in the contract's memory.
    return { description: Uint8Array.from(description), weight, key };
  });
  if (threshold <= total / 2n || threshold > total)
    invalid(`has the threshold ${threshold}, which must be above half of the weights' sum, ${total}, and at most that`);
  return { threshold, finalizers };
}
