import type { VNode } from 'preact';
import { Icon, type IconName } from './icon.tsx';

export type Tone = 'good' | 'bad' | 'warn' | 'info' | 'plain';

/** A state is always told three ways: by colour, by shape and in words. */
export interface Look {
  readonly tone: Tone;
  readonly icon: IconName;
  readonly label: string;
}

export function Badge({ tone, icon, label }: Look): VNode {
  return (
    <span class={`badge ${tone}`}>
      <Icon name={icon} />
      {label}
    </span>
  );
}
