import { type HeaderState, type QuorumCertificate, signVote, takesVotes, VotePool } from '@oribi/consensus';
import { type Action, activeOf, type BlsPrivateKey, type Name, SYSTEM_ACCOUNT, Writer } from '@oribi/protocol';
import { type BootFinalizers, registrationOf } from './proven-keys.ts';

interface PolicyOptions {
  readonly weights?: Readonly<Record<Name, number>>;
  readonly threshold?: number | undefined;
  readonly keys?: BootFinalizers;
}

export const usualThreshold = (totalWeight: number): number => Math.floor((totalWeight * 2) / 3) + 1;

/** Bios's `setfinalizer`. By default each producer has the weight 1, and the threshold is just above two thirds. */
export function setFinalizers(
  producers: readonly Name[],
  { weights, threshold: given, keys }: PolicyOptions = {},
): Action {
  const weightOf = (name: Name): number => weights?.[name] ?? 1;
  const threshold = given ?? usualThreshold(producers.reduce((sum, name) => sum + weightOf(name), 0));
  const data = new Writer().uint64(BigInt(threshold)).list(producers, (to, name) => {
    const [key, proof] = registrationOf(name, keys);
    to.string(name).uint64(BigInt(weightOf(name)));
    to.string(key).string(proof);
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
