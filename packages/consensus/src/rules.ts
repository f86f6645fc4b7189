// The one place that knows which protocol runs. Each function here holds under both.
import {
  type BlockHeader,
  type JsonObject,
  type Name,
  type ProducerAuthority,
  type ProducerSchedule,
  type SignedBlock,
  type Slot,
} from '@oribi/protocol';
import { DPOS } from './dpos/dpos.ts';
import { isDposState } from './dpos/state.ts';
import { additionalSignaturesOf } from './extensions.ts';
import type { HeaderContent, HeaderState, PendingHeader, Watermark } from './header-state.ts';
import type { Protocol, Rank } from './protocol.ts';
import { bareHeaderStateToJson } from './savanna/json.ts';
import { SAVANNA } from './savanna/savanna.ts';
import { BLOCKS_PER_TURN, producerAt, turnOf } from './turns.ts';

/** The rules for the children of `state`. */
export const protocolAfter = (state: HeaderState): Protocol => (state.savanna && !isDposState(state) ? SAVANNA : DPOS);

export const rankOf = (state: HeaderState): Rank => protocolAfter(state).rank(state);

/** Who may produce in `slot`, on top of `state`. */
export const scheduledProducer = (state: HeaderState, slot: Slot): ProducerAuthority =>
  producerAt(protocolAfter(state).scheduleAt(state, slot), slot);

export const pendingScheduleOf = (state: HeaderState): ProducerSchedule | undefined =>
  protocolAfter(state).pendingSchedule(state);

/** The producer's first slot after `state` and from `notBefore` on, unless it is not in the schedule. */
export function nextSlotOf(state: HeaderState, producer: Name, notBefore: Slot): Slot | undefined {
  const earliest = Math.max(notBefore, state.header.timestamp + 1);
  if (scheduledProducer(state, earliest).producer_name === producer) return earliest;
  const turn = turnOf(earliest) + 1;
  const { producers } = protocolAfter(state).scheduleAt(state, turn * BLOCKS_PER_TURN);
  const place = producers.findIndex(({ producer_name }) => producer_name === producer);
  if (place < 0) return undefined;
  return (turn + ((place - (turn % producers.length) + producers.length) % producers.length)) * BLOCKS_PER_TURN;
}

export const confirmationsFor = (head: HeaderState, producer: Name, watermark: Watermark | undefined): number =>
  protocolAfter(head).confirmations(head, producer, watermark);

/** Why a producer must not sign for `slot` on top of `head`. nodeos: the watermark checks in start_block. */
export function obstacleToSigning(head: HeaderState, slot: Slot, watermark: Watermark | undefined): string | undefined {
  if (!watermark) return undefined;
  if (slot <= watermark.slot) return 'it has already signed for this slot or a later one';
  return protocolAfter(head).obstacleToSigning(head, watermark);
}

export const beginHeader = (previous: HeaderState, slot: Slot, confirmed: number): PendingHeader =>
  protocolAfter(previous).begin(previous, slot, confirmed);

export const makeHeader = (pending: PendingHeader, content: HeaderContent): BlockHeader =>
  protocolAfter(pending.previous).make(pending, content);

/** The answer to `get_block_header_state`. */
export const headerStateToJson = (state: HeaderState): JsonObject => protocolAfter(state).toJson(state);

/** That answer for a block whose header state is no longer kept. There is none unless `head`'s needs only the block. */
export function pastHeaderStateToJson(head: HeaderState, read: () => SignedBlock): JsonObject | undefined {
  if (isDposState(head)) return undefined;
  const block = read();
  return bareHeaderStateToJson(block.header, [block.producer_signature, ...additionalSignaturesOf(block)]);
}
