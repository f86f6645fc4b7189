import { blockIdOf, blockNumberOf, type PackedTransaction, slotAt } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import type { Notice } from './messages.ts';

const SAMPLED_TRANSACTIONS = 3;
const SAMPLED_ACTIONS = 2;
const MAX_REFUSALS_A_SECOND = 3;
const MAX_REASON_CHARACTERS = 500;

function describe(trx: PackedTransaction | string): string {
  if (typeof trx === 'string') return 'a delayed transaction';
  const { actions } = trx.transaction;
  const named = actions.slice(0, SAMPLED_ACTIONS).map(({ account, name }) => `${account}::${name}`);
  const more = actions.length - named.length;
  const actor = actions[0]?.authorization[0]?.actor;
  return `${named.join(' + ') || 'no action'}${more > 0 ? ` + ${more} more` : ''}${actor ? ` by ${actor}` : ''}`;
}

function tellRefusals({ events, environment: { clock } }: RelayNode, tell: (notice: Notice) => void): void {
  let [second, told, untold] = [0, 0, 0];
  events.on('transaction', (packed, { error, explanation }, from) => {
    if (!error || from !== undefined) return;
    const now = Math.floor(clock.nowMs() / 1000);
    if (now !== second) [second, told] = [now, 0];
    if (++told > MAX_REFUSALS_A_SECOND) return void untold++;
    const texts = explanation ? [error.message, `${explanation.cause}: ${explanation.summary}`] : [error.message];
    const [reason = '', cause] = texts.map((text) => text.slice(0, MAX_REASON_CHARACTERS));
    tell({ kind: 'refused', actions: describe(packed), reason, cause, untold });
    untold = 0;
  });
}

function tellOnceLive({ events, environment: { clock } }: RelayNode, tell: (notice: Notice) => void): void {
  const startSlot = slotAt(clock.nowMs());
  events.on('block', function check({ headerState }) {
    if (headerState.header.timestamp < startSlot) return;
    events.off('block', check);
    tell({ kind: 'live' });
  });
}

/** Tells what is worth a line to someone who watches the cluster. Only a block's producer tells of it. */
export function tellNotices(node: RelayNode, tell: (notice: Notice) => void): void {
  const warn = (message: string): void => tell({ kind: 'warning', message });
  tellOnceLive(node, tell);
  tellRefusals(node, tell);
  node.events.on('block', ({ headerState: { number } }, { transactions }, from) => {
    if (from !== undefined || transactions.length === 0) return;
    const sample = transactions.slice(0, SAMPLED_TRANSACTIONS).map(({ trx }) => describe(trx));
    tell({ kind: 'produced', number, transactions: transactions.length, sample });
  });
  node.events.on('head', ({ headerState: { number, header } }, undone) => {
    if (undone.length > 0) tell({ kind: 'fork', number, producer: header.producer, undone: undone.length });
  });
  node.events.on('blockRefused', ({ header }, { message }) =>
    warn(`block ${blockNumberOf(blockIdOf(header))} of ${header.producer} is refused: ${message}`),
  );
  node.events.on('doubleSigning', ({ header, number }) =>
    warn(`${header.producer} signed two blocks for the slot of block ${number}`),
  );
}
