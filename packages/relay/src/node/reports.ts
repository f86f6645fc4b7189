import { type HeaderState, signedHeaderToJson } from '@oribi/consensus';
import type { Clock, Logger } from '@oribi/p2p/environment';
import { blockIdOf, blockNumberOf, type ChainError, type Slot } from '@oribi/protocol';
import type { Environment } from './environment.ts';
import type { NodeEvents } from './events.ts';

const MAX_LOGGED_REFUSALS_A_SECOND = 10;
const MAX_LOGGED_REASON_CHARACTERS = 500;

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
export function logEvents(events: NodeEvents, { log, clock }: Environment, head: HeaderState): void {
  logRefusals(events, log, clock);
  logScheduleChanges(events, log, head);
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
  events.on('failed', ({ message }) => log.error({ reason: message }, 'the node cannot go on'));
}

/** Logs up to its limit in each second. The next line that it logs says how many it left out. */
function atBoundedRate(log: Logger, clock: Clock, message: string): (fields: () => object) => void {
  let [second, logged, leftOut] = [0, 0, 0];
  return (fields) => {
    const now = Math.floor(clock.nowMs() / 1000);
    if (now !== second) [second, logged] = [now, 0];
    if (++logged > MAX_LOGGED_REFUSALS_A_SECOND) return void leftOut++;
    log.info({ ...fields(), ...(leftOut > 0 && { leftOut }) }, message);
    leftOut = 0;
  };
}

const errorFields = ({ name, message }: ChainError): object => ({
  error: name,
  reason: message.slice(0, MAX_LOGGED_REASON_CHARACTERS),
});

/** A peer's transaction that fails has only lost a race, so that is not logged. */
function logRefusals(events: NodeEvents, log: Logger, clock: Clock): void {
  const logRefused = atBoundedRate(log, clock, 'refused a transaction');
  const logDropped = atBoundedRate(log, clock, 'dropped a pending transaction');
  events.on('transaction', ({ id }, { error, explanation }, from) => {
    if (error && from === undefined)
      logRefused(() => ({ id, ...errorFields(error), ...(explanation && { cause: explanation.cause }) }));
  });
  events.on('transactionTurnedAway', ({ id }, error) => logRefused(() => ({ id, ...errorFields(error) })));
  events.on('transactionDropped', (_, { id, error }) => logDropped(() => ({ id, ...errorFields(error!) })));
}

function logScheduleChanges(events: NodeEvents, log: Logger, { activeSchedule }: HeaderState): void {
  let knownVersion = activeSchedule.version;
  events.on('head', ({ headerState: { number, activeSchedule } }) => {
    const { version, producers } = activeSchedule;
    if (version === knownVersion) return;
    knownVersion = version;
    const names = producers.map(({ producer_name }) => producer_name);
    log.info({ number, version, producers: names }, 'the producer schedule has changed');
  });
}
