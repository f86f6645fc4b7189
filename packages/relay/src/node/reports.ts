import { type HeaderState, signedHeaderToJson } from '@oribi/consensus';
import type { Logger } from '@oribi/p2p/environment';
import { blockIdOf, blockNumberOf, type Slot } from '@oribi/protocol';
import type { NodeEvents } from './events.ts';

/** Notices a producer that signs two blocks for one slot, for as long as the first is reversible. */
export function watchForDoubleSigning(events: NodeEvents): void {
  const firstInSlot = new Map<Slot, HeaderState>();
  events.on('block', ({ headerState }) => {
    const first = firstInSlot.get(headerState.header.timestamp);
    if (!first) firstInSlot.set(headerState.header.timestamp, headerState);
    else if (first.header.producer === headerState.header.producer) events.emit('doubleSigning', first, headerState);
  });
  events.on('irreversible', (blocks) => {
    const lastSlot = blocks.at(-1)!.header.timestamp;
    for (const slot of firstInSlot.keys()) if (slot < lastSlot) firstInSlot.delete(slot);
  });
}

/** Routine events are for the debug level, so that a healthy node is quiet. */
export function logEvents(events: NodeEvents, log: Logger): void {
  events.on('block', ({ headerState: { number, id, header } }, { transactions }, from) =>
    log.debug({ number, id, producer: header.producer, transactions: transactions.length, from }, 'applied a block'),
  );
  events.on('head', ({ headerState: { number, id, header } }, undone) => {
    if (undone.length > 0)
      log.info({ number, id, producer: header.producer, undone: undone.length }, 'switched to another fork');
  });
  events.on('blockRefused', ({ header }, { name, message }, from) => {
    const id = blockIdOf(header);
    log.warn(
      { number: blockNumberOf(id), id, producer: header.producer, from, error: name, reason: message },
      'refused a block',
    );
  });
  events.on('doubleSigning', (first, second) =>
    log.error(
      {
        producer: first.header.producer,
        headers: [first, second].map((state) => ({
          id: state.id,
          ...signedHeaderToJson(state.header, state.signatures[0]!),
        })),
      },
      'a producer signed two blocks for one slot',
    ),
  );
  events.on('transactionDropped', (_, { id, error }) =>
    log.info({ id, error: error?.name, reason: error?.message }, 'dropped a pending transaction'),
  );
  events.on('failed', ({ message }) => log.error({ reason: message }, 'the node cannot go on'));
}
