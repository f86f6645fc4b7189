import type { ProducerAuthority, ProducerSchedule, Slot } from '@oribi/protocol';

export const BLOCKS_PER_TURN = 12;

/** Turns are counted from slot 0, whoever has them. */
export const turnOf = (slot: Slot): number => Math.floor(slot / BLOCKS_PER_TURN);

export const producerAt = ({ producers }: ProducerSchedule, slot: Slot): ProducerAuthority =>
  producers[turnOf(slot) % producers.length]!;
