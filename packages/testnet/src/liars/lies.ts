import { Producer, type ProducerClass } from '@oribi/producer';
import { quoted, refuse } from '@oribi/protocol';
import { DoubleSigner } from './double-signer.ts';
import { FalseRooter } from './false-root.ts';
import { DoubleVoter, LockBreaker, SilentVoter } from './false-voters.ts';
import { OutOfTurnSigner } from './out-of-turn.ts';
import { UnderSigner, UngrantedInlineSender, UnlinkedPermissionUser } from './unauthorized.ts';
import { Withholder } from './withholder.ts';

const BLOCK_LIARS = {
  'under-signed': UnderSigner,
  'unlinked-permission': UnlinkedPermissionUser,
  'ungranted-inline': UngrantedInlineSender,
  'double-sign': DoubleSigner,
  'out-of-turn': OutOfTurnSigner,
  'false-root': FalseRooter,
  withhold: Withholder,
} satisfies Record<string, ProducerClass>;

const VOTE_LIARS = {
  'no-vote': SilentVoter,
  'double-vote': DoubleVoter,
  'ignore-lock': LockBreaker,
} satisfies Record<string, ProducerClass>;

const LIARS = { ...BLOCK_LIARS, ...VOTE_LIARS };

export type Lie = keyof typeof LIARS;
export const LIES = Object.keys(LIARS) as Lie[];
export const BLOCK_LIES = Object.keys(BLOCK_LIARS) as Lie[];
export const VOTE_LIES = Object.keys(VOTE_LIARS) as Lie[];

/** For a chain without finalizers, where a test of a faulty one would pass and show nothing. */
export function checkNeedsNoVotes(lie: Lie | 'none'): void {
  if (lie in VOTE_LIARS)
    refuse('invalid_arg_exception', `${lie} is a finalizer's lie, and nobody votes unless the consensus is savanna`);
}

/**
 * The kind of producer that tells `lie`. It runs on any node, as an honest one does.
 *
 * @example
 * new (producerThat('false-root'))(node, signerFor('producer.b')).start();
 */
export function producerThat(lie: Lie | 'none'): ProducerClass {
  if (lie === 'none') return Producer;
  if (LIES.includes(lie)) return LIARS[lie];
  refuse('invalid_arg_exception', `there is no lie ${quoted(lie)}; there are ${LIES.join(', ')}`);
}
