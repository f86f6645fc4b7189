import type { NodeStatus } from '@oribi/api';
import type { Member, Presence } from '../cluster/members.ts';
import type { Look } from '../ui/badge.tsx';

export const CONDITIONS: Record<NodeStatus['condition'], Look> = {
  live: { tone: 'good', icon: 'pulse', label: 'Live' },
  starting: { tone: 'plain', icon: 'clock', label: 'Starting' },
  syncing: { tone: 'info', icon: 'sync', label: 'Syncing' },
  stalled: { tone: 'warn', icon: 'pause', label: 'Stalled' },
  halted: { tone: 'bad', icon: 'stop', label: 'Halted' },
};

const ABSENCES: Record<Exclude<Presence, 'present'>, Look> = {
  hearsay: { tone: 'plain', icon: 'link', label: 'Seen by a peer' },
  starting: CONDITIONS.starting,
  stopped: { tone: 'plain', icon: 'stop', label: 'Stopped' },
  gone: { tone: 'bad', icon: 'cross', label: 'Gone' },
};

export function lookOf({ presence, status }: Member): Look {
  return presence === 'present' ? CONDITIONS[status!.condition] : ABSENCES[presence];
}
