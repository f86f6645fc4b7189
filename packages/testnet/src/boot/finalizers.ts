import { type HeaderState, type QuorumCertificate, signVote, takesVotes, VotePool } from '@oribi/consensus';
import {
  type Action,
  activeOf,
  type BlsPrivateKey,
  formatBlsPublicKey,
  formatBlsSignature,
  type Name,
  SYSTEM_ACCOUNT,
  Writer,
} from '@oribi/protocol';
import { finalizerKeyOf } from './producers.ts';

/** Bios's `setfinalizer`. By default each producer has the weight 1, and the threshold is just above two thirds. */
export function setFinalizers(
  producers: readonly Name[],
  weights?: Readonly<Record<Name, number>>,
  given?: number,
): Action {
  const weightOf = (name: Name): number => weights?.[name] ?? 1;
  const threshold = given ?? Math.floor((producers.reduce((sum, name) => sum + weightOf(name), 0) * 2) / 3) + 1;
  const data = new Writer().uint64(BigInt(threshold)).list(producers, (to, name) => {
    const key = finalizerKeyOf(name);
    to.string(name).uint64(BigInt(weightOf(name)));
    to.string(formatBlsPublicKey(key.publicKey)).string(formatBlsSignature(key.proofOfPossession()));
  });
  const authorization = [activeOf(SYSTEM_ACCOUNT)];
  return { account: SYSTEM_ACCOUNT, name: 'setfinalizer', authorization, data: data.finish() };
}

/**
 * The certificate that `keys` give a boot block, if it is one that takes votes. They need no safety record: boot has
 * one branch, and its slots are over before any node votes.
 */
export function certifyAtBoot(block: HeaderState, keys: readonly BlsPrivateKey[]): QuorumCertificate | undefined {
  if (!takesVotes(block)) return undefined;
  const tally = new VotePool().tallyOf(block);
  tally.count(keys.map((key) => signVote(key, block, true)));
  return tally.certificate();
}
