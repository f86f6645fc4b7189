import type { Fate } from '../cluster/transaction-list.ts';
import type { Look } from '../ui/badge.tsx';

export const FATE_LOOKS: Record<Fate, Look> = {
  pending: { tone: 'plain', icon: 'clock', label: 'Pending' },
  'in-block': { tone: 'info', icon: 'block', label: 'In a block' },
  irreversible: { tone: 'good', icon: 'lock', label: 'Irreversible' },
  refused: { tone: 'bad', icon: 'cross', label: 'Refused' },
  dropped: { tone: 'warn', icon: 'alert', label: 'Dropped' },
};
