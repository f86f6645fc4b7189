import type { VNode } from 'preact';

/** Steps of the golden angle keep neighbours in the schedule far apart in colour, however many there are. */
const HUE_STEP = 137.5;
const FIRST_HUE = 262;

/** The style that gives an element a producer's colour. One outside the schedule is grey. */
export function tintOf(name: string, schedule: readonly string[]): Record<string, string> {
  const place = schedule.indexOf(name);
  return place < 0 ? { '--chroma': '0' } : { '--hue': String((FIRST_HUE + place * HUE_STEP) % 360) };
}

/** `producer.c` is C, `relay.c` is Rc, and any other name goes by its first two letters. */
export function initialOf(name: string): string {
  const [, kind, letter = ''] = /^(producer|relay)\.(\w)$/.exec(name) ?? [];
  if (kind) return kind === 'relay' ? `R${letter}` : letter.toUpperCase();
  return name.slice(0, 2).toUpperCase();
}

/** A producer is round and a relay is square. */
export function Avatar({
  name,
  schedule,
  isRelay,
}: {
  name: string;
  schedule: readonly string[];
  isRelay?: boolean;
}): VNode {
  return (
    <span class={isRelay ? 'avatar tinted relay' : 'avatar tinted'} style={tintOf(name, schedule)} aria-hidden="true">
      {initialOf(name)}
    </span>
  );
}
