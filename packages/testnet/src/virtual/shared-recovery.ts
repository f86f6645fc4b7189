import { toHex } from '@oribi/protocol';
import { inlineRecovery, type KeyRecovery } from '@oribi/relay';

type Recovered = Parameters<Parameters<KeyRecovery['recover']>[2]>[0];

/** Recovers each transaction's keys once for all the nodes of a run. The result is pure, so no node trusts another. */
export function sharedRecovery(): KeyRecovery {
  const known = new Map<string, Recovered>();
  return {
    recover(signatures, digest, done) {
      const question = [digest, ...signatures].map((bytes) => toHex(bytes)).join();
      if (!known.has(question)) inlineRecovery.recover(signatures, digest, (keys) => known.set(question, keys));
      done(known.get(question)!);
    },
  };
}
