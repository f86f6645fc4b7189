import type { ComponentChildren, VNode } from 'preact';
import type { Tone } from './badge.tsx';
import { Icon, type IconName } from './icon.tsx';

const ICONS: Record<Tone, IconName> = { good: 'check', bad: 'cross', warn: 'alert', info: 'pulse', plain: 'key' };

interface NoticeProps {
  tone: Tone;
  icon?: IconName;
  title: string;
  children?: ComponentChildren;
}

export function Notice({ tone, icon = ICONS[tone], title, children }: NoticeProps): VNode {
  return (
    <div class={`notice ${tone}`} role="status">
      <Icon name={icon} />
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}
