import type { VNode } from 'preact';

/** Strokes on a grid of 16. */
const PATHS = {
  alert: 'M8 2.2 1.8 13.2h12.4zM8 6.5v3M8 11.3v.1',
  block: 'M8 1.8 2.5 4.8v6.4l5.5 3 5.5-3V4.8zM2.5 4.8 8 7.9l5.5-3.1M8 7.9v6.3',
  check: 'm3.2 8.5 3.2 3.2 6.4-7.2',
  clock: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 4.8V8l2.2 1.4',
  code: 'M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5',
  copy: 'M5.5 5.5h8v8h-8zM10.5 5.5v-3h-8v8h3',
  cross: 'm4 4 8 8M12 4l-8 8',
  dash: 'M4.5 8h7',
  fork: 'M2 11.5h12M4.5 11.5c3.5 0 2.5-7 6-7H14',
  key: 'M5 7.5a3 3 0 1 0 0 6 3 3 0 0 0 0-6M7.2 8.3 13 2.5M11 4.5l2 2',
  link: 'M6.5 9.5l3-3M7.3 4.4l1-1a3 3 0 0 1 4.3 4.3l-1 1M8.7 11.6l-1 1a3 3 0 0 1-4.3-4.3l1-1',
  lock: 'M3.5 7.2h9v6.3h-9zM5.5 7.2V5a2.5 2.5 0 0 1 5 0v2.2',
  moon: 'M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  person: 'M8 2.5a2.6 2.6 0 1 0 0 5.2 2.6 2.6 0 0 0 0-5.2M3 13.5c.4-4.5 9.6-4.5 10 0',
  play: 'M5 3.2v9.6L12.5 8z',
  power: 'M8 2v6M4.6 4a5.2 5.2 0 1 0 6.8 0',
  pulse: 'M1.5 8h2.7L6 3.5l4 9L11.8 8h2.7',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.4 10.4l3.2 3.2',
  stop: 'M4 4h8v8H4z',
  sun: 'M8 5.3a2.7 2.7 0 1 0 0 5.4 2.7 2.7 0 0 0 0-5.4M8 1.5v1.2M8 13.3v1.2M1.5 8h1.2M13.3 8h1.2M3.4 3.4l.9.9M11.7 11.7l.9.9M3.4 12.6l.9-.9M11.7 4.3l.9-.9',
  sync: 'M13.5 8a5.5 5.5 0 1 1-1.8-4.1M12.2 1.5v2.8H9.4',
};

export type IconName = keyof typeof PATHS;

/** Without a `label` it is decoration, and words beside it must say the same. */
export function Icon({ name, label }: { name: IconName; label?: string }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" role="img" aria-label={label} aria-hidden={!label}>
      <path d={PATHS[name]} />
    </svg>
  );
}
