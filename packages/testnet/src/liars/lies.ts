import { Producer, type ProducerClass } from '@oribi/producer';
import { quoted, refuse } from '@oribi/protocol';
import { DoubleSigner } from './double-signer.ts';
import { FalseRooter } from './false-root.ts';
import { OutOfTurnSigner } from './out-of-turn.ts';
import { UnderSigner, UngrantedInlineSender, UnlinkedPermissionUser } from './unauthorized.ts';
import { Withholder } from './withholder.ts';

const LIARS = {
  'under-signed': UnderSigner,
  'unlinked-permission': UnlinkedPermissionUser,
  'ungranted-inline': UngrantedInlineSender,
  'double-sign': DoubleSigner,
  'out-of-turn': OutOfTurnSigner,
  'false-root': FalseRooter,
  withhold: Withholder,
} satisfies Record<string, ProducerClass>;

export type Lie = keyof typeof LIARS;
export const LIES = Object.keys(LIARS) as Lie[];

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
